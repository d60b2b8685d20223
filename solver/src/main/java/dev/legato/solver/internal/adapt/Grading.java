package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Layers that shrink toward the singular end of a piece, and their degrees.
 *
 * <p>Where u varies as r^p, each layer has σ^p times the amplitude of the last, and needs fewer degrees for the same
 * error. The innermost piece holds the singularity, which no degree resolves, and so must be small enough.
 */
final class Grading {
    /** σ, the ratio of one layer's width to the last one's. */
    static final double RATIO = 0.2;

    /** The coefficients on such a layer fall by (1 − √σ)/(1 + √σ) from one degree to the next. */
    static final double DECAY = (1 - Math.sqrt(RATIO)) / (1 + Math.sqrt(RATIO));

    static final int INNERMOST_DEGREE = 3;

    /** At that degree, a layer has about this share of the error that the whole piece would have. */
    private static final double LAYER_SHARE = 0.05;

    /** Rounding the nodes of a thinner piece would move them by a share of their gaps. */
    private static final int NARROWEST_ULPS = 2048;

    /** So many more degrees take a layer from its whole size to rounding. */
    private static final int MOST_MORE = 36;

    private final Finding.RoughEnds ends;
    private final double width;
    private final double amplitude;
    private final double reach;
    private final int mostLayers;

    /**
     * Prepares to grade a piece.
     *
     * @param reach that of a block that may be given up, or 0 if none may
     * @param narrowest the least share of the axis that a piece may have
     */
    Grading(AxisMesh along, int piece, Finding finding, Finding.RoughEnds ends, double reach, double narrowest) {
        this.ends = ends;
        this.width = 2 * along.halfWidth(piece);
        this.reach = reach;
        double coarser = Math.max(1, (double) along.degree(piece) / INNERMOST_DEGREE);
        // Within a block, the error that is felt outside is that of the element with the most weight.
        double error = reach > 0 && ends.fading() > 0 ? finding.weighted() / weight(0) : finding.error(reach == 0);
        this.amplitude = error * Math.pow(coarser, 2 * Math.min(1, ends.exponent()));
        double end = Math.max(
                ends.lower() ? Math.abs(along.vertex(piece)) : 0, ends.upper() ? Math.abs(along.vertex(piece + 1)) : 0);
        double least = Math.max(NARROWEST_ULPS * Math.ulp(end), narrowest * along.length());
        this.mostLayers = (int) Math.max(0, Math.log(least / width) / Math.log(RATIO));
    }

    /** Returns whether a piece is so narrow beside its span between two planes that it must be a layer. */
    static boolean isLayer(AxisMesh along, int piece, AxisMesh skeleton) {
        int span = skeleton.pieceOf(along.vertex(piece) + along.halfWidth(piece));
        return along.halfWidth(piece) <= 1.05 * RATIO * skeleton.halfWidth(span);
    }

    /**
     * Returns, for each element of a strip along an axis, the least width across that axis of the layers that it is in,
     * or infinity. With no skeleton, none is a layer.
     */
    static double[] layerWidths(Mesh mesh, @Nullable Mesh skeleton, int axis) {
        int[] strip = mesh.pieces();
        strip[axis] = 1;
        double[] widths = new double[Tensors.size(strip)];
        Arrays.fill(widths, Double.POSITIVE_INFINITY);
        for (int across = 0; skeleton != null && across < strip.length; across++) {
            AxisMesh along = mesh.axis(across);
            for (int place = 0; across != axis && place < widths.length; place++) {
                int piece = Tensors.index(strip, across, place);
                if (along.degree(piece) >= INNERMOST_DEGREE && isLayer(along, piece, skeleton.axis(across))) {
                    widths[place] = Math.min(widths[place], 2 * along.halfWidth(piece));
                }
            }
        }
        return widths;
    }

    private double weight(int layer) {
        return reach == 0 ? 1 : Blocks.fading(width * Math.pow(RATIO, layer) / reach, ends.fading());
    }

    /** Returns the error of the innermost piece, with so many layers around it. */
    private double innermostError(int layers) {
        return amplitude * Math.pow(RATIO, layers * ends.exponent()) * weight(layers);
    }

    /** Returns the least error that double precision allows, or 0 if that is not known yet. */
    double floor() {
        return ends.known() || mostLayers == 0 ? innermostError(mostLayers) : 0;
    }

    /** Returns how many layers bring the error to an aim, up to a limit. */
    int layers(double aim, int limit) {
        int layers = 1;
        while (layers < limit && innermostError(layers) > aim) {
            layers++;
        }
        return Math.min(layers, mostLayers);
    }

    /** Returns the degree for a layer, where the outermost is 0. */
    int degree(int layer, double aim) {
        // The estimate at a strong corner allows for a short circuit, which the layers around it do not have.
        double error =
                LAYER_SHARE * innermostError(layer) * (ends.known() && ends.exponent() > 0 ? ends.exponent() : 1);
        double more = Math.log(aim / error) / Math.log(DECAY);
        // The innermost piece leaves a trace in its neighbour, which needs one more degree to shed it.
        return INNERMOST_DEGREE + (int) Math.max(1, Math.min(MOST_MORE, Math.ceil(more)));
    }

    /** Returns the degree that a layer needs for what u is already known to hold, and at most the piece's own. */
    int smoothDegree(int layer, int layers, double aim) {
        double share = Math.pow(RATIO, layer) * (layer == layers ? 1 : 1 - 2 * RATIO);
        double[] spectrum = ends.spectrum();
        int degree = spectrum.length + 1;
        // The estimate takes the top two degrees, and a term shrinks as its degree's power of the width.
        while (degree > INNERMOST_DEGREE && spectrum[degree - 4] * Math.pow(share, degree - 2.0) <= aim) {
            degree--;
        }
        return degree;
    }
}
