package dev.legato.sparse.internal.factor;

import dev.legato.sparse.internal.order.Permutations;
import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Interrupts;
import dev.legato.sparse.internal.storage.Triplets;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/**
 * Gaussian elimination by rows that drops small entries and exchanges columns, as in Saad's ILUTP. The matrix comes
 * scaled, with entries of at most about 1, so all sizes here are absolute.
 */
final class ThresholdElimination {
    /** A pivot this small is what cancellation left. */
    private static final double NEGLIGIBLE = 1e-14;

    /** Exchanges in more than this share of the rows leave little of an order. */
    private static final double OFTEN = 0.02;

    private static final int ROWS_PER_INTERRUPT_CHECK = 64;
    private static final int SAMPLES = 1000;

    private final Csr matrix;
    private final double drop;
    private final double pivotThreshold;

    /** The rows of L, each with its 1 last. */
    private final Growing lower;

    /** The rows of U, each with its pivot first, under the matrix's own column numbers. */
    private final Growing upper;

    private final int[] columnAt;
    private final int[] placeOf;

    /** The current row, spread out; {@link #lastRow} says which of its places are in use. The rest are 0. */
    private final double[] work;

    private final int[] lastRow;

    /** The columns that one subtraction may have filled. Entering them later keeps calls out of its loop. */
    private final int[] fresh;

    /** The places left of the diagonal that wait to be eliminated. */
    private final IntHeapPriorityQueue waiting = new IntHeapPriorityQueue();

    /** The columns in use from the diagonal on. */
    private final IntArrayList right = new IntArrayList();

    private int row;
    private int exchanges;
    private boolean complete = true;

    /** A triangle whose rows arrive in turn. */
    private static final class Growing {
        final int[] start;
        final IntArrayList column = new IntArrayList();
        final DoubleArrayList values = new DoubleArrayList();

        Growing(int size) {
            start = new int[size + 1];
        }

        void add(int col, double value) {
            column.add(col);
            values.add(value);
        }

        Csr finish() {
            column.trim();
            values.trim();
            return new Csr(start.length - 1, start, column.elements(), values.elements());
        }
    }

    ThresholdElimination(Csr matrix, double drop, double pivotThreshold) {
        int size = matrix.size();
        this.matrix = matrix;
        this.drop = drop;
        this.pivotThreshold = pivotThreshold;
        lower = new Growing(size);
        upper = new Growing(size);
        columnAt = Permutations.identity(size);
        placeOf = Permutations.identity(size);
        work = new double[size];
        lastRow = new int[size];
        fresh = new int[size];
        Arrays.fill(lastRow, -1);
    }

    /** Factors the matrix, or returns false as soon as L and U would have more entries than this. */
    boolean run(long limit) {
        int size = work.length;
        for (row = 0; row < size; row++) {
            if (row % ROWS_PER_INTERRUPT_CHECK == 0) {
                Interrupts.check();
            }
            spread();
            eliminate();
            storeUpper(choosePivot());
            long offDiagonal = (long) lower.column.size() + upper.column.size() - 2L * (row + 1);
            if (offDiagonal + size > limit) {
                return false;
            }
        }
        return true;
    }

    private void spread() {
        right.clear();
        enter(columnAt[row]);
        for (int at = matrix.rowStart()[row]; at < matrix.rowStart()[row + 1]; at++) {
            int col = matrix.column()[at];
            enter(col);
            work[col] = matrix.values()[at];
        }
    }

    private void enter(int col) {
        if (lastRow[col] == row) {
            return;
        }
        lastRow[col] = row;
        if (placeOf[col] < row) {
            waiting.enqueue(placeOf[col]);
        } else {
            right.add(col);
        }
    }

    private void eliminate() {
        int[] column = upper.column.elements();
        double[] values = upper.values.elements();
        while (!waiting.isEmpty()) {
            int k = waiting.dequeueInt();
            double entry = work[columnAt[k]];
            work[columnAt[k]] = 0;
            if (!keeps(entry, drop)) {
                continue;
            }
            double multiple = entry / values[upper.start[k]];
            lower.add(k, multiple);
            int count = subtract(multiple, column, values, upper.start[k] + 1, upper.start[k + 1]);
            for (int each = 0; each < count; each++) {
                enter(fresh[each]);
            }
        }
        lower.add(row, 1);
        lower.start[row + 1] = lower.column.size();
    }

