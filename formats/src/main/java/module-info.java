/** Problem files, formulas, sampled fields, output files and pictures. */
module dev.legato.formats {
    requires transitive dev.legato.solver;
    requires java.desktop;
    requires me.tongfei.progressbar;
    requires org.apache.commons.csv;
    requires org.apache.commons.numbers.gamma;
    requires org.tomlj;
    requires static transitive org.jspecify;

    exports dev.legato.formats;
    exports dev.legato.formats.output;
    exports dev.legato.formats.pictures;
    exports dev.legato.formats.problem;
    exports dev.legato.formats.progress;
    exports dev.legato.formats.samples;
    exports dev.legato.formats.sweep;
}
