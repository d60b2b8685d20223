package dev.legato.solver.internal.tensor;

import dev.legato.transforms.internal.dense.LineMap;
import java.util.ArrayList;
import java.util.List;

/** The way into single precision and back. Floats have a short range, so whatever goes in is scaled. */
public final class Singles {
    /** A vector is scaled to this size, which leaves room below for all that a product makes smaller. */
    private static final double SIZE = 0x1p40;

    /** Adding this and taking it away clears entries under 2⁻⁴⁰ of that size, whose products could be subnormal. */
    private static final double FLUSH = 0x1.8p52;

    private Singles() {}

    /** Rounds a multiple of each map. Neighbours that share a map and a factor go on sharing. */
    public static List<LineMap<float[]>> rounded(List<LineMap<double[]>> maps, double[] factors) {
        List<LineMap<float[]>> rounded = new ArrayList<>();
        for (int axis = 0; axis < factors.length; axis++) {
            boolean asBefore = axis > 0 && maps.get(axis) == maps.get(axis - 1) && factors[axis] == factors[axis - 1];
            rounded.add(asBefore ? rounded.get(axis - 1) : LineMap.rounded(maps.get(axis), factors[axis]));
        }
        return rounded;
    }

    /** Rounds a multiple of the first so many values. */
    public static float[] rounded(double[] values, int count, double factor, Workspace workspace) {
        float[] rounded = new float[count];
        workspace.forRanges(count, (from, to) -> round(values, factor, 0, rounded, from, to));
        return rounded;
    }

    /** Rounds the first so many entries of a vector of any size, and returns the unit that they are then in. */
    public static double narrow(double[] vector, int count, float[] narrow, Workspace workspace) {
        int exponent = Math.getExponent(Tensors.maxNorm(workspace, vector, count));
        double unit = Math.max(Double.MIN_NORMAL, Math.scalb(1 / SIZE, exponent));
        workspace.forRanges(count, (from, to) -> round(vector, 1 / unit, FLUSH, narrow, from, to));
        return unit;
    }

    /** Writes a multiple of the first so many entries in double precision. */
    public static void widen(float[] vector, int count, double factor, double[] wide, Workspace workspace) {
        workspace.forRanges(count, (from, to) -> widen(vector, factor, wide, from, to));
    }

    private static void round(double[] values, double factor, double flush, float[] rounded, int from, int to) {
        for (int i = from; i < to; i++) {
            rounded[i] = (float) (factor * values[i] + flush - flush);
        }
    }

    private static void widen(float[] values, double factor, double[] wide, int from, int to) {
        for (int i = from; i < to; i++) {
            wide[i] = factor * values[i];
        }
    }
}
