package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.tensor.Lines;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.transforms.Algorithm;
import dev.legato.transforms.Direction;
import dev.legato.transforms.LegendreTransform;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Takes values at the Gauss nodes of a complete axis to coefficients, with {@link Cardinal} functions in place of the
 * hats. Two pieces that meet share the mean of their interpolants' values there.
 */
public final class Interpolation implements Lines.Routine {
    private static final int LARGEST_DENSE = 300;

    /** Up to this degree, calling a transform costs more than a plain product does. */
    private static final int LARGEST_PLAIN = 6;

    private final AxisSpace space;
    private final Cardinal cardinal;
    private final Map<Integer, Forward> byDegree = new HashMap<>();

    /** The forward transform of one degree, with its buffers. */
    private static final class Forward {
        final LegendreTransform transform;
        final LegendreTransform.Workspace workspace;
        final double[] values;
        final double[] series;
        final double[][] columns;

        Forward(int degree) {
            // A face has few lines, so what counts is how soon the transform is ready.
            Algorithm algorithm = degree < LARGEST_DENSE ? Algorithm.DENSE : Algorithm.FAST;
            this.transform = LegendreTransform.ofSize(degree + 1, algorithm, Kernels.scalar());
            this.workspace = transform.newWorkspace();
            this.values = new double[degree + 1];
            this.series = new double[degree + 1];
            this.columns = new double[degree <= LARGEST_PLAIN ? degree + 1 : 0][degree + 1];
            for (int i = 0; i < columns.length; i++) {
                Arrays.fill(values, 0);
                values[i] = 1;
                transform.apply(Direction.FORWARD, values, columns[i], workspace);
            }
        }

        void apply() {
            if (columns.length == 0) {
                transform.apply(Direction.FORWARD, values, series, workspace);
                return;
            }
            Arrays.fill(series, 0);
            for (int i = 0; i < columns.length; i++) {
                Tensors.addMultiple(values[i], columns[i], series);
            }
        }
    }

    /** Prepares to interpolate, for one thread. */
    public Interpolation(AxisSpace space) {
        this.space = space;
        this.cardinal = new Cardinal(space);
    }

    @Override
    public void apply(int line, double[] input, double[] output) {
        Arrays.fill(output, 0, space.size(), 0);
        int first = 0;
        for (int piece = 0; piece < space.pieces(); piece++) {
            Forward forward = byDegree.computeIfAbsent(space.degree(piece), Forward::new);
            double[] values = forward.values;
            double[] series = forward.series;
            // Taking out one value makes constant data exact, and keeps a large offset from costing digits.
            double offset = input[first];
            for (int i = 0; i < values.length; i++) {
                values[i] = input[first + i] - offset;
            }
            first += values.length;
            forward.apply();
            double left = 0;
            double right = 0;
            for (int k = series.length - 1; k >= 0; k--) {
                left += k % 2 == 0 ? series[k] : -series[k];
                right += series[k];
            }
            Cardinal.bubblesOf(series, space.degree(piece), output, space.bubble(piece, 0));
            cardinal.addBubbles(piece, -left - offset, -right - offset, output);
            space.addAtHat(output, piece, false, (left + offset) * share(piece));
            space.addAtHat(output, piece, true, (right + offset) * share(piece + 1));
        }
    }

    private double share(int vertex) {
        boolean inner = vertex > 0 && vertex < space.pieces();
        return (inner ? !space.isSplit(vertex) : space.isPeriodic()) ? 0.5 : 1;
    }
}
