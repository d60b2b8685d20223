package dev.legato.transforms.internal.fast;

/** The function Λ(z) = Γ(z + ½) / (√π Γ(z + 1)), which is C(2z, z) / 4^z at whole numbers. */
final class GammaRatio {
    /** From here on, the first term that the asymptotic series leaves out is below 4e-17. */
    private static final int ASYMPTOTIC = 24;

    private GammaRatio() {}

    /** Returns Λ(z) to about 2 ulps, for z a whole number or at least 24. */
    static double lambda(double z) {
        if (z < ASYMPTOTIC) {
            double product = 1;
            for (int k = 1; k <= z; k++) {
                product = product * (2 * k - 1) / (2 * k);
            }
            return product;
        }
        double inverse = 1 / (z + 0.25);
        double q = inverse * inverse;
        double root = Math.sqrt(inverse * (1 / Math.PI));
        return root + root * q * (-1 / 0x1p6 + q * (21 / 0x1p13 + q * (-671 / 0x1p19 + q * (180323 / 0x1p27))));
    }
}
