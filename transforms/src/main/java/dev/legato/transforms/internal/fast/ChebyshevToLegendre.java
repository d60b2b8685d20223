package dev.legato.transforms.internal.fast;

import dev.legato.core.Kernels;

/**
 * The map c_k = δ_k0 b_0 + (k + ½) Σ_d Λ(d) m b_m / ((1 − 2d) s (2s + 1) Λ(s)), where m = k + 2d is positive,
 * s = k + d and Λ is the {@link GammaRatio}.
 */
public final class ChebyshevToLegendre implements Conversion {
    private static final Factors FACTORS = new Factors(
            d -> GammaRatio.lambda(d) / (1 - 2 * d),
            s -> s == 0 ? 0 : 1 / (s * (2 * s + 1) * GammaRatio.lambda(s)),
            0.5);

    private final int size;
    private final ToeplitzHankel product;

    /** Plans for so many coefficients. */
    public ChebyshevToLegendre(int size, Kernels kernels) {
        this.size = size;
        this.product = new ToeplitzHankel(size, FACTORS, MultipoleKernels.of(kernels));
    }

    @Override
    public int scratchLength() {
        return product.scratchLength();
    }

    @Override
    public void apply(double[] chebyshev, int offset, double[] legendre, double[] scratch) {
        double constant = chebyshev[offset];
        for (int m = 0; m < size; m++) {
            legendre[m] = m * chebyshev[offset + m];
        }
        product.apply(false, true, legendre, 0, legendre, 0, scratch);
        legendre[0] += constant;
    }
}
