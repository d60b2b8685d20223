package dev.legato.bench.paper;

import dev.legato.bench.cases.Case;
import dev.legato.bench.harness.WarmState;
import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.study.Matrices;
import dev.legato.solver.problem.Problem;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Param;

/** What the benchmarks of this package share: the paper's example (a) in some dimension, at some degree. */
public abstract class ExampleState extends WarmState {
    @Param("2")
    int dimension;

    @Param("64")
    int degree;

    static Problem example(int dimension) {
        return Case.named(dimension + "a").withSineSolution();
    }

    static Matrices matrices(Problem problem, int degree, boolean fast) {
        return new Matrices(problem, degree, fast, Kernels.best(), Workers.serial());
    }

    static double[] randomVector(int size) {
        return new SplittableRandom(1).doubles(size).toArray();
    }
}
