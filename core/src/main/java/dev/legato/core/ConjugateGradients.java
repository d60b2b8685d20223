package dev.legato.core;

/** Preconditioned conjugate gradients. The step of x waits for the next direction, which saves a pass over p. */
final class ConjugateGradients implements Recurrence {
    private final Iteration iteration;
    private final Vectors vectors;
    private final double[] p;

    /** Holds z = M⁻¹r and q = A p in turn. */
    private final double[] work;

    ConjugateGradients(Iteration iteration) {
        this.iteration = iteration;
        this.vectors = iteration.vectors;
        this.p = iteration.newVector();
        this.work = iteration.newVector();
    }

    @Override
    public void cycle(double[] r, double initialNorm) {
        double[] z = iteration.precondition(r, work);
        double rho = vectors.dot(r, z);
        if (!iteration.isPositive(rho, StopReason.INDEFINITE_PRECONDITIONER)) {
            return;
        }
        System.arraycopy(z, 0, p, 0, p.length);
        double norm = initialNorm;
        while (true) {
            double curvature = iteration.curvature(p, work, norm);
            if (!iteration.isPositive(curvature, StopReason.INDEFINITE_OPERATOR)) {
                return;
            }
            double alpha = rho / curvature;
            double step = alpha * iteration.unit();
            norm = vectors.combineNorm(-alpha, work, 1, r);
            iteration.willMoveTo(norm);
            double previousRho = rho;
            boolean proceed = iteration.proceed(norm);
            if (proceed) {
                z = iteration.precondition(r, work);
                rho = iteration.isPreconditioned() ? vectors.dot(r, z) : norm * norm;
            }
            if (!proceed || !iteration.isPositive(rho, StopReason.INDEFINITE_PRECONDITIONER)) {
                vectors.combine(step, p, 1, iteration.x);
                return;
            }
            vectors.advance(step, p, iteration.x, rho / previousRho, z);
        }
    }
}
