package dev.legato.solver.internal.form;

import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;

/** What is known of the sign of the Galerkin matrix. */
public enum Definiteness {
    /** It is positive definite. */
    POSITIVE,
    /** It is positive but for the constants on some parts of the domain, which it takes to zero. */
    SINGULAR,
    /** It may have negative eigenvalues. */
    UNKNOWN;

    /** Keeps the bound clear of the eigenvalue itself, where conjugate gradients would have no margin. */
    private static final double MARGIN = 0.9;

    /** Classifies the matrix of some coefficients in a space. */
    public static Definiteness of(Coefficients coefficients, Space space, Parts parts) {
        for (Samples h : coefficients.robin().values()) {
            if (h.least() < 0) {
                return UNKNOWN;
            }
        }
        // By Poincaré's inequality, the stiffness alone has no eigenvalue below this.
        double lowest = 0;

        for (int axis = 0; axis < space.dimension(); axis++) {
            int fixed = (space.axis(axis).isFixed(false) ? 1 : 0)
                    + (space.axis(axis).isFixed(true) ? 1 : 0);
            double wavenumber = fixed * Math.PI / (2 * space.axis(axis).length());
            // A contact lets u jump, and so voids the bound along its axis.
            wavenumber = space.domain().contacts()[axis].length > 0 ? 0 : wavenumber;
            lowest += coefficients.beta(axis).least() * wavenumber * wavenumber;
        }
        Samples alpha = coefficients.alpha();
        if (alpha == null || alpha.least() >= 0) {
            return parts.anyFloats() ? SINGULAR : POSITIVE;
        }
        return !coefficients.isTensor() && -alpha.least() < MARGIN * lowest ? POSITIVE : UNKNOWN;
    }
}
