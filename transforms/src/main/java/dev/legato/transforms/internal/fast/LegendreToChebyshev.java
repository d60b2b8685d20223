package dev.legato.transforms.internal.fast;

import dev.legato.core.Kernels;

/** The map b_k = (2 − δ_k0) Σ_d Λ(d) Λ(k + d) c_{k+2d}, with Λ the {@link GammaRatio}. */
public final class LegendreToChebyshev implements Conversion {
    private static final Factors FACTORS = new Factors(d -> 2 * GammaRatio.lambda(d), GammaRatio::lambda, 0);

    private final ToeplitzHankel product;

    /** Plans for so many coefficients. */
    public LegendreToChebyshev(int size, Kernels kernels) {
        product = new ToeplitzHankel(size, FACTORS, MultipoleKernels.of(kernels));
    }

    @Override
    public int scratchLength() {
        return product.scratchLength();
    }

    @Override
    public void apply(double[] legendre, int offset, double[] chebyshev, double[] scratch) {
        product.apply(false, false, legendre, offset, chebyshev, 0, scratch);
        chebyshev[0] /= 2;
    }

    /** Applies the transpose, and if asked multiplies term k by k + ½. It spoils its input. */
    void applyTransposed(double[] chebyshev, boolean normalizes, double[] legendre, int offset, double[] scratch) {
        chebyshev[0] /= 2;
        product.apply(true, normalizes, chebyshev, 0, legendre, offset, scratch);
    }
}
