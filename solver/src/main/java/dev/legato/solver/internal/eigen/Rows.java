package dev.legato.solver.internal.eigen;

/** Operations on the rows of a matrix. Each is an array of its own, since C2 will not vectorize two offsets. */
final class Rows {
    /** Starting a loop costs as much as running a short one, so a loop takes this many rows where it can. */
    static final int AT_ONCE = 4;

    private Rows() {}

    /** Computes y = y + a x, on the entries from one index up to another. */
    static void addMultiple(double a, double[] x, double[] y, int from, int to) {
        for (int j = from; j < to; j++) {
            y[j] += a * x[j];
        }
    }

    /** Adds so many multiples of the rows from a first one to y, on the entries from one index up to another. */
    static void addMultiples(double[] factors, double[][] rows, int first, int count, double[] y, int from, int to) {
        int i = first;
        for (; i + AT_ONCE <= first + count; i += AT_ONCE) {
            addFour(factors, rows, i, y, from, to);
        }
        for (; i < first + count; i++) {
            addMultiple(factors[i], rows[i], y, from, to);
        }
    }

    private static void addFour(double[] factors, double[][] rows, int first, double[] y, int from, int to) {
        double a0 = factors[first];
        double a1 = factors[first + 1];
        double a2 = factors[first + 2];
        double a3 = factors[first + 3];
        double[] x0 = rows[first];
        double[] x1 = rows[first + 1];
        double[] x2 = rows[first + 2];
        double[] x3 = rows[first + 3];
        for (int j = from; j < to; j++) {
            y[j] += (a0 * x0[j] + a1 * x1[j]) + (a2 * x2[j] + a3 * x3[j]);
        }
    }

    /** Computes y = y − a x − b z, on the entries from an index on. */
    static void subtractMultiples(double a, double[] x, double b, double[] z, double[] y, int from) {
        for (int j = from; j < y.length; j++) {
            y[j] -= a * x[j] + b * z[j];
        }
    }

    /** Replaces x and y by c x + s y and c y − s x. */
    static void rotate(double c, double s, double[] x, double[] y) {
        for (int j = 0; j < x.length; j++) {
            double first = x[j];
            double second = y[j];
            x[j] = c * first + s * second;
            y[j] = c * second - s * first;
        }
    }
}
