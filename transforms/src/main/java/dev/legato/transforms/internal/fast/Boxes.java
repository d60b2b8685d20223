package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.MultipoleKernels.BLOCK;
import static dev.legato.transforms.internal.fast.MultipoleKernels.TILE;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The boxes of the rows, or of the columns: the points of each, and the interpolation from them to the two tiles of
 * points below. Boxes are numbered from 0 on each level of the tree, and all levels look alike.
 */
final class Boxes {
    private final int distinct;
    private final BoxPoints[] points;
    private final Transfer[] toHalves;
    private final Transfer[][] toIndices;

    /** The boxes from number {@code distinct} on are all the same. Index k stands at (k + shift) / 2. */
    private Boxes(int distinct, IntFunction<BoxPoints> pointsOf, double shift) {
        this.distinct = distinct;
        points = new BoxPoints[distinct + 1];
        toHalves = new Transfer[distinct + 1];
        toIndices = new Transfer[distinct + 1][2];
        for (int box = 0; box <= distinct; box++) {
            points[box] = pointsOf.apply(box);
        }
        for (int box = 0; box <= distinct; box++) {
            BoxPoints lower = points[Math.min(2 * box, distinct)];
            BoxPoints upper = points[Math.min(2 * box + 1, distinct)];
            toHalves[box] = new Transfer(points[box], i -> (i < TILE ? lower.point(i) : 1 + upper.point(i - TILE)) / 2);
            toIndices[box][0] = new Transfer(points[box], i -> (2 * i + shift) / (4 * TILE));
            toIndices[box][1] = new Transfer(points[box], i -> (2 * i + 1 + shift) / (4 * TILE));
        }
    }

    static Boxes ofRows(double shift) {
        return new Boxes(BoxPoints.FIRST_ROWS, BoxPoints::ofRows, shift);
    }

    static Boxes ofColumns(double shift) {
        return new Boxes(0, box -> BoxPoints.ofColumns(), shift);
    }

    /** Returns whether all later boxes are the same as this one. */
    boolean isTypical(int box) {
        return box >= distinct;
    }

    BoxPoints points(int box) {
        return points[Math.min(box, distinct)];
    }

    /** Returns the interpolation to the points of a box's two halves. */
    Transfer toHalves(int box) {
        return toHalves[Math.min(box, distinct)];
    }

    /** Returns the interpolation to the indices of one parity in a leaf. */
    Transfer toIndices(int leaf, int parity) {
        return toIndices[Math.min(leaf, distinct)][parity];
    }

    /** An interpolation matrix, with two tiles of rows, and its transpose. */
    static final class Transfer {
        final double[] down = new double[2 * BLOCK];
        final double[] up = new double[2 * BLOCK];

        private Transfer(BoxPoints from, IntToDoubleFunction target) {
            for (int i = 0; i < 2 * TILE; i++) {
                double[] weights = from.weightsAt(target.applyAsDouble(i));
                for (int a = 0; a < TILE; a++) {
                    up[i * TILE + a] = weights[a];
                    down[a * 2 * TILE + i] = weights[a];
                }
            }
        }
    }
}
