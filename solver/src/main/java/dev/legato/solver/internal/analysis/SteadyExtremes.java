package dev.legato.solver.internal.analysis;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.adapt.Verdict;
import dev.legato.solver.internal.model.Block;
import dev.legato.solver.internal.model.Core;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Extremes;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The extremes of a steady solution on a block, where it is a polynomial and the cores of its point sources. */
public final class SteadyExtremes {
    /** A core is searched from the best of so many points along each axis. */
    private static final int POINTS = 13;

    /** The search ends at steps of this share of the core, where a smooth extreme has all its digits. */
    private static final double LAST_STEP = 1e-8;

    private static final int MOST_STEPS = 400;
    private static final int MOST_CLIMBS = 8;

    private final Model model;
    private final Expansion u;
    private final Verdict verdict;
    private final Kernels kernels;

    /** Prepares for a solution. */
    public SteadyExtremes(Model model, Expansion u, Verdict verdict, Kernels kernels) {
        this.model = model;
        this.u = u;
        this.verdict = verdict;
        this.kernels = kernels;
    }

    /** Returns those on what the domain has of a block, given the part of the polynomial that is there. */
    public Extremes within(Block block, Expansion part) {
        List<Core> cores = model.cores().stream()
                .filter(core -> block.holds(core.pole().at()))
                .toList();
        Extremes smooth = Extremes.of(part, point -> doubt(point, cores), kernels);
        return new Extremes(extremum(1, smooth.max(), block, cores), extremum(-1, smooth.min(), block, cores));
    }

    /** Within a singular block or a core, the polynomial's own extremes count for less. */
    private double doubt(double[] point, List<Core> cores) {
        double doubt = verdict.singular().isEmpty()
                ? 0
                : Math.min(verdict.errorAt(point), verdict.whole().absolute())
                        - verdict.elsewhere().absolute();
        for (Core core : cores) {
            doubt += Math.abs(core.at(point));
        }
        return doubt;
    }

    private Extremes.Extremum extremum(double sign, Extremes.Extremum smooth, Block block, List<Core> cores) {
        for (Pole pole : model.allInfinitePoles()) {
            if (sign * pole.strength() > 0 && block.holds(pole.at())) {
                return new Extremes.Extremum(sign * Double.POSITIVE_INFINITY, pole.at());
            }
        }
        return cores.isEmpty() ? smooth : amongCores(sign, smooth, block, cores);
    }

    private Extremes.Extremum amongCores(double sign, Extremes.Extremum smooth, Block block, List<Core> cores) {
        double[] finest = new double[model.dimension()];
        Arrays.setAll(
                finest,
                axis -> cores.stream()
                                .mapToDouble(core -> core.radius(axis))
                                .min()
                                .orElseThrow()
                        / POINTS);
        Extremes.Extremum best = climb(sign, smooth.point(), finest, block);
        List<Map.Entry<Extremes.Extremum, double[]>> starts = new ArrayList<>();
        for (Core core : cores) {
            double[] steps = new double[model.dimension()];
            Arrays.setAll(steps, axis -> 2 * core.radius(axis) / (POINTS - 1));
            starts.add(Map.entry(bestAround(sign, core.pole().at(), steps, POINTS, block), steps));
        }
        starts.sort(Comparator.comparingDouble(start -> -sign * start.getKey().value()));
        for (Map.Entry<Extremes.Extremum, double[]> start : starts.subList(0, Math.min(MOST_CLIMBS, starts.size()))) {
            Extremes.Extremum own = climb(sign, start.getKey().point(), start.getValue(), block);
            best = sign * own.value() > sign * best.value() ? own : best;
        }
        return best;
    }

    /** A pattern search, which needs no derivative and so passes over kinks and along walls. */
    private Extremes.Extremum climb(double sign, double[] from, double[] first, Block block) {
        double[] steps = first.clone();
        Extremes.Extremum best = bestAround(sign, from, steps, 1, block);
        for (int count = 0; count < MOST_STEPS && steps[0] > LAST_STEP * first[0]; count++) {
            Extremes.Extremum next = bestAround(sign, best.point(), steps, 5, block);
            if (sign * next.value() > sign * best.value() + 2 * Math.ulp(best.value())) {
                best = next;
            } else {
                Arrays.setAll(steps, axis -> steps[axis] / 4);
            }
        }
        return best;
    }

    private Extremes.Extremum bestAround(double sign, double[] centre, double[] steps, int points, Block block) {
        double[][] grid = new double[centre.length][points];
        int[] shape = new int[centre.length];
        Arrays.fill(shape, points);
        for (int axis = 0; axis < grid.length; axis++) {
            for (int i = 0, middle = points / 2; i < points; i++) {
                grid[axis][i] = Math.max(
                        block.lower()[axis], Math.min(block.upper()[axis], centre[axis] + (i - middle) * steps[axis]));
            }
        }
        double[] values = new Probes(model, grid).values(u, kernels);
        int best = values.length / 2;
        for (int i = 0; i < values.length; i++) {
            best = sign * values[i] > sign * values[best] ? i : best;
        }
        double[] point = new double[centre.length];
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = grid[axis][Tensors.index(shape, axis, best)];
        }
        return new Extremes.Extremum(values[best], point);
    }
}
