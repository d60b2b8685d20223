package dev.legato.solver.internal.space;

import java.util.Arrays;

/** What is taken of a function on an axis, with the formula for its Legendre series on a piece. */
public enum Derivative {
    /** The function itself. */
    NONE {
        @Override
        void toLegendre(AxisSpace space, int piece, double[] line, double[] series) {
            double left = space.atHat(line, piece, false);
            double right = space.atHat(line, piece, true);
            int bubbles = space.degree(piece) - 1;
            int first = space.bubble(piece, 0);
            System.arraycopy(line, first, series, 0, bubbles);
            Arrays.fill(series, bubbles, series.length, 0);
            for (int k = 0; k < bubbles; k++) {
                series[k + 2] -= line[first + k];
            }
            series[0] += (right + left) / 2;
            series[1] += (right - left) / 2;
        }

        @Override
        void addTransposed(AxisSpace space, int piece, double[] series, double[] line) {
            for (int k = 0, first = space.bubble(piece, 0); k < space.degree(piece) - 1; k++) {
                line[first + k] += series[k] - series[k + 2];
            }
            space.addAtHat(line, piece, false, (series[0] - series[1]) / 2);
            space.addAtHat(line, piece, true, (series[0] + series[1]) / 2);
        }
    },

    /** Its first derivative, by φ′_k = −(2k + 3) L_{k+1}. */
    FIRST {
        @Override
        void toLegendre(AxisSpace space, int piece, double[] line, double[] series) {
            double scale = 1 / space.halfWidth(piece);
            series[0] = (space.atHat(line, piece, true) - space.atHat(line, piece, false)) / 2 * scale;
            for (int k = 0, first = space.bubble(piece, 0); k < space.degree(piece) - 1; k++) {
                series[k + 1] = -(2.0 * k + 3) * scale * line[first + k];
            }
            Arrays.fill(series, space.degree(piece), series.length, 0);
        }

        @Override
        void addTransposed(AxisSpace space, int piece, double[] series, double[] line) {
            double scale = 1 / space.halfWidth(piece);
            for (int k = 0, first = space.bubble(piece, 0); k < space.degree(piece) - 1; k++) {
                line[first + k] -= (2.0 * k + 3) * scale * series[k + 1];
            }
            space.addAtHat(line, piece, false, -series[0] / 2 * scale);
            space.addAtHat(line, piece, true, series[0] / 2 * scale);
        }
    };

    /** Fills {@code series}, of length N + 1 or more, from a line of coefficients. */
    abstract void toLegendre(AxisSpace space, int piece, double[] line, double[] series);

    /** Adds the transpose of {@link #toLegendre} to a line. */
    abstract void addTransposed(AxisSpace space, int piece, double[] series, double[] line);
}
