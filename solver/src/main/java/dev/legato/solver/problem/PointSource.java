package dev.legato.solver.problem;

/**
 * A source at a point, such as a well, which adds its strength times δ(x − at) to f. On a face it counts in full. In
 * two or three dimensions u is infinite there. Immutable.
 */
public final class PointSource {
    private final double strength;
    private final double[] at;

    private PointSource(double strength, double[] at) {
        this.strength = strength;
        this.at = at;
    }

    /** Returns a source of strength 1 at a point, given as one coordinate for each axis. */
    public static PointSource at(double... point) {
        return new PointSource(1, point.clone());
    }

    /** Sets its strength, which is negative for a sink. */
    public PointSource strength(double strength) {
        return new PointSource(strength, at);
    }

    /** Returns its strength. */
    public double strength() {
        return strength;
    }

    /** Returns a copy of its coordinates. */
    public double[] position() {
        return at.clone();
    }

    /** Says why it does not fit a box, or returns "". */
    String fault(Box box) {
        if (at.length != box.dimension()) {
            return "has " + at.length + " coordinates, but the problem is " + box.dimension() + "-D";
        }
        for (Axis axis : box.axes()) {
            if (!box.contains(axis, at[axis.ordinal()])) {
                return "is at " + axis + " = " + at[axis.ordinal()] + ", which is outside the box " + box;
            }
        }
        return Double.isFinite(strength) ? "" : "has the source " + strength + "; it must be finite";
    }
}
