package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Interfaces;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the features of the data that matter to a goal ask of the mesh. */
final class DataFindings {
    /** By dimension: a feature that is this many times narrower than its piece is cheaper to cut at than to resolve. */
    private static final int[] NARROW = {100, 100, 30};

    /** Features at more places than this along an axis are one long curve. */
    private static final int MOST_PLACES = 8;

    /** Noise in samples has a kink at every one of them, so only the strongest few are followed. */
    private static final int MOST_SAMPLED = 4;

    private final Model model;
    private final Mesh mesh;
    private final Blocks blocks;
    private final List<FeatureEffects.Effect> effects = new ArrayList<>();
    private final double[][] planes;
    private final boolean[] spread;

    private double order;

    /** Takes the features whose error is above a threshold. */
    DataFindings(ErrorEstimate estimate, double threshold) {
        DiscreteSystem system = estimate.solve().system();
        this.model = estimate.solve().data();
        this.mesh = system.mesh();
        this.blocks = estimate.blocks();
        this.spread = new boolean[mesh.dimension()];
        CurvedInterface curved = estimate.curvedInterface();
        this.order = curved == null ? Double.POSITIVE_INFINITY : curved.order();
        List<Feature> features = select(estimate, threshold);
        this.planes = features.isEmpty() || !system.settings().mayCut()
                ? new double[mesh.dimension()][0]
                : Interfaces.behind(features, model, mesh, system.grid());
        for (int axis = 0; axis < spread.length && !features.isEmpty(); axis++) {
            findCurves(axis, features, system);
        }
    }

    /** Returns the features, the strongest first. Many faint ones may add up, so each is judged by their sum. */
    private List<Feature> select(ErrorEstimate estimate, double threshold) {
        FeatureEffects found = estimate.features();
        List<Feature> features = new ArrayList<>();
        if (found == null || Tensors.maxNorm(found.errors()) <= threshold) {
            return features;
        }
        List<FeatureEffects.Effect> all = new ArrayList<>(found.effects());
        all.sort((one, other) -> Double.compare(other.error(), one.error()));
        double far = 0;
        for (FeatureEffects.Effect effect : all) {
            far = Math.max(far, effect.far());
        }
        double boost = far > 0 ? Math.max(1, estimate.missed() / far / 2) : 1;
        int sampled = 0;
        for (FeatureEffects.Effect effect : all) {
            FeatureEffects.Effect summed = new FeatureEffects.Effect(
                    effect.feature(), effect.close(), Math.min(estimate.missed(), effect.far() * boost));
            if (summed.error() > threshold && (!effect.feature().datum().isSampled() || sampled++ < MOST_SAMPLED)) {
                effects.add(summed);
                features.add(effect.feature());
            }
        }
        return features;
    }

    private void findCurves(int axis, List<Feature> features, DiscreteSystem system) {
        List<Feature> places = new ArrayList<>();
        boolean curves = mesh.dimension() > 1 || !system.settings().mayCut();
        for (Feature feature : features) {
            if (!curves || !feature.narrowAxes().equals(List.of(axis))) {
                continue;
            }
            if (places.size() <= MOST_PLACES && isApart(feature, places, axis)) {
                places.add(feature);
            }
            if (Advice.jumpAxis(feature, mesh) == axis && !feature.datum().isSampled()) {
                noteJump(feature, axis);
            }
        }
        spread[axis] |= places.size() > MOST_PLACES;
        if (places.size() > 2
                && !places.get(0).datum().isSampled()
                && Interfaces.isSharp(places.get(0), model, mesh, system.grid())) {
            spread[axis] = true;
            order = Math.min(order, 2);
        }
    }

    private void noteJump(Feature feature, int axis) {
        spread[axis] = true;
        switch (feature.datum().role()) {
            case CONDUCTIVITY, COUPLING -> order = Math.min(order, 1);
            case VALUE -> order = 0;
            default -> order = Math.min(order, 2);
        }
    }

    private static boolean isApart(Feature feature, List<Feature> others, int axis) {
        boolean apart = true;
        for (Feature other : others) {
            apart &= Math.abs(feature.point()[axis] - other.point()[axis]) > 4 * other.widthAlong(axis);
        }
        return apart;
    }

    double[][] planes() {
        return planes;
    }

    /** Returns {@link Diagnosis#order()}. */
    double order() {
        return order;
    }

    /** Returns, for each piece of an axis, what its strongest feature asks for, or null if it has none. */
    @Nullable
    Finding[] along(int axis) {
        AxisMesh along = mesh.axis(axis);
        @Nullable Finding[] findings = new Finding[along.pieces()];
        for (FeatureEffects.Effect effect : effects) {
            Feature feature = effect.feature();
            if (feature.misfits()[axis] != null) {
                int piece = along.pieceOf(feature.along(axis).lower());
                double weighted = effect.close() * blocks.weight(Elements.at(mesh, feature.point())) + effect.far();
                Finding before = findings[piece];
                findings[piece] = before == null
                        ? new Finding(effect.error(), weighted, cause(feature, axis, piece))
                        : new Finding(
                                Math.max(before.largest(), effect.error()),
                                Math.max(before.weighted(), weighted),
                                before.cause());
            }
        }
        return findings;
    }

    private Finding.Cause cause(Feature feature, int axis, int piece) {
        AxisMesh along = mesh.axis(axis);
        Optional<Field.Range> abrupt = feature.along(axis).abrupt();
        double position = abrupt.isPresent()
                ? Wording.shortestBetween(abrupt.get().least(), abrupt.get().greatest())
                : feature.point()[axis];
        double width = feature.widthAlong(axis);
        boolean narrow = abrupt.isPresent() || width * NARROW[mesh.dimension() - 1] < 2 * along.halfWidth(piece);
        int vertex = position - along.vertex(piece) < along.halfWidth(piece) ? piece : piece + 1;
        boolean atEnd = abrupt.isPresent()
                ? along.vertexAt(position) == vertex
                : Math.abs(position - along.vertex(vertex)) < 2 * width;
        if (narrow && atEnd && blocks.skeleton().axis(axis).hasVertex(along.vertex(vertex))) {
            return new Finding.RoughEnds(vertex == piece, vertex > piece, Double.NaN, false, 0, new double[0]);
        }
        return narrow && !spread[axis] ? new Finding.RoughSpot(position, width) : new Finding.Smooth(1);
    }
}
