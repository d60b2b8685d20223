package dev.legato.sparse;

import dev.legato.sparse.internal.solve.Prepared;
import dev.legato.sparse.internal.storage.Checks;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A {@link SparseSolver} that is set up for one matrix, to solve for many right-hand sides. The ordering, the
 * preconditioner and the probe of the matrix's conditioning are made once.
 *
 * <p>Where the automatic first choice fails, the solve that meets the failure sets up the next, and later solves start
 * with whatever last succeeded. Any number of threads may solve at once. The matrix's arrays must not change, and the
 * solver's team of workers must stay open to be of use.
 */
public final class PreparedSolver {
    private final Prepared prepared;

    PreparedSolver(Prepared prepared) {
        this.prepared = prepared;
    }

    /** Returns the time that {@link SparseSolver#prepare} took, which the results of the solves leave out. */
    public double setupSeconds() {
        return prepared.setupSeconds();
    }

    /** As {@link SparseSolver#solve}, for the prepared matrix. */
    public SparseResult solve(double[] b, double[] x) {
        Checks.system(prepared.size(), b, x);
        return new SparseResult(prepared.solve(b, x, 0));
    }

    /**
     * Solves A x[k] = b[k] for each k in turn, each with the whole iteration limit.
     *
     * @throws IllegalArgumentException before any solve, if a length differs or an array of x is used twice
     */
    public List<SparseResult> solveAll(double[][] b, double[][] x) {
        Checks.length("x", x.length, b.length);
        Set<double[]> used = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(used, b);
        for (int k = 0; k < b.length; k++) {
            Checks.length("b[" + k + "]", b[k].length, prepared.size());
            Checks.length("x[" + k + "]", x[k].length, prepared.size());
            if (!used.add(x[k])) {
                throw new IllegalArgumentException(
                        "x[" + k + "] is the same array as another of x or b; each needs its own");
            }
        }
        return IntStream.range(0, b.length).mapToObj(k -> solve(b[k], x[k])).toList();
    }
}
