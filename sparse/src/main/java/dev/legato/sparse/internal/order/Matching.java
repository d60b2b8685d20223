package dev.legato.sparse.internal.order;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Interrupts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Finds the {@link Transversal} with the largest product of magnitudes, as Duff and Koster do.
 *
 * <p>That is an assignment problem whose costs are −log |aᵢⱼ|. Each row that a greedy pass leaves over is matched along
 * a shortest augmenting path. The dual variables are the logarithms of scales that bring the matched entries to 1, and
 * leave no larger one. Costs are whole numbers, so that ties are exact.
 *
 * <p>A diagonal that would pass as pivots is kept, since moving it spoils the symmetry of a pattern, and so the order.
 */
final class Matching {
    private static final int STEPS_PER_OCTAVE = 16;
    private static final double STEPS_PER_LOG = STEPS_PER_OCTAVE / Math.log(2);

    /** Along a chain of entries the duals can add up to scales that overflow. Plain scaling is then safer. */
    private static final long WIDEST_DUAL = 200L * STEPS_PER_OCTAVE;

    /** The cost of an entry that is an eighth of the largest. */
    private static final int SOUND_COST = 3 * STEPS_PER_OCTAVE;

    /** On a grid with strong convection each path crosses all of it. Exchanges then find the pivots more cheaply. */
    private static final long MOST_SCANS_PER_ROW = 50;

    private static final long FREE_SCANS = 1_000_000;

    private static final int NONE = -1;
    private static final int ZERO_ENTRY = Integer.MAX_VALUE;
    private static final long UNREACHED = Long.MAX_VALUE;

    /** The distance of a column from which no path leads to a free one. */
    private static final long DEAD_END = -1;

    private final Csr matrix;
    private final int[] cost;

    /** The logarithm of each row's largest magnitude, which the row's costs are counted from. */
    private final int[] rowLevel;

    private final long[] rowDual;
    private final long[] columnDual;
    private final int[] columnOf;
    private final int[] rowOf;
    private final long[] distance;
    private final int[] cameFrom;
    private final IntArrayList reached = new IntArrayList();
    private final LongHeapPriorityQueue heap = new LongHeapPriorityQueue();
    private long shortest;
    private int nearestFree;
    private long scans;

    Matching(Csr matrix) {
        int size = matrix.size();
        this.matrix = matrix;
        cost = new int[matrix.nonzeros()];
        rowLevel = new int[size];
        rowDual = new long[size];
        columnDual = new long[size];
        columnOf = new int[size];
        rowOf = new int[size];
        distance = new long[size];
        cameFrom = new int[size];
        Arrays.fill(columnOf, NONE);
        Arrays.fill(rowOf, NONE);
        Arrays.fill(distance, UNREACHED);
    }

    Transversal find() {
        setCosts();
        Transversal plainlyScaled = withPresentDuals();
        if (hasSoundDiagonal()) {
            Arrays.setAll(columnOf, row -> row);
            return plainlyScaled.balanced(matrix);
        }
        matchGreedily(true);
        matchGreedily(false);
        boolean complete = true;
        for (int row = 0; row < columnOf.length; row++) {
            if (columnOf[row] == NONE) {
                Interrupts.check();
                complete &= augment(row);
            }
            if (scans > FREE_SCANS + MOST_SCANS_PER_ROW * columnOf.length) {
                Arrays.setAll(columnOf, each -> each);
                return plainlyScaled;
            }
        }
        pairTheRest();
        return complete && areModerate(rowDual) ? withPresentDuals().balanced(matrix) : plainlyScaled;
    }

    private void setCosts() {
        Arrays.fill(columnDual, ZERO_ENTRY);
        for (int row = 0; row < rowLevel.length; row++) {
            double largest = matrix.largestInRow(row);
            rowLevel[row] = largest == 0 ? 0 : level(largest);
            for (int at = matrix.rowStart()[row]; at < matrix.rowStart()[row + 1]; at++) {
                double value = matrix.values()[at];
                int col = matrix.column()[at];
                cost[at] = value == 0 ? ZERO_ENTRY : rowLevel[row] - level(value);
                columnDual[col] = Math.min(columnDual[col], cost[at]);
            }
        }
        Arrays.setAll(columnDual, col -> columnDual[col] == ZERO_ENTRY ? 0 : columnDual[col]);
    }

