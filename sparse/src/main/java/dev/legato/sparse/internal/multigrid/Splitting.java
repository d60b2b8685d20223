package dev.legato.sparse.internal.multigrid;

import java.util.Arrays;

/**
 * Chooses the coarse points by the first pass of Ruge and Stüben. The undecided point on which most others depend
 * becomes coarse, and those others fine. A fine dependant counts twice, so the coarse grid grows along a front, and
 * comes out regular where the matrix is.
 *
 * <p>The front would wander over the whole matrix and miss the cache at each step, so the points are decided in bands
 * of consecutive rows, each many neighbours deep. What one band decides carries over to the next.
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
        private static final int NARROWEST_BAND = 1 << 14;
        private static final int REACHES_PER_BAND = 32;

        private final Strength strength;
        private final byte[] states;

        /** The points that depend on each point. They fit in its row of the matrix, whose pattern is symmetric. */
        private final int[] dependants;

        private final int[] dependantsEnd;
        private final int[] measures;

        /** Holds the undecided points of the band under way, counted from its first. */
        private final Buckets queue;

        private final int band;
        private int from;
        private int to;

        FirstPass(Strength strength) {
            this.strength = strength;
            int size = strength.size();
            states = new byte[size];
            dependants = new int[strength.matrix.entries()];
            dependantsEnd = Arrays.copyOf(strength.start, size);
            for (int point = 0; point < size; point++) {
                listAsDependant(point);
            }
            int most = 0;
            for (int point = 0; point < size; point++) {
                most = Math.max(most, dependantsEnd[point] - strength.start[point]);
            }
            measures = new int[size];
            Arrays.setAll(measures, point -> dependantsEnd[point] - strength.start[point]);
            band = (int) Math.min(size, Math.max(NARROWEST_BAND, REACHES_PER_BAND * strength.matrix.reach()));
            queue = new Buckets(band, 2 * most);
        }

        private void listAsDependant(int point) {
            for (int at = strength.start[point], end = strength.end[point]; at < end; at++) {
                dependants[dependantsEnd[strength.column[at]]++] = point;
            }
        }

        byte[] run(Team team) {
            for (from = 0; from < states.length; from = to) {
                to = from + Math.min(band, states.length - from);
                for (int point = from; point < to; point++) {
                    if (states[point] == UNDECIDED) {
                        queue.add(point - from, measures[point]);
                    }
                }
                for (int step = 0, next = queue.first(); next != Buckets.NONE; step++, next = queue.first()) {
                    team.poll(step);
                    queue.remove(next);
                    decide(from + next);
                }
            }
            return states;
        }

        private void decide(int point) {
            if (measures[point] > 0 || !reachesCoarse(point)) {
                makeCoarse(point);
            } else {
                states[point] = FAR_FINE;
            }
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
                    if (dependant < to) {
                        queue.remove(dependant - from);
                    }
                    changeMeasuresAround(dependant, 1);
                }
            }
            changeMeasuresAround(point, -1);
        }

        private void changeMeasuresAround(int point, int change) {
            for (int at = strength.start[point], end = strength.end[point]; at < end; at++) {
                int neighbour = strength.column[at];
                if (states[neighbour] == UNDECIDED) {
                    measures[neighbour] += change;
                    if (neighbour < to) {
                        queue.remove(neighbour - from);
                        queue.add(neighbour - from, measures[neighbour]);
                    }
                }
            }
        }
    }
}
