package dev.legato.core;

import java.util.Arrays;

/**
 * Preconditioned MINRES: the Lanczos process, with Givens rotations on its tridiagonal matrix.
 *
 * <p>The rotations give the residual's norm only in the inner product of M⁻¹. To stop on the 2-norm, the residual
 * itself is recurred, as r ← s² r − (φ/γ) u for the new Lanczos vector u.
 */
final class Minres implements Recurrence {
    private final Iteration iteration;
    private final Vectors vectors;

    // Lanczos vectors, not normalized: β² = uᵀM⁻¹u. The matrix is applied to z = M⁻¹u / β.
    private double[] previous;
    private double[] current;
    private double[] spare;
    private double[] z;
    private double previousBeta;
    private double beta;

    private double[] olderDirection;
    private double[] direction;

    Minres(Iteration iteration) {
        this.iteration = iteration;
        this.vectors = iteration.vectors;
        this.previous = iteration.newVector();
        this.current = iteration.newVector();
        this.spare = iteration.newVector();
        this.z = iteration.newVector();
        this.olderDirection = iteration.newVector();
        this.direction = iteration.newVector();
    }

    @Override
    public void cycle(double[] r, double initialNorm) {
        if (!start(r)) {
            return;
        }
        double cosine = -1;
        double sine = 0;
        double deltaBar = 0;
        double epsilon = 0;
        double phiBar = beta;
        double norm;
        do {
            double alpha = lanczosStep();
            double delta = cosine * deltaBar + sine * alpha;
            double gammaBar = sine * deltaBar - cosine * alpha;
            double gamma = Math.hypot(gammaBar, beta);
            if (!isNormOfCurrent(beta) || !iteration.isDivisor(gamma)) {
                return;
            }
            double previousEpsilon = epsilon;
            epsilon = sine * beta;
            deltaBar = -cosine * beta;
            cosine = gammaBar / gamma;
            sine = beta / gamma;
            double phi = cosine * phiBar;
            phiBar *= sine;
            norm = vectors.combineNorm(-phi / gamma, current, sine * sine, r);
            iteration.willMoveTo(norm);
            step(previousEpsilon, delta, gamma, phi);
        } while (iteration.proceed(norm));
    }

    private boolean start(double[] r) {
        System.arraycopy(r, 0, current, 0, r.length);
        Arrays.fill(previous, 0);
        Arrays.fill(olderDirection, 0);
        Arrays.fill(direction, 0);
        precondition();
        previousBeta = beta;
        return iteration.isPositive(beta, StopReason.INDEFINITE_PRECONDITIONER);
    }

    /** β = 0 is the happy end where u = 0, and a singular preconditioner where not. */
    private boolean isNormOfCurrent(double value) {
        return (value == 0 && vectors.norm(current) == 0)
                || iteration.isPositive(value, StopReason.INDEFINITE_PRECONDITIONER);
    }

    /** Leaves M⁻¹u in {@code spare}, and its β. */
    private void precondition() {
        if (iteration.isPreconditioned()) {
            iteration.precondition(current, spare);
        } else {
            System.arraycopy(current, 0, spare, 0, spare.length);
        }
        beta = vectors.rootOfDot(current, spare);
    }

    /** Makes the next Lanczos vector, and returns the diagonal entry α. */
    private double lanczosStep() {
        double[] next = z;
        z = spare;
        vectors.scale(1 / beta, z);
        iteration.matrix.apply(z, next);
        double alpha = vectors.combineDot(-beta / previousBeta, previous, 1, next, z);
        vectors.combine(-alpha / beta, current, 1, next);
        spare = previous;
        previous = current;
        current = next;
        previousBeta = beta;
        precondition();
        return alpha;
    }

    /** Moves x by φ w, for the new direction w = (z − ε w₋₂ − δ w₋₁) / γ. */
    private void step(double epsilon, double delta, double gamma, double phi) {
        double[] next = olderDirection;
        vectors.combine(1 / gamma, z, -epsilon / gamma, next);
        vectors.combine(-delta / gamma, direction, 1, next);
        vectors.combine(phi * iteration.unit(), next, 1, iteration.x);
        olderDirection = direction;
        direction = next;
    }
}
