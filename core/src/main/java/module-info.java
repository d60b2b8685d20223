/** Linear operators, Krylov methods, the SIMD gate and threads. */
@SuppressWarnings("module") // the modules that may read the internal package are built after this one
module dev.legato.core {
    requires static jdk.incubator.vector;
    requires static jdk.management;
    requires static transitive org.jspecify;

    exports dev.legato.core;
    exports dev.legato.core.internal to
            dev.legato.transforms,
            dev.legato.sparse,
            dev.legato.solver;
    exports dev.legato.core.internal.tasks to
            dev.legato.transforms,
            dev.legato.sparse,
            dev.legato.solver;
    exports dev.legato.core.internal.io to
            dev.legato.sparse,
            dev.legato.formats,
            dev.legato.cli;
}
