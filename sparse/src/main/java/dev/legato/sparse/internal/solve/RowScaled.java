package dev.legato.sparse.internal.solve;

import dev.legato.core.LinearOperator;

/** The matrix D⁻¹A for a diagonal D, on which GMRES and BiCGSTAB reduce a scaled residual. For one thread. */
record RowScaled(LinearSystem system, double[] divisors) implements LinearOperator {
    @Override
    public int size() {
        return divisors.length;
    }

    @Override
    public void apply(double[] x, double[] y) {
        system.product.apply(x, y);
        for (int i = 0; i < y.length; i++) {
            y[i] /= divisors[i];
        }
    }

    @Override
    public double roundingError(double[] x) {
        return Math.ulp(1.0) * Magnitudes.norm(system.matrix.magnitudesOfProduct(x), divisors);
    }

    /** Returns M⁻¹D, which serves this matrix as M⁻¹ serves A. */
    LinearOperator preconditioner(LinearOperator inverse) {
        double[] unscaled = new double[divisors.length];
        return new LinearOperator() {
            @Override
            public int size() {
                return unscaled.length;
            }

            @Override
            public void apply(double[] x, double[] y) {
                for (int i = 0; i < x.length; i++) {
                    unscaled[i] = x[i] * divisors[i];
                }
                inverse.apply(unscaled, y);
            }
        };
    }
}
