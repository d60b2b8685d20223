package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Load;
import dev.legato.solver.internal.form.Parts;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Survey;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sources in each part of a domain, by one quadrature. A part that floats has a solution only if they cancel. The
 * arrays are shared, not copied.
 *
 * @param net ∫f + ∮g, and the point sources
 * @param gross the same of their magnitudes
 */
public record Balance(double[] net, double[] gross) {
    private static final double TOLERANCE = 1e-8;

    /** The quadrature's error is taken to be at most this many times its change from rule to rule. */
    private static final double QUADRATURE_MARGIN = 4;

    private static final int MOST_WARNINGS = 4;
    private static final double[] COARSER_RULES = {0.9, 0.77, 0.61};

    /**
     * Refuses a problem whose sources are certain not to cancel.
     *
     * @param fine a mesh with more nodes than the grid
     * @return a warning if the sources cancel only as closely as quadrature or sampling can tell
     * @throws InvalidProblemException if they do not even do that
     */
    public static List<String> check(Model model, Parts parts, Grid grid, Mesh fine, Workspace workspace) {
        if (by(model, grid, workspace).unbalanced(parts).isEmpty()) {
            return List.of();
        }
        Balance best = by(model, model.grid(fine), workspace);
        List<Integer> unbalanced = best.unbalanced(parts);
        double[] changes = new double[best.net.length];
        for (double share : unbalanced.isEmpty() ? new double[0] : COARSER_RULES) {
            Mesh coarser = fine.withDegrees(degree -> (int) Math.ceil(share * (degree + 1)) - 1);
            double[] net = by(model, model.grid(coarser), workspace).net;
            Arrays.setAll(changes, part -> Math.max(changes[part], Math.abs(net[part] - best.net[part])));
        }
        double sampling = samplingImbalance(model.source(), model);
        for (Datum datum : model.data()) {
            sampling = datum.role() == Datum.Role.INFLOW
                    ? Math.max(sampling, samplingImbalance(datum.field(), model))
                    : sampling;
        }
        List<String> warnings = new ArrayList<>();
        for (int part : unbalanced) {
            String imbalance = Wording.rounded(best.net[part], 6) + ", against " + Wording.rounded(best.gross[part], 6)
                    + " in magnitude";
            double explained = QUADRATURE_MARGIN * changes[part] + sampling * best.gross[part];
            if (!best.isWithin(part, explained) && !best.mayBeHidden(model, part, fine, explained, workspace)) {
                throw refusal(model, part, imbalance);
            }
            if (warnings.size() < MOST_WARNINGS) {
                warnings.add(sources(model) + " integrate to " + imbalance
                        + "; quadrature or sampling can explain that, so it was spread evenly over "
                        + (changes.length == 1 ? "the box" : name(model, part)));
            }
        }
        return warnings;
    }

    private static InvalidProblemException refusal(Model model, int part, String imbalance) {
        String rest = " and alpha is 0, so " + sources(model)
                + " must integrate to 0; there is no solution, as the imbalance is " + imbalance;
        return model.domain().count() == 1
                ? new InvalidProblemException("boundary", "has no Dirichlet or Robin face" + rest)
                : new InvalidProblemException(
                        model.geometry().holeBeside(part).subject(),
                        "cuts off " + name(model, part) + ", where there is no Dirichlet or Robin wall" + rest);
    }

    private static String sources(Model model) {
        return model.poles().isEmpty() && model.cores().isEmpty()
                ? "f and the Neumann data"
                : "f, the point sources and the Neumann data";
    }

    private static String name(Model model, int part) {
        Labels parts = model.domain().parts();
        int cell = 0;
        while (parts.of(cell) != part) {
            cell++;
        }
        return "the part of the domain around "
                + Wording.point(Arrays.copyOf(parts.tiling().pointIn(cell, 0.5), model.dimension()));
    }

    private List<Integer> unbalanced(Parts parts) {
        List<Integer> found = new ArrayList<>();
        for (int part = 0; part < net.length; part++) {
            if (parts.floats(part) && !isWithin(part, 0)) {
                found.add(part);
            }
        }
        return found;
    }

