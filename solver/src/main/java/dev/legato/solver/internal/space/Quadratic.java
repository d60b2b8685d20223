package dev.legato.solver.internal.space;

/** The function q(s) = value + g·s + ½ s·H s of a step s in up to three dimensions. */
record Quadratic(double value, double[] gradient, double[][] hessian) {
    /** On a face of a box, a coordinate is free, at its lower bound or at its upper one. */
    private static final int STATES = 3;

    /** Returns q(s) − q(0). */
    double gain(double[] step) {
        double gain = 0;
        for (int i = 0; i < step.length; i++) {
            double slope = gradient[i];
            for (int j = 0; j < step.length; j++) {
                slope += hessian[i][j] * step[j] / 2;
            }
            gain += slope * step[i];
        }
        return gain;
    }

    /**
     * Returns the step to the maximum on a box that holds 0. It is at a corner, or inside a face on which q is strictly
     * concave, so trying every face copes with ridges and saddles too.
     */
    double[] bestStep(double[] lower, double[] upper) {
        int faces = 1;
        for (int i = 0; i < lower.length; i++) {
            faces *= STATES;
        }
        double[] best = new double[lower.length];
        double most = 0;
        for (int face = 0; face < faces; face++) {
            double[] step = new double[lower.length];
            if (solveOn(face, lower, upper, step)) {
                if (face == 0) {
                    return step;
                }
                double gain = gain(step);
                if (gain > most) {
                    most = gain;
                    best = step;
                }
            }
        }
        return best;
    }

    /** Finds where q is stationary on a face, and returns whether that is a strict maximum within the box. */
    private boolean solveOn(int face, double[] lower, double[] upper, double[] step) {
        int n = step.length;
        double[][] rows = new double[n][n + 1];
        for (int i = 0, states = face; i < n; i++, states /= STATES) {
            if (states % STATES == 0) {
                for (int j = 0; j < n; j++) {
                    rows[i][j] = -hessian[i][j];
                }
                rows[i][n] = gradient[i];
            } else {
                rows[i][i] = 1;
                rows[i][n] = states % STATES == 1 ? lower[i] : upper[i];
            }
        }
        // Without pivoting, Gaussian elimination meets positive pivots just if the free part of −H is definite.
        for (int i = 0; i < n; i++) {
            if (!(rows[i][i] > 0)) {
                return false;
            }
            for (int below = i + 1; below < n; below++) {
                double factor = rows[below][i] / rows[i][i];
                for (int j = i; j <= n; j++) {
                    rows[below][j] -= factor * rows[i][j];
                }
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            double rest = rows[i][n];
            for (int j = i + 1; j < n; j++) {
                rest -= rows[i][j] * step[j];
            }
            step[i] = rest / rows[i][i];
            if (!(lower[i] <= step[i] && step[i] <= upper[i])) {
                return false;
            }
        }
        return true;
    }
}
