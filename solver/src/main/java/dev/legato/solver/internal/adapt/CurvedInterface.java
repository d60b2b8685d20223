package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Interfaces;
import dev.legato.solver.internal.survey.Misfit;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pieces in whose strips β, α or f jumps across a surface that is no plane of the mesh. They are found from the
 * nodes alone, which is far cheaper than a survey and misses no strip.
 */
final class CurvedInterface {
    /** A jump between two nodes is this many times the change between the pairs beside them. */
    private static final double ABRUPT = 8;

    /** Beside a jump that is a smaller share of its datum, high degrees do better than many pieces. */
    private static final double LEAST_RATIO = 1e-2;

    /** A jump keeps this share of its height between two neighbouring doubles. */
    private static final double KEPT = 0.5;

    /** Jumps are followed on so many lines, spread over the box. */
    private static final int TRIALS = 8;

    /** A feature is compared with so many nodes on each side. */
    private static final int AROUND = 4;

    /** A kink in the middle of a piece is missed by a quarter of the jump of the slope times the width. */
    private static final double KINK = 0.33;

    private static final int TELLING_DEGREE = 16;

    private final Model model;
    private final Mesh skeleton;
    private final Grid grid;
    private final boolean[][] crossed;
    private final List<Datum> jumping = new ArrayList<>();

    private CurvedInterface(Model model, Mesh skeleton, Grid grid) {
        this.model = model;
        this.skeleton = skeleton;
        this.grid = grid;
        this.crossed = new boolean[model.dimension()][];
        Arrays.setAll(crossed, axis -> new boolean[grid.rule(axis).pieces()]);
    }

    /** Returns whether a mesh has the nodes to tell a jump from a slope. */
    static boolean mayShowOn(Mesh mesh) {
        boolean enough = mesh.isCut();
        for (int degree : mesh.highestDegrees()) {
            enough |= degree >= TELLING_DEGREE;
        }
        return enough;
    }

    /** Returns the interface on a grid, or null if its nodes show none. */
    static @Nullable CurvedInterface of(Model model, Mesh skeleton, Grid grid, Workspace workspace) {
        CurvedInterface found = new CurvedInterface(model, skeleton, grid);
        for (Datum datum : model.data()) {
            if (model.dimension() > 1
                    && datum.wall() == null
                    && datum.role() != Datum.Role.COUPLING
                    && datum.role() != Datum.Role.INITIAL
                    && Interfaces.maySwitchUnseen(datum, model)) {
                double[] values = grid.sampleUnchecked(datum.field(), workspace).values();
                for (int axis = 0; axis < model.dimension(); axis++) {
                    found.scan(axis, datum, values);
                }
            }
        }
        return found.jumping.isEmpty() ? null : found;
    }

    private boolean jumps(Datum datum) {
        boolean found = false;
        for (Datum other : jumping) {
            found |= other.role() == datum.role() && other.field().equals(datum.field());
        }
        return found;
    }

    /** Returns the power of the nodes' spacing as which the error falls: 1 if β jumps, and 2 if only α or f does. */
    int order() {
        return worst().role() == Datum.Role.CONDUCTIVITY ? 1 : 2;
    }

    /** Returns the datum whose jump does the most harm. */
    Datum worst() {
        // A model lists β after f and α.
        return jumping.get(jumping.size() - 1);
    }

    /** Returns whether it crosses the strip of a piece. */
    boolean crosses(int axis, int piece) {
        return crossed[axis][piece];
    }

    /**
     * Sets the error of the elements of degree 1 along an axis that it may cross. The mesh puts u's kink on a vertex,
     * and so misses u by about the jump of its slope times the width of a piece. The jump of the flux would not show
     * that.
     */
    void replaceErrors(int axis, Expansion u, double calibration, double[] errors) {
        AxisSpace along = u.space().axis(axis);
        int[] pieces = u.space().mesh().pieces();
        boolean[] measured = new boolean[along.pieces()];
        for (int piece = 0; piece < measured.length; piece++) {
            measured[piece] = crossed[axis][piece] && along.degree(piece) == 1;
        }
        double[] kinks = Kinks.along(axis, u, skeleton.axis(axis));
        for (int element = 0, inner = Tensors.inner(pieces, axis); element < errors.length; element++) {
            if (measured[element / inner % pieces[axis]]) {
                errors[element] = KINK * calibration * kinks[element];
            }
        }
    }

    /**
     * Returns the features that are not just this interface, whose error shows in u: a film, say, that no node is in.
     */
    List<Feature> unseen(List<Feature> features) {
        List<Feature> unseen = new ArrayList<>();
        for (Feature feature : features) {
            Datum datum = feature.datum();
            boolean own = datum.role() == Datum.Role.COUPLING ? order() == 1 : jumps(datum);
            if (!own || !isSeen(feature)) {
                unseen.add(feature);
            }
        }
        return unseen;
    }

