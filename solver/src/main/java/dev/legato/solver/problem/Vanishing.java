package dev.legato.solver.problem;

import java.util.Optional;

/**
 * Tells whether a coefficient falls to 0 on the whole of a face. No threshold on its size would do, since a film or a
 * choice of units can make it as small as rounding makes sin π. So it is compared with itself further in.
 */
final class Vanishing {
    /** The near depth, in ulps of the coordinate, and the most that it may be of the side. */
    private static final int NEAR_ULPS = 4096;

    private static final double DEEPEST_NEAR = 1e-6;

    /** The far depth, as a share of the side. */
    private static final double FAR = 1e-3;

    /** It must fall by this factor from the far depth to the near one, and again from there to the face. */
    private static final double FALL = 16;

    /** The points along an edge of the face, besides one on each piece. */
    private static final int POINTS = 32;

    private static final int HALVINGS = 80;

    private final Field field;
    private final Problem problem;
    private final Axis normal;

    /** The two other axes, which the box may lack. */
    private final Axis first;

    private final Axis second;

    private final double on;
    private final double near;
    private final double far;
    private double largestNear;
    private boolean positiveInside;

    private Vanishing(Field field, Face face, Problem problem) {
        Box box = problem.box();
        this.field = field;
        this.problem = problem;
        this.normal = face.axis();
        this.first = Axis.of((normal.ordinal() + 1) % 3);
        this.second = Axis.of((normal.ordinal() + 2) % 3);
        double side = box.length(normal);
        double ulp = Math.ulp(Math.max(-box.lower(normal), box.upper(normal)));
        double inward = face.isUpper() ? -1 : 1;
        this.on = box.position(face);
        this.near = on + inward * Math.min(NEAR_ULPS * ulp, DEEPEST_NEAR * side);
        this.far = on + inward * FAR * side;
    }

    /** Returns whether a field vanishes on a face of a problem's box. Where it does not, two values mostly tell. */
    static boolean onFace(Field field, Face face, Problem problem) {
        if (!field.dependsOn(face.axis())) {
            return false;
        }
        try {
            return new Vanishing(field, face, problem).everywhere();
        } catch (RuntimeException | AssertionError undefined) {
            // A coefficient need only be defined inside the box. If it fails there too, the solver will say so.
            return false;
        }
    }

    private boolean everywhere() {
        double[] seconds = positions(second);
        for (double s : positions(first)) {
            for (double t : seconds) {
                if (!vanishesAt(s, t)) {
                    return false;
                }
            }
        }
        return positiveInside && !hasPatch();
    }

    private boolean vanishesAt(double s, double t) {
        double onFace = size(on, s, t);
        double beside = size(near, s, t);
        largestNear = Math.max(largestNear, beside);
        if (!(FALL * onFace <= beside)) {
            return false;
        }
        double inside = size(far, s, t);
        // Beside an edge on which it vanishes too, it may round to 0 at every depth.
        positiveInside |= inside > 0;
        return FALL * beside <= inside;
    }

    /** Follows the field's bounds, if it has any, to a patch of the face that lies between the samples. */
    private boolean hasPatch() {
        double[] lower = new double[3];
        double[] upper = new double[3];
        for (Axis axis : problem.box().axes()) {
            lower[axis.ordinal()] = axis == normal ? on : problem.box().lower(axis);
            upper[axis.ordinal()] = axis == normal ? on : problem.box().upper(axis);
        }
        for (int halving = 0; halving < HALVINGS && greatest(lower, upper) > largestNear; halving++) {
            int axis = (halving % 2 == 0 ? first : second).ordinal();
            double[] lowerHalfEnd = upper.clone();
            double[] upperHalfStart = lower.clone();
            lowerHalfEnd[axis] = (lower[axis] + upper[axis]) / 2;
            upperHalfStart[axis] = lowerHalfEnd[axis];
            if (greatest(lower, lowerHalfEnd) >= greatest(upperHalfStart, upper)) {
                upper = lowerHalfEnd;
            } else {
                lower = upperHalfStart;
            }
            double s = (lower[first.ordinal()] + upper[first.ordinal()]) / 2;
            double t = (lower[second.ordinal()] + upper[second.ordinal()]) / 2;
            if (size(on, s, t) > Math.max(largestNear, size(near, s, t) / FALL)) {
                return true;
            }
        }
        return false;
    }

    private double greatest(double[] lower, double[] upper) {
        Optional<Field.Range> range = field.bounds(lower, upper);
        return range.isPresent() ? range.get().greatest() : 0;
    }

    /** Returns Chebyshev points, which avoid the edges where the field may vanish anyway, and a point on each piece. */
    private double[] positions(Axis axis) {
        Box box = problem.box();
        if (axis.ordinal() >= box.dimension()) {
            return new double[] {0};
        }
        if (!field.dependsOn(axis)) {
            return new double[] {box.lower(axis) + box.length(axis) / 2};
        }
        double[] vertices = problem.vertices(axis);
        double[] positions = new double[POINTS + vertices.length - 1];
        for (int i = 0; i < POINTS; i++) {
            positions[i] = box.lower(axis) + box.length(axis) * (1 - Math.cos(Math.PI * (i + 0.5) / POINTS)) / 2;
        }
        for (int piece = 0; piece < vertices.length - 1; piece++) {
            positions[POINTS + piece] = (vertices[piece] + vertices[piece + 1]) / 2;
        }
        return positions;
    }

    private double size(double depth, double s, double t) {
        return Math.abs(
                switch (normal) {
                    case X -> field.at(depth, s, t);
                    case Y -> field.at(t, depth, s);
                    case Z -> field.at(s, t, depth);
                });
    }
}
