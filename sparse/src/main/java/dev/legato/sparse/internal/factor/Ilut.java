package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.order.FillOrder;
import dev.legato.sparse.internal.order.MinimumDegree;
import dev.legato.sparse.internal.order.Permutations;
import dev.legato.sparse.internal.order.Transversal;
import dev.legato.sparse.internal.storage.Csr;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The plan of a threshold factorization: a matrix, the entries that serve as its diagonal, its scales and its order.
 * {@link #factor} is the numeric step, for any drop tolerance, and may change the order. For one thread at a time.
 */
public final class Ilut {
    /** The drop tolerance that serves most matrices. */
    public static final double DEFAULT_DROP = 1e-4;

    /** A pivot stays on the diagonal while it is at least this share of the largest entry in its row. */
    private static final double PIVOT_THRESHOLD = 0.1;

    /** Exchanges may add this much to the fill that the order was chosen for. */
    private static final double FILL_FROM_EXCHANGES = 1.5;

    private static final double DEFAULT_FILL = 20;

    /** So many entries take 240 MB, and let most matrices of up to 10⁵ rows be factored completely. */
    private static final double AFFORDABLE_ENTRIES = 2e7;

    /** The least factor by which the drop tolerance rises, after the factors outgrew their limit. */
    private static final double LEAST_RISE = 3;

    private final Transversal transversal;
    private final boolean symmetric;
    private int[] rowOrder;
    private int[] columnOrder;

    /** The matrix, scaled and in both orders. */
    private Csr arranged;

    /** With more entries than this, exchanges have undone the order, and one that allows for them does better. */
    private long trustedEntries = Long.MAX_VALUE;

    /**
     * A factorization, and how it went.
     *
     * @param drop the drop tolerance used, which is above the one asked for if the limit on fill called for that
     * @param complete whether nothing was dropped
     */
    public record Result(Factors factors, double drop, boolean complete) {}

    /**
     * Plans for a square matrix.
     *
     * @param symmetric whether the factors must be symmetric and definite, which rules out exchanges
     * @param reorder whether to choose an order that reduces fill
     */
    public Ilut(Csr matrix, boolean symmetric, boolean reorder) {
        int size = matrix.size();
        this.symmetric = symmetric;
        transversal = symmetric ? Transversal.diagonal(matrix) : Transversal.largest(matrix);
        rowOrder = Permutations.identity(size);
        columnOrder = transversal.columnOf();
        arranged = transversal.scale(matrix).permuted(rowOrder, columnOrder);
        if (reorder) {
            FillOrder chosen = FillOrder.forDiagonalPivots(arranged);
            // Moved pivots may have spoiled the pattern so far that an order that allows any exchange costs no more.
            FillOrder safe = symmetric || hasItsOwnPivots() ? null : MinimumDegree.ofProduct(arranged);
            if (safe != null && safe.fill() <= FILL_FROM_EXCHANGES * chosen.fill()) {
                rearrange(safe.order());
            } else {
                rearrange(chosen.order());
                trustedEntries = symmetric ? Long.MAX_VALUE : (long) (FILL_FROM_EXCHANGES * (2 * chosen.fill() + size));
            }
        }
    }

    private boolean hasItsOwnPivots() {
        return IntStream.range(0, columnOrder.length).allMatch(row -> columnOrder[row] == row);
    }

    private void rearrange(int[] order) {
        rowOrder = Permutations.gather(rowOrder, order);
        columnOrder = Permutations.gather(columnOrder, order);
        arranged = arranged.permuted(order);
    }

    /** Returns the limit on fill for a user who sets none. */
    public static double defaultFill(Csr matrix) {
        return Math.max(DEFAULT_FILL, AFFORDABLE_ENTRIES / Math.max(matrix.nonzeros(), 1));
    }

    /** Refuses a drop tolerance outside [0, 1). */
    public static void checkDrop(double drop) {
        if (!(drop >= 0 && drop < 1)) {
            throw new IllegalArgumentException("drop is " + drop + "; it must be at least 0 and below 1");
        }
    }

    /** Refuses a limit on fill below 1. */
    public static void checkFill(double fill) {
        if (!(fill >= 1)) {
            throw new IllegalArgumentException("fill is " + fill + "; it must be at least 1");
        }
    }

    /**
     * Factors the matrix. Where the factors outgrow their limit, it starts again with a higher drop tolerance, which
     * spreads the loss over all rows; cutting the last rows short would leave their pivots meaningless.
     *
     * @param fill the most entries, as a multiple of the matrix's; the pivots are always kept
     * @throws BadPivot if the factors overflow
     */
    public Result factor(double drop, double fill) {
        int size = arranged.size();
        long limit = (long) Math.max(size, Math.min(fill * arranged.nonzeros(), Csr.MAX_SIZE - 2.0 * size));
        for (double tolerance = drop; ; ) {
            ThresholdElimination elimination =
                    new ThresholdElimination(arranged, tolerance, symmetric ? 0 : PIVOT_THRESHOLD);
            try {
                if (elimination.run(Math.min(limit, trustedEntries))) {
                    Triangles factors = restore(elimination.triangles());
                    return new Result(
                            Factors.of(symmetric ? factors.symmetrized() : factors, 0),
                            tolerance,
                            elimination.isComplete());
                }
            } catch (BadPivot failure) {
                throw failure.inRow(rowOrder[failure.row()]);
            }
            if (trustedEntries < limit || (trustedEntries < Long.MAX_VALUE && elimination.exchangedOften())) {
                rearrange(MinimumDegree.ofProduct(arranged).order());
                trustedEntries = Long.MAX_VALUE;
            } else {
                tolerance = Math.max(Math.max(LEAST_RISE * tolerance, Math.ulp(1.0)), elimination.toleranceThatFits());
            }
        }
    }

    /** Turns the factors of the arranged matrix, in place, into those of the matrix itself. */
    private Triangles restore(Triangles factors) {
        int[] columns = Permutations.gather(columnOrder, factors.columnOrder());
        int[] ofRow = Arrays.stream(rowOrder)
                .map(row -> transversal.rowExponent()[row])
                .toArray();
        int[] ofColumn = Arrays.stream(columns)
                .map(col -> -transversal.columnExponent()[col])
                .toArray();
        unscale(factors.lower(), ofRow, ofRow);
        unscale(factors.upper(), ofRow, ofColumn);
        return new Triangles(factors.lower(), factors.upper(), rowOrder, columns);
    }

    private static void unscale(Csr triangle, int[] rowDivisor, int[] columnFactor) {
        double[] values = triangle.values();
        for (int row = 0; row < triangle.rows(); row++) {
            for (int at = triangle.rowStart()[row]; at < triangle.rowStart()[row + 1]; at++) {
                values[at] = Math.scalb(values[at], columnFactor[triangle.column()[at]] - rowDivisor[row]);
                if (!Double.isFinite(values[at])) {
                    throw BadPivot.overflow(row);
                }
            }
        }
    }
}
