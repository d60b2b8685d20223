package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Derivatives;
import dev.legato.formats.internal.formula.Graph;
import dev.legato.formats.internal.formula.Node;
import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Derives from the exact solution u the f and g that a file leaves out, with the β and α that hold at each point. With
 * no exact solution u is 0, and so is all that is derived.
 */
final class Derivation {
    /** A region this near to a face, as a share of the box's side, touches it, as it does for the solver. */
    private static final double TOUCHING = 1e-14;

    private final Equation equation;
    private final BoundData data;
    private final Graph graph;
    private final Box box;
    private final Derivatives derivatives;
    private final @Nullable Node[] gradient = new Node[3];
    private final List<Layer> layers = new ArrayList<>();

    /** A region's data, and where they hold unless a later one covers them. */
    private record Layer(BlockRegion block, Material material) {}

    Derivation(Equation equation, BoundData data) {
        this.equation = equation;
        this.data = data;
        this.graph = data.graph;
        this.box = data.box;
        this.derivatives = new Derivatives(graph);
    }

    /** Lays a region over those before it. */
    void add(BlockRegion block, Material material) {
        if (equation.exact != null && !material.isEmpty()) {
            layers.add(new Layer(block, material));
        }
    }

    Node u() {
        return data.node(equation.exact);
    }

    /** Returns ρ ∂u/∂t − div(β∇u) + αu outside the regions. */
    Node source() {
        return source(List.of(), BlockRegion.unnamed());
    }

    /** Returns whether a region needs an f of its own, because its β, α or ρ is not that of the f beneath it. */
    boolean changesSource(Material material) {
        return equation.exact != null
                && equation.material.source() == null
                && material.source() == null
                && !material.isEmpty();
    }

    /** Returns f in the block that was added last, where the data of earlier regions may show through. */
    Node sourceIn(BlockRegion block) {
        List<Layer> met = new ArrayList<>();
        List<Layer> derived = new ArrayList<>();
        for (Layer layer : layers) {
            if (overlap(layer.block, block)) {
                met.add(layer);
                // Where f is given, β is not needed, and it may have no derivative.
                if (layer.material.source() == null) {
                    derived.add(layer);
                }
            }
        }
        return uppermost(met, block, null, source(derived, block), material -> given(material.source()));
    }

    private Node source(List<Layer> met, BlockRegion block) {
        Material base = equation.material;
        Node alpha = uppermost(met, block, null, data.node(base.alpha()), material -> given(material.alpha()));
        Node source = graph.multiply(alpha, u());
        if (u().isTimed()) {
            Node outside = base.rho() == null ? graph.constant(1) : data.node(base.rho());
            Node rho = uppermost(met, block, null, outside, material -> given(material.rho()));
            source = graph.add(source, graph.multiply(rho, derivatives.of(u(), Scheduled.TIME)));
        }
        for (int i = 0; i < box.dimension(); i++) {
            int axis = i;
            Node term = uppermost(
                    met,
                    block,
                    null,
                    derivatives.of(flux(base, axis), axis),
                    own -> own.hasBeta() ? derivatives.of(flux(own, axis), axis) : null);
            source = graph.subtract(source, term);
        }
        return source;
    }

    /** Returns n·β∇u + h u on a face, once all the regions have been added. */
    Node flux(Face face, Node h) {
        Axis normal = face.axis();
        int axis = box.axes().indexOf(normal);
        List<Layer> touching = new ArrayList<>();
        for (Layer layer : layers) {
            double gap = face.isUpper()
                    ? box.upper(normal) - layer.block.upper(normal)
                    : layer.block.lower(normal) - box.lower(normal);
            if (gap <= TOUCHING * box.length(normal)) {
                touching.add(layer);
            }
        }
        Node flux = uppermost(
                touching,
                BlockRegion.unnamed(),
                normal,
                flux(equation.material, axis),
                own -> own.hasBeta() ? flux(own, axis) : null);
        return graph.add(face.isUpper() ? flux : graph.negate(flux), graph.multiply(h, u()));
    }

    /** Returns a component of β∇u. */
    private Node flux(Material material, int axis) {
        Node flux = graph.constant(0);
        for (int j = 0; j < box.dimension(); j++) {
            Node slope = gradient[j];
            if (slope == null) {
                slope = derivatives.of(u(), j);
                gradient[j] = slope;
            }
            flux = graph.add(
                    flux, graph.multiply(data.node(material.beta().get(axis).get(j)), slope));
        }
        return flux;
    }

    /**
     * Returns the function that, at each point of a block, is that of the last layer to have one.
     *
     * @param normal an axis along which the layers' ranges do not count, if any
     * @param base what holds where no layer has one
     */
    private Node uppermost(
            List<Layer> met,
            BlockRegion block,
            @Nullable Axis normal,
            Node base,
            Function<Material, @Nullable Node> part) {
        Node shown = base;
        for (Layer layer : met) {
            Node own = part.apply(layer.material);
            if (own != null) {
                shown = inside(layer.block, block, normal, own, shown);
            }
        }
        return shown;
    }

    /** It tests only the sides of a layer that cut through the block, so most regions get a formula with no jump. */
    private Node inside(BlockRegion layer, BlockRegion block, @Nullable Axis normal, Node own, Node outside) {
        Node node = own;
        for (int i = 0; i < box.dimension(); i++) {
            Axis axis = Axis.of(i);
            if (axis != normal && layer.upper(axis) < Math.min(block.upper(axis), box.upper(axis))) {
                node = graph.ifBelow(i, layer.upper(axis), node, outside);
            }
            if (axis != normal && layer.lower(axis) > Math.max(block.lower(axis), box.lower(axis))) {
                node = graph.ifBelow(i, layer.lower(axis), outside, node);
            }
        }
        return node;
    }

    private boolean overlap(BlockRegion one, BlockRegion other) {
        for (int i = 0; i < box.dimension(); i++) {
            Axis axis = Axis.of(i);
            if (one.upper(axis) <= other.lower(axis) || other.upper(axis) <= one.lower(axis)) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Node given(@Nullable Datum datum) {
        return datum == null ? null : data.node(datum);
    }
}
