package dev.legato.core.internal;

/**
 * An operator that has a second product, quicker and less exact. A step's error enters the solution in proportion to
 * the residual, so conjugate gradients can take that product once the residual is small.
 */
public interface Relaxable {
    /** Returns about how far the rough product of a search direction is from the true one, as a share of its norm. */
    double roughness();

    /** Computes y ≈ A x. */
    void applyRoughly(double[] x, double[] y);

    /** Computes y = A x to about an error and returns true, if x is a start simple enough for a quicker way. */
    boolean applyToStart(double[] x, double[] y, double error);
}
