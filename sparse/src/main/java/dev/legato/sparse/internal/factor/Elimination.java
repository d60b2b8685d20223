package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Interrupts;
import dev.legato.sparse.internal.storage.Rows;
import dev.legato.sparse.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The numeric step: A ≈ (I + L) D (I + U) on the pattern of A, row by row.
 *
 * <p>A row is spread over a dense vector, and multiples of earlier rows of U are subtracted from all of it. What lands
 * outside the pattern is never read, so the inner loop tests nothing and runs on whole chunks. Where {@link Tiles}
 * suit the matrix, they subtract all but the few rows just above.
 */
final class Elimination {
    /** A pivot this small, relative to its diagonal entry, is what cancellation left. */
    private static final double NEGLIGIBLE = 1e-14;

    private static final int ROWS_PER_INTERRUPT_CHECK = 64;

    private final ZeroFill plan;
    private final Csr matrix;
    private final Rows upper;
    private final double[] lowerValues;
    private final double[] upperValues;
    private final double[] pivots;
    private final double[] work;
    private final @Nullable TilePattern tilePattern;

    /** For a symmetric matrix: the chunk of each row of U that the rows still to come begin to need. */
    private final int[] cursor;

    /** For relaxation: the row sums of I + U. */
    private final double[] rowSums;

    /** The row sum of L D (I + U) in the current row. */
    private double eliminated;

    /** The rows so far that store no diagonal entry. */
    private int missingPivots;

    /** Takes a pattern of tiles only for a symmetric plan with positive pivots and no relaxation. */
    Elimination(ZeroFill plan, Csr matrix, @Nullable TilePattern tilePattern) {
        int size = matrix.size();
        this.plan = plan;
        this.matrix = matrix;
        this.upper = plan.upper();
        Rows lower = plan.lower();
        this.lowerValues = lower == null ? new double[0] : lower.newValues();
        this.upperValues = upper.newValues();
        this.pivots = new double[size];
        this.work = new double[size];
        this.tilePattern = tilePattern;
        this.cursor = new int[plan.lower() == null ? size : 0];
        this.rowSums = new double[size];
    }

    /** Factors the shifted matrix, and returns the first row with a bad pivot, or −1. */
    int run(double shift) {
        missingPivots = 0;
        System.arraycopy(upper.start, 0, cursor, 0, cursor.length);
        Tiles tiles = tilePattern == null ? null : new Tiles(tilePattern);
        for (int row = 0; row < pivots.length; row++) {
            if (row % ROWS_PER_INTERRUPT_CHECK == 0) {
                Interrupts.check();
            }
            if (!factorRow(row, shift, tiles)) {
                return row;
            }
        }
        return -1;
    }

    private boolean factorRow(int row, double shift, @Nullable Tiles tiles) {
        int first = tiles == null ? matrix.rowStart()[row] : entryFrom(row, Tiles.firstOfBlock(row));
        double rowSum = spread(row, first);
        double scale = scale(row, work[row], shift);
        work[row] += shift * scale;
        rowSum += shift * scale;
        if (tiles != null) {
            tiles.subtract(row, work);
        }

        Rows lower = plan.lower();
        eliminated = 0;
        int at = lower == null ? eliminateSymmetric(row, first) : eliminate(row, lower);
        int end = matrix.rowStart()[row + 1];
        int from = at < end && matrix.column()[at] == row ? at + 1 : at;
        missingPivots += from == at ? 1 : 0;

        double pivot = work[row];
        if (plan.relaxation() > 0) {
            pivot += plan.relaxation() * (rowSum - eliminated - pivot - sumOfWork(from, end));
        }
        pivots[row] = pivot;
        if (tiles != null) {
            tiles.store(row, work, pivot, matrix.column(), from, end);
        }
        // An exact factorization of a shifted definite matrix has pivots above the shift. Far smaller ones are
        // a breakdown narrowly missed, and make a poor preconditioner.
        double smallest = Math.max(NEGLIGIBLE, shift / 2) * Math.abs(scale);
        return (plan.positive() ? pivot : Math.abs(pivot)) > smallest
                && Double.isFinite(pivot)
                && Double.isFinite(1 / pivot)
                && Double.isFinite(eliminated)
                && storeUpper(row, from, end, 1 / pivot);
    }

