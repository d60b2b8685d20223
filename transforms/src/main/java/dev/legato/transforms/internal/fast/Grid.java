package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.Window.RADIUS;

import java.util.Arrays;

/**
 * Values g_m at the M angles π (m + ½) / M. Each half runs from its end of the interval to the middle, so that a point
 * and its mirror image share a stencil, and has a margin of {@link Window#RADIUS} cells on both sides.
 */
final class Grid {
    /** The half where x = cos θ is positive: g_0, g_1, …. */
    final double[] positive;

    /** The other half: g_{M−1}, g_{M−2}, …. */
    final double[] negative;

    private final int half;

    Grid(int cells) {
        half = cells / 2;
        positive = new double[half + 2 * RADIUS];
        negative = new double[half + 2 * RADIUS];
    }

    /** Takes the values from the order g_0, g_2, …, g_3, g_1, and fills the margins. */
    void unfold(double[] folded) {
        for (int j = 0; j < half / 2; j++) {
            positive[RADIUS + 2 * j] = folded[j];
            positive[RADIUS + 2 * j + 1] = folded[2 * half - 1 - j];
            negative[RADIUS + 2 * j] = folded[half + j];
            negative[RADIUS + 2 * j + 1] = folded[half - 1 - j];
        }
        int end = RADIUS + half;
        for (int j = 0; j < RADIUS; j++) {
            positive[RADIUS - 1 - j] = positive[RADIUS + j];
            negative[RADIUS - 1 - j] = negative[RADIUS + j];
            positive[end + j] = negative[end - 1 - j];
            negative[end + j] = positive[end - 1 - j];
        }
    }

    /** Applies the transpose of {@link #unfold}. */
    void fold(double[] folded) {
        int end = RADIUS + half;
        for (int j = 0; j < RADIUS; j++) {
            positive[RADIUS + j] += positive[RADIUS - 1 - j];
            negative[RADIUS + j] += negative[RADIUS - 1 - j];
            negative[end - 1 - j] += positive[end + j];
            positive[end - 1 - j] += negative[end + j];
        }
        for (int j = 0; j < half / 2; j++) {
            folded[j] = positive[RADIUS + 2 * j];
            folded[2 * half - 1 - j] = positive[RADIUS + 2 * j + 1];
            folded[half + j] = negative[RADIUS + 2 * j];
            folded[half - 1 - j] = negative[RADIUS + 2 * j + 1];
        }
    }

    void clear() {
        Arrays.fill(positive, 0);
        Arrays.fill(negative, 0);
    }

    /** Returns the windowed sum of the cells around the angle of x, which is in [−1, 1]. */
    double interpolate(double x) {
        double[] values = x < 0 ? negative : positive;
        double position = Math.acos(Math.abs(x)) * (2 * half / Math.PI) + 0.5;
        int first = (int) position;
        double fraction = position - first;
        double sum = 0;
        for (int j = 0; j < Window.WIDTH; j++) {
            sum += Window.at(fraction + (RADIUS - 1 - j)) * values[first + j];
        }
        return sum;
    }
}
