package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.system.Approximation;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns an {@link ErrorEstimate} into a {@link Diagnosis}: it shares the error among the pieces, and finds its causes.
 */
final class Symptoms {
    private final Truncation truncation;
    private final Blocks blocks;
    private final @Nullable CurvedInterface curved;
    private final int[] pieces;
    private final double threshold;
    private final Irregularity irregularity;

    private Symptoms(ErrorEstimate estimate, double threshold) {
        this.truncation = estimate.truncation();
        this.blocks = estimate.blocks();
        this.curved = estimate.curvedInterface();

        this.pieces = estimate.solve().system().mesh().pieces();
        this.threshold = threshold;
        this.irregularity = new Irregularity(estimate, threshold);
    }

    /** Says what stands between a solution and a relative goal. */
    static Diagnosis diagnose(ErrorEstimate estimate, double goal) {
        Approximation solve = estimate.solve();
        int dimension = solve.data().dimension();
        double threshold = goal * Math.min(solve.scale(), estimate.sizeOutside()) / (4 * dimension);
        Symptoms symptoms = new Symptoms(estimate, threshold);
        DataFindings data = new DataFindings(estimate, threshold);
        Quadrature quadrature = estimate.quadrature();
        double[][] blame = quadrature != null && estimate.misjudged() > Math.max(threshold, 2 * solve.algebraicError())
                ? quadrature.blame(estimate.blocks())
                : new double[dimension][0];
        Finding[][] findings = new Finding[dimension][];
        Arrays.setAll(findings, axis -> symptoms.along(axis, data, blame[axis]));
        return new Diagnosis(
                findings,
                data.planes(),
                solve.size(),
                estimate.sizeOutside(),
                solve.relative(solve.scale()),
                data.order(),
                estimate.isIllConditioned(goal));
    }

    private Finding[] along(int axis, DataFindings data, double[] blame) {
        double[] own = truncation.along(axis);
        double local = blocks.largestWeighted(truncation.total());
        double boost = local > 0 ? Math.max(1, truncation.pollution() / local) : 1;
        double[] errors = new double[own.length];
        double[] weighted = new double[own.length];
        for (int element = 0; element < own.length; element++) {
            errors[element] = Math.max(own[element], blame.length == 0 ? 0 : blame[element]);
            weighted[element] = errors[element] * blocks.weight(element) * boost;
            errors[element] = Math.max(errors[element], weighted[element]);
        }
        int[] worst = Elements.worstByPiece(pieces, axis, errors);
        int[] worstWeighted = Elements.worstByPiece(pieces, axis, weighted);
        @Nullable Finding[] features = data.along(axis);
        Finding[] findings = new Finding[pieces[axis]];
        for (int piece = 0; piece < findings.length; piece++) {
            double largest = errors[worst[piece]];
            double felt = weighted[worstWeighted[piece]];
            Finding feature = features[piece];
            boolean unseen = blame.length > 0 && blame[worst[piece]] > own[worst[piece]];
            Finding.Cause cause;
            if (curved != null && curved.crosses(axis, piece)) {
                cause = new Finding.Crossed(curved.order());
            } else if (feature != null
                    && feature.largest() > largest / 100
                    && !(feature.cause() instanceof Finding.Smooth)) {
                cause = feature.cause() instanceof Finding.RoughEnds ends
                        ? irregularity.atEnds(axis, piece, ends.lower(), ends.upper(), worst[piece])
                        : feature.cause();
            } else {
                unseen |= feature != null && feature.largest() > largest;
                Finding.Cause rough = Math.max(largest, feature == null ? 0 : feature.largest()) > threshold
                        ? irregularity.of(axis, piece, errors, worst[piece], !unseen && Double.isInfinite(data.order()))
                        : null;
                cause = rough != null
                        ? rough
                        : new Finding.Smooth(unseen ? 1 : truncation.tail(axis).decay(piece));
            }
            findings[piece] = feature == null
                    ? new Finding(largest, felt, cause)
                    : new Finding(Math.max(largest, feature.largest()), Math.max(felt, feature.weighted()), cause);
        }
        for (int piece = 1; piece < findings.length; piece++) {
            irregularity.mirror(axis, findings, piece - 1, piece, worst[piece]);
            irregularity.mirror(axis, findings, piece, piece - 1, worst[piece - 1]);
        }
        return findings;
    }
}
