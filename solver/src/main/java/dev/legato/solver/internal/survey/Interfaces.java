package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.OptionalDouble;
import java.util.TreeSet;

/**
 * Finds the planes normal to an axis on which a model's data jump or kink: from a formula's conditions, and by search
 * where a datum has only its values. Positions are given for each axis, in ascending order.
 */
public final class Interfaces {
    /** The first search needs no solution, and uses the lines and cells of this degree. */
    private static final int SEARCH_DEGREE = 16;

    /** Each round finds one plane in each cell, and the next has the cells of the new pieces. */
    private static final int MOST_ROUNDS = 12;

    /** Past this many pieces on an axis, a search would cost more than it can gain. */
    private static final int MOST_PIECES = 1000;

    private Interfaces() {}

    /** Returns those that show before any solve. */
    public static double[][] of(Model model) {
        List<NavigableSet<Double>> planes = empty(model);
        List<Datum> opaque = new ArrayList<>();
        for (Datum datum : model.data()) {
            if (datum.field() instanceof Conditional conditional && !datum.isCellwise()) {
                Conditional.Switches switches = switches(datum, conditional, model.box());
                for (int axis = 0; axis < model.dimension(); axis++) {
                    for (double position : switches.planes()[axis]) {
                        planes.get(axis).add(position);
                    }
                }
            }
            if (maySwitchUnseen(datum, model)) {
                opaque.add(datum);
            }
        }
        search(model, opaque, planes);
        return toArrays(planes);
    }

    /** Returns whether a datum may jump or kink anywhere but on the planes that it names itself. */
    public static boolean maySwitchUnseen(Datum datum, Model model) {
        return !datum.isCellwise()
                && (datum.field() instanceof Conditional conditional
                        ? switches(datum, conditional, model.box()).elsewhere()
                        : !datum.isSampled());
    }

    /** Returns the planes that some features of a mesh lie on. */
    public static double[][] behind(List<Feature> features, Model model, Mesh mesh, Grid grid) {
        List<NavigableSet<Double>> planes = empty(model);
        collect(features, model, mesh, grid, planes);
        return toArrays(planes);
    }

    /** Returns whether a feature is a jump or a kink, which no degree resolves, and not just narrow. */
    public static boolean isSharp(Feature feature, Model model, Mesh mesh, Grid grid) {
        Datum datum = feature.datum();
        Subject subject = new Subject(datum, model.box(), Cells.of(mesh, grid), datum.nodesIn(grid));
        return PlaneSearch.isSharp(subject, feature, feature.narrowAxes().get(0));
    }

    /** Returns where a datum switches, on the box or the wall that it lives on. */
    static Conditional.Switches switches(Datum datum, Conditional conditional, Box box) {
        double[] lower = new double[3];
        double[] upper = new double[3];
        Wall wall = datum.wall();
        for (Axis axis : box.axes()) {
            boolean flat = wall != null && wall.axis() == axis.ordinal();
            lower[axis.ordinal()] = wall != null && flat ? wall.plane().inside() : box.lower(axis);
            upper[axis.ordinal()] = flat ? lower[axis.ordinal()] : box.upper(axis);
        }
        return conditional.switches(lower, upper);
    }

    private static void search(Model model, List<Datum> data, List<NavigableSet<Double>> planes) {
        boolean found = !data.isEmpty();
        for (int round = 0; found && round < MOST_ROUNDS; round++) {
            Mesh mesh = model.skeleton().cutAt(toArrays(planes), same -> same).withDegrees(any -> SEARCH_DEGREE);
            for (int pieces : mesh.pieces()) {
                if (pieces > MOST_PIECES) {
                    return;
                }
            }
            Grid grid = Grid.of(mesh);
            found = collect(Survey.of(model, data, mesh, grid, round > 0), model, mesh, grid, planes);
        }
    }

    /** Returns whether any plane is new. */
    private static boolean collect(
            List<Feature> features, Model model, Mesh mesh, Grid grid, List<NavigableSet<Double>> planes) {
        Cells[] cells = Cells.of(mesh, grid);
        Subject subject = null;
        boolean found = false;
        for (Feature feature : features) {
            Datum datum = feature.datum();
            if (subject == null || !subject.isOf(datum)) {
                subject = new Subject(datum, model.box(), cells, datum.nodesIn(grid));
            }
            for (int axis : feature.narrowAxes()) {
                Misfit misfit = feature.along(axis);
                // Many lines cross the same plane, and a second one in its cell shows once the first is a break.
                if (planes.get(axis).subSet(misfit.lower(), misfit.upper()).isEmpty()) {
                    OptionalDouble plane = PlaneSearch.of(subject, feature, axis);
                    found |= plane.isPresent() && planes.get(axis).add(plane.getAsDouble());
                }
            }
        }
        return found;
    }

    private static List<NavigableSet<Double>> empty(Model model) {
        List<NavigableSet<Double>> planes = new ArrayList<>();
        while (planes.size() < model.dimension()) {
            planes.add(new TreeSet<>());
        }
        return planes;
    }

    private static double[][] toArrays(List<NavigableSet<Double>> planes) {
        double[][] arrays = new double[planes.size()][];
        for (int axis = 0; axis < arrays.length; axis++) {
            arrays[axis] = new double[planes.get(axis).size()];
            int count = 0;
            for (double position : planes.get(axis)) {
                arrays[axis][count++] = position;
            }
        }
        return arrays;
    }
}
