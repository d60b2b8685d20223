package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A datum under examination, with what it can tell of itself. */
final class Subject {
    /** What rounding leaves in a value, or in the checks of a {@link Panel}, as a share of the values' size. */
    private static final double ROUNDING = 3e-14;

    /** A field's own account of its noise is an estimate, and a polynomial through that noise adds as much again. */
    private static final double NOISE_MARGIN = 2;

    private static final int FEW = 8;

    private final Datum datum;
    private final Box box;
    private final Field field;
    private final Cells[] cells;
    private final double[] anchor = new double[3];
    private final double floor;
    private final boolean guided;
    private final int operations;
    private Conditional.@Nullable Switches switches;
    private long allowance = Long.MAX_VALUE;

    /** Takes the cells of each axis, and the nodes of the box or of the datum's face. */
    Subject(Datum datum, Box box, Cells[] cells, Grid grid) {
        this.box = box;
        this.datum = datum;
        this.field = datum.field();
        this.cells = cells;
        this.operations = field instanceof Inspectable known ? known.operations() : 1;
        double[][] few = few(datum, grid);
        for (int axis = 0; axis < few.length; axis++) {
            anchor[axis] = few[axis][0];
        }
        double[] values = new double[few[0].length * few[1].length * few[2].length];
        field.sample(few[0], few[1], few[2], values);
        Samples seen = Samples.of(values);
        this.floor = ROUNDING * (isConductivity() ? Math.abs(seen.least()) : seen.maxNorm());
        this.guided = field instanceof Inspectable known
                && known.roughness(anchor, anchor, anchor).isPresent();
    }

    /** Returns the x, y and z of a few nodes that are spread over the grid of a datum. */
    static double[][] few(Datum datum, Grid grid) {
        double[][] few = new double[3][];
        for (int axis = 0; axis < few.length; axis++) {
            double[] nodes = grid.coordinates(axis);
            few[axis] = new double[datum.variesAlong(axis) ? Math.min(nodes.length, FEW) : 1];
            for (int i = 0; i < few[axis].length; i++) {
                few[axis][i] = nodes[(int) ((i + 0.5) * nodes.length / few[axis].length)];
            }
        }
        return few;
    }

    /** Starts a stage of the survey that should end after about so many operations of the field. */
    void allow(long work) {
        allowance = work;
    }

    /** Returns whether that stage has used them up. */
    boolean isSpent() {
        return allowance < 0;
    }

    Datum datum() {
        return datum;
    }

    boolean isOf(Datum other) {
        return datum.isSame(other);
    }

    boolean isConductivity() {
        return datum.role() == Datum.Role.CONDUCTIVITY;
    }

    int dimension() {
        return cells.length;
    }

    Cells cells(int axis) {
        return cells[axis];
    }

    boolean variesAlong(int axis) {
        return axis < cells.length && datum.variesAlong(axis);
    }

    /**
     * Returns the vertices between which the datum should be smooth. Grading makes far more than it needs, so a formula
     * gets only those where it may switch.
     */
    int[] blockEnds(int axis) {
        AxisMesh mesh = cells[axis].mesh();
        boolean[] needed = new boolean[mesh.pieces() + 1];
        if (variesAlong(axis) && mesh.pieces() > 1) {
            if (field instanceof Conditional conditional) {
                for (double plane : switches(conditional).planes()[axis]) {
                    needed[Math.max(0, mesh.vertexAt(plane))] = true;
                }
            } else {
                Arrays.fill(needed, true);
            }
        }
        int[] ends = new int[needed.length];
        int count = 1;
        for (int vertex = 1; vertex < needed.length; vertex++) {
            if (needed[vertex] || vertex == mesh.pieces()) {
                ends[count++] = vertex;
            }
        }
        return Arrays.copyOf(ends, count);
    }

    private Conditional.Switches switches(Conditional conditional) {
        if (switches == null) {
            switches = Interfaces.switches(datum, conditional, box);
        }
        return switches;
    }

    /** Returns a new copy of a node, whose coordinates serve for the axes that the datum does not vary along. */
    double[] anchor() {
        return anchor.clone();
    }

    /** Returns the height under which any detail is rounding. */
    double floor() {
        return floor;
    }

    /** Returns whether it knows its own {@link #roughness}, so that where that is 0 there is nothing to look for. */
    boolean isGuided() {
        return guided;
    }

    /**
     * Returns how high any detail in a region may be that is too fine for nodes so far apart, or 0 if it cannot tell.
     */
    double roughness(double[] lower, double[] upper, double[] gaps) {
        allowance -= operations;
        if (field instanceof Inspectable known) {
            return known.roughness(lower, upper, gaps).orElse(0);
        }
        Optional<Field.Range> bounds = field.bounds(lower, upper);
        return bounds.isPresent() ? bounds.get().greatest() - bounds.get().least() : 0;
    }

    List<double[]> landmarks() {
        List<double[]> points = new ArrayList<>();
        Wall wall = datum.wall();
        for (double[] landmark : field instanceof Inspectable known ? known.landmarks() : List.<double[]>of()) {
            double[] point = landmark.clone();
            if (wall != null) {
                point[wall.axis()] = anchor[wall.axis()];
            }
            points.add(point);
        }
        return points;
    }

    /** Returns the size of the ripples that rounding alone puts in the samples of a panel. */
    double rounding(Panel panel) {
        return rounding(panel, panel.range(true));
    }

    /** Returns the same for the polynomial through its Gauss points, which a singularity at an end does not enter. */
    double roundingInside(Panel panel) {
        return rounding(panel, panel.range(false));
    }

    private double rounding(Panel panel, Field.Range range) {
        double size = Math.max(-range.least(), range.greatest());
        // The positions are rounded too, which matters on a steep or a very short panel.
        double step = Math.ulp(Math.max(-panel.lower(), panel.upper())) / panel.width();
        return floor + ROUNDING * size + Cells.GAPS * step * (range.greatest() - range.least());
    }

    /** Returns the size of the ripples that the field itself admits to on a segment. */
    double noise(double[] lower, double[] upper) {
        allowance -= operations;
        double noise = field instanceof Inspectable known ? NOISE_MARGIN * known.noise(lower, upper) : 0;
        return Double.isFinite(noise) ? noise : 0;
    }

    double at(double[] point) {
        return field.at(point[0], point[1], point[2]);
    }

    /** Samples the line through a point along an axis. */
    double[] sample(double[] point, int axis, double[] positions) {
        double[][] coordinates = {{point[0]}, {point[1]}, {point[2]}};
        coordinates[axis] = positions;
        allowance -= (long) operations * positions.length / Panel.SAMPLES;
        double[] values = new double[positions.length];
        field.sample(coordinates[0], coordinates[1], coordinates[2], values);
        return values;
    }
}
