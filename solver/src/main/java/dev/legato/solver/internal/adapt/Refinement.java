package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;

/** Chooses the next mesh from what was wrong on the last. */
final class Refinement {
    private static final double LEAST_GROWTH = 1.25;
    private static final double FIRST_GROWTH = 1.5;
    private static final double MOST_GROWTH = 2;

    /** Past this, degrees are powers of two, for which the fast transform is cheapest. */
    private static final int POWERS_OF_TWO_FROM = 2048;

    private Refinement() {}

    /** Returns the mesh that should reach a goal. After the first, every axis grows, to give a second opinion. */
    static Mesh next(Mesh mesh, Diagnosis diagnosis, double goal, boolean first) {
        Mesh next = mesh;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double growth = Math.max(first ? FIRST_GROWTH : 1, growth(mesh, axis, diagnosis, goal));
            next = next.with(axis, mesh.axis(axis).withDegrees(degree -> grown(degree, growth)));
        }
        return next.equals(mesh) ? mesh.withDegrees(degree -> grown(degree, LEAST_GROWTH)) : next;
    }

    private static double growth(Mesh mesh, int axis, Diagnosis diagnosis, double goal) {
        double share = goal / (2 * mesh.dimension());
        double error = diagnosis.truncation()[axis];
        double decay = diagnosis.decay()[axis];
        if (diagnosis.missesData()[axis] || (error > share && decay >= 1)) {
            return MOST_GROWTH;
        }
        if (error <= share) {
            return 1;
        }
        double more = Math.log(share / 2 / error) / Math.log(decay);
        return Math.min(
                MOST_GROWTH, Math.max(LEAST_GROWTH, 1 + more / mesh.axis(axis).highestDegree()));
    }

    /** Returns the smallest step from a mesh toward a finer one that is too costly. */
    static Mesh cautious(Mesh mesh, Mesh wanted) {
        Mesh next = mesh;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            AxisMesh from = mesh.axis(axis);
            AxisMesh to = wanted.axis(axis);
            next = next.with(
                    axis, from.byPiece(piece -> Math.min(to.degree(piece), grown(from.degree(piece), LEAST_GROWTH))));
        }
        return next;
    }

    private static int grown(int degree, double growth) {
        int even = (int) Math.ceil(degree * growth / 2) * 2;
        return even > POWERS_OF_TWO_FROM && even > degree ? Integer.highestOneBit(even - 1) * 2 : even;
    }
}
