package dev.legato.solver;

import dev.legato.core.Workers;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.WarmUp;
import java.util.function.Function;

/** Runs a job that needs no set-up from an earlier one. */
final class Jobs {
    private Jobs() {}

    /** Gives it threads and scratch space for as long as it runs. */
    static <T> T run(Options options, Function<Workspace, T> job) {
        WarmUp.beginSolve();
        try (Workers workers = Workers.of(options.threads())) {
            return job.apply(new Workspace(options.kernels(), workers));
        } finally {
            WarmUp.endSolve();
        }
    }
}
