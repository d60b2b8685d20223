package dev.legato.solver.internal.precondition.series;

import dev.legato.core.Workers;
import dev.legato.core.internal.SelfContained;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * Assembles the paper's M, the Galerkin matrix of series of β and α, straight into compressed rows.
 *
 * <p>Each term of M is a sum of Kronecker products of banded factors. A row is built one axis at a time, by summing the
 * series against that axis's factors, so an entry costs O(t) and not O(t<sup>d</sup>). The pattern is the whole band
 * |i − j| ≤ t + 2 on every axis, zeros included, since ILU(0) puts them to use.
 */
public final class SeriesMatrix {
    private final Space space;
    private final List<Series> terms;
    private final int[] shape;
    private final int degree;
    private final int reach;
    private final int[] rowStart;
    private final int[] columns;
    private final double[] values;
    private final LinearizedProducts products;

    /** For the axes after the first: [axis][index][mass or stiffness][p · band + column]. */
    private final double[][][][] factors;

    private SeriesMatrix(Space space, List<Series> terms) {
        this.space = space;
        this.terms = terms;
        this.shape = space.shape();
        this.degree = largestDegree(terms);
        this.reach = degree + 2;
        this.rowStart = new int[space.size() + 1];
        for (int row = 0; row < space.size(); row++) {
            int entries = 1;
            for (int axis = 0; axis < shape.length; axis++) {
                entries *= band(axis, Tensors.index(shape, axis, row));
            }
            rowStart[row + 1] = Math.addExact(rowStart[row], entries);
        }
        this.columns = new int[rowStart[space.size()]];
        this.values = new double[columns.length];
        this.products = new LinearizedProducts(
                Arrays.stream(space.mesh().highestDegrees()).max().orElseThrow(), degree);
        this.factors = new double[shape.length][][][];
        for (int axis = 1; axis < shape.length; axis++) {
            factors[axis] = new double[shape[axis]][][];
            for (int i = 0; i < shape[axis]; i++) {
                factors[axis][i] = factors(axis, i);
            }
        }
    }

    /**
     * Returns M for the paper's space.
     *
     * @param terms the series of β along each axis, then that of α if there is one
     */
    public static CsrMatrix assemble(Space space, List<Series> terms, Workers workers) {
        SeriesMatrix matrix = new SeriesMatrix(space, terms);
        double[][] series = new double[terms.size()][];
        Arrays.setAll(series, term -> terms.get(term).coefficients());
        workers.forEach(matrix.shape[0], (Workers.Task & SelfContained)
                (i, worker) -> matrix.fill(0, i, 0, new int[1], series));
        return CsrMatrix.wrap(space.size(), space.size(), matrix.rowStart, matrix.columns, matrix.values);
    }

    /** Returns the degree that sets the width of the band. */
    public static int largestDegree(List<Series> terms) {
        int largest = 0;
        for (Series term : terms) {
            largest = Math.max(largest, term.degree());
        }
        return largest;
    }

    /** Returns the number of entries of M, for a shape and the largest degree of a series. */
    public static double entries(int[] shape, int seriesDegree) {
        double entries = 1;
        for (int length : shape) {
            double reach = Math.min(seriesDegree + 2, length - 1);
            entries *= length * (2 * reach + 1) - reach * (reach + 1);
        }
        return entries;
    }

    private int firstColumn(int i) {
        return Math.max(0, i - reach);
    }

    private int band(int axis, int i) {
        return Math.min(shape[axis] - 1, i + reach) - firstColumn(i) + 1;
    }

    private double[][] factors(int axis, int i) {
        int band = band(axis, i);
        double half = space.axis(axis).halfWidth(0);
        double[][] both = new double[2][(degree + 1) * band];
        for (int p = 0; p <= degree; p++) {
            for (int j = 0; j < band; j++) {
                both[0][p * band + j] = products.mass(p, i, firstColumn(i) + j) * half;
                both[1][p * band + j] = products.stiffness(p, i, firstColumn(i) + j) / half;
            }
        }
        return both;
    }

    /**
     * Fills the rows that have index i on an axis, and given indices on the axes before it.
     *
     * @param prefix those indices, as a place in row-major order
     * @param reached the places, on those axes, of the columns in the band
     * @param partial for each term, [column reached][the series' indices from this axis on]
     */
    private void fill(int axis, int i, int prefix, int[] reached, double[][] partial) {
        double[][] both = axis == 0 ? factors(0, i) : factors[axis][i];
        int band = band(axis, i);
        int row = prefix * shape[axis] + i;
        boolean last = axis == shape.length - 1;
        int[] nextReached = last ? columns : new int[reached.length * band];
        int at = last ? rowStart[row] : 0;
        for (int c = 0; c < reached.length; c++) {
            for (int j = 0; j < band; j++) {
                nextReached[at + c * band + j] = reached[c] * shape[axis] + firstColumn(i) + j;
            }
        }
        double[][] next = new double[partial.length][];
        for (int term = 0; term < partial.length; term++) {
            int length = terms.get(term).degree() + 1;
            int rest = partial[term].length / reached.length / length;
            next[term] = last ? values : new double[reached.length * band * rest];
            contract(partial[term], length, rest, both[term == axis ? 1 : 0], band, next[term], at);
        }
        for (int k = 0; !last && k < shape[axis + 1]; k++) {
            fill(axis + 1, k, row, nextReached, next);
        }
    }

    /** Adds to target[c][j][r] the sum over p of factor[p][j] · source[c][p][r]. */
    private static void contract(
            double[] source, int length, int rest, double[] factor, int band, double[] target, int at) {
        for (int c = 0; c < source.length / (length * rest); c++) {
            for (int r = 0; r < rest; r++) {
                int to = at + c * band * rest + r;
                for (int p = 0; p < length; p++) {
                    double coefficient = source[(c * length + p) * rest + r];
                    for (int j = 0; j < band; j++) {
                        target[to + j * rest] += coefficient * factor[p * band + j];
                    }
                }
            }
        }
    }
}
