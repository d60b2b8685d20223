package dev.legato.solver.internal.modes;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.eigen.RitzPairs;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Knyazev's locally optimal block preconditioned conjugate gradients, for the lowest solutions of A x = λ M x. Each
 * step takes the best vectors from the span of the block X, its last change P, and some new directions W.
 */
final class Lobpcg {
    private static final List<Function<Column, double[]>> PARTS = List.of(Column::x, Column::ax, Column::mx);

    /** A shift that is this many times the slowest rate, and still too small, will never be enough. */
    private static final double HIGHEST_SHIFT = 1e20;

    private final LinearOperator stiffness;
    private final LinearOperator mass;
    private final Columns columns;
    private final int width;
    private final double slowestRate;
    private final List<Column> locked;
    private double shift;
    private List<Column> block = List.of();
    private List<Column> changes = List.of();
    private double[] values = {};

    /**
     * Starts with an empty block.
     *
     * @param width the most vectors in it
     * @param shift a guess at a σ that makes A + σM positive definite
     * @param locked vectors that are orthonormal in M, and that the block is kept orthogonal to
     */
    Lobpcg(Dynamics dynamics, int width, double shift, List<Column> locked, Workspace workspace) {
        this.stiffness = dynamics.stiffness();
        this.mass = dynamics.mass();
        this.columns = new Columns(stiffness.size(), workspace);
        this.width = width;
        this.slowestRate = dynamics.slowestRate();
        this.shift = shift;
        this.locked = locked;
    }

    /** Returns the Ritz vectors, which are orthonormal in M. */
    List<Column> block() {
        return block;
    }

    /** Returns their Ritz values, ascending. The array is shared. */
    double[] values() {
        return values;
    }

    /** Sets the σ by which the Ritz pairs are found. One near −λ₁ gives them the most digits. */
    void shiftBy(double sigma) {
        shift = sigma;
    }

    /** Returns A x − λ M x for one of the block. */
    double[] residual(int index) {
        double[] residual = block.get(index).ax().clone();
        Tensors.addMultiple(-values[index], block.get(index).mx(), residual);
        return residual;
    }

    double dot(double[] x, double[] y) {
        return columns.dot(x, y);
    }

    /** Takes out of some vectors, in place, their share of the locked ones. */
    void deflate(List<double[]> vectors) {
        orthogonalize(vectors, locked);
    }

    private void orthogonalize(List<double[]> vectors, List<Column> others) {
        if (!others.isEmpty()) {
            double[][] targets = vectors.toArray(new double[0][]);
            double[][] shares = columns.dots(Columns.of(others, Column::mx), targets, others.size());
            for (double[] row : shares) {
                Arrays.setAll(row, i -> -row[i]);
            }
            columns.addCombinations(Columns.of(others, Column::x), shares, 0, targets);
        }
    }

    /** Offers the block vectors that may be nearly in its span, and modifies them. */
    void offer(List<double[]> vectors) {
        for (int pass = 0; pass < 2; pass++) {
            deflate(vectors);
            orthogonalize(vectors, block);
        }
        changes = List.of();
        step(vectors, new BitSet());
    }

    /** Multiplies the block afresh, since its products gather rounding from step to step. */
    void refresh() {
        List<double[]> vectors = List.of(Columns.of(block, Column::x));
        block = List.of();
        values = new double[0];
        offer(vectors);
    }

    /**
     * Takes a step with some new directions.
     *
     * @param active the vectors of the block whose change is kept for the next step
     */
    void step(List<double[]> directions, BitSet active) {
        List<Column> others = new ArrayList<>();
        for (double[] direction : directions) {
            others.add(multiply(direction));
        }
        others.addAll(changes);
        RitzPairs pairs = rayleighRitz(others);
        int count = pairs.values().length;
        double[][][] moved = new double[PARTS.size()][][];
        double[][][] whole = new double[PARTS.size()][count][];
        for (int part = 0; part < moved.length; part++) {
            moved[part] = new double[count][stiffness.size()];
            columns.addCombinations(Columns.of(others, PARTS.get(part)), pairs.vectors(), block.size(), moved[part]);
            for (int j = 0; j < count; j++) {
                whole[part][j] = active.get(j) ? moved[part][j].clone() : moved[part][j];
            }
            columns.addCombinations(Columns.of(block, PARTS.get(part)), pairs.vectors(), 0, whole[part]);
        }
        values = pairs.values();
        block = new ArrayList<>();
        changes = new ArrayList<>();
        for (int j = 0; j < count; j++) {
            block.add(new Column(whole[0][j], whole[1][j], whole[2][j]));
            if (active.get(j)) {
                changes.add(new Column(moved[0][j], moved[1][j], moved[2][j]));
            }
        }
    }

    /** Scales a vector in place, so that its products stay in range, and returns it with them. */
    private Column multiply(double[] x) {
        double factor = Math.scalb(1.0, -Math.getExponent(Tensors.maxNorm(x)));
        for (int i = 0; i < x.length; i++) {
            x[i] *= factor;
        }
        Column column = new Column(x, new double[x.length], new double[x.length]);
        stiffness.apply(x, column.ax());
        mass.apply(x, column.mx());
        return column;
    }

    private RitzPairs rayleighRitz(List<Column> others) {
        List<Column> all = new ArrayList<>(block);
        all.addAll(others);
        double[][] vectors = Columns.of(all, Column::x);
        double[][] a = new double[all.size()][all.size()];
        double[][] m = new double[all.size()][all.size()];
        for (int j = 0; j < block.size(); j++) {
            a[j][j] = values[j];
            m[j][j] = 1;
        }
        int known = block.size();
        System.arraycopy(columns.dots(vectors, Columns.of(others, Column::ax), known + 1), 0, a, known, others.size());
        System.arraycopy(columns.dots(vectors, Columns.of(others, Column::mx), known + 1), 0, m, known, others.size());
        while (true) {
            RitzPairs pairs = RitzPairs.lowest(a, m, shift, width);
            if (pairs != null && !isNearlySingular(pairs.values())) {
                return pairs;
            }
            shift = Math.max(0, 4 * shift) + slowestRate;
            if (!(shift < HIGHEST_SHIFT * slowestRate)) {
                throw new InvalidProblemException(
                        "alpha", "or a Robin h is so negative where rho is 0 that no eigenvalue is the smallest");
            }
        }
    }

    /** A lowest pair that is nearly in the null space of A + σM would leave the others no digits. */
    private boolean isNearlySingular(double[] found) {
        return found.length > 0 && found[0] + shift < 1e-4 * Math.abs(shift);
    }
}
