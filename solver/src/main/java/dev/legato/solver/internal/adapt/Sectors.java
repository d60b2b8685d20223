package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Field;
import java.util.Arrays;

/**
 * The exponent p with which u varies as r^p at a corner of the boundary. The quadrants around the corner form sectors,
 * each from one wall or contact to the next, and p² is the least positive eigenvalue of a sector's angular equation.
 *
 * <p>Very near the corner a Robin wall acts as a Neumann one, and so does a contact. Further out, a large h holds u and
 * a good contact is as none. Both are tried, and the lesser exponent counts.
 */
final class Sectors {
    /**
     * The quadrants in turn. The first bit of each tells its side along the first axis, and the second along the other.
     */
    private static final int[] TURN = {0, 1, 3, 2};

    /** An h is large from this Biot number hL/β on, where its layer is thinner than a singular block. */
    private static final double STIFF = 100;

    /** This stands for r log r, which comes where p is 1 and the data of the two walls ask for different gradients. */
    static final double LOGARITHMIC = 0.99;

    private static final double AGREEMENT = 1e-6;
    private static final int BISECTIONS = 40;
    private static final double[] SMOOTH = {1, 1, 1, 1};

    /** What a quadrant meets on one of its two sides. */
    private enum Kind {
        OPEN,
        FREE,
        HELD
    }

    /**
     * That, and what a wall there asks of u at the corner.
     *
     * @param g its g, over β unless it is a Dirichlet wall; NaN if that does not tell
     * @param h its h over β
     */
    private record Ray(Kind kind, double g, double h) {
        static final Ray OPEN = new Ray(Kind.OPEN, 0, 0);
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
        if (inside == 0 || (inside == 4 && !model.domain().hasContacts())) {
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
        if (first.kind == Kind.OPEN) {
            return;
        }
        double[] chain = new double[4];
        int length = 0;
        Ray last = Ray.OPEN;
        for (; last.kind == Kind.OPEN && length < 4; length++) {
            int quadrant = TURN[(start + length) % 4];
            chain[length] = beta[quadrant];
            last = ray(quadrant, (start + length) % 2, far, beta, elements);
        }
        double p = exponent(Arrays.copyOf(chain, length), first.kind == Kind.HELD, last.kind == Kind.HELD);
        p = p == 1 && !far && clash(first, last, length) ? LOGARITHMIC : p;
        for (int i = 0; i < length; i++) {
            least[TURN[(start + i) % 4]] = Math.min(least[TURN[(start + i) % 4]], p);
        }
    }

    /**
     * Returns whether no gradient at the corner meets the conditions of both walls of a sector of so many quadrants.
     */
    private static boolean clash(Ray first, Ray last, int length) {
        if (first.kind == Kind.FREE && last.kind == Kind.FREE) {
            return length == 2 && (differ(first.g, last.g) || differ(first.h, last.h));
        }
        Ray held = first.kind == Kind.HELD ? first : last;
        Ray free = first.kind == Kind.HELD ? last : first;
        return length == 1 && free.kind == Kind.FREE && differ(free.g, free.h * held.g);
    }

    private static boolean differ(double one, double other) {
        return Math.abs(one - other) > AGREEMENT * Math.max(Math.abs(one), Math.abs(other));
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
            return new Ray(Kind.FREE, Double.NaN, Double.NaN);
        }
        double h = wall.condition().h().at(point[0], point[1], point[2]) / beta[quadrant];
        boolean stiff = far && h * mesh.axis(axis).length() > STIFF;
        if (joined) {
            return stiff ? Ray.OPEN : new Ray(Kind.FREE, Double.NaN, h);
        }
        // Data that vary may agree at the corner, though they differ a little way from it.
        Field data = model.geometry()
                .outlets()
                .get(wall.cover().at(point))
                .condition()
                .g();
        double g = data.isConstant() ? data.at(0, 0, 0) : Double.NaN;
        return wall.isDirichlet()
                ? new Ray(Kind.HELD, g, 0)
                : new Ray(stiff ? Kind.HELD : Kind.FREE, g / beta[quadrant], h);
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

    /**
     * Returns Prüfer's angle at the last wall: tan φ = pΘ/Θ′. It grows with p, and keeps its quadrant where β jumps.
     */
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
