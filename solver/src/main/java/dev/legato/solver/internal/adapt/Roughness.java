package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import java.util.Arrays;
import java.util.List;

/** Finds where along a short line the data are roughest, by closing in on their largest second difference. */
final class Roughness {
    private static final int INTERVALS = 64;

    /** Each round narrows the line sixteenfold. */
    private static final int ROUNDS = 6;

    private Roughness() {}

    /** Returns the position along an axis, between two others, on the line through a point. */
    static double locate(List<Datum> data, double[] point, int axis, double from, double to) {
        double lower = from;
        double upper = to;
        double position = point[axis];
        for (int round = 0; round < ROUNDS; round++) {
            double step = (upper - lower) / INTERVALS;
            double roughest = 0;
            for (Datum datum : data) {
                double[] bends = datum.variesAlong(axis) ? bends(datum, point, axis, lower, step) : new double[0];
                for (int i = 0; i < bends.length; i++) {
                    if (bends[i] > roughest) {
                        roughest = bends[i];
                        position = lower + (i + 1) * step;
                    }
                }
            }
            lower = Math.max(from, position - 2 * step);
            upper = Math.min(to, position + 2 * step);
        }
        return position;
    }

    /** Returns the second differences at the inner points, over the largest value. */
    private static double[] bends(Datum datum, double[] point, int axis, double lower, double step) {
        double[] probe = Arrays.copyOf(point, 3);
        double[] values = new double[INTERVALS + 1];
        double size = 0;
        for (int i = 0; i <= INTERVALS; i++) {
            probe[axis] = lower + i * step;
            values[i] = datum.field().at(probe[0], probe[1], probe[2]);
            size = Math.abs(values[i]) > size ? Math.abs(values[i]) : size;
        }
        double[] bends = new double[INTERVALS - 1];
        for (int i = 0; i < bends.length; i++) {
            bends[i] = Math.abs(values[i] - 2 * values[i + 1] + values[i + 2]) / size;
        }
        return bends;
    }
}
