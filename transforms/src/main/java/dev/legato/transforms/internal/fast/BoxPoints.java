package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.MultipoleKernels.TILE;

/**
 * The points at which the far field is sampled in a box, scaled to [0, 1], and the interpolation from them.
 *
 * <p>The matrix is triangular, so a box's singularities lie to one side of it, from one width away onward. A Möbius
 * map takes the box to [−1, 1] and that side to |t| ≥ c, for c up to 3 + √8. The points are Chebyshev's in t, and the
 * interpolant is rational, with its poles at c/t for the Chebyshev points t of one degree less. Its error falls by
 * about 4c with each point, where a polynomial's falls by 5.8, so 12 points reach 3e-16.
 */
final class BoxPoints {
    /** The boxes of rows, on each level, that have points of their own. */
    static final int FIRST_ROWS = 4;

    private static final double ONE_SIDED = 3 + Math.sqrt(8);

    /** Rows also feel the Hankel factor, which is singular 4I + 5 half-widths behind box I. This c covers I ≥ 4. */
    private static final double NEARLY_ONE_SIDED = 5.2;

    private final boolean mirrored;
    private final double bend;
    private final double mobius;
    private final double[] points = new double[TILE];
    private final double[] chebyshev = new double[TILE];
    private final double[] weights = new double[TILE];

    /** Maps x to (1 − bend) x + bend x² before the Möbius map, and to 1 − x before that if mirrored. */
    private BoxPoints(boolean mirrored, double bend, double c) {
        this.mirrored = mirrored;
        this.bend = bend;
        double singular = 3 + 4 * bend;
        mobius = (c - singular) / (1 - c * singular);
        for (int a = 0; a < TILE; a++) {
            double angle = Math.PI * (a + 0.5) / TILE;
            double t = Math.cos(angle);
            chebyshev[a] = t;
            weights[a] = (a % 2 == 0 ? 1 : -1) * Math.sin(angle);
            for (int pole = 0; pole < TILE - 1; pole++) {
                weights[a] *= 1 - t * Math.cos(Math.PI * (pole + 0.5) / (TILE - 1)) / c;
            }
            double y = (1 + t) * (1 - mobius) / (2 * (1 - mobius * t));
            double x = 2 * y / (1 - bend + Math.sqrt((1 - bend) * (1 - bend) + 4 * bend * y));
            points[a] = mirrored ? 1 - x : x;
        }
    }

    /** Returns the points of any box of columns, whose singularities all lie behind it. */
    static BoxPoints ofColumns() {
        return new BoxPoints(true, 0, ONE_SIDED);
    }

    /**
     * Returns the points of a box of rows. The first boxes have singularities close on both sides, but the matrix is
     * even in the row's position, so in the square of that position they lie on one side.
     */
    static BoxPoints ofRows(int box) {
        return box < FIRST_ROWS
                ? new BoxPoints(false, 1.0 / (2 * box + 1), ONE_SIDED)
                : new BoxPoints(false, 0, NEARLY_ONE_SIDED);
    }

    double point(int a) {
        return points[a];
    }

    /** Returns the weight of each point in the value at a position, by the barycentric formula. */
    double[] weightsAt(double position) {
        double x = mirrored ? 1 - position : position;
        double v = 2 * x * (1 - bend + bend * x) - 1;
        double t = (v + mobius) / (1 + mobius * v);
        double[] shares = new double[TILE];
        double sum = 0;
        for (int a = 0; a < TILE; a++) {
            shares[a] = weights[a] / (t - chebyshev[a]);
            sum += shares[a];
        }
        for (int a = 0; a < TILE; a++) {
            shares[a] /= sum;
        }
        return shares;
    }
}
