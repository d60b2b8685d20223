package dev.legato.solver.internal.adapt;

/**
 * What is wrong along one piece of an axis.
 *
 * @param largest the largest error in its strip that comes of this axis, in the units of u
 * @param weighted the largest that is felt outside the blocks
 * @param cause what that error comes of
 */
public record Finding(double largest, double weighted, Cause cause) {
    /** Returns one of the two. */
    double error(boolean whole) {
        return whole ? largest : weighted;
    }

    /** What an error comes of. Each has its own remedy. */
    public sealed interface Cause {}

    /**
     * u is smooth, and needs a higher degree.
     *
     * @param decay the factor by which the coefficients fall from one degree to the next, or 1 if they do not tell
     */
    record Smooth(double decay) implements Cause {}

    /**
     * u is singular at an end or has a layer there, and needs grading.
     *
     * @param exponent the power of the distance as which u varies there
     * @param known whether that power follows from the problem, and is no guess
     * @param fading the power of the distance as which the error fades within a block, or 0 if there is none
     * @param spectrum the largest coefficient of each bubble in the strip, from degree 2 up
     */
    record RoughEnds(boolean lower, boolean upper, double exponent, boolean known, double fading, double[] spectrum)
            implements Cause {}

    /**
     * u has narrow detail inside, and needs a break there.
     *
     * @param width how wide the detail is, or infinity if that is not known
     */
    record RoughSpot(double position, double width) implements Cause {}

    /** An interface that is no plane cuts the strip, and needs many pieces of degree 1.
     *
     * @param order the power of their width as which the error falls
     */
    record Crossed(int order) implements Cause {}
}
