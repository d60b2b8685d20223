package dev.legato.transforms.internal.fast;

/**
 * The DCT-III g_m = Σ_k (b_k / r_k) cos(πk (m + ½) / M) of length M, where r_k is the {@link Window}'s response and
 * k ≤ h = M/2, and its transpose.
 *
 * <p>By Makhoul's reordering (1980), the values g_0, g_2, …, g_3, g_1, read as h complex numbers, are the FFT of
 * Z_k = P_k b_k + Q_{h−k} b_{h−k}. With ω = exp(iπk / 2M), P_k = ω (1 + iω⁴) / 2r_k, and Q_k is the same with the
 * conjugate of ω.
 */
public final class CosineTransform {
    /** Each half of the grid must cover the margins at both its ends. */
    private static final int FEWEST_CELLS = 2 * Window.WIDTH;

    private final int half;
    private final Fft fft;

    /** P_k and Q_{h−k}, four doubles for each k below h. */
    private final double[] factors;

    /** Plans for series of so many terms. */
    public CosineTransform(int terms) {
        half = cellsFor(terms) / 2;
        fft = new Fft(half);
        factors = new double[4 * half];
        for (int k = 0; k <= half; k++) {
            setFactors(k);
        }
    }

    /** Returns M: the least power of two that is twice the highest frequency, so that 2^p + 1 terms cost as 2^p. */
    static int cellsFor(int terms) {
        return Integer.highestOneBit(Math.max(FEWEST_CELLS, 2 * (terms - 1)) - 1) * 2;
    }

    private void setFactors(int k) {
        double angle = Math.PI * k / (4.0 * half);
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        double cos2 = 1 - 2 * sin * sin;
        double sin2 = 2 * sin * cos;
        double cos4 = 1 - 2 * sin2 * sin2;
        double sin4 = 2 * sin2 * cos2;
        double cos5 = cos4 * cos - sin4 * sin;
        double sin5 = sin4 * cos + cos4 * sin;
        double scale = 0.5 / Window.response(cos, sin);
        // Z has period h, so b_0 and b_h each give both their terms to Z_0.
        int p = k == half ? 2 : 4 * k;
        int q = k == 0 ? 0 : 4 * (half - k) + 2;
        factors[p] += scale * (cos - sin5);
        factors[p + 1] += scale * (sin + cos5);
        factors[q] += scale * (cos + sin5);
        factors[q + 1] += scale * (cos5 - sin);
    }

    /** Returns the length M. */
    public int cells() {
        return 2 * half;
    }

    /** Fills the workspace's grid from its h + 1 Chebyshev coefficients, and spoils those. */
    public void apply(FastWorkspace workspace) {
        double[] b = workspace.chebyshev;
        double[] z = workspace.spectrum;
        for (int k = 0; k < half; k++) {
            z[2 * k] = factors[4 * k] * b[k] + factors[4 * k + 2] * b[half - k];
            z[2 * k + 1] = factors[4 * k + 1] * b[k] + factors[4 * k + 3] * b[half - k];
        }
        fft.apply(z);
        workspace.grid.unfold(z);
    }

    /** Applies the transpose, and spoils the grid. The FFT's transpose is the FFT with its output read backward. */
    void applyTransposed(FastWorkspace workspace) {
        double[] b = workspace.chebyshev;
        double[] z = workspace.spectrum;
        workspace.grid.fold(z);
        fft.apply(z);
        b[0] = factors[0] * z[0] + factors[1] * z[1];
        b[half] = factors[2] * z[0] + factors[3] * z[1];
        // The two ends go together, so that the factors and the spectrum are read once.
        for (int k = 1; k <= half / 2; k++) {
            int mirror = half - k;
            double re = z[2 * k];
            double im = z[2 * k + 1];
            double mirrorRe = z[2 * mirror];
            double mirrorIm = z[2 * mirror + 1];
            b[k] = (factors[4 * k] * mirrorRe + factors[4 * k + 1] * mirrorIm)
                    + (factors[4 * mirror + 2] * re + factors[4 * mirror + 3] * im);
            b[mirror] = (factors[4 * mirror] * re + factors[4 * mirror + 1] * im)
                    + (factors[4 * k + 2] * mirrorRe + factors[4 * k + 3] * mirrorIm);
        }
    }
}
