/** Legendre polynomials, Gauss rules and discrete Legendre transforms. */
@SuppressWarnings("module") // the solver is compiled later
module dev.legato.transforms {
    requires transitive dev.legato.core;
    requires static jdk.incubator.vector;
    requires static transitive org.jspecify;

    exports dev.legato.transforms;
    exports dev.legato.transforms.internal.dense to
            dev.legato.solver;
    exports dev.legato.transforms.internal.fast to
            dev.legato.solver;
}
