package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.MultipoleKernels.LEAF;
import static dev.legato.transforms.internal.fast.MultipoleKernels.TILE;

import java.util.Arrays;

/**
 * The multipole method from the leaves up. Boxes are joined in pairs while a level has more than two, and each level
 * has a {@link FarField}. Every box has a tile of inputs x and a tile of outputs y for each parity, at the start of the
 * scratch.
 *
 * <p>On each level, the last two boxes of rows and the first two of columns meet nothing far, so they are left out.
 */
final class BoxTree {
    private final Factors factors;
    private final MultipoleKernels kernels;
    private final Level[] levels;
    private final FarField[] farFields;

    BoxTree(int leaves, Factors factors, MultipoleKernels kernels) {
        this.factors = factors;
        this.kernels = kernels;
        int depth = 0;
        for (int boxes = leaves; boxes > 2; boxes = parents(boxes)) {
            depth++;
        }
        levels = new Level[depth + 1];
        farFields = new FarField[depth];
        levels[0] = new Level(leaves, 0);
        for (int l = 0; l < depth; l++) {
            farFields[l] = new FarField(factors, levels[l].boxes, LEAF << l);
            levels[l + 1] = new Level(parents(levels[l].boxes), levels[l].end());
        }
    }

    /** Returns about how many bytes a tree of so many leaves keeps. */
    static long bytes(int leaves) {
        return leaves > 2 ? FarField.bytes(leaves) + bytes(parents(leaves)) : 0;
    }

    private static int parents(int boxes) {
        return (boxes + 1) / 2;
    }

    Level leaves() {
        return levels[0];
    }

    int scratchLength() {
        return levels[levels.length - 1].end();
    }

    /** Sets the outputs of the leaves from their inputs. */
    void apply(boolean transposed, double[] scratch) {
        for (int l = 1; l < farFields.length; l++) {
            ascend(!transposed, levels[l - 1], levels[l], scratch);
        }
        for (int l = farFields.length - 1; l >= 0; l--) {
            descend(transposed, levels[l + 1], levels[l], scratch);
            farFields[l].add(kernels, transposed, scratch, levels[l].x, levels[l].y, levels[l].gap);
        }
    }

    private void ascend(boolean ofColumns, Level below, Level level, double[] scratch) {
        // Where the boxes below are odd in number, the last one has zeros for a partner.
        for (int start = below.x; start < below.y; start += below.gap) {
            Arrays.fill(scratch, start + below.boxes * TILE, start + below.gap, 0);
        }
        Boxes boxes = factors.boxes(ofColumns);
        for (int box = level.firstBox(ofColumns), end = level.endBox(ofColumns); box < end; box++) {
            int from = below.x + box * LEAF;
            int to = level.x + box * TILE;
            kernels.multiply(
                    boxes.toHalves(box).up, 0, LEAF, scratch, from, 1, below.gap, scratch, to, level.gap, false);
        }
    }

    private void descend(boolean ofColumns, Level level, Level below, double[] scratch) {
        Boxes boxes = factors.boxes(ofColumns);
        int end = level.endBox(ofColumns);
        for (int box = level.firstBox(ofColumns); box < end; box++) {
            int from = level.y + box * TILE;
            kernels.multiplyTall(boxes.toHalves(box).down, scratch, from, level.gap, below.y + box * LEAF, below.gap);
        }
        int leftOut = below.y + (ofColumns ? 0 : end * LEAF);
        Arrays.fill(scratch, leftOut, leftOut + 2 * LEAF, 0);
        Arrays.fill(scratch, leftOut + below.gap, leftOut + below.gap + 2 * LEAF, 0);
    }

    /** Where the tiles of one level lie in the scratch. The odd parity is a gap after the even one. */
    static final class Level {
        final int boxes;
        final int gap;
        final int x;
        final int y;

        private Level(int boxes, int start) {
            this.boxes = boxes;
            this.gap = parents(boxes) * LEAF;
            this.x = start;
            this.y = start + 2 * gap;
        }

        /** Returns the first box that meets a far one, among the columns or among the rows. */
        int firstBox(boolean ofColumns) {
            return ofColumns ? 2 : 0;
        }

        /** Returns the box after the last that does. */
        int endBox(boolean ofColumns) {
            return firstBox(ofColumns) + boxes - 2;
        }

        private int end() {
            return y + 2 * gap;
        }
    }
}
