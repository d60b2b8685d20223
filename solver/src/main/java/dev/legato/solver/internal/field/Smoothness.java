package dev.legato.solver.internal.field;

/**
 * What a field can prove of itself on a region: that it is close to a polynomial. The array is shared.
 *
 * @param degrees along x, y and z, a degree at which each term of the field, however faint, is within about a
 *     thousandth of its own variation, and past which it converges at least as fast; infinite if none is known
 * @param noise about the most rounding that a value has
 */
public record Smoothness(double[] degrees, double noise) {
    /** That of a constant. */
    public static final Smoothness CONSTANT = new Smoothness(new double[3], 0);

    /** That of a field which can prove nothing. */
    public static final Smoothness UNKNOWN = new Smoothness(
            new double[] {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY}, 0);

    /** Returns what holds both where this does and where another does. */
    public Smoothness and(Smoothness other) {
        double[] highest = new double[degrees.length];
        for (int axis = 0; axis < highest.length; axis++) {
            highest[axis] = Math.max(degrees[axis], other.degrees[axis]);
        }
        return new Smoothness(highest, Math.max(noise, other.noise));
    }
}
