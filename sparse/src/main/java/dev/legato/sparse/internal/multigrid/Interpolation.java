package dev.legato.sparse.internal.multigrid;

/**
 * The interpolation P from the coarse points to all points of a level, with at most {@link #WIDTH} weights in a row.
 *
 * <p>It is of the extended+i kind. In the equation of a fine point i, each strong fine neighbour j is replaced by a
 * weighted mean of i and of the coarse points on which j depends. Only the largest weights are kept, and they are
 * scaled to the sum of all, so that P takes a constant to a constant wherever the matrix takes it to zero.
 */
final class Interpolation {
    static final int WIDTH = 4;

    /**
     * A weight below this share of its row's largest would fill the coarse matrix for little gain. It is just over a
     * quarter, which a uniform grid meets exactly.
     */
    private static final double SMALLEST_SHARE = 0.26;

    /** A fine neighbour passes on only so many coarse points, or a long row would cost its length squared. */
    private static final int MOST_PASSED_ON = 32;

    final int coarseSize;
    final byte[] lengths;

    /** Row i begins at {@code WIDTH} · i. */
    final int[] column;

    final double[] weight;

    /** The fine points whose equation P solves exactly, so that their rows of A P are 0. */
    final boolean[] exact;

    private final Strength strength;

    /** Where the coarse points end among each row's strong connections, once they have been moved to the front. */
    private final int[] coarseEnd;

    /** The sum of the coarse entries that each row passes on. */
    private final double[] coarseSum;

    Interpolation(Strength strength, Splitting splitting, Team team) {
        this.strength = strength;
        int size = strength.size();
        int[] coarseIndex = splitting.coarseIndex;
        coarseSize = splitting.coarseSize;
        lengths = new byte[size];
        column = new int[Hierarchy.arrayLength((long) WIDTH * size)];
        weight = new double[column.length];
        exact = new boolean[size];
        coarseEnd = new int[size];
        coarseSum = new double[size];
        team.share(size, strength.matrix.entries(), (part, from, to) -> {
            for (int row = from; row < to; row++) {
                if (coarseIndex[row] == Splitting.FINE) {
                    moveCoarseToFront(row, coarseIndex);
                }
            }
        });
        team.share(size, strength.matrix.entries(), (part, from, to) -> {
            Accumulator sums = new Accumulator(size);
            for (int row = from; row < to; row++) {
                team.poll(row);
                if (coarseIndex[row] == Splitting.FINE) {
                    double diagonal = distribute(row, sums);
                    truncate(row, sums, diagonal, coarseIndex);
                } else {
                    lengths[row] = 1;
                    column[WIDTH * row] = coarseIndex[row];
                    weight[WIDTH * row] = 1;
                }
            }
        });
    }

    private void moveCoarseToFront(int row, int[] coarseIndex) {
        int first = strength.start[row];
        int front = first;
        for (int at = first, end = strength.end[row]; at < end; at++) {
            int isFine = coarseIndex[strength.column[at]] >>> 31;
            strength.matrix.swap(at, front);
            front += 1 - isFine;
        }
        double[] values = strength.matrix.values();
        double sum = 0;
        for (int at = first, end = Math.min(front, first + MOST_PASSED_ON); at < end; at++) {
            sum += values[at];
        }
        coarseEnd[row] = front;
        coarseSum[row] = sum;
    }

    /** Sums the equation of a fine point in terms of coarse ones, and returns its diagonal. */
    private double distribute(int row, Accumulator sums) {
        int[] columns = strength.column;
        double[] values = strength.matrix.values();
        double diagonal = strength.lumped[row];
        sums.add(-1, columns, values, strength.start[row], coarseEnd[row]);
        for (int at = coarseEnd[row], end = strength.end[row]; at < end; at++) {
            int fine = columns[at];
            double share = values[at] / (values[at] + coarseSum[fine]); // aᵢⱼ stands in for aⱼᵢ
            int first = strength.start[fine];
            sums.add(-share, columns, values, first, Math.min(coarseEnd[fine], first + MOST_PASSED_ON));
            diagonal += share * values[at];
        }
        return diagonal;
    }

    private void truncate(int row, Accumulator sums, double diagonal, int[] coarseIndex) {
        int first = WIDTH * row;
        int length = 0;
        double total = 0;
        for (int k = 0, count = sums.drain(); k < count; k++) {
            int coarse = sums.column(k);
            double value = sums.take(coarse);
            total += value;
            if (length < WIDTH || value > weight[first + WIDTH - 1]) {
                length = Math.min(length + 1, WIDTH);
                int at = first + length - 1;
                for (; at > first && weight[at - 1] < value; at--) {
                    weight[at] = weight[at - 1];
                    column[at] = column[at - 1];
                }
                weight[at] = value;
                column[at] = coarse;
            }
        }
        while (length > 0 && weight[first + length - 1] <= SMALLEST_SHARE * weight[first]) {
            length--;
        }
        double kept = 0;
        for (int at = first; at < first + length; at++) {
            kept += weight[at];
        }
        // Where the row is not diagonally dominant, weights that added up to more than 1 would have no bound.
        double rowSum = total / Math.max(diagonal, total);
        for (int at = first; at < first + length; at++) {
            column[at] = coarseIndex[column[at]];
            weight[at] = weight[at] / kept * rowSum;
        }
        lengths[row] = (byte) length;
        // Every neighbour is then coarse and has kept its weight −aᵢⱼ / aᵢᵢ.
        exact[row] = coarseEnd[row] - strength.start[row] == length
                && strength.start[row + 1] - coarseEnd[row] == 1
                && diagonal >= total;
    }
}
