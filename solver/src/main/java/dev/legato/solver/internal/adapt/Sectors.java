package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/**
 * The exponent p with which u varies as r^p at a corner of the boundary. The quadrants around the corner form sectors, each
 * from one wall or contact to the next, and p² is the least positive eigenvalue of a sector's angular equation.
 *
 * <p>Very near the corner a Robin wall acts as a Neumann one, and so does a contact. Further out, a large h holds u and a
 * good contact is as none. Both are tried, and the lesser exponent counts.
 */
final class Sectors {
    /** The quadrants in turn. The first bit of each tells its side along the first axis, and the second along the other. */
    private static final int[] TURN = {0, 1, 3, 2};

    /** An h is large from this Biot number hL/β on, where its layer is thinner than a singular block. */
    private static final double STIFF = 100;

    private static final int BISECTIONS = 40;
    private static final double[] SMOOTH = {1, 1, 1, 1};

    /** What a quadrant meets on one of its two sides. */
    private enum Ray {
        OPEN,
        FREE,
        HELD
    }

    private final Model model;
    private final Mesh mesh;
    private final int[] pieces;
    private final int[] axes;

    /** Prepares for the corners where planes normal to two axes cross. */
    Sectors(Model model, Mesh mesh, int first, int second) {
        this.model = model;
        this.mesh = mesh;
        this.pieces = mesh.pieces();
        this.axes = new int[] {second, first};
    }

    /**
     * Returns the exponent in each quadrant, or 1 where it is no less. The array must not be modified.
     *
     * @param beta β in each quadrant, or NaN if that is not in the domain
     * @param elements the element of each
     */
    double[] exponents(double[] beta, int[] elements) {
        int inside = 0;
        for (double value : beta) {
            inside += value > 0 ? 1 : 0;
        }
        if (inside < 2 || (inside == 4 && !model.domain().hasContacts())) {
            return SMOOTH;
        }
        double[] least = SMOOTH.clone();
        for (int start = 0; start < 8; start++) {
            follow(start / 2, start % 2 == 1, beta, elements, least);
        }
        return least;
    }

    /** Lowers the exponents of the sector that starts at a place in the turn, if one does. */
    private void follow(int start, boolean far, double[] beta, int[] elements, double[] least) {
        Ray first = beta[TURN[start]] > 0 ? ray(TURN[start], (start + 1) % 2, far, beta, elements) : Ray.OPEN;
        if (first == Ray.OPEN) {
            return;
        }
        double[] chain = new double[4];
        int length = 0;
        Ray last = Ray.OPEN;
        for (; last == Ray.OPEN && length < 4; length++) {
            int quadrant = TURN[(start + length) % 4];
            chain[length] = beta[quadrant];
            last = ray(quadrant, (start + length) % 2, far, beta, elements);
        }
        double p = exponent(Arrays.copyOf(chain, length), first == Ray.HELD, last == Ray.HELD);
        for (int i = 0; i < length; i++) {
            least[TURN[(start + i) % 4]] = Math.min(least[TURN[(start + i) % 4]], p);
        }
    }

    /** Returns what lies between a quadrant and the one that differs from it in a bit. */
    private Ray ray(int quadrant, int bit, boolean far, double[] beta, int[] elements) {
        int axis = axes[bit];
        double[] point = new double[3];
        for (int each = 0; each < pieces.length; each++) {
            AxisMesh along = mesh.axis(each);
            int piece = Tensors.index(pieces, each, elements[quadrant]);
            int own = each == axes[0] ? 0 : each == axes[1] ? 1 : -1;
            point[each] = own < 0
                    ? along.vertex(piece) + along.halfWidth(piece)
                    : along.inside(piece, (quadrant >> own & 1) == 0);
        }
        boolean upper = (quadrant >> bit & 1) == 0;
        int piece = Tensors.index(pieces, axis, elements[quadrant]);
        boolean joined = beta[quadrant ^ 1 << bit] > 0;
        Plane plane = Plane.of(mesh, axis, piece, upper ? Plane.End.UPPER : Plane.End.LOWER);
        if (joined && !model.domain().hasContact(axis, plane.position())) {
            return Ray.OPEN;
        }
        Wall wall = model.geometry()
                .wallAt(joined ? Plane.of(mesh, axis, upper ? piece : piece - 1, Plane.End.JUMP) : plane, point);
        if (wall == null) {
            return Ray.FREE;
        }
        boolean stiff = far
                && wall.condition().h().at(point[0], point[1], point[2])
                                * mesh.axis(axis).length()
                        > STIFF * beta[quadrant];
        return stiff && joined ? Ray.OPEN : stiff || wall.isDirichlet() ? Ray.HELD : Ray.FREE;
    }

    /** Returns p for the values of β in the right angles of a sector, given whether u is held on each wall; or 1. */
    static double exponent(double[] beta, boolean firstHeld, boolean lastHeld) {
        double goal = lastHeld ? Math.PI : firstHeld ? Math.PI / 2 : 3 * Math.PI / 2;
        if (!(phase(1 - 1e-9, beta, firstHeld) > goal)) {
            return 1;
        }
        double low = 0;
        double high = 1;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (phase(middle, beta, firstHeld) > goal) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }

    /** Returns Prüfer's angle at the last wall: tan φ = pΘ/Θ′. It grows with p, and keeps its quadrant where β jumps. */
    private static double phase(double p, double[] beta, boolean firstHeld) {
        double phase = firstHeld ? 0 : Math.PI / 2;
        for (int i = 0; i < beta.length; i++) {
            if (i > 0) {
                double turns = Math.PI * Math.rint(phase / Math.PI);
                phase = turns + Math.atan2(beta[i] / beta[i - 1] * Math.sin(phase - turns), Math.cos(phase - turns));
            }
            phase += p * Math.PI / 2;
        }
        return phase;
    }
}
