/** The spectral Galerkin solver. */
@SuppressWarnings("module") // the module that may read the internal package is built after this one
module dev.legato.solver {
    requires transitive dev.legato.core;
    requires dev.legato.sparse;
    requires dev.legato.transforms;
    requires static transitive org.jspecify;

    exports dev.legato.solver;
    exports dev.legato.solver.problem;
    exports dev.legato.solver.internal.field to
            dev.legato.formats;
}
