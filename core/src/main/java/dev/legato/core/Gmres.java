package dev.legato.core;

import java.util.ArrayList;
import java.util.List;

/**
 * Restarted GMRES with modified Gram–Schmidt. The preconditioner is on the right, so that the residual minimized is the
 * true one.
 */
final class Gmres implements Recurrence {
    private final Iteration iteration;
    private final Vectors vectors;
    private final int restart;
    private final double[] work;

    /** Grows with the cycle, so that a generous restart length costs nothing until it is used. */
    private final List<double[]> basis = new ArrayList<>();

    /** The Hessenberg matrix, rotated to triangular form. */
    private final List<Column> columns = new ArrayList<>();

    private static final class Column {
        final double[] entries;
        double cosine;
        double sine;

        /** The rotated right-hand side, and after back substitution the weight of this column's basis vector. */
        double weight;

        Column(int index) {
            entries = new double[index + 1];
        }
    }

    Gmres(Iteration iteration, int restart) {
        this.iteration = iteration;
        this.vectors = iteration.vectors;
        this.restart = Math.min(restart, iteration.x.length);
        this.work = iteration.newVector();
    }

    @Override
    public void cycle(double[] r, double norm) {
        if (basis.isEmpty()) {
            basis.add(r);
        }
        double length = norm;
        double residual = norm;
        int size = 0;
        do {
            vectors.scale(1 / length, basis.get(size));
            length = arnoldiStep(size);
            Column column = columns.get(size);
            if (!rotate(size, length)) {
                break;
            }
            column.weight = column.cosine * residual;
            residual *= -column.sine;
            size++;
        } while (iteration.proceed(Math.abs(residual)) && size < restart);
        if (size > 0) {
            step(size);
        }
    }

    @Override
    public boolean keepsResidual() {
        return false;
    }

    /** Fills column j, and returns the length of the next basis vector, which is the entry below the diagonal. */
    private double arnoldiStep(int j) {
        if (columns.size() == j) {
            columns.add(new Column(j));
            basis.add(iteration.newVector());
        }
        double[] h = columns.get(j).entries;
        double[] next = basis.get(j + 1);
        iteration.matrix.apply(iteration.precondition(basis.get(j), work), next);
        h[0] = vectors.dot(next, basis.get(0));
        for (int i = 0; i < j; i++) {
            h[i + 1] = vectors.combineDot(-h[i], basis.get(i), 1, next, basis.get(i + 1));
        }
        return vectors.combineNorm(-h[j], basis.get(j), 1, next);
    }

    /** Applies the earlier rotations to column j and finds its own; false where the column adds nothing. */
    private boolean rotate(int j, double below) {
        Column column = columns.get(j);
        double[] h = column.entries;
        double largest = 0;
        for (int i = 0; i < j; i++) {
            Column earlier = columns.get(i);
            double upper = earlier.cosine * h[i] + earlier.sine * h[i + 1];
            h[i + 1] = earlier.cosine * h[i + 1] - earlier.sine * h[i];
            h[i] = upper;
            largest = Math.max(largest, Math.abs(upper));
        }
        double diagonal = Math.hypot(h[j], below);
        column.cosine = h[j] / diagonal;
        column.sine = below / diagonal;
        h[j] = diagonal;
        return iteration.isDivisor(diagonal <= Math.ulp(largest) ? 0 : diagonal);
    }

    /** Solves the triangular system for y, and moves x by M⁻¹V y. */
    private void step(int size) {
        for (int j = size - 1; j >= 0; j--) {
            Column column = columns.get(j);
            column.weight /= column.entries[j];
            for (int i = 0; i < j; i++) {
                columns.get(i).weight -= column.entries[i] * column.weight;
            }
        }
        double[] sum = basis.get(0);
        vectors.scale(columns.get(0).weight, sum);
        for (int j = 1; j < size; j++) {
            vectors.combine(columns.get(j).weight, basis.get(j), 1, sum);
        }
        vectors.combine(iteration.unit(), iteration.precondition(sum, work), 1, iteration.x);
    }
}
