package dev.legato.core;

/** BiCGSTAB, preconditioned on the right. After a breakdown, the restart brings a new shadow residual. */
final class Bicgstab implements Recurrence {
    /** Where t is nearly orthogonal to the residual, the minimizing ω is nearly 0, and the next step divides by it. */
    private static final double SMALLEST_COSINE = 1e-3;

    private final Iteration iteration;
    private final Vectors vectors;
    private final double[] shadow;
    private final double[] p;
    private final double[] v;
    private final double[] t;
    private final double[] work;

    Bicgstab(Iteration iteration) {
        this.iteration = iteration;
        this.vectors = iteration.vectors;
        this.shadow = iteration.newVector();
        this.p = iteration.newVector();
        this.v = iteration.newVector();
        this.t = iteration.newVector();
        this.work = iteration.newVector();
    }

    @Override
    public void cycle(double[] r, double initialNorm) {
        System.arraycopy(r, 0, shadow, 0, r.length);
        System.arraycopy(r, 0, p, 0, r.length);
        double rho = initialNorm * initialNorm;
        while (true) {
            double[] direction = iteration.precondition(p, work);
            iteration.matrix.apply(direction, v);
            double alpha = rho / vectors.dot(shadow, v);
            if (!iteration.isDivisor(1 / alpha)) {
                return;
            }
            double norm = move(alpha, direction, v, r);
            double omega = 0;
            if (!iteration.meetsTarget(norm)) {
                direction = iteration.precondition(r, work);
                iteration.matrix.apply(direction, t);
                omega = stabilizer(r, norm);
                norm = omega == 0 ? norm : move(omega, direction, t, r);
            }
            iteration.hasMovedTo(norm);
            double previousRho = rho;
            rho = vectors.dot(shadow, r);
            if (!iteration.proceed(norm) || !iteration.isDivisor(rho)) {
                return;
            }
            vectors.combine(-omega, v, 1, p);
            vectors.combine(1, r, (rho / previousRho) * (alpha / omega), p);
        }
    }

    /** Moves x along a direction whose product is {@code image}, and returns the new residual's norm. */
    private double move(double length, double[] direction, double[] image, double[] r) {
        vectors.combine(length * iteration.unit(), direction, 1, iteration.x);
        return vectors.combineNorm(-length, image, 1, r);
    }

    /** Returns the ω that minimizes ‖r − ω t‖₂, held away from 0; or 0 where the cycle has failed. */
    private double stabilizer(double[] r, double norm) {
        double length = vectors.norm(t);
        if (!iteration.isDivisor(length)) {
            return 0;
        }
        double cosine = vectors.dot(t, r) / length / norm;
        return Math.copySign(Math.max(Math.abs(cosine), SMALLEST_COSINE), cosine) * norm / length;
    }
}
