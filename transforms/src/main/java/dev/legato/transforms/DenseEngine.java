package dev.legato.transforms;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.transforms.internal.dense.Kronecker;
import dev.legato.transforms.internal.dense.KroneckerSweeper;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Precision;
import dev.legato.transforms.internal.gauss.DoubleDouble;
import dev.legato.transforms.internal.gauss.LegendreRoots;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The transform as matrix products. */
final class DenseEngine implements Engine {
    private final Kernels kernels;
    private final LineMap<double[]> backward;
    private final LineMap<double[]> forwardTransposed;
    private final List<Kronecker<double[]>> cubes = new ArrayList<>();

    DenseEngine(LegendreRoots roots, Kernels kernels) {
        this.kernels = kernels;
        int n = roots.degree();
        double[][] values = new double[roots.count()][];
        for (int root = 0; root < values.length; root++) {
            values[root] = polynomialsAt(roots.exactRoot(root), n);
        }
        backward = LineMap.evenOdd(n, n, (i, k) -> values[n - 1 - i][k]);
        forwardTransposed = LineMap.evenOdd(n, n, (i, k) -> roots.weight(n - 1 - i) * (k + 0.5) * values[n - 1 - i][k]);
        for (Direction direction : Direction.values()) {
            cubes.add(new Kronecker<>(Collections.nCopies(3, map(direction))));
        }
    }

    /** In double-double, since rounding a node to a double would move L_k by up to k² ulps. */
    private static double[] polynomialsAt(DoubleDouble x, int count) {
        double[] values = new double[count];
        DoubleDouble previous = new DoubleDouble(0, 0);
        DoubleDouble current = new DoubleDouble(1, 0);
        for (int k = 0; k < count; k++) {
            values[k] = current.high();
            DoubleDouble next =
                    x.times(2 * k + 1).times(current).plus(previous.times(-k)).over(k + 1);
            previous = current;
            current = next;
        }
        return values;
    }

    @Override
    public Sweep newSweep(Workers workers) {
        KroneckerSweeper<double[]> sweeper = new KroneckerSweeper<>(Precision.DOUBLE, kernels, workers);
        return new Sweep() {
            @Override
            public void run(Direction direction, int outer, int inner, double[] input, double[] output) {
                sweeper.whole().sweep(map(direction), outer, inner, input, output, false);
            }

            @Override
            public boolean runOnCube(Direction direction, double[] input, double[] output) {
                sweeper.apply(cubes.get(direction.ordinal()), input, output, output);
                return true;
            }
        };
    }

    private LineMap<double[]> map(Direction direction) {
        return switch (direction) {
            case FORWARD -> forwardTransposed.transposed();
            case BACKWARD -> backward;
            case FORWARD_TRANSPOSED -> forwardTransposed;
            case BACKWARD_TRANSPOSED -> backward.transposed();
        };
    }
}
