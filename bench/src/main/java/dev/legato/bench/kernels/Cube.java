package dev.legato.bench.kernels;

import dev.legato.core.Kernels;
import dev.legato.transforms.Algorithm;
import dev.legato.transforms.Direction;
import dev.legato.transforms.LegendreTransform;
import java.util.Random;

/** The backward 3-D transform of random coefficients, by Legato's dense sweeps on one thread. */
final class Cube {
    private final LegendreTransform transform;
    private final LegendreTransform.Workspace workspace;
    private final double[] coefficients;
    private final double[] values;

    Cube(int degree, Kernels kernels) {
        int n = degree + 1;
        transform = LegendreTransform.ofSize(n, Algorithm.DENSE, kernels);
        workspace = transform.newWorkspace();
        coefficients = coefficients(n);
        values = new double[coefficients.length];
    }

    static double[] coefficients(int n) {
        return new Random(n).doubles((long) n * n * n, -1, 1).toArray();
    }

    double[] transform() {
        transform.applyToAllAxes(Direction.BACKWARD, 3, coefficients, values, workspace);
        return values;
    }
}
