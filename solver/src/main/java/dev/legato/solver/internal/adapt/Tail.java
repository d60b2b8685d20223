package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.Arrays;

/**
 * What the highest degrees along one axis say about the degrees that are missing.
 *
 * <p>The top eighth of the degrees is summed on the grid. If each further eighth were smaller by the ratio q of this
 * one to the one before, the rest would be q/(1 − q) times as large. The estimate is that, but never less than the
 * eighth itself: a slower component may lie hidden just beneath it. Each piece has a q of its own.
 */
final class Tail {
    private static final int WINDOWS = 8;
    private static final double LARGEST_FACTOR = 10;

    /** A narrower window is not worth a map of its own. */
    private static final int NARROWEST_WINDOW = 4;

    /** Under this degree the top is all that a piece has. */
    static final int TELLING_DEGREE = 4;

    /** An automatic mesh has such pieces only where they are thin, and compares each solution with the last. */
    private static final double UNTOLD_FACTOR = 2;

    /** On a layer the singularity sets the decay, and so nothing slower hides beneath the top. */
    private static final double LAYER_FACTOR = 0.4;

    /** Below this share of u, coefficients that do not fall are rounding, and do not add up as a true tail would. */
    private static final double NOISE = 1e-12;

    private static final double ROUNDING = 1e-15;

    /** Coefficients that swing may rise again past the top, to about this many times what was foretold. */
    private static final double SWING = 2;

    private final double[] errors;
    private final double[] decays;
    private final int[] places;
    private final boolean[] rounding;
    private final boolean[] noise;
    private final int worstPiece;
    private final double concentration;

    /**
     * Measures the tail of a function along an axis.
     *
     * @param basis the basis of the function's space
     * @param size the largest magnitude of the function
     */
    Tail(Expansion u, Basis basis, int axis, double size, boolean automatic, Workspace workspace) {
        AxisSpace along = u.space().axis(axis);
        Grid grid = basis.grid();
        int[] pieces = u.space().mesh().pieces();
        this.decays = new double[along.pieces()];
        this.places = new int[along.pieces()];
        this.rounding = new boolean[along.pieces()];
        this.noise = new boolean[along.pieces()];
        if (along.bubbles() == 0) {
            this.errors = new double[Tensors.size(pieces)];
            this.worstPiece = 0;
            this.concentration = 1;
            Arrays.fill(decays, 1);
            return;
        }
        double[] values = workspace.borrow(grid.size());
        double[] ratios = sumTop(u, basis, axis, values, workspace);
        this.errors = Elements.maxima(grid, values);
        double sum = Tensors.sumOfMagnitudes(values, grid.size());
        this.concentration = sum > 0 ? Tensors.maxNorm(errors) * grid.size() / sum : 1;
        int[] worst = Elements.worstByPiece(pieces, axis, errors);
        double[] factors = new double[worst.length];
        for (int piece = 0; piece < worst.length; piece++) {
            double q = ratios[piece];
            double largest = errors[worst[piece]];
            double rest = q < 1 ? Math.min(LARGEST_FACTOR, q / (1 - q)) : LARGEST_FACTOR;
            boolean untold = automatic && along.degree(piece) < TELLING_DEGREE;
            noise[piece] = largest < NOISE * size;
            factors[piece] = noise[piece]
                    ? 1
                    : untold ? UNTOLD_FACTOR : Math.max(isLayer(along, piece, automatic) ? LAYER_FACTOR : 1, rest);
            decays[piece] = Math.pow(q, 1.0 / window(along.degree(piece)));
            places[piece] = Elements.largestNode(grid, pieces, worst[piece], values, largest);
            rounding[piece] = largest < ROUNDING * size;
        }
        workspace.giveBack(values);
        Elements.scale(pieces, axis, factors, errors);
        this.worstPiece = Tensors.index(pieces, axis, Tensors.largest(errors, errors.length));
    }

    /**
     * Raises the errors where the top window is lower than the two before it foretell. Coefficients that swing through
     * zero may only dip there.
     */
    void allowForDips(Expansion u, int axis) {
        AxisSpace along = u.space().axis(axis);
        double[] heights = Tensors.largestByIndex(u.coefficients(), u.space().shape())[axis];
        double[] factors = new double[along.pieces()];
        Arrays.fill(factors, 1);
        for (int piece = 0; piece < factors.length; piece++) {
            int window = window(along.degree(piece));
            int end = along.bubble(piece, along.degree(piece) - 1);
            if (along.degree(piece) > 3 * window && !noise[piece]) {
                double[] tops = new double[3];
                Arrays.setAll(
                        tops,
                        i -> Tensors.maxNorm(Arrays.copyOfRange(heights, end - (i + 1) * window, end - i * window)));
                double foretold = tops[1] * Math.min(1, tops[1] / tops[2]);
                factors[piece] = SWING * (foretold > tops[0] && tops[0] > 0 ? foretold / tops[0] : 1);
            }
        }
        Elements.scale(u.space().mesh().pieces(), axis, factors, errors);
    }