    private static int level(double value) {
        return (int) Math.round(STEPS_PER_LOG * StrictMath.log(Math.abs(value)));
    }

    private boolean hasSoundDiagonal() {
        for (int row = 0; row < rowLevel.length; row++) {
            int at = Arrays.binarySearch(matrix.column(), matrix.rowStart()[row], matrix.rowStart()[row + 1], row);
            if (at < 0 || cost[at] - columnDual[row] > SOUND_COST) {
                return false;
            }
        }
        return true;
    }

    /** A pass over the diagonal comes first, so that a tie leaves a row where it is. */
    private void matchGreedily(boolean onDiagonal) {
        for (int row = 0; row < columnOf.length; row++) {
            for (int at = matrix.rowStart()[row]; columnOf[row] == NONE && at < matrix.rowStart()[row + 1]; at++) {
                int col = matrix.column()[at];
                if (rowOf[col] == NONE && cost[at] == columnDual[col] && (col == row || !onDiagonal)) {
                    match(row, col);
                }
            }
        }
    }

    private void match(int row, int col) {
        columnOf[row] = col;
        rowOf[col] = row;
    }

    /** Dijkstra's search from a free row to the nearest free column. Returns whether there is one. */
    private boolean augment(int root) {
        shortest = UNREACHED;
        reached.clear();
        heap.clear();
        relax(root, 0);
        while (!heap.isEmpty() && heap.firstLong() >> Integer.SIZE < shortest) {
            long key = heap.dequeueLong();
            int col = (int) key;
            if (key >> Integer.SIZE == distance[col]) {
                relax(rowOf[col], distance[col]);
            }
        }
        if (shortest == UNREACHED) {
            reached.forEach(col -> distance[col] = DEAD_END);
            return false;
        }
        rowDual[root] += shortest;
        for (int k = 0; k < reached.size(); k++) {
            int col = reached.getInt(k);
            if (distance[col] < shortest) {
                columnDual[col] -= shortest - distance[col];
                rowDual[rowOf[col]] += shortest - distance[col];
            }
            distance[col] = UNREACHED;
        }
        for (int col = nearestFree; col != NONE; ) {
            int row = cameFrom[col];
            int released = columnOf[row];
            match(row, col);
            col = released;
        }
        return true;
    }

    private void relax(int row, long start) {
        scans++;
        for (int at = matrix.rowStart()[row]; at < matrix.rowStart()[row + 1]; at++) {
            int col = matrix.column()[at];
            long length = start + cost[at] - rowDual[row] - columnDual[col];
            if (cost[at] == ZERO_ENTRY || length >= Math.min(distance[col], shortest)) {
                continue;
            }
            if (distance[col] == UNREACHED) {
                reached.add(col);
            }
            distance[col] = length;
            cameFrom[col] = row;
            if (rowOf[col] == NONE) {
                shortest = length;
                nearestFree = col;
            } else {
                heap.enqueue(length << Integer.SIZE | col);
            }
        }
    }

    /** The pattern of a singular matrix may leave rows over. */
    private void pairTheRest() {
        int col = 0;
        for (int row = 0; row < columnOf.length; row++) {
            if (columnOf[row] == NONE) {
                while (rowOf[col] != NONE) {
                    col++;
                }
                match(row, col);
            }
        }
    }

    private static boolean areModerate(long[] duals) {
        return Arrays.stream(duals).allMatch(dual -> dual <= WIDEST_DUAL);
    }

    private Transversal withPresentDuals() {
        int[] rowExponent = new int[rowDual.length];
        int[] columnExponent = new int[rowDual.length];
        Arrays.setAll(rowExponent, row -> octaves(rowDual[row] - rowLevel[row]));
        Arrays.setAll(columnExponent, col -> octaves(columnDual[col]));
        return new Transversal(columnOf, rowExponent, columnExponent);
    }

    private static int octaves(long steps) {
        return (int) Math.round((double) steps / STEPS_PER_OCTAVE);
    }
}