    /** Returns whether what even a fine grid misses of the data could make up the imbalance, or absorb it. */
    private boolean mayBeHidden(Model model, int part, Mesh fine, double explained, Workspace workspace) {
        Grid grid = model.grid(fine);
        double[] absorbed = new double[net.length];
        for (Datum datum : model.data()) {
            if (absorbs(datum)) {
                Grid nodes = datum.nodesIn(grid);
                model.domain()
                        .parts()
                        .addByLabel(
                                nodes,
                                nodes.sampleUnchecked(datum.field(), workspace).values(),
                                true,
                                absorbed);
            }
        }
        if (absorbed[part] != 0) {
            return true;
        }
        List<Feature> features = Survey.of(model, fine, grid, true);
        double hidden = 0;
        for (Feature feature : features) {
            Datum.Role role = feature.datum().role();
            hidden += (role == Datum.Role.SOURCE || role == Datum.Role.INFLOW)
                            && mayBeIn(feature, model, any -> any == part)
                    ? feature.integral()
                    : 0;
        }
        return mayAbsorb(features, model, any -> any == part) || isWithin(part, explained + QUADRATURE_MARGIN * hidden);
    }

    /** A feature that is not narrow along every axis may reach into any part, so all those along its line count. */
    private static boolean mayBeIn(Feature feature, Model model, IntPredicate parts) {
        Tiling tiling = model.domain().parts().tiling();
        double[][] places = new double[model.dimension()][];
        for (int axis = 0; axis < places.length; axis++) {
            Wall wall = feature.datum().wall();
            int along = axis;
            boolean placed = feature.datum().variesAlong(axis) || (wall != null && wall.axis() == axis);
            places[axis] = placed
                    ? new double[] {feature.point()[axis]}
                    : IntStream.range(0, tiling.cells(axis))
                            .mapToDouble(cell -> tiling.plane(along, cell))
                            .toArray();
        }
        return Arrays.stream(model.domain().parts().on(places)).anyMatch(parts);
    }

    /** Returns whether any feature is of α or h and in one of some parts, so that this does not float after all. */
    static boolean mayAbsorb(List<Feature> features, Model model, IntPredicate parts) {
        boolean absorbing = false;
        for (Feature feature : features) {
            absorbing |= absorbs(feature.datum()) && mayBeIn(feature, model, parts);
        }
        return absorbing;
    }

    private static boolean absorbs(Datum datum) {
        Wall wall = datum.wall();
        return datum.role() == Datum.Role.REACTION
                || (datum.role() == Datum.Role.TRANSFER && wall != null && !wall.isContact());
    }

    /** However rough the samples, their integral is uncertain by no more than about one row of them. */
    private static double samplingImbalance(Field source, Model model) {
        double share = 0;
        for (var axis : model.box().axes()) {
            int count = source.sampleCount(axis);
            share += count > 0 ? 2.0 / count : 0;
        }
        return Math.min(source.samplingError(), share);
    }

    private boolean isWithin(int part, double explained) {
        return Math.abs(net[part]) <= TOLERANCE * gross[part] + explained;
    }

    private static Balance by(Model model, Grid grid, Workspace workspace) {
        Labels parts = model.domain().parts();
        Balance balance = new Balance(
                new double[model.domain().count()], new double[model.domain().count()]);
        balance.add(parts, grid, Load.source(model, grid, workspace));
        for (Wall wall : model.walls()) {
            balance.add(parts, grid.on(wall.plane()), Load.inflow(wall, grid, workspace));
        }
        for (Pole pole : model.poles()) {
            for (Plane[] corner : pole.corners()) {
                int part = parts.at(Pole.inside(corner));
                balance.net[part] += pole.share();
                balance.gross[part] += Math.abs(pole.share());
            }
        }
        return balance;
    }

    private void add(Labels parts, Grid nodes, double @Nullable [] weighted) {
        if (weighted != null) {
            parts.addByLabel(nodes, weighted, false, net);
            parts.addByLabel(nodes, weighted, true, gross);
        }
    }
}
