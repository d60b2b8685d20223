package dev.legato.transforms.internal.fast;

/** A change of basis between Legendre and Chebyshev coefficients, in O(n) time. Plans are immutable. */
public interface Conversion {
    /** Returns how much scratch one thread needs. What it holds beforehand does not matter. */
    int scratchLength();

    /** Converts the n coefficients from {@code in[offset]} on into the start of {@code out}, which may be the same. */
    void apply(double[] in, int offset, double[] out, double[] scratch);
}
