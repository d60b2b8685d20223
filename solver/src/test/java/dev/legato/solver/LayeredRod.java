package dev.legato.solver;

import dev.legato.solver.problem.Boundary;
import java.util.Arrays;
import java.util.Random;

/** A random rod of a few layers, whose eigenvalues follow from Prüfer's angle in closed form. */
final class LayeredRod {
    final double[] ends;
    final double[] beta;
    final double[] rho;

    /** The Robin h of each end: 0 if it is free, and infinite if it is fixed. */
    private final double[] h = new double[2];

    LayeredRod(Random random) {
        int layers = 1 + random.nextInt(4);
        ends = new double[layers + 1];
        ends[0] = random.nextDouble(-1, 1);
        Arrays.setAll(ends, i -> i == 0 ? ends[0] : ends[i - 1] + random.nextDouble(0.05, 1));
        beta = random.doubles(layers, -2, 2).map(Math::exp).toArray();
        rho = random.doubles(layers, -2, 2).map(Math::exp).toArray();
        Arrays.setAll(
                h, end -> new double[] {0, Double.POSITIVE_INFINITY, random.nextDouble(0.1, 30)}[random.nextInt(3)]);
    }

    Boundary condition(int end) {
        return Double.isInfinite(h[end]) ? Boundary.dirichlet(0) : Boundary.robin(h[end], 0);
    }

    /** Returns an eigenvalue, counted from 0, by bisection on the angle that u and βu′ turn through. */
    double eigenvalue(int index) {
        double wanted = Math.atan2(1, -h[1]) + index * Math.PI;
        double low = 0;
        double high = 1e5;
        for (int step = 0; step < 100; step++) {
            double middle = (low + high) / 2;
            if (angle(middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low * low;
    }

    private double angle(double frequency) {
        double angle = Math.atan2(1, h[0]);
        for (int layer = 0; layer < beta.length; layer++) {
            double impedance = frequency * Math.sqrt(beta[layer] * rho[layer]);
            double turn = frequency * Math.sqrt(rho[layer] / beta[layer]) * (ends[layer + 1] - ends[layer]);
            angle = stretched(stretched(angle, impedance) + turn, 1 / impedance);
        }
        return angle;
    }

    /** Multiplies an angle's tangent, and keeps its quadrant. */
    private static double stretched(double angle, double factor) {
        double turns = Math.PI * Math.rint(angle / Math.PI);
        return turns + Math.atan2(factor * Math.sin(angle - turns), Math.cos(angle - turns));
    }
}
