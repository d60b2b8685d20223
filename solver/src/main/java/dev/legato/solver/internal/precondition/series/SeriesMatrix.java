package dev.legato.solver.internal.precondition.series;

import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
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
 * |i − j| ≤ t + 2 on every axis, zeros included, since ILU(0) puts them to use. Only the zeros between
 * {@link ParityClasses}, which it never fills, may be left out.
 */
public final class SeriesMatrix {
    private static final int MASS = 0;
    private static final int STIFFNESS = 1;

    private final Space space;
    private final ParityClasses classes;
    private final int[] shape;
    private final int degree;
    private final int reach;
    private final int[] rowStart;
    private final int[] columns;
    private final double[] values;
    private final LinearizedProducts products;

    /** For the axes after the first: [axis][index][mass or stiffness][p · band + column]. */
    private final double[][][][] factors;

    private SeriesMatrix(Space space, List<Series> terms, ParityClasses classes) {
        this.space = space;
        this.classes = classes;
        this.shape = space.shape();
        this.degree = largestDegree(terms);
        this.reach = degree + 2;
        this.rowStart = new int[space.size() + 1];
        for (int row = 0; row < space.size(); row++) {
            rowStart[classes.position(row) + 1] = entriesOf(row);
        }
        for (int row = 0; row < space.size(); row++) {
            rowStart[row + 1] = Math.addExact(rowStart[row], rowStart[row + 1]);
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
        return assemble(space, terms, ParityClasses.single(space.shape()), workers);
    }

    /** Returns M with its rows and columns in the order of some classes, and no entry between two of them. */
    public static CsrMatrix assemble(Space space, List<Series> terms, ParityClasses classes, Workers workers) {
        SeriesMatrix matrix = new SeriesMatrix(space, terms, classes);
        double[][][] series = matrix.seriesByPlace(terms);
        workers.forEach(
                matrix.shape[0], (OwnTask) (i, worker) -> matrix.fill(0, i, 0, new int[1], series, matrix.newRow()));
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

    private int entriesOf(int row) {
        int[] even = new int[shape.length];
        int[] odd = new int[shape.length];
        for (int axis = 0; axis < shape.length; axis++) {
            int i = Tensors.index(shape, axis, row);
            int before = i - firstColumn(i);
            even[axis] = before / 2 + (band(axis, i) - before + 1) / 2;
            odd[axis] = band(axis, i) - even[axis];
        }
        return classes.countInBox(even, odd);
    }

    /** Returns zeros for the whole band of any row. */
    private double[] newRow() {
        int entries = 1;
        for (int length : shape) {
            entries *= Math.min(length, 2 * reach + 1);
        }
        return new double[entries];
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
                both[MASS][p * band + j] = products.mass(p, i, firstColumn(i) + j) * half;
                both[STIFFNESS][p * band + j] = products.stiffness(p, i, firstColumn(i) + j) / half;
            }
        }
        return both;
    }

    /** Returns the sums that {@link #fill} starts from: the series of α, which may be none, then those of β. */
    private double[][][] seriesByPlace(List<Series> terms) {
        int dimension = shape.length;
        int[] padded = Series.shape(degree, dimension);
        double[][][] sums = new double[dimension + 1][Tensors.size(padded)][1];
        for (int term = 0; term < terms.size(); term++) {
            double[] coefficients = terms.get(term).coefficients();
            int[] own = Series.shape(terms.get(term).degree(), dimension);
            for (int at = 0; at < coefficients.length; at++) {
                int place = 0;
                for (int axis = 0; axis < dimension; axis++) {
                    place = place * padded[axis] + Tensors.index(own, axis, at);
                }
                sums[term < dimension ? term + 1 : 0][place][0] = coefficients[at];
            }
        }
        return sums;
    }

    /**
     * Fills the rows that have index i on an axis, and given indices on the axes before it.
     *
     * @param prefix those indices, as a place in row-major order
     * @param reached the places, on those axes, of the columns in the band
     * @param sums [term][the series' indices from this axis on][column reached]. The first term is the sum of all that
     *     have only mass factors left, and the others are those of β along this axis and the later ones.
     * @param wholeRow scratch that holds zeros before and after
     */
    private void fill(int axis, int i, int prefix, int[] reached, double[][][] sums, double[] wholeRow) {
        double[][] both = axis == 0 ? factors(0, i) : factors[axis][i];
        int row = prefix * shape[axis] + i;
        if (axis == shape.length - 1) {
            contract(sums, 0, 0, both, wholeRow);
            store(row, i, reached, wholeRow);
            return;
        }
        int[] nextReached = extended(reached, axis, i);
        double[][][] next = new double[sums.length - 1][sums[0].length / (degree + 1)][nextReached.length];
        for (int term = 0; term < next.length; term++) {
            for (int rest = 0; rest < next[term].length; rest++) {
                contract(sums, term, rest, both, next[term][rest]);
            }
        }
        for (int k = 0; k < shape[axis + 1]; k++) {
            fill(axis + 1, k, row, nextReached, next, wholeRow);
        }
    }

    /** Moves the entries of a row's own class into the matrix. Its index on the last axis is i. */
    private void store(int row, int i, int[] reached, double[] wholeRow) {
        int last = shape.length - 1;
        int band = band(last, i);
        int at = rowStart[classes.position(row)];
        for (int c = 0; c < reached.length; c++) {
            int first = reached[c] * shape[last] + firstColumn(i);
            for (int j = 0; j < band; j++) {
                if (classes.together(row, first + j)) {
                    columns[at] = classes.position(first + j);
                    values[at++] = wholeRow[c * band + j];
                }
            }
        }
        Arrays.fill(wholeRow, 0, reached.length * band, 0);
    }

    /** Returns the places of the columns in the band of index i, on the axes up to this one. */
    private int[] extended(int[] reached, int axis, int i) {
        int band = band(axis, i);
        int[] places = new int[reached.length * band];
        for (int c = 0; c < reached.length; c++) {
            int first = reached[c] * shape[axis] + firstColumn(i);
            for (int j = 0; j < band; j++) {
                places[c * band + j] = first + j;
            }
        }
        return places;
    }

    /**
     * Sums [column reached][column on this axis] of one of the next axis's terms, for the series' indices after this
     * axis. The term of β along this axis takes its stiffness factor, and joins the first.
     */
    private void contract(double[][][] sums, int nextTerm, int rest, double[][] both, double[] target) {
        int band = both[MASS].length / (degree + 1);
        int stride = sums[0].length / (degree + 1);
        double[][] withMass = sums[nextTerm == 0 ? 0 : nextTerm + 1];
        for (int p = 0; p <= degree; p++) {
            int place = p * stride + rest;
            for (int j = 0; j < band; j++) {
                double mass = both[MASS][p * band + j];
                double stiffness = nextTerm == 0 ? both[STIFFNESS][p * band + j] : 0;
                // Most factors are 0, by parity or because a polynomial of low degree does not reach so far.
                if (mass != 0 || stiffness != 0) {
                    addMultiples(mass, withMass[place], stiffness, sums[1][place], target, j, band);
                }
            }
        }
    }

    /** Adds a x + b y to the entries of a target that are a stride apart. */
    private static void addMultiples(double a, double[] x, double b, double[] y, double[] target, int at, int stride) {
        for (int c = 0; c < x.length; c++) {
            target[at + c * stride] += a * x[c] + b * y[c];
        }
    }
}