    /** Subtracts a multiple of a row of U, and returns how many columns that were 0 it has listed in {@link #fresh}. */
    private int subtract(double multiple, int[] column, double[] values, int from, int to) {
        double[] sums = work;
        int count = 0;
        for (int at = from; at < to; at++) {
            int col = column[at];
            double before = sums[col];
            if (Double.doubleToRawLongBits(before) == 0) {
                fresh[count++] = col;
            }
            sums[col] = before - multiple * values[at];
        }
        return count;
    }

    private boolean keeps(double entry, double tolerance) {
        if (!Double.isFinite(entry)) {
            throw BadPivot.overflow(row);
        }
        boolean kept = Math.abs(entry) > tolerance;
        complete &= kept || entry == 0;
        return kept;
    }

    /** Brings a large enough entry to the diagonal, and returns it. */
    private double choosePivot() {
        int diagonal = columnAt[row];
        int largest = diagonal;
        for (int k = 0; k < right.size(); k++) {
            int col = right.getInt(k);
            largest = Math.abs(work[col]) > Math.abs(work[largest]) ? col : largest;
        }
        if (Math.abs(work[diagonal]) < pivotThreshold * Math.abs(work[largest])
                && Math.abs(work[largest]) > NEGLIGIBLE) {
            columnAt[placeOf[largest]] = diagonal;
            placeOf[diagonal] = placeOf[largest];
            columnAt[row] = largest;
            placeOf[largest] = row;
            exchanges++;
        }
        // A row of which nothing is left gets the pivot 1. That changes one entry of M, which costs a Krylov method
        // one step, whereas a tiny pivot would blow up the solution of a singular system.
        double pivot = work[columnAt[row]];
        return Math.abs(pivot) <= NEGLIGIBLE ? 1 : pivot;
    }

    private void storeUpper(double pivot) {
        if (!Double.isFinite(pivot)) {
            throw BadPivot.overflow(row);
        }
        upper.add(columnAt[row], pivot);
        // A small pivot magnifies its row in every later one. A tolerance of 1 or more only serves the limit on fill.
        double tolerance = drop < 1 ? drop * Math.min(1, Math.abs(pivot)) : drop;
        for (int k = 0; k < right.size(); k++) {
            int col = right.getInt(k);
            if (col != columnAt[row] && keeps(work[col], tolerance)) {
                upper.add(col, work[col]);
            }
            work[col] = 0;
        }
        upper.start[row + 1] = upper.column.size();
    }

    boolean exchangedOften() {
        return exchanges > OFTEN * row;
    }

    boolean isComplete() {
        return complete;
    }

    /** After a run that met the limit, estimates the drop tolerance that would have left room for the other rows. */
    double toleranceThatFits() {
        double[] sizes = new double[SAMPLES];
        Arrays.setAll(sizes, k -> Math.abs(upper.values.getDouble((int) ((long) k * upper.values.size() / SAMPLES))));
        Arrays.sort(sizes);
        double shareKept = 0.5 + 0.4 * row / work.length;
        return Math.min(sizes[(int) ((1 - shareKept) * SAMPLES)], Math.max(Math.sqrt(drop), Ilut.DEFAULT_DROP));
    }

    /** Hands over the factors, after a run that succeeded. */
    Triangles triangles() {
        Csr u = upper.finish();
        for (int at = 0; at < u.nonzeros(); at++) {
            u.column()[at] = placeOf[u.column()[at]];
        }
        for (int i = 0; i < u.rows(); i++) {
            Triplets.sortRow(u.column(), u.values(), u.rowStart()[i], u.rowStart()[i + 1]);
        }
        return new Triangles(lower.finish(), u, Permutations.identity(work.length), columnAt);
    }
}