    /** Returns whether a feature is no higher than the range of its datum at the nodes around it, and within it. */
    private boolean isSeen(Feature feature) {
        double[][] nodes = {{0}, {0}, {0}};
        for (int axis = 0; axis < model.dimension(); axis++) {
            double[] all = grid.coordinates(axis);
            int found = Arrays.binarySearch(all, feature.point()[axis]);
            int node = found >= 0 ? found : -found - 1;
            nodes[axis] = Arrays.copyOfRange(all, Math.max(0, node - AROUND), Math.min(all.length, node + AROUND));
        }
        Field field = feature.datum().field();
        double[] values = new double[nodes[0].length * nodes[1].length * nodes[2].length];
        field.sample(nodes[0], nodes[1], nodes[2], values);
        Samples seen = Samples.of(values);
        double range = seen.greatest() - seen.least();
        boolean within = feature.height() <= 2 * range;
        for (int axis : feature.narrowAxes()) {
            Misfit misfit = feature.along(axis);
            // However thin a poor conductor is, its resistance shows.
            within &= feature.datum().role() != Datum.Role.CONDUCTIVITY
                    || misfit.resistance()
                            <= (misfit.upper() - misfit.lower()) * range / seen.least() / seen.greatest();
        }
        return within;
    }

    private void scan(int axis, Datum datum, double[] values) {
        Field field = datum.field();
        // A jump of β counts by its ratio, and one of a source beside all the others.
        double size = datum.role() == Datum.Role.CONDUCTIVITY ? 0 : Tensors.maxNorm(values);
        double[] nodes = grid.coordinates(axis);
        int[] shape = grid.shape();
        int inner = Tensors.inner(shape, axis);
        boolean[] onPlane = new boolean[nodes.length];
        for (int node = 0; node + 1 < nodes.length; node++) {
            onPlane[node] = skeleton.axis(axis).pieceOf(nodes[node])
                    != skeleton.axis(axis).pieceOf(nodes[node + 1]);
        }
        List<Integer> jumps = new ArrayList<>();
        for (int line = 0; line < values.length; line += nodes.length * inner) {
            for (int node = 0; node + 1 < nodes.length; node++) {
                for (int at = line + node * inner, end = at + inner; !onPlane[node] && at < end; at++) {
                    if (Math.abs(values[at] - values[at + inner])
                                    > LEAST_RATIO * Math.max(size, Math.min(values[at], values[at + inner]))
                            && isAbrupt(
                                    values,
                                    at,
                                    inner,
                                    node > 0 && !onPlane[node - 1],
                                    node + 2 < nodes.length && !onPlane[node + 1])) {
                        jumps.add(at);
                    }
                }
            }
        }
        boolean curved = jumps(datum);
        for (int trial = 0; !curved && trial < Math.min(TRIALS, jumps.size()); trial++) {
            int place = jumps.get((int) ((long) trial * jumps.size() / Math.min(TRIALS, jumps.size())));
            curved = isCurved(field, axis, place, nodes[Tensors.index(shape, axis, place) + 1]);
        }
        if (curved && !jumps(datum)) {
            jumping.add(datum);
        }
        for (int place : curved ? jumps : List.<Integer>of()) {
            // The jump is in the strips of the other axes too, though no line along them need cross it.
            for (int each = 0; each < shape.length; each++) {
                crossed[each][grid.rule(each).pieceOf(Tensors.index(shape, each, place))] |=
                        field.dependsOn(Axis.of(each));
            }
            crossed[axis][grid.rule(axis).pieceOf(Tensors.index(shape, axis, place) + 1)] = true;
        }
    }

    private static boolean isAbrupt(double[] values, int at, int step, boolean hasBefore, boolean hasAfter) {
        double change = change(values[at], values[at + step]);
        return (!hasBefore || change > ABRUPT * change(values[at - step], values[at]))
                && (!hasAfter || change > ABRUPT * change(values[at + step], values[at + 2 * step]));
    }

    private static double change(double one, double other) {
        return Math.abs(one - other);
    }

    /** Returns whether a field truly jumps between a node and a position, and at another place on a line beside it. */
    private boolean isCurved(Field field, int axis, int place, double upper) {
        double[] point = Arrays.copyOf(grid.point(place), 3);
        double position = locate(field, axis, point, upper);
        double side = skeleton.axis(axis).length();
        boolean moves = false;
        for (int other = 0; !Double.isNaN(position) && other < model.dimension(); other++) {
            if (other != axis) {
                double[] aside = point.clone();
                AxisRule across = grid.rule(other);
                int node = Tensors.index(grid.shape(), other, place);
                double weight = across.weights()[node];
                aside[other] += weight / 100;
                moves |= Math.abs(locate(field, axis, aside, upper) - position)
                        > 64 * Math.ulp(Math.abs(position) + side);
            }
        }
        return moves;
    }

    /**
     * Bisects from a point up to a position along an axis, and returns where a field jumps, or NaN if it is only steep.
     */
    private double locate(Field field, int axis, double[] from, double upper) {
        double[] point = from.clone();
        double[] ends = {from[axis], upper};
        double[] values = new double[2];
        for (int side = 0; side < 2; side++) {
            point[axis] = ends[side];
            values[side] = field.at(point[0], point[1], point[2]);
        }
        double height = Math.abs(values[1] - values[0]);
        while (ends[1] - ends[0]
                > 4 * Math.ulp(Math.abs(upper) + skeleton.axis(axis).length())) {
            point[axis] = ends[0] + (ends[1] - ends[0]) / 2;
            double value = field.at(point[0], point[1], point[2]);
            int side = Math.abs(value - values[0]) > Math.abs(values[1] - value) ? 1 : 0;
            ends[side] = point[axis];
            values[side] = value;
        }
        return Math.abs(values[1] - values[0]) > KEPT * height ? ends[0] : Double.NaN;
    }
}
