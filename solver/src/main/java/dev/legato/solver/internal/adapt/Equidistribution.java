package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.tensor.Tensors;

/**
 * Cuts anew the pieces that a curved interface crosses. u has a kink there that no break can follow, so the error falls
 * only as the spacing of the nodes. Many pieces of degree 1 then cost least, each as wide as its error allows.
 */
final class Equidistribution {
    /** The most by which one step lowers the error, since a coarse mesh says little of how it is spread. */
    private static final double MOST_GAIN = 8;

    /** A step that cannot reach the aim stays this far from it, so that it costs little beside the last. */
    private static final double LAST_GAIN = 4;

    /** A higher degree has its error measured in another way, and this is the most that its nodes grow by. */
    private static final double FIRST_GAIN = 3;

    /** The error depends on where the interface happens to cut, so no piece is trusted to widen by more than this. */
    private static final double LEAST_GROWTH = 0.7;

    /** For the same reason it aims this much lower, since a near miss costs a whole solve. */
    private static final double MARGIN = 0.8;

    private Equidistribution() {}

    /** Replaces the run of crossed pieces that starts at one, up to a plane at most, and returns the next piece. */
    static int remesh(AxisMesh along, AxisMesh skeleton, Finding[] findings, int first, double aim, Pieces next) {
        int end = first + 1;
        while (end < findings.length
                && findings[end].cause() instanceof Finding.Crossed
                && !skeleton.hasVertex(along.vertex(end))) {
            end++;
        }
        double[] counts = counts(along, findings, first, end, MARGIN * aim);
        double total = Tensors.sum(counts);
        int parts = (int) Math.ceil(total);
        int piece = first;
        double before = 0;
        for (int part = 1; part < parts; part++) {
            double place = total * part / parts;
            while (piece + 1 < end && before + counts[piece - first] < place) {
                before += counts[piece++ - first];
            }
            next.addAveraged(
                    along.vertex(piece) + 2 * along.halfWidth(piece) * (place - before) / counts[piece - first]);
        }
        next.addAveraged(along.vertex(end));
        return end;
    }

    /** Returns how many new pieces each old one should hold. */
    private static double[] counts(AxisMesh along, Finding[] findings, int first, int end, double aim) {
        double root = 1.0 / ((Finding.Crossed) findings[first].cause()).order();
        // In these units the aim is 1, and an error goes as the spacing.
        double[] excess = new double[end];
        for (int piece = first; piece < end; piece++) {
            excess[piece] = Math.pow(findings[piece].weighted() / aim, root);
        }
        double worst = Tensors.maxNorm(excess);
        double step = worst > MOST_GAIN ? Math.max(LAST_GAIN, worst / MOST_GAIN) : 1;
        // Near the aim, a piece that widens may undo what the others gain.
        double least = worst > LAST_GAIN ? LEAST_GROWTH : 1;
        double[] counts = new double[end - first];
        for (int piece = first; piece < end; piece++) {
            double error = 0;
            for (int near = Math.max(first, piece - 1); near < Math.min(end, piece + 2); near++) {
                double scaled = Math.min(1, spacing(along, piece) / spacing(along, near));
                error = Math.max(error, excess[near] * scaled);
            }
            double growth = error > least * step ? Math.min(MOST_GAIN, error / step) : least;
            int degree = along.degree(piece);
            counts[piece - first] = degree > 1 ? degree * Math.max(1, Math.min(FIRST_GAIN, growth)) : growth;
        }
        return counts;
    }

    private static double spacing(AxisMesh along, int piece) {
        return along.halfWidth(piece) / along.degree(piece);
    }
}