    /** Returns whether a piece of an automatic mesh lies between a narrower one and a wider one, as layers do. */
    private static boolean isLayer(AxisSpace along, int piece, boolean automatic) {
        if (!automatic || piece == 0 || piece == along.pieces() - 1) {
            return false;
        }
        double below = along.halfWidth(piece - 1) / along.halfWidth(piece);
        double above = along.halfWidth(piece + 1) / along.halfWidth(piece);
        return Math.min(below, above) < 0.5 && Math.max(below, above) > 2;
    }

    /** Returns the estimated largest error in each element, in the units of u. The array is shared. */
    double[] errors() {
        return errors;
    }

    /** Returns the largest of them. */
    double error() {
        return Tensors.maxNorm(errors);
    }

    /** Returns the piece that has it. */
    int worstPiece() {
        return worstPiece;
    }

    /** Returns the factor by which the coefficients of a piece fall from one degree to the next. */
    double decay(int piece) {
        return decays[piece];
    }

    /** Returns the node of a piece's strip where the error is largest. */
    int place(int piece) {
        return places[piece];
    }

    /** Returns the largest error over the mean error: high at a singularity, and near 1 for a wave. */
    double concentration() {
        return concentration;
    }

    /** Returns whether a piece's tail is too small to be told from rounding. */
    boolean isRounding(int piece) {
        return rounding[piece];
    }

    /**
     * Sums the top window of degrees at the nodes. Returns, for each piece, its largest coefficient over that of the
     * window before.
     */
    static double[] sumTop(Expansion u, Basis basis, int axis, double[] values, Workspace workspace) {
        AxisSpace along = u.space().axis(axis);
        AxisMap[] maps = basis.values();
        int[] shape = u.space().shape();
        int window = window(along.degree(0));
        boolean narrow = along.pieces() == 1
                && shape.length > 1
                && window >= NARROWEST_WINDOW
                && maps[axis] instanceof DenseMap
                && Tensors.size(shape) / shape[axis] >= shape[axis] / 2;
        if (narrow) {
            maps[axis] = columns(maps[axis], along.bubble(0, along.degree(0) - 1 - window), window, workspace);
            shape[axis] = window;
        }
        double[] top =
                workspace.borrow(narrow ? Tensors.size(shape) : basis.grid().size());
        double[] ratios = keepTop(u, axis, top, narrow);
        Tensors.sweep(workspace, maps, shape, top, values, false);
        workspace.giveBack(top);
        return ratios;
    }

    /** Returns some columns of a map. With them, the other axes sweep only the window, and not the zeros below it. */
    private static AxisMap columns(AxisMap map, int first, int count, Workspace workspace) {
        double[] units = new double[map.columns() * count];
        for (int j = 0; j < count; j++) {
            units[(first + j) * count + j] = 1;
        }
        double[] table = new double[map.rows() * count];
        map.apply(workspace, 1, count, units, table, false);
        return new DenseMap(LineMap.dense(map.rows(), count, table));
    }

    /** A window is even, so that a function of either parity shows in it. */
    private static int window(int degree) {
        return Math.max(2, degree / (2 * WINDOWS) * 2);
    }

    /** Copies the top windows, to their own places among zeros or else one after another, and returns the ratios. */
    private static double[] keepTop(Expansion u, int axis, double[] top, boolean packed) {
        AxisSpace along = u.space().axis(axis);
        double[] coefficients = u.coefficients();
        int inner = Tensors.inner(u.space().shape(), axis);
        Arrays.fill(top, 0, packed ? 0 : coefficients.length, 0);
        int next = 0;
        double[] last = new double[along.pieces()];
        double[] before = new double[along.pieces()];
        for (int line = 0; line < coefficients.length; line += along.size() * inner) {
            for (int piece = 0; piece < along.pieces(); piece++) {
                int bubbles = along.degree(piece) - 1;
                int window = window(along.degree(piece));
                int start = line + along.bubble(piece, Math.max(0, bubbles - 2 * window)) * inner;
                int middle = line + along.bubble(piece, Math.max(0, bubbles - window)) * inner;
                int end = line + along.bubble(piece, bubbles) * inner;
                System.arraycopy(coefficients, middle, top, packed ? next : middle, end - middle);
                next += end - middle;
                before[piece] = Elements.largest(before[piece], coefficients, start, middle);
                last[piece] = Elements.largest(last[piece], coefficients, middle, end);
            }
        }
        for (int piece = 0; piece < last.length; piece++) {
            last[piece] = last[piece] < before[piece] ? last[piece] / before[piece] : 1;
        }
        return last;
    }
}