    /** Returns the first entry of a row that is in a column or after it, for a column just left of the diagonal. */
    private int entryFrom(int row, int column) {
        int at = matrix.diagonalStart(row);
        while (at > matrix.rowStart()[row] && matrix.column()[at - 1] >= column) {
            at--;
        }
        return at;
    }

    /** Copies a row of the matrix, from an entry on, into the dense vector, and returns the sum. */
    private double spread(int row, int first) {
        double sum = 0;
        work[row] = 0;
        for (int at = first; at < matrix.rowStart()[row + 1]; at++) {
            work[matrix.column()[at]] = matrix.values()[at];
            sum += matrix.values()[at];
        }
        return sum;
    }

    /** Returns the row's entry of the diagonal matrix by which pivots are judged and shifted. */
    private double scale(int row, double diagonal, double shift) {
        if (plan.positive() ? diagonal > 0 : diagonal != 0 && shift == 0) {
            return diagonal;
        }
        double largest = matrix.largestInRow(row);
        if (largest == 0) {
            throw BadPivot.emptyRow(row);
        }
        return plan.positive() || diagonal >= 0 ? largest : -largest;
    }

    /** Clears the row left of the diagonal, stores that part as L D, and returns the entry where it ends. */
    private int eliminate(int row, Rows lower) {
        int chunk = lower.start[row];
        int at = matrix.rowStart()[row];
        for (int end = matrix.rowStart()[row + 1]; at < end && matrix.column()[at] < row; at++) {
            int k = matrix.column()[at];
            double multiple = work[k];
            chunk = lower.seek(chunk, lower.start[row + 1], k);
            lowerValues[lower.slot(chunk, k)] = multiple;
            upper.subtract(multiple, upperValues, upper.start[k], upper.start[k + 1], work);
            eliminated += multiple * rowSums[k];
        }
        return at;
    }

    /** As {@link #eliminate}, but the multiples are known from U, so only the right half of the row is worked out. */
    private int eliminateSymmetric(int row, int first) {
        int at = first;
        for (int end = matrix.rowStart()[row + 1]; at < end && matrix.column()[at] < row; at++) {
            int k = matrix.column()[at];
            int last = upper.start[k + 1];
            int chunk = upper.seek(cursor[k], last, row);
            cursor[k] = chunk;
            if (chunk < last && upper.column[chunk] <= row) {
                double multiple = upperValues[upper.slot(chunk, row)] * pivots[k];
                upper.subtract(multiple, upperValues, chunk, last, work);
                eliminated += multiple * rowSums[k];
            }
        }
        return at;
    }

    private double sumOfWork(int from, int to) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += work[matrix.column()[at]];
        }
        return sum;
    }

    /** Returns whether the row is finite. */
    private boolean storeUpper(int row, int from, int to, double inversePivot) {
        double sum = 1;
        int chunk = upper.start[row];
        for (int at = from; at < to; at++) {
            int col = matrix.column()[at];
            double value = work[col] * inversePivot;
            chunk = upper.seek(chunk, upper.start[row + 1], col);
            upperValues[upper.slot(chunk, col)] = value;
            sum += value;
        }
        rowSums[row] = sum;
        return Double.isFinite(sum);
    }

    /** Hands over the factors, after a run that succeeded. */
    Factors result(double shift) {
        for (int row = 0; row < pivots.length; row++) {
            pivots[row] = 1 / pivots[row];
        }
        RowSubstitution byRows = new RowSubstitution(plan.lower(), lowerValues, upper, upperValues, pivots);
        Substitution byDiagonals = plan.storage() == Storage.DIAGONALS ? DiagonalSubstitution.of(byRows) : null;
        return new Factors(
                byDiagonals != null ? byDiagonals : byRows,
                pivots.length,
                shift,
                (long) matrix.nonzeros() + missingPivots,
                plan.lower() == null && plan.positive());
    }

    BadPivot failure(int row) {
        double pivot = pivots[row];
        if (!Double.isFinite(pivot)) {
            return BadPivot.overflow(row);
        }
        return new BadPivot(
                row,
                "has the pivot " + pivot + (plan.positive() && pivot < 0 ? ", not a positive one" : ", too small"));
    }
}
