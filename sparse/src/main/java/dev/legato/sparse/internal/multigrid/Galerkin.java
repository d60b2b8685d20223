package dev.legato.sparse.internal.multigrid;

import static dev.legato.sparse.internal.multigrid.LevelMatrix.SAMPLING;

import java.util.Arrays;

/** Makes the coarse matrix Pᵀ A P a row at a time, so that neither Pᵀ A nor A P is ever stored. */
final class Galerkin {
    /** A pivot below this share of its magnitude has lost all but a digit or two to rounding. */
    private static final double ROUNDING = 64 * Math.ulp(1.0);

    /** A singular matrix that was written with few digits may leave a pivot this far on the wrong side of 0. */
    private static final double LOST_DIGITS = 1e-6;

    /** A longer row in the sample is more likely an exception than one of many. */
    private static final int LONGEST_TYPICAL_ROW = 1000;

    private final LevelMatrix fine;
    private final Interpolation interpolation;
    private final long mostEntries;

    // The rows of Pᵀ.
    private final int[] sourceStart;
    private final int[] source;
    private final double[] sourceWeight;

    private final int[] start;
    private final double[] pivots;
    private final double[] magnitudes;
    private final double[] leaks;

    private Galerkin(LevelMatrix fine, Interpolation interpolation, long mostEntries) {
        this.fine = fine;
        this.interpolation = interpolation;
        this.mostEntries = mostEntries;
        int size = interpolation.coarseSize;
        start = new int[size + 1];
        pivots = new double[size];
        magnitudes = new double[size];
        leaks = new double[size];
        sourceStart = new int[size + 1];
        for (int row = 0; row < fine.size(); row++) {
            for (int at = Interpolation.WIDTH * row, end = at + interpolation.lengths[row]; at < end; at++) {
                sourceStart[interpolation.column[at]]++;
            }
        }
        for (int row = 0; row < size; row++) {
            sourceStart[row + 1] += sourceStart[row];
        }
        source = new int[sourceStart[size]];
        sourceWeight = new double[source.length];
        for (int row = fine.size() - 1; row >= 0; row--) {
            for (int at = Interpolation.WIDTH * row, end = at + interpolation.lengths[row]; at < end; at++) {
                int to = --sourceStart[interpolation.column[at]];
                source[to] = row;
                sourceWeight[to] = interpolation.weight[at];
            }
        }
    }

    /** Throws {@link Unsuited} if the product has too many entries, or shows that the matrix is not definite. */
    static LevelMatrix product(LevelMatrix fine, Interpolation interpolation, long mostEntries, Team team) {
        return new Galerkin(fine, interpolation, mostEntries).multiply(team);
    }

    private LevelMatrix multiply(Team team) {
        Block[] blocks = new Block[team.parts(fine.entries())];
        Block whole = new Block();
        long expected = whole.estimate();
        whole.reserve(expected);
        team.share(pivots.length, fine.entries(), (part, from, to) -> {
            Block block = part == 0 ? whole : new Block();
            block.reserve(expected / blocks.length);
            for (int row = from; row < to; row++) {
                team.poll(row);
                block.append(row);
            }
            blocks[part] = block;
        });
        whole.reserve(Arrays.stream(blocks).mapToLong(block -> block.count).sum());
        for (int part = 1; part < blocks.length; part++) {
            whole.append(blocks[part]);
        }
        for (int row = 0; row < pivots.length; row++) {
            start[row + 1] += start[row];
        }
        return new LevelMatrix(start, whole.column, whole.values, pivots, magnitudes, leaks);
    }

    /** Consecutive rows of the product. */
    private final class Block {
        private final Accumulator left = new Accumulator(fine.size());
        private final Accumulator product = new Accumulator(pivots.length);
        private int[] column = {};
        private double[] values = {};
        private int count;

        /**
         * Returns a little more than the entries of all rows, judged by a sample. That spares growing the arrays, and
         * refuses early a matrix that fills in.
         */
        long estimate() {
            long entries = 0;
            for (int row = SAMPLING / 2; row < pivots.length; row += SAMPLING) {
                multiplyLeft(row);
                multiplyRight();
                int length = product.drain();
                for (int k = 0; k < length; k++) {
                    product.take(product.column(k));
                }
                entries += Math.min(length, LONGEST_TYPICAL_ROW);
            }
            return entries * (SAMPLING + SAMPLING / 16);
        }

        void append(int row) {
            multiplyLeft(row);
            multiplyRight();
            pivots[row] = product.get(row);
            int length = product.drain();
            reserve((long) count + length);
            for (int k = 0; k < length; k++) {
                int col = product.column(k);
                column[count + k] = col;
                values[count + k] = product.take(col);
            }
            if (!(pivots[row] > ROUNDING * magnitudes[row])) {
                mendPivot(row, count, count + length);
            }
            count += length;
            start[row + 1] = length;
        }

        /**
         * A point that stands for a whole island of high conductivity has a pivot that is the small difference of large
         * terms. The balance of its row gives that pivot without cancellation. It gives 0 for a floating part of a
         * singular matrix, and that point is held, as dividing by rounding would swamp the correction with a constant.
         */
        private void mendPivot(int row, int from, int to) {
            if (!Double.isFinite(pivots[row] + magnitudes[row])) {
                throw new Unsuited("its entries are so large that their sums overflow");
            }
            if (pivots[row] < -LOST_DIGITS * magnitudes[row]) {
                throw new Unsuited("it is not definite, as a coarse level has a diagonal entry of the wrong sign");
            }
            int diagonal = from;
            double balance = leaks[row];
            for (int at = from; at < to; at++) {
                if (column[at] == row) {
                    diagonal = at;
                } else {
                    balance -= values[at];
                }
            }
            pivots[row] = balance > 0 ? balance : magnitudes[row];
            values[diagonal] = pivots[row];
        }

        private void multiplyLeft(int row) {
            double magnitude = 0;
            double leak = 0;
            for (int at = sourceStart[row], end = sourceStart[row + 1]; at < end; at++) {
                int point = source[at];
                if (!interpolation.exact[point]) {
                    left.add(
                            sourceWeight[at],
                            fine.column(),
                            fine.values(),
                            fine.start()[point],
                            fine.start()[point + 1]);
                }
                magnitude += sourceWeight[at] * fine.magnitudes()[point];
                leak += sourceWeight[at] * fine.leaks()[point];
            }
            magnitudes[row] = magnitude;
            leaks[row] = leak;
        }

        private void multiplyRight() {
            for (int k = 0, length = left.drain(); k < length; k++) {
                int point = left.column(k);
                product.addFew(
                        left.take(point),
                        interpolation.column,
                        interpolation.weight,
                        Interpolation.WIDTH * point,
                        interpolation.lengths[point]);
            }
        }

        void append(Block next) {
            System.arraycopy(next.column, 0, column, count, next.count);
            System.arraycopy(next.values, 0, values, count, next.count);
            count += next.count;
        }

        void reserve(long entries) {
            if (entries > mostEntries) {
                throw new Unsuited("its coarse levels fill in, as those of a mesh do not");
            }
            if (entries > column.length) {
                long grown = Math.min(Math.min(mostEntries, Hierarchy.LONGEST_ARRAY), column.length * 3L / 2);
                int capacity = Hierarchy.arrayLength(Math.max(entries, grown));
                column = Arrays.copyOf(column, capacity);
                values = Arrays.copyOf(values, capacity);
            }
        }
    }
}
