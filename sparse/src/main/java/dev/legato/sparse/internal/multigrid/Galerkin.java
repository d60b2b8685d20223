package dev.legato.sparse.internal.multigrid;

import java.util.Arrays;

/** Makes the coarse matrix Pᵀ A P a row at a time, so that neither Pᵀ A nor A P is ever stored. */
final class Galerkin {
    /** A pivot below this share of its magnitude is all rounding. */
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    /** A singular matrix that was written with few digits may leave a pivot this far on the wrong side of 0. */
    private static final double LOST_DIGITS = 1e-6;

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

    private Galerkin(LevelMatrix fine, Interpolation interpolation, long mostEntries) {
        this.fine = fine;
        this.interpolation = interpolation;
        this.mostEntries = mostEntries;
        int size = interpolation.coarseSize;
        start = new int[size + 1];
        pivots = new double[size];
        magnitudes = new double[size];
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
        team.share(pivots.length, fine.entries(), (part, from, to) -> {
            Block block = new Block(fine.entries() / blocks.length);
            for (int row = from; row < to; row++) {
                team.poll(row);
                block.append(row);
            }
            blocks[part] = block;
        });
        Block whole = blocks[0];
        whole.reserve(Arrays.stream(blocks).mapToLong(block -> block.count).sum());
        for (int part = 1; part < blocks.length; part++) {
            whole.append(blocks[part]);
        }
        for (int row = 0; row < pivots.length; row++) {
            start[row + 1] += start[row];
            pivots[row] = usable(pivots[row], magnitudes[row]);
        }
        return new LevelMatrix(start, whole.column, whole.values, pivots, magnitudes, fine.sign());
    }

    /**
     * A floating part of a singular matrix ends as one point, whose pivot is 0 but for rounding. Dividing by that would
     * swamp the correction with a constant, so the point is held instead.
     */
    private double usable(double pivot, double magnitude) {
        double share = fine.sign() * pivot / magnitude;
        if (!Double.isFinite(share)) {
            throw new Unsuited("its entries are so large that their sums overflow");
        }
        if (share < -LOST_DIGITS) {
            throw new Unsuited("it is not definite, as a coarse level has a diagonal entry of the wrong sign");
        }
        return share > ROUNDING ? pivot : fine.sign() * magnitude;
    }

    /** Consecutive rows of the product. */
    private final class Block {
        private final Accumulator left = new Accumulator(fine.size());
        private final Accumulator product = new Accumulator(pivots.length);
        private int[] column;
        private double[] values;
        private int count;

        Block(int capacity) {
            column = new int[capacity];
            values = new double[capacity];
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
            count += length;
            start[row + 1] = length;
        }

        private void multiplyLeft(int row) {
            double magnitude = 0;
            for (int at = sourceStart[row], end = sourceStart[row + 1]; at < end; at++) {
                int point = source[at];
                left.add(sourceWeight[at], fine.column(), fine.values(), fine.start()[point], fine.start()[point + 1]);
                magnitude += sourceWeight[at] * fine.magnitudes()[point];
            }
            magnitudes[row] = magnitude;
        }

        private void multiplyRight() {
            for (int k = 0, length = left.drain(); k < length; k++) {
                int point = left.column(k);
                int first = Interpolation.WIDTH * point;
                product.add(
                        left.take(point),
                        interpolation.column,
                        interpolation.weight,
                        first,
                        first + interpolation.lengths[point]);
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
