package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Lines;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.fast.FastTransform;
import dev.legato.transforms.internal.fast.FastWorkspace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The basis of an {@link AxisSpace} through the fast Legendre transform. Derivatives are taken of the series. */
final class FastBasis implements AxisBasis {
    private final AxisSpace space;
    private final AxisRule rule;

    /** The plan of each piece. Pieces with as many nodes share one. */
    private final FastTransform[] transforms;

    FastBasis(AxisSpace space, AxisRule rule, Kernels kernels) {
        this(space, rule, new FastTransform[rule.pieces()]);
        Map<Integer, FastTransform> plans = new HashMap<>();
        for (int piece = 0; piece < transforms.length; piece++) {
            transforms[piece] = plans.computeIfAbsent(rule.points(piece), points -> new FastTransform(points, kernels));
        }
    }

    private FastBasis(AxisSpace space, AxisRule rule, FastTransform[] transforms) {
        this.space = space;
        this.rule = rule;
        this.transforms = transforms;
    }

    /** Returns the basis of another space at the same nodes, sharing the plans. */
    FastBasis of(AxisSpace other) {
        return new FastBasis(other, rule, transforms);
    }

    @Override
    public AxisMap values() {
        return new Sweep(Derivative.NONE, false);
    }

    @Override
    public AxisMap derivatives() {
        return new Sweep(Derivative.FIRST, false);
    }

    @Override
    public AxisMap trace(int piece, Plane.End end) {
        return Basis.hatTrace(space, piece, end);
    }

    @Override
    public @Nullable LineMap<double[]> differentiation() {
        return null;
    }

    /** One thread's buffers for each piece. Pieces that share a plan share those too. */
    private final class Scratch {
        final double[][] series = new double[transforms.length][];
        final FastWorkspace[] work = new FastWorkspace[transforms.length];

        Scratch() {
            Map<Integer, Integer> owners = new HashMap<>();
            for (int piece = 0; piece < transforms.length; piece++) {
                Integer owner = owners.putIfAbsent(rule.points(piece), piece);
                series[piece] = owner == null ? new double[rule.points(piece)] : series[owner];
                work[piece] = owner == null ? transforms[piece].newWorkspace() : work[owner];
            }
        }
    }

    private final class Sweep implements AxisMap {
        private final Derivative derivative;
        private final boolean transposed;

        Sweep(Derivative derivative, boolean transposed) {
            this.derivative = derivative;
            this.transposed = transposed;
        }

        @Override
        public int rows() {
            return transposed ? space.size() : rule.size();
        }

        @Override
        public int columns() {
            return transposed ? rule.size() : space.size();
        }

        @Override
        public AxisMap transposed() {
            return new Sweep(derivative, !transposed);
        }

        @Override
        public void apply(Workspace workspace, int outer, int inner, double[] source, double[] target, boolean add) {
            Object[] slots = workspace.slots(transforms);
            Lines.Layout layout = new Lines.Layout(outer, columns(), rows(), inner);
            Lines.sweep(workspace.workers(), layout, source, target, add, worker -> {
                if (slots[worker] == null) {
                    slots[worker] = new Scratch();
                }
                Scratch scratch = (Scratch) slots[worker];
                return transposed
                        ? (line, in, out) -> test(in, out, scratch)
                        : (line, in, out) -> trial(in, out, scratch);
            });
        }

        private void trial(double[] coefficients, double[] values, Scratch scratch) {
            for (int piece = 0; piece < space.pieces(); piece++) {
                derivative.toLegendre(space, piece, coefficients, scratch.series[piece]);
                transforms[piece].backward(scratch.series[piece], 0, values, rule.first(piece), scratch.work[piece]);
            }
        }

        private void test(double[] values, double[] sums, Scratch scratch) {
            Arrays.fill(sums, 0, space.size(), 0);
            for (int piece = 0; piece < space.pieces(); piece++) {
                transforms[piece].backwardTransposed(
                        values, rule.first(piece), scratch.series[piece], 0, scratch.work[piece]);
                derivative.addTransposed(space, piece, scratch.series[piece], sums);
            }
        }
    }
}
