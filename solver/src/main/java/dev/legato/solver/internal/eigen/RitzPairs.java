package dev.legato.solver.internal.eigen;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The lowest solutions of A c = λ M c, for the small matrices of a basis whose vectors may depend on each other. The
 * arrays are shared, not copied.
 *
 * <p>They are found from M c = μ (A + σM) c, so M may be singular, and the lowest get the most digits.
 *
 * @param values ascending
 * @param vectors one in each row, orthonormal in M
 */
public record RitzPairs(double[] values, double[][] vectors) {
    /** A vector is left out if those before it leave less than this share of its energy. */
    private static final double DEPENDENT = 1e-10;

    /** A pivot under the negative of this is more than the rounding of such a basis explains. */
    private static final double NEGATIVE = 1e-3;

    /** Below this share of the largest μ, a direction has no mass. */
    private static final double MASSLESS = 1e-14;

    /**
     * Returns at most so many pairs, or null if A + σM is not positive definite.
     *
     * @param a the lower triangle of A, by rows
     * @param m that of M
     */
    public static @Nullable RitzPairs lowest(double[][] a, double[][] m, double sigma, int count) {
        double[][] basis = orthonormalBasis(a, m, sigma);
        if (basis == null || basis.length == 0) {
            return basis == null ? null : new RitzPairs(new double[0], basis);
        }
        int rank = basis.length;
        double[][] half = multiply(basis, symmetric(m));
        double[] projected = new double[rank * rank];
        double[][] rows = multiply(half, transposed(basis));
        for (int i = 0; i < rank; i++) {
            System.arraycopy(rows[i], 0, projected, i * rank, rank);
        }
        SymmetricEigenproblem eigen = SymmetricEigenproblem.of(projected, rank);
        double[] mu = eigen.values();
        int found = 0;
        while (found < Math.min(count, rank) && mu[found] > MASSLESS * mu[0]) {
            found++;
        }
        double[] values = new double[found];
        double[][] turns = new double[found][rank];
        for (int j = 0; j < found; j++) {
            values[j] = 1 / mu[j] - sigma;
            for (int i = 0; i < rank; i++) {
                turns[j][i] = eigen.vectors()[i * rank + j] / Math.sqrt(mu[j]);
            }
        }
        return new RitzPairs(values, multiply(turns, basis));
    }

    /**
     * Eliminates as Cholesky does with pivoting, and returns combinations of the vectors that are orthonormal in A +
     * σM.
     */
    private static double @Nullable [][] orthonormalBasis(double[][] a, double[][] m, double sigma) {
        int n = a.length;
        double[][] energy = symmetric(a);
        double[][] mass = symmetric(m);
        double[][] combinations = new double[n][n];
        double[] sizes = new double[n];
        for (int i = 0; i < n; i++) {
            Rows.addMultiple(sigma, mass[i], energy[i], 0, n);
            sizes[i] = Math.abs(energy[i][i]);
            combinations[i][i] = 1;
        }
        List<double[]> basis = new ArrayList<>();
        BitSet left = new BitSet();
        left.set(0, n);
        for (int k = mostIndependent(energy, sizes, left); k >= 0; k = mostIndependent(energy, sizes, left)) {
            double pivot = energy[k][k];
            left.clear(k);
            for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
                double factor = -energy[i][k] / pivot;
                Rows.addMultiple(factor, energy[k], energy[i], 0, n);
                Rows.addMultiple(factor, combinations[k], combinations[i], 0, n);
            }
            basis.add(new double[n]);
            Rows.addMultiple(1 / Math.sqrt(pivot), combinations[k], basis.get(basis.size() - 1), 0, n);
        }
        return left.stream().allMatch(i -> energy[i][i] >= -NEGATIVE * sizes[i])
                ? basis.toArray(new double[0][])
                : null;
    }

    /**
     * Returns the next pivot, or −1 if all that are left are dependent. An earlier vector wins unless it is far worse.
     */
    private static int mostIndependent(double[][] energy, double[] sizes, BitSet left) {
        int best = -1;
        double share = DEPENDENT / 4;
        for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
            if (energy[i][i] > 4 * share * sizes[i]) {
                best = i;
                share = energy[i][i] / sizes[i];
            }
        }
        return best;
    }

    private static double[][] symmetric(double[][] lower) {
        double[][] full = new double[lower.length][lower.length];
        for (int i = 0; i < full.length; i++) {
            for (int j = 0; j <= i; j++) {
                full[i][j] = lower[i][j];
                full[j][i] = lower[i][j];
            }
        }
        return full;
    }

    private static double[][] transposed(double[][] matrix) {
        double[][] columns = new double[matrix[0].length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                columns[j][i] = matrix[i][j];
            }
        }
        return columns;
    }

    private static double[][] multiply(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < right.length; k++) {
                if (left[i][k] != 0) {
                    Rows.addMultiple(left[i][k], right[k], product[i], 0, right[k].length);
                }
            }
        }
        return product;
    }
}
