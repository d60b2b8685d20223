package dev.legato.solver.internal.eigen;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The eigenvectors of a symmetric tridiagonal matrix T from its eigenvalues, in O(n) each. T − λ is factored from both
 * ends, and the two meet at the row where the vector is largest. Nothing makes the vectors orthogonal but their being
 * right, so this does only for eigenvalues that lie well apart.
 */
final class TwistedFactorization {
    /** The most by which a vector may be turned from the true one. Nearly all are far closer. */
    private static final double TOLERANCE = 1e-6;

    /** Entries under this are left as zeros, since they would go on to become subnormal, which is slow. */
    private static final double NEGLIGIBLE = 1e-30;

    /** Stands for a pivot of zero. */
    private static final double TINY = 1e-100;

    private final double[] d;
    private final double[] e;
    private final int n;

    /** The multipliers of the factorizations from the first row down, and from the last row up. */
    private final double[] down;

    private final double[] up;
    private final double[] z;

    private TwistedFactorization(Tridiagonalization matrix) {
        this.d = matrix.diagonal;
        this.e = matrix.offDiagonal;
        this.n = d.length;
        this.down = new double[n];
        this.up = new double[n];
        this.z = new double[n];
    }

    /** Returns the unit vectors of descending eigenvalues as the columns of a matrix, or null if any is in doubt. */
    static double @Nullable [] eigenvectors(Tridiagonalization matrix, double[] values) {
        TwistedFactorization twisted = new TwistedFactorization(matrix);
        int n = values.length;
        double[] vectors = new double[n * n];
        // The smallest eigenvalues are the likeliest to fail.
        for (int j = n - 1; j >= 0; j--) {
            double above = j > 0 ? values[j - 1] - values[j] : Double.POSITIVE_INFINITY;
            double below = j < n - 1 ? values[j] - values[j + 1] : Double.POSITIVE_INFINITY;
            if (!twisted.find(values[j], Math.min(above, below), vectors, j)) {
                return null;
            }
        }
        return vectors;
    }

    /** A vector is off by at most its residual over the gap to the nearest other eigenvalue. */
    private boolean find(double lambda, double gap, double[] vectors, int column) {
        int twist = factor(lambda);
        double scale = 1 / solve(twist);
        for (int i = 0; i < n; i++) {
            vectors[i * n + column] = scale * z[i];
        }
        return scale > 0 && scale * (Math.abs(pivotAt(twist, lambda)) + scale * rounding()) < TOLERANCE * gap;
    }

    /** Factors T − λ both ways at once, so that neither waits for its divisions, and returns the best twist. */
    private int factor(double lambda) {
        double fromAbove = 0;
        double fromBelow = 0;
        for (int i = 0, j = n - 1; j > 0; i++, j--) {
            double upper = d[i] - lambda - fromAbove;
            double lower = d[j] - lambda - fromBelow;
            down[i] = e[i] / (upper == 0 ? TINY : upper);
            up[j] = e[j - 1] / (lower == 0 ? TINY : lower);
            fromAbove = down[i] * e[i];
            fromBelow = up[j] * e[j - 1];
        }
        int twist = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < n; i++) {
            double size = Math.abs(pivotAt(i, lambda));
            if (size < least) {
                least = size;
                twist = i;
            }
        }
        return twist;
    }

    private double pivotAt(int twist, double lambda) {
        double fromAbove = twist > 0 ? down[twist - 1] * e[twist - 1] : 0;
        double fromBelow = twist < n - 1 ? up[twist + 1] * e[twist] : 0;
        return d[twist] - lambda - fromAbove - fromBelow;
    }

    /** Finds the z with 1 at the twist that T − λ takes to zero in every other row, and returns its norm. */
    private double solve(int twist) {
        Arrays.fill(z, 0);
        z[twist] = 1;
        double squares = 1;
        for (int i = twist - 1; i >= 0 && !isSpent(i + 1, i + 2); i--) {
            z[i] = -down[i] * z[i + 1];
            squares += z[i] * z[i];
        }
        for (int i = twist + 1; i < n && !isSpent(i - 1, i - 2); i++) {
            z[i] = -up[i] * z[i - 1];
            squares += z[i] * z[i];
        }
        return Math.sqrt(squares);
    }

    /** One small entry may be a node of the vector, but two in a row end it. The first is never the twist. */
    private boolean isSpent(int last, int before) {
        return Math.abs(z[last]) < NEGLIGIBLE && Math.abs(z[before]) < NEGLIGIBLE;
    }

    /** Returns about how far rounding in the factors moves zᵀT z. */
    private double rounding() {
        double sum = 0;
        for (int i = 0; i < n; i++) {
            sum += Math.abs(d[i]) * z[i] * z[i];
        }
        return Math.ulp(1.0) * sum;
    }
}
