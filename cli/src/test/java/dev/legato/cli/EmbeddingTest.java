package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.Solver;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Whole solves on several threads, called as other people's programs call them. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EmbeddingTest {
    private static final Problem CUBE = Problem.on(Box.reference(3));

    /** A grid large enough for its sampling to be shared. */
    private static final Options OPTIONS = Options.defaults().degree(48).threads(2);

    private static final Solver PREPARED = Legato.prepare(CUBE, OPTIONS);

    /** The source for u = (1 − x²)(1 − y²)(1 − z²). */
    private static double source(double x, double y, double z) {
        return 2 * ((1 - x * x) * (1 - y * y) + (1 - y * y) * (1 - z * z) + (1 - z * z) * (1 - x * x));
    }

    private static final class Constant {
        static final Solution U = Legato.solve(CUBE.source((x, y, z) -> 2 * source(x, y, z)), OPTIONS);
    }

    private static final class ConstantOfAnOlderSolver {
        static final Solution U = PREPARED.solve(CUBE.source((x, y, z) -> 3 * source(x, y, z)));
    }

    @Test
    void aSolveInAStaticInitializerEnds() {
        assertEquals(2, Constant.U.at(0, 0, 0), 1e-11);
    }

    @Test
    void soDoesOneWhoseThreadsStartedEarlier() {
        try (Solver solver = PREPARED) {
            assertEquals(1, solver.solve(CUBE.source(EmbeddingTest::source)).at(0, 0, 0), 1e-11);
            assertEquals(3, ConstantOfAnOlderSolver.U.at(0, 0, 0), 1e-11);
        }
    }

    @Test
    void aCheckedExceptionOfAFieldOnAHelperReachesTheCaller() {
        IOException failure = new IOException("as Kotlin throws it");
        Thread caller = Thread.currentThread();
        Problem problem = CUBE.source((x, y, z) -> {
            if (!Thread.currentThread().equals(caller)) {
                EmbeddingTest.<RuntimeException>throwAnyway(failure);
            }
            return 1;
        });
        // The caller may finish a grid before its helper wakes, and then there is nothing to lose.
        IOException thrown = assertThrows(IOException.class, () -> {
            for (int attempt = 0; attempt < 100; attempt++) {
                Legato.solve(problem, OPTIONS);
            }
        });
        assertSame(failure, thrown);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> void throwAnyway(Throwable failure) throws T {
        throw (T) failure;
    }
}
