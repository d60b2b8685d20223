package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Entities;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares what the equations leave unexplained among the outlets that hold u. Each of the {@link Entities} gives its
 * residual to those that it lies on. What is left in a part of the domain is rounding and the iteration's error. An
 * outlet on a very good conductor has nearly all of that, and so gets its flow from the balance of the others.
 */
final class Reactions {
    /**
     * Where a large h meets another wall, the flow between them is set in a layer that the mesh may not have reached.
     */
    private static final double LAYER_MARGIN = 5;

    private final Space space;
    private final Mesh mesh;
    private final Entities entities;
    private final List<Strip> strips = new ArrayList<>();
    private final Map<Long, Holder> holders = new LinkedHashMap<>();

    /** The elements of a wall, each with its holder if it has one. */
    private record Strip(Wall wall, @Nullable Holder[] holders) {}

    /** What one outlet holds of one part of the domain. */
    private static final class Holder {
        final int outlet;
        final int part;
        final boolean robin;
        double conductance;
        double reaction;
        boolean sharesAnEdge;

        /** The magnitudes of its reactions on the elements at such an edge. */
        double disputed;

        /** The same, where one of the two is a Robin wall. */
        double besideRobin;

        Holder(int outlet, int part, boolean robin) {
            this.robin = robin;
            this.outlet = outlet;
            this.part = part;
        }
    }

    /** Starts with no wall, in a complete space. */
    Reactions(Space space) {
        this.space = space;
        this.mesh = space.mesh();
        this.entities = new Entities(space);
    }

    /**
     * Adds the elements of a wall whose outlets hold u.
     *
     * @param conductances that between each node of its plane and the nearest node inside
     */
    void add(Wall wall, boolean[] holding, Grid nodes, double[] conductances) {
        int[] outlets = wall.outlets(mesh);
        double[] byElement = new double[outlets.length];
        Tensors.addByLabel(Elements.owners(nodes, mesh.dimension()), conductances, false, byElement);
        Strip strip = new Strip(wall, new Holder[outlets.length]);
        for (int place = 0; place < outlets.length; place++) {
            if (outlets[place] != Labels.NONE && holding[outlets[place]]) {
                Holder fresh = new Holder(outlets[place], entities.partOf(wall.element(mesh, place)), wall.isNatural());
                Holder holder = Objects.requireNonNullElse(
                        holders.putIfAbsent((long) fresh.outlet << Integer.SIZE | fresh.part, fresh), fresh);
                holder.conductance += byElement[place];
                strip.holders[place] = holder;
            }
        }
        strips.add(strip);
    }

    /**
     * Adds the reactions to the flows, and what is doubtful in them to the errors. A reaction mends a flow as closely
     * as u is known, but not at an edge that two outlets share, nor where α can hide a layer. There its size stands for
     * the error.
     *
     * @param absorbs whether there is an α
     * @param balanced whether the flows should sum to the sources, as they do unless heat is stored
     * @param rounding the rounding of u's values
     */
    void share(
            double[] unexplained,
            boolean absorbs,
            boolean balanced,
            double rounding,
            double[] flows,
            double[] errors,
            Workspace workspace) {
        if (holders.isEmpty()) {
            return;
        }
        double[] residuals = entities.localize(unexplained, workspace);
        double[] rest = new double[space.domain().count()];
        Tensors.addByLabel(entities.parts(), residuals, false, rest);
        distribute(residuals);
        double[] totals = new double[rest.length];
        for (Holder holder : holders.values()) {
            rest[holder.part] = balanced ? rest[holder.part] - holder.reaction : 0;
            totals[holder.part] += holder.conductance;
        }
        for (Holder holder : holders.values()) {
            double share = holder.conductance / totals[holder.part];
            double whole = holder.reaction + share * rest[holder.part];
            flows[holder.outlet] += whole;
            double sharp = Math.abs(Math.min(share, 1 - share) * rest[holder.part]);
            // A singular corner far from the shared edges has a large reaction, and a right one.
            double doubtful = absorbs
                    ? Math.abs(whole)
                    : holder.sharesAnEdge ? Math.min(Math.abs(whole), sharp + holder.disputed) : sharp;
            doubtful = Math.max(doubtful, LAYER_MARGIN * holder.besideRobin);
            errors[holder.outlet] += doubtful + rounding * (totals[holder.part] - holder.conductance) * share;
        }
    }

    private void distribute(double[] residuals) {
        byte[] counts = new byte[residuals.length];
        // For each entity, 1 more than its outlet, or −1 if it has several.
        int[] owners = new int[residuals.length];
        BitSet onRobin = new BitSet();
        forEachElement((holder, side) -> {
            for (int entity : side) {
                counts[entity]++;
                if (holder.robin) {
                    onRobin.set(entity);
                }
                owners[entity] = owners[entity] == 0 || owners[entity] == holder.outlet + 1 ? holder.outlet + 1 : -1;
            }
        });
        forEachElement((holder, side) -> {
            boolean shared = false;
            boolean withRobin = false;
            double magnitude = 0;
            for (int entity : side) {
                holder.reaction += residuals[entity] / counts[entity];
                magnitude += Math.abs(residuals[entity]) / counts[entity];
                shared |= owners[entity] < 0;
                withRobin |= owners[entity] < 0 && onRobin.get(entity);
            }
            holder.sharesAnEdge |= shared;
            holder.disputed += shared ? magnitude : 0;
            holder.besideRobin += withRobin ? magnitude : 0;
        });
    }

    private void forEachElement(BiConsumer<Holder, int[]> action) {
        for (Strip strip : strips) {
            for (int place = 0; place < strip.holders.length; place++) {
                Holder holder = strip.holders[place];
                if (holder != null) {
                    int[] side = entities.onSide(
                            strip.wall.element(mesh, place),
                            strip.wall.axis(),
                            strip.wall.plane().isUpper());
                    for (int i = 0; i < side.length; i++) {
                        side[i] = entities.master(side[i]);
                    }
                    action.accept(holder, side);
                }
            }
        }
    }
}
