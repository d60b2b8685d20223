package dev.legato.sparse.internal.solve;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Mirror;

/** What one pass over a square matrix, and a test of its symmetry, tell the automatic choices. */
final class Profile {
    /** A row sum this small, relative to the diagonal, is 0 but for the digits that a file dropped. */
    private static final double BALANCED = 1e-6;

    /** A row sum this small, relative to the sum of magnitudes, is rounding. */
    private static final double ROUNDING = 2 * Math.ulp(1.0);

    /** A row whose other entries sum to less than this share of its diagonal needs no coarse level. */
    private static final double DOMINANT = 0.9;

    /** Multigrid bears so large a share of rows that are not those of a diffusion operator. */
    private static final double MOST_ODD_ROWS = 0.05;

    /** The coefficients are rough if this share of the diagonal entries is twice or half the one before. */
    private static final double FEWEST_JUMPS = 0.1;

    final boolean symmetricPattern;
    final boolean symmetric;

    /** The largest magnitude in each row, or 1 in an empty one. */
    final double[] rowScale;

    private final int size;
    private int positive;
    private int negative;
    private int bandwidth;
    private int jumps;
    private int dominantRows;
    private int oddRows;
    private int deadEnds;
    private boolean hasEmptyRow;
    private boolean everyRowDiffusive = true;
    private boolean everyRowSumsToZero = true;
    private double smallestScale = Double.MAX_VALUE;
    private double largestScale;

    /** The smallest entry or row sum that is not 0. A row sum couples its unknown to the boundary. */
    private double weakestCoupling = Double.MAX_VALUE;

    private double previousDiagonal;

    Profile(Csr matrix) {
        size = matrix.size();
        symmetricPattern = Mirror.isSymmetricWithPattern(matrix);
        symmetric = symmetricPattern || Mirror.isSymmetric(matrix);
        rowScale = new double[size];
        for (int row = 0; row < size; row++) {
            examine(matrix, row);
        }
    }

    private void examine(Csr matrix, int row) {
        int[] column = matrix.column();
        double[] values = matrix.values();
        int from = matrix.rowStart()[row];
        int to = matrix.rowStart()[row + 1];
        double diagonal = 0;
        double sum = 0;
        double magnitudes = 0;
        double largest = 0;
        double smallest = weakestCoupling;
        for (int at = from; at < to; at++) {
            double magnitude = Math.abs(values[at]);
            if (magnitude > largest) {
                largest = magnitude;
            }
            if (magnitude < smallest && magnitude > 0) {
                smallest = magnitude;
            }
            if (column[at] == row) {
                diagonal = values[at];
            } else {
                sum += values[at];
                magnitudes += magnitude;
            }
        }
        weakestCoupling = smallest;
        hasEmptyRow |= largest == 0;
        rowScale[row] = largest == 0 ? 1 : largest;
        smallestScale = Math.min(smallestScale, rowScale[row]);
        largestScale = Math.max(largestScale, rowScale[row]);
        if (from < to) {
            bandwidth = Math.max(bandwidth, Math.max(row - column[from], column[to - 1] - row));
        }
        positive += diagonal > 0 ? 1 : 0;
        negative += diagonal < 0 ? 1 : 0;
        classify(Math.abs(diagonal), diagonal < 0 ? -sum : sum, magnitudes, from < to && column[to - 1] == row);
    }

    /** Takes a row with its sign chosen so that the diagonal is not negative; the sums leave the diagonal out. */
    private void classify(double diagonal, double sum, double magnitudes, boolean endsAtDiagonal) {
        double rowSum = diagonal + sum;
        double ofDiagonalsSign = (magnitudes + sum) / 2;
        boolean balancedOrDominant = rowSum >= -BALANCED * diagonal;
        everyRowDiffusive &= balancedOrDominant && ofDiagonalsSign == 0;
        if (!(Math.abs(rowSum) <= ROUNDING * (diagonal + magnitudes))) {
            everyRowSumsToZero = false;
            weakestCoupling = Math.min(weakestCoupling, Math.abs(rowSum));
        }
        oddRows += balancedOrDominant && 3 * ofDiagonalsSign <= magnitudes ? 0 : 1;
        dominantRows += magnitudes < DOMINANT * diagonal ? 1 : 0;
        deadEnds += endsAtDiagonal && rowSum <= BALANCED * diagonal ? 1 : 0;
        jumps += diagonal > 2 * previousDiagonal || previousDiagonal > 2 * diagonal ? 1 : 0;
        previousDiagonal = diagonal;
    }

    /** Returns whether to solve −A x = −b, because A is symmetric and may be negative definite. */
    boolean isNegative() {
        return symmetric && negative > 0 && negative == size;
    }

    boolean mayBeDefinite() {
        return symmetric && (negative == size || positive == size);
    }

    /** Returns whether the matrix, or its negative, is a symmetric and diagonally dominant M-matrix. */
    boolean isDiffusion() {
        return mayBeDefinite() && everyRowDiffusive;
    }

    /** The modified pivot of a row that sums to 0 and has no later neighbour is nearly 0. */
    boolean suitsModifiedCholesky() {
        return isDiffusion() && deadEnds <= 1;
    }

    /** Returns whether the matrix is near enough to a diffusion operator for multigrid, and needs coarse levels. */
    boolean suitsMultigrid() {
        return positive + negative == size && oddRows <= MOST_ODD_ROWS * size && dominantRows < size / 2;
    }

    boolean isRough() {
        return jumps > FEWEST_JUMPS * size;
    }

    /** Returns the largest distance of an entry from the diagonal. */
    int bandwidth() {
        return bandwidth;
    }

    /** Returns whether every row sums to 0, so that a constant can be added to any solution. */
    boolean isFloating() {
        return everyRowSumsToZero && size > 0;
    }

    /** Returns whether the rows alone show that the matrix is singular. */
    boolean isSingular() {
        return hasEmptyRow || isFloating();
    }

    /** Returns the ratio of the largest row scale to the smallest. */
    double spread() {
        return largestScale / smallestScale;
    }

    /** Returns the ratio of the strongest coupling to the weakest. */
    double contrast() {
        return largestScale / weakestCoupling;
    }
}
