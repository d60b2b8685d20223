package dev.legato.sparse.internal.multigrid;

import java.util.Arrays;

/**
 * Chooses the coarse points by the first pass of Ruge and Stüben. The undecided point on which most others depend
 * becomes coarse, and those others fine. A fine dependant counts twice, so the coarse grid grows along a front, and
 * comes out regular where the matrix is.
 */
final class Splitting {
    /** The number that a fine point has on the coarse level. */
    static final int FINE = -1;

    private static final byte UNDECIDED = 0;

    /** A fine point that depends on a coarse one. */
    private static final byte NEAR_FINE = 1;

    /** A fine point that depends only on fine ones, or on none. */
    private static final byte FAR_FINE = 2;

    private static final byte IS_COARSE = 4;

    /** Each point's number on the coarse level, or {@link #FINE}. */
    final int[] coarseIndex;

    final int coarseSize;

    private Splitting(byte[] states) {
        coarseIndex = new int[states.length];
        int count = 0;
        for (int point = 0; point < states.length; point++) {
            int isCoarse = states[point] / IS_COARSE;
            coarseIndex[point] = isCoarse * (count + 1) + FINE;
            count += isCoarse;
        }
        coarseSize = count;
    }

    static Splitting of(Strength strength, Team team) {
        return new Splitting(new FirstPass(strength).run(team));
    }

    private static final class FirstPass {
        private final Strength strength;
        private final byte[] states;

        /** The points that depend on each point. They fit in its row of the matrix, whose pattern is symmetric. */
        private final int[] dependants;

        private final int[] dependantsEnd;
        private final Buckets queue;

        FirstPass(Strength strength) {
            this.strength = strength;
            int size = strength.size();
            states = new byte[size];
            dependants = new int[strength.column.length];
            dependantsEnd = Arrays.copyOf(strength.start, size);
            for (int point = 0; point < size; point++) {
                listAsDependant(point);
            }
            int most = 0;
            for (int point = 0; point < size; point++) {
                most = Math.max(most, dependantsEnd[point] - strength.start[point]);
            }
            queue = new Buckets(size, 2 * most);
            for (int point = 0; point < size; point++) {
                queue.add(point, dependantsEnd[point] - strength.start[point]);
            }
        }

        private void listAsDependant(int point) {
            for (int at = strength.start[point], end = strength.end[point]; at < end; at++) {
                dependants[dependantsEnd[strength.column[at]]++] = point;
            }
        }

        byte[] run(Team team) {
            int step = 0;
            for (int point = queue.first(); point != Buckets.NONE; point = queue.first()) {
                team.poll(step++);
                boolean needed = queue.measure(point) > 0 || !reachesCoarse(point);
                queue.remove(point);
                if (needed) {
                    makeCoarse(point);
                } else {
                    states[point] = FAR_FINE;
                }
            }
            return states;
        }

        /** Returns whether an undecided point needs no interpolation, or can have it through a fine neighbour. */
        private boolean reachesCoarse(int point) {
            for (int at = strength.start[point]; at < strength.end[point]; at++) {
                if (states[strength.column[at]] == NEAR_FINE) {
                    return true;
                }
            }
            return strength.start[point] == strength.end[point];
        }

        private void makeCoarse(int point) {
            states[point] = IS_COARSE;
            for (int at = strength.start[point], end = dependantsEnd[point]; at < end; at++) {
                int dependant = dependants[at];
                if (states[dependant] == UNDECIDED) {
                    states[dependant] = NEAR_FINE;
                    queue.remove(dependant);
                    changeMeasuresAround(dependant, 1);
                }
            }
            changeMeasuresAround(point, -1);
        }

        private void changeMeasuresAround(int point, int change) {
            for (int at = strength.start[point], end = strength.end[point]; at < end; at++) {
                int neighbour = strength.column[at];
                if (states[neighbour] == UNDECIDED) {
                    queue.remove(neighbour);
                    queue.add(neighbour, queue.measure(neighbour) + change);
                }
            }
        }
    }
}
