package dev.legato.sparse.internal.storage;

/** Rows of single entries, on scalar code: the twin of {@link VectorRows}. */
public final class EntryRows extends Rows {
    public EntryRows(int[] start, int[] column) {
        super(1, start, column);
    }

    @Override
    public double dot(double[] values, int from, int to, double[] x) {
        double sum = 0;
        for (int at = from; at < to; at++) {
            sum += values[at] * x[column[at]];
        }
        return sum;
    }

    @Override
    public double dotBackward(double[] values, int from, int to, double[] x) {
        double sum = 0;
        for (int at = to - 1; at >= from; at--) {
            sum += values[at] * x[column[at]];
        }
        return sum;
    }

    @Override
    public double addAndDot(double multiple, double[] values, int row, double[] x, double[] y) {
        subtract(-multiple, values, start[row], start[row + 1], y);
        return dot(values, start[row], start[row + 1], x);
    }

    @Override
    public void subtract(double multiple, double[] values, int from, int to, double[] y) {
        for (int at = from; at < to; at++) {
            y[column[at]] -= multiple * values[at];
        }
    }
}
