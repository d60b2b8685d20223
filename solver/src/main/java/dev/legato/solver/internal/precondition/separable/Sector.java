package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.transforms.internal.dense.Fold;
import java.util.List;

/**
 * Functions of an axis that its operator keeps among themselves: all of them, or those of one parity. Its basis is a
 * run of the axis's functions; a sector of one parity may end with the upper hat plus or minus the lower.
 *
 * @param space the functions of the axis
 * @param first the number of functions in the sectors before this one
 * @param start the index of the run's first function
 * @param step the distance between those of the run
 * @param count their number
 * @param hatSign the factor of the lower hat in the last function, or 0 if there is no such function
 */
record Sector(AxisSpace space, int first, int start, int step, int count, int hatSign) {
    static Sector whole(AxisSpace space) {
        return new Sector(space, 0, 0, 1, space.size(), 0);
    }

    /** Splits an axis of one piece and like ends. */
    static List<Sector> byParity(AxisSpace space) {
        int hats = space.size() - space.bubbles();
        Sector even = new Sector(space, 0, 0, 2, (space.bubbles() + 1) / 2, hats > 0 ? 1 : 0);
        return List.of(even, new Sector(space, even.size(), 1, 2, space.bubbles() / 2, hats > 1 ? -1 : 0));
    }

    /** Returns the fold whose transpose takes coefficients in the sectors' bases to those in the axis's. */
    static Fold fold(AxisSpace space, List<Sector> sectors) {
        Fold.Builder fold = new Fold.Builder(space.size(), space.size());
        for (Sector sector : sectors) {
            fold.run(sector.start, sector.step, sector.count, sector.first);
            if (sector.hatSign != 0) {
                fold.term(space.endHat(true), 1, sector.first + sector.count);
                fold.term(space.endHat(false), sector.partner(sector.count), sector.first + sector.count);
            }
        }
        return fold.build();
    }

    int size() {
        return count + Math.abs(hatSign);
    }

    /** Returns the axis's function that has the factor 1 in the sector's function i. */
    int index(int i) {
        return i < count ? start + i * step : space.endHat(true);
    }

    /** Returns the factor of the lower hat in the sector's function i. On a periodic axis the two hats are one. */
    private int partner(int i) {
        return i < count || space.isPeriodic() ? 0 : hatSign;
    }

    /** Adds the sector's function j to column j of a matrix that has a row for each function of the axis. */
    void addFunctions(double[] matrix, int width) {
        for (int j = 0; j < size(); j++) {
            matrix[index(j) * width + j] += 1;
            if (partner(j) != 0) {
                matrix[space.endHat(false) * width + j] += partner(j);
            }
        }
    }

    /** Returns a matrix of the axis in the sector's basis, given its product by one from {@link #addFunctions}. */
    double[] restrict(double[] product, int width) {
        int n = size();
        double[] restricted = new double[n * n];
        for (int i = 0; i < n; i++) {
            System.arraycopy(product, index(i) * width, restricted, i * n, n);
            for (int j = 0; partner(i) != 0 && j < n; j++) {
                restricted[i * n + j] += partner(i) * product[space.endHat(false) * width + j];
            }
        }
        return restricted;
    }

    /** Writes vectors in the sector's basis, one in each column, to the sector's columns of a matrix of the axis. */
    void expand(double[] vectors, double[] matrix) {
        int n = size();
        int stride = space.size();
        for (int i = 0; i < n; i++) {
            System.arraycopy(vectors, i * n, matrix, index(i) * stride + first, n);
            for (int j = 0; partner(i) != 0 && j < n; j++) {
                matrix[space.endHat(false) * stride + first + j] = partner(i) * vectors[i * n + j];
            }
        }
    }
}
