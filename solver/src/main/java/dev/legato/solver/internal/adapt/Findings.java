package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.Mesh;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers what is wrong with several functions on one mesh into one {@link Diagnosis}, whose mesh serves them all. */
final class Findings {
    private final @Nullable Finding[][] worst;
    private final double[][] planes;
    private double order = Double.POSITIVE_INFINITY;

    /** Starts with nothing wrong on a mesh. */
    Findings(Mesh mesh) {
        this.worst = new Finding[mesh.dimension()][];
        this.planes = new double[mesh.dimension()][0];
        Arrays.setAll(worst, axis -> new Finding[mesh.axis(axis).pieces()]);
    }

    /** How a finding counts. */
    interface Weighing {
        Finding of(int axis, int piece, Finding finding);
    }

    /** Adds the findings of one function. */
    void add(Diagnosis diagnosis, Weighing weighing) {
        order = Math.min(order, diagnosis.order());
        for (int axis = 0; axis < worst.length; axis++) {
            planes[axis] = DoubleStream.concat(
                            Arrays.stream(planes[axis]), Arrays.stream(diagnosis.planes()[axis]))
                    .sorted()
                    .distinct()
                    .toArray();
            for (int piece = 0; piece < worst[axis].length; piece++) {
                Finding finding = weighing.of(axis, piece, diagnosis.findings()[axis][piece]);
                Finding before = worst[axis][piece];
                worst[axis][piece] = before == null ? finding : join(before, finding);
            }
        }
    }

    /** The larger error names the cause, unless the other is nearly as large and needs more than degrees. */
    private static Finding join(Finding one, Finding other) {
        Finding larger = one.largest() >= other.largest() ? one : other;
        Finding smaller = one.largest() >= other.largest() ? other : one;
        Finding.Cause cause = larger.cause();
        if (cause instanceof Finding.RoughEnds ends && smaller.cause() instanceof Finding.RoughEnds more) {
            cause = new Finding.RoughEnds(
                    ends.lower() || more.lower(),
                    ends.upper() || more.upper(),
                    ends.exponent(),
                    ends.known(),
                    ends.fading(),
                    IntStream.range(0, ends.spectrum().length)
                            .mapToDouble(k -> Math.max(ends.spectrum()[k], more.spectrum()[k]))
                            .toArray());
        } else if (cause instanceof Finding.Smooth
                && !(smaller.cause() instanceof Finding.Smooth)
                && smaller.largest() > larger.largest() / 100) {
            cause = smaller.cause();
        }
        return new Finding(larger.largest(), Math.max(one.weighted(), other.weighted()), cause);
    }

    /** Returns a finding with an error that counts in full everywhere, so that no block is given up for it. */
    static Finding outright(Finding finding, double error) {
        Finding.Cause cause = finding.cause();
        if (cause instanceof Finding.RoughEnds ends) {
            double factor = error > 0 && finding.largest() > 0 ? error / finding.largest() : 0;
            double[] spectrum =
                    Arrays.stream(ends.spectrum()).map(size -> factor * size).toArray();
            cause = new Finding.RoughEnds(ends.lower(), ends.upper(), ends.exponent(), ends.known(), 0, spectrum);
        }
        return new Finding(error, error, cause);
    }

    /** Returns the diagnosis, for functions of these sizes. */
    Diagnosis diagnosis(double size, double sizeOutside, boolean illConditioned) {
        Finding[][] findings = new Finding[worst.length][];
        for (int axis = 0; axis < worst.length; axis++) {
            findings[axis] = new Finding[worst[axis].length];
            for (int piece = 0; piece < worst[axis].length; piece++) {
                Finding found = worst[axis][piece];
                findings[axis][piece] = found == null ? new Finding(0, 0, new Finding.Smooth(1)) : found;
            }
        }
        return new Diagnosis(findings, planes, size, sizeOutside, 1, order, illConditioned);
    }
}
