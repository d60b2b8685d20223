package dev.legato.sparse.internal.multigrid;

/**
 * The strong connections of a level: point i depends on j if −aᵢⱼ is a large enough share of the largest such entry in
 * its row. They are moved to the front of each row.
 *
 * <p>A held point is one whose diagonal outweighs its row, as with a penalty or a row of the identity. Smoothing alone
 * removes its error, so it depends on nothing, and its neighbours treat it as a wall.
 */
final class Strength {
    private static final double THRESHOLD = 0.25;

    /** The other entries of a held row add up to at most this share of its diagonal. */
    private static final double HELD = 0.1;

    final LevelMatrix matrix;
    final int[] start;

    /** Where the strong connections of each row end. */
    final int[] end;

    final int[] column;

    /** Each diagonal entry plus the weak entries of its row. */
    final double[] lumped;

    private final boolean[] held;

    Strength(LevelMatrix matrix, Team team) {
        this.matrix = matrix;
        int size = matrix.size();
        start = matrix.start();
        end = new int[size];
        column = matrix.column();
        lumped = new double[size];
        held = new boolean[size];
        team.share(size, matrix.entries(), (part, from, to) -> {
            for (int row = from; row < to; row++) {
                held[row] = isHeld(row);
            }
        });
        team.share(size, matrix.entries(), (part, from, to) -> {
            for (int row = from; row < to; row++) {
                team.poll(row);
                end[row] = held[row] ? start[row] : select(row);
            }
        });
    }

    /** Takes a row's diagonal entry, and the sum of the magnitudes of its others. */
    static boolean isHeld(double diagonal, double others) {
        return others <= HELD * Math.abs(diagonal);
    }

    private boolean isHeld(int row) {
        int[] columns = matrix.column();
        double[] values = matrix.values();
        double pivot = matrix.pivots()[row];
        double others = 0;
        for (int at = start[row], last = start[row + 1]; at < last && isHeld(pivot, others); at++) {
            others += columns[at] == row ? 0 : Math.abs(values[at]);
        }
        return isHeld(pivot, others);
    }

    /** Moves the strong connections of a row to its front, and returns their end. */
    private int select(int row) {
        double[] values = matrix.values();
        int first = start[row];
        int last = start[row + 1];
        // Positive doubles are in the order of their bits, and integers compare without a branch to mispredict.
        long largest = 1;
        for (int at = first; at < last; at++) {
            if (!held[column[at]]) {
                largest = Math.max(largest, Double.doubleToRawLongBits(-values[at]));
            }
        }
        double least = Math.max(THRESHOLD * Double.longBitsToDouble(largest), Double.MIN_VALUE);
        double weak = 0;
        int front = first;
        for (int at = first; at < last; at++) {
            if (!held[column[at]]) {
                double value = values[at];
                long isWeak = Double.doubleToRawLongBits(-value - least) >> 63;
                weak += Double.longBitsToDouble(Double.doubleToRawLongBits(value) & isWeak);
                matrix.swap(at, front);
                front += 1 + (int) isWeak;
            } else if (values[at] < 0) {
                matrix.leaks()[row] -= values[at];
            }
        }
        lumped[row] = weak; // the diagonal has the sign of a weak entry, and is among them
        return front;
    }

    int size() {
        return end.length;
    }
}
