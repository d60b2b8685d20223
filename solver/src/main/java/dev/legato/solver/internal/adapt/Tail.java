package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;

/**
 * What the highest degrees along one axis say about the degrees that are missing.
 *
 * <p>The top eighth of the degrees is summed on the grid. If each further eighth were smaller by the ratio q of this
 * one to the one before, the rest would be q/(1 − q) times as large. The estimate is that, but never less than the
 * eighth itself: a slower component may lie hidden just beneath it.
 *
 * @param error the estimated largest error, in the units of u
 * @param decay the factor by which the coefficients fall from one degree to the next
 * @param place the node where the error is largest
 * @param concentration the largest error over the mean error: high at a singularity, and near 1 for a wave
 * @param isRounding whether it is too small to be told from rounding
 */
public record Tail(double error, double decay, int place, double concentration, boolean isRounding) {
    private static final int WINDOWS = 8;
    private static final double LARGEST_FACTOR = 10;

    /** Below this share of u, coefficients that do not fall are rounding, and do not add up as a true tail would. */
    private static final double NOISE = 1e-12;

    private static final double ROUNDING = 1e-15;

    /**
     * Measures the tail of a function along an axis.
     *
     * @param basis the basis of the function's space
     * @param size the largest magnitude of the function
     */
    public static Tail of(Expansion u, Basis basis, int axis, double size, Workspace workspace) {
        AxisSpace along = u.space().axis(axis);
        int window = window(along.mesh().highestDegree());
        int nodes = basis.grid().size();
        double[] values = workspace.borrow(nodes);
        double q = sumTop(u, basis, axis, values, workspace);
        int place = Tensors.largest(values, nodes);
        double largest = Math.abs(values[place]);
        double sum = Tensors.sumOfMagnitudes(values, nodes);

        workspace.giveBack(values);
        double rest = q < 1 ? Math.min(LARGEST_FACTOR, q / (1 - q)) : LARGEST_FACTOR;
        double factor = largest < NOISE * size ? 1 : Math.max(1, rest);
        return new Tail(
                largest * factor,
                Math.pow(q, 1.0 / window),
                place,
                sum > 0 ? largest * nodes / sum : 1,
                largest < ROUNDING * size);
    }

    /**
     * Sums the top window of degrees at the nodes, and returns its largest coefficient over that of the window before.
     */
    static double sumTop(Expansion u, Basis basis, int axis, double[] values, Workspace workspace) {
        double[] top = workspace.borrow(basis.grid().size());
        double q = keepTop(u, axis, top);
        basis.evaluate(basis.values(), top, values, workspace);
        workspace.giveBack(top);
        return q;
    }

    /** A window is even, so that a function of either parity shows in it. */
    private static int window(int degree) {
        return Math.max(2, degree / (2 * WINDOWS) * 2);
    }

    private static double keepTop(Expansion u, int axis, double[] top) {
        AxisSpace along = u.space().axis(axis);
        double[] coefficients = u.coefficients();
        int[] shape = u.space().shape();
        int inner = Tensors.inner(shape, axis);

        Arrays.fill(top, 0, coefficients.length, 0);
        double last = 0;
        double before = 0;
        for (int line = 0; line < coefficients.length; line += along.size() * inner) {
            for (int piece = 0; piece < along.pieces(); piece++) {
                int bubbles = along.degree(piece) - 1;
                int window = window(along.degree(piece));
                int start = line + along.bubble(piece, Math.max(0, bubbles - 2 * window)) * inner;
                int middle = line + along.bubble(piece, Math.max(0, bubbles - window)) * inner;
                int end = line + along.bubble(piece, bubbles) * inner;
                System.arraycopy(coefficients, middle, top, middle, end - middle);
                before = largest(before, coefficients, start, middle);
                last = largest(last, coefficients, middle, end);
            }
        }
        return last < before ? last / before : 1;
    }

    private static double largest(double soFar, double[] values, int from, int to) {
        double largest = soFar;
        for (int i = from; i < to; i++) {
            if (Math.abs(values[i]) > largest) {
                largest = Math.abs(values[i]);
            }
        }
        return largest;
    }
}
