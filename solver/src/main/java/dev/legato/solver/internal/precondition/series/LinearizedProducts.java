package dev.legato.solver.internal.precondition.series;

/**
 * The one-dimensional factors of M on (−1, 1), in closed form, for φ_k = L_k − L_{k+2}.
 *
 * <p>They follow from Adams's formula: ∫ L_a L_b L_c = 2 C_{s−a} C_{s−b} C_{s−c} / ((2s + 1) C_s), where 2s = a + b + c
 * is even and C_r = (2r − 1)!! / (r! 2ʳ).
 */
final class LinearizedProducts {
    private final double[] central;

    /** Prepares for the functions of a degree, against Legendre polynomials up to another. */
    LinearizedProducts(int degree, int seriesDegree) {
        central = new double[degree + seriesDegree + 1];
        central[0] = 1;
        for (int r = 1; r < central.length; r++) {
            central[r] = central[r - 1] * (r - 0.5) / r;
        }
    }

    /** Returns (L_p φ′_i, φ′_j). */
    double stiffness(int p, int i, int j) {
        return (2.0 * i + 3) * (2.0 * j + 3) * triple(p, i + 1, j + 1);
    }

    /** Returns (L_p φ_i, φ_j). */
    double mass(int p, int i, int j) {
        return (triple(p, i, j) + triple(p, i + 2, j + 2)) - (triple(p, i + 2, j) + triple(p, i, j + 2));
    }

    private double triple(int p, int a, int b) {
        int s = (p + a + b) / 2;
        if ((p + a + b) % 2 != 0 || s < p || s < a || s < b) {
            return 0;
        }
        return 2 * central[s - p] * (central[s - a] * central[s - b]) / ((2.0 * s + 1) * central[s]);
    }
}
