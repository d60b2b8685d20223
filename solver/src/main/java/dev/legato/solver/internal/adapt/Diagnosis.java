package dev.legato.solver.internal.adapt;

/**
 * What stands between a result and its goal. Errors are in the units of u.
 *
 * @param findings for each axis, one for each piece
 * @param planes for each axis, where the data were found to jump or kink between the breaks
 * @param size the largest |u|
 * @param sizeOutside the same outside the blocks
 * @param variation the share of u's size that the error should be small beside, for the sake of the flows
 * @param order the power of the nodes' spacing as which the error falls, if a jump or a kink that no break follows sets
 *     that; and otherwise infinity
 * @param illConditioned whether rounding decides the error, so that a finer mesh would not lower it
 */
public record Diagnosis(
        Finding[][] findings,
        double[][] planes,
        double size,
        double sizeOutside,
        double variation,
        double order,
        boolean illConditioned) {
    /** Returns the sum over the axes of each one's largest error, on the whole box or as felt outside the blocks. */
    double error(boolean whole) {
        double sum = 0;
        for (Finding[] along : findings) {
            double largest = 0;
            for (Finding finding : along) {
                largest = Math.max(largest, finding.error(whole));
            }
            sum += largest;
        }
        return sum;
    }
}
