package dev.legato.solver.internal.eigen;

/** The implicit QR algorithm with Wilkinson's shift, for a symmetric tridiagonal matrix. */
final class ImplicitQr {
    /** An eigenvalue takes two or three steps. The limit only ends the work on a matrix that is not finite. */
    private static final int MOST_STEPS = 60;

    private static final double EPSILON = Math.ulp(1.0);

    private final double[] d;
    private final double[] e;
    private final double[][] rows;

    private ImplicitQr(Tridiagonalization matrix, double[][] rows) {
        this.d = matrix.diagonal.clone();
        this.e = matrix.offDiagonal.clone();
        this.rows = rows;
    }

    /** Returns the eigenvalues in no order, and applies every rotation to some rows, which may be empty. */
    static double[] eigenvalues(Tridiagonalization matrix, double[][] rows) {
        ImplicitQr qr = new ImplicitQr(matrix, rows);
        qr.iterate();
        return qr.d;
    }

    private void iterate() {
        for (int last = d.length - 1; last > 0; last--) {
            for (int step = 0; step < MOST_STEPS && isCoupled(last - 1); step++) {
                int first = last - 1;
                while (first > 0 && isCoupled(first - 1)) {
                    first--;
                }
                chaseBulge(first, last);
            }
        }
    }

    /** The second term ends the work on a block so small that its squares would underflow. */
    private boolean isCoupled(int k) {
        return Math.abs(e[k]) > EPSILON * (Math.abs(d[k]) + Math.abs(d[k + 1])) + EPSILON * EPSILON;
    }

    /** Takes one shifted step on an unreduced block. */
    private void chaseBulge(int first, int last) {
        double half = (d[last - 1] - d[last]) / 2;
        double square = e[last - 1] * e[last - 1];
        double shift = d[last] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double x = d[first] - shift;
        double bulge = e[first];
        for (int k = first; k < last; k++) {
            double radius = Math.sqrt(x * x + bulge * bulge);
            double c = radius > 0 ? x / radius : 1;
            double s = radius > 0 ? bulge / radius : 0;
            if (k > first) {
                e[k - 1] = radius;
            }
            double mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
            d[k] += s * mixed;
            d[k + 1] -= s * mixed;
            e[k] = c * mixed - e[k];
            x = e[k];
            if (k + 1 < last) {
                bulge = s * e[k + 1];
                e[k + 1] *= c;
            }
            Rows.rotate(c, s, rows[k], rows[k + 1]);
        }
    }
}
