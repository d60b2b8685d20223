package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.Mesh;

/**
 * A mesh that is to be solved on.
 *
 * @param skeleton the pieces between those of its breaks that are not just grading's
 */
record Plan(Mesh mesh, Mesh skeleton) {
    /** The degree that new pieces start from, where nothing tells what they need. */
    static final int FRESH_DEGREE = 8;

    /** Returns this plan with more planes, given for each axis. */
    Plan cutAt(double[][] planes) {
        return new Plan(
                mesh.cutAt(planes, degree -> Math.min(degree, FRESH_DEGREE)), skeleton.cutAt(planes, same -> same));
    }

    /** Returns whether another plan has the same mesh. */
    boolean isSame(Plan other) {
        return mesh.equals(other.mesh);
    }
}
