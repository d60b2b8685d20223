package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.MultipoleKernels.LEAF;
import static dev.legato.transforms.internal.fast.MultipoleKernels.TILE;

import java.util.Arrays;

/**
 * The product y_k = Σ_{d ≥ 0} T(d) H(k + d) x_{k+2d} and its transpose in O(n) time, for given {@link Factors}, by the
 * multipole method of Alpert and Rokhlin (1991).
 *
 * <p>The parities of k do not mix. Each is cut into leaves of two tiles. A leaf meets itself and the next one directly,
 * and the others through a {@link BoxTree}. Leaves are taken two at a time where they share their matrices.
 */
final class ToeplitzHankel {
    /** The indices of two leaves, of both parities, which is the most that one kernel reads or writes. */
    private static final int SPAN = 4 * LEAF;

    /** The near table has T(−d), then T(d), each with zeros on the other side of d = 0, and then H(s). */
    private static final int DIAGONAL = 2 * LEAF;

    private static final int DIAGONAL_TRANSPOSED = DIAGONAL + LEAF;
    private static final int HANKEL = DIAGONAL_TRANSPOSED + 2 * LEAF;

    private final int size;
    private final Factors factors;
    private final MultipoleKernels kernels;
    private final BoxTree tree;
    private final double[] near;

    /** Where the scratch has the outputs of two leaves, even and then odd. */
    private final int sums;

    /** Where the scratch has the end of the input, between a copy of its last span and a span of zeros. */
    private final int tail;

    ToeplitzHankel(int size, Factors factors, MultipoleKernels kernels) {
        this.size = size;
        this.factors = factors;
        this.kernels = kernels;
        tree = new BoxTree(leaves(size), factors, kernels);
        sums = tree.scratchLength();
        tail = sums + 2 * SPAN;
        near = new double[HANKEL + 2 * LEAF * leaves(size)];
        for (int d = 0; d < 2 * LEAF; d++) {
            near[DIAGONAL - d] = factors.toeplitz.applyAsDouble(d);
            near[DIAGONAL_TRANSPOSED + d] = near[DIAGONAL - d];
        }
        for (int s = 0; HANKEL + s < near.length; s++) {
            near[HANKEL + s] = factors.hankel.applyAsDouble(s);
        }
    }

    private static int leaves(int size) {
        return (size + 2 * LEAF - 1) / (2 * LEAF);
    }

    /** Returns about how many bytes a plan of this size keeps. */
    static long planBytes(int size) {
        return (long) Double.BYTES * size + BoxTree.bytes(leaves(size));
    }

    int scratchLength() {
        return tail + SPAN;
    }

    /**
     * Computes the product, or its transpose. The product may write over its input, if it starts no later.
     *
     * @param normalizes whether to multiply output k by k + ½
     */
    void apply(
            boolean transposed,
            boolean normalizes,
            double[] in,
            int inOffset,
            double[] out,
            int outOffset,
            double[] scratch) {
        int copied = Math.min(size, SPAN);
        System.arraycopy(in, inOffset + size - copied, scratch, tail - copied, copied);
        Arrays.fill(scratch, tail, tail + SPAN, 0);
        ascend(!transposed, in, inOffset, scratch);
        tree.apply(transposed, scratch);
        for (int leaf = 0, count; leaf < tree.leaves().boxes; leaf += count) {
            count = descend(transposed, leaf, scratch);
            int start = leaf * 2 * LEAF;
            int end = Math.min(size, start + count * 2 * LEAF);
            for (int row = start / 2; 2 * row < end; row += TILE) {
                addNear(transposed, row, in, inOffset, scratch, sums + row - start / 2);
            }
            merge(scratch, normalizes, start, end, out, outOffset);
        }
    }

    /** Sets the inputs of the leaves. They are read entry by entry, so their parities can stay interleaved. */
    private void ascend(boolean ofColumns, double[] in, int offset, double[] scratch) {
        Boxes boxes = factors.boxes(ofColumns);
        BoxTree.Level leaves = tree.leaves();
        for (int leaf = leaves.firstBox(ofColumns), next; leaf < leaves.endBox(ofColumns); leaf += 1 + next) {
            next = partners(ofColumns, leaf);
            boolean overhangs = (leaf + 1 + next) * 2 * LEAF > size;
            double[] source = overhangs ? scratch : in;
            int from = (overhangs ? tail - size : offset) + leaf * 2 * LEAF;
            for (int parity = 0; parity < 2; parity++) {
                double[] up = boxes.toIndices(leaf, parity).up;
                int to = leaves.x + parity * leaves.gap + leaf * TILE;
                kernels.multiply(
                        up, 0, LEAF, source, from + parity, 2, next * 2 * LEAF, scratch, to, next * TILE, false);
            }
        }
    }

    /** Sets the sums to the far field of one leaf or two, and returns how many. */
    private int descend(boolean ofColumns, int leaf, double[] scratch) {
        Boxes boxes = factors.boxes(ofColumns);
        BoxTree.Level leaves = tree.leaves();
        if (leaf < leaves.firstBox(ofColumns) || leaf >= leaves.endBox(ofColumns)) {
            Arrays.fill(scratch, sums, sums + SPAN, 0);
            return 2;
        }
        int next = partners(ofColumns, leaf);
        for (int parity = 0; parity < 2; parity++) {
            int from = leaves.y + parity * leaves.gap + leaf * TILE;
            double[] down = boxes.toIndices(leaf, parity).down;
            kernels.multiplyTall(down, scratch, from, next * TILE, sums + parity * 2 * LEAF, LEAF);
        }
        return 1 + next;
    }

    /** Returns 1 if the next leaf shares this one's matrices and goes with it, and otherwise 0. */
    private int partners(boolean ofColumns, int leaf) {
        return factors.boxes(ofColumns).isTypical(leaf)
                        && leaf + 1 < tree.leaves().endBox(ofColumns)
                ? 1
                : 0;
    }

    /** Adds the near field to the tile of sums that starts at a row. */
    private void addNear(boolean transposed, int row, double[] in, int offset, double[] scratch, int y) {
        int leaf = row / LEAF;
        int from = transposed ? Math.max(0, (leaf - 1) * LEAF) : row;
        int to = Math.min(transposed ? row + TILE : (leaf + 2) * LEAF, (size + 1) / 2);
        int t = (transposed ? DIAGONAL_TRANSPOSED : DIAGONAL) + row - from;
        boolean overhangs = 2 * to > size;
        int x = (overhangs ? tail - size : offset) + 2 * from;
        kernels.addNear(near, t, HANKEL + row + from, to - from, overhangs ? scratch : in, x, scratch, y, 2 * LEAF);
    }

    /** Interleaves the sums into the outputs from start to end. */
    private void merge(double[] scratch, boolean normalizes, int start, int end, double[] out, int offset) {
        int odd = sums + 2 * LEAF;
        int pairs = (end - start) / 2;
        for (int i = 0; i < pairs; i++) {
            int k = start + 2 * i;
            out[offset + k] = normalizes ? (k + 0.5) * scratch[sums + i] : scratch[sums + i];
            out[offset + k + 1] = normalizes ? (k + 1.5) * scratch[odd + i] : scratch[odd + i];
        }
        if (end % 2 == 1) {
            out[offset + end - 1] = (normalizes ? end - 0.5 : 1) * scratch[sums + pairs];
        }
    }
}
