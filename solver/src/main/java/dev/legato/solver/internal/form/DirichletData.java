package dev.legato.solver.internal.form;

import dev.legato.core.Workers;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Cardinal;
import dev.legato.solver.internal.space.Entities;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Interpolation;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Lines;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The coefficients that the Dirichlet walls fix.
 *
 * <p>The data are interpolated at the Gauss nodes of each element along a wall. Where elements or walls meet, they take
 * the mean of their values, and each makes up the difference with a {@link Cardinal} function.
 */
public final class DirichletData {
    private final Model model;
    private final Space space;
    private final Mesh mesh;
    private final Grid grid;
    private final Workspace workspace;
    private final List<Wall> walls;
    private final List<double[]> data = new ArrayList<>();
    private final double size;

    /** Samples the data of a model's Dirichlet walls, less a constant, for a complete space and its own grid. */
    public DirichletData(Model model, double offset, Space space, Grid grid, Workspace workspace) {
        this.model = model;
        this.space = space;
        this.mesh = space.mesh();
        this.grid = grid;
        this.workspace = workspace;
        this.walls = model.dirichletWalls();
        double largest = 0;
        for (Wall wall : walls) {
            Samples g = grid.on(wall.plane()).sample(wall.condition().g(), wall.subject(), workspace);
            double[] values = wall.restrict(grid, g.less(offset).values());
            data.add(values);
            largest = Math.max(largest, Tensors.maxNorm(values));
        }
        this.size = largest;
    }

    /** Returns the fixed coefficients among zeros for all the others, or null if the data are zero. */
    public double @Nullable [] lift() {
        if (size == 0) {
            return null;
        }
        Entities entities = new Entities(space);
        AxisSpace[] broken = new AxisSpace[space.dimension()];
        for (int axis = 0; axis < broken.length; axis++) {
            broken[axis] = AxisSpace.broken(mesh.axis(axis));
        }
        double[] means = new double[space.size()];
        byte[] counts = new byte[means.length];
        for (int i = 0; i < walls.size(); i++) {
            double[] own = sweep(walls.get(i), data.get(i), broken, true);
            int[] places = places(walls.get(i), broken);
            for (int j = 0; j < places.length; j++) {
                if (places[j] != AxisSpace.ABSENT) {
                    // A running mean leaves equal values exactly as they are.
                    int master = entities.masterFunction(places[j]);
                    means[master] += (own[j] - means[master]) / ++counts[master];
                }
            }
        }
        double[] lift = new double[means.length];
        for (Wall wall : walls) {
            int[] places = places(wall, broken);
            double[] cardinal = new double[places.length];
            for (int j = 0; j < places.length; j++) {
                cardinal[j] = places[j] == AxisSpace.ABSENT ? 0 : means[entities.masterFunction(places[j])];
            }
            double[] hats = sweep(wall, cardinal, broken, false);
            for (int j = 0; j < places.length; j++) {
                if (places[j] != AxisSpace.ABSENT) {
                    lift[entities.masterFunction(places[j])] = hats[j];
                }
            }
        }
        for (int function = 0; entities.hasTies() && function < lift.length; function++) {
            lift[function] = lift[entities.masterFunction(function)];
        }
        return lift;
    }

    /** Returns each edge where the data jump. */
    public List<DirichletJumps.Jump> jumps() {
        return size == 0 ? List.of() : new DirichletJumps(model, space, grid, workspace).find(size);
    }

    /**
     * Takes values at the nodes of a wall to coefficients with cardinal functions in place of the hats, or those to
     * coefficients with the hats. The spaces are broken, so both have the shape of the nodes.
     */
    private double[] sweep(Wall wall, double[] source, AxisSpace[] broken, boolean fromValues) {
        int[] shape = grid.on(wall.plane()).shape();
        double[] tensor = source;
        for (int axis = 0; axis < shape.length; axis++) {
            if (axis != wall.axis()) {
                Lines.Routine routine = fromValues ? new Interpolation(broken[axis]) : toHats(broken[axis]);
                Lines.Layout layout = new Lines.Layout(
                        Tensors.outer(shape, axis), shape[axis], shape[axis], Tensors.inner(shape, axis));
                double[] result = new double[tensor.length];
                Lines.sweep(Workers.serial(), layout, tensor, result, false, worker -> routine);
                tensor = result;
            }
        }
        return tensor;
    }

    private static Lines.Routine toHats(AxisSpace along) {
        Cardinal cardinal = new Cardinal(along);
        return (line, input, output) -> {
            System.arraycopy(input, 0, output, 0, along.size());
            cardinal.toHats(output);
        };
    }

    /**
     * Returns where each coefficient of a wall's broken space lies among all the coefficients, if the wall covers it.
     */
    private int[] places(Wall wall, AxisSpace[] broken) {
        int[] places = {0};
        double[][] centres = new double[broken.length][];
        for (int axis = 0; axis < broken.length; axis++) {
            AxisSpace along = space.axis(axis);
            boolean normal = axis == wall.axis();
            int[] own = normal
                    ? new int[] {
                        along.hat(wall.plane().piece(mesh), wall.plane().isUpper())
                    }
                    : broken[axis].indicesIn(along, 0);
            centres[axis] = normal ? new double[] {wall.plane().inside()} : centres(broken[axis]);
            places = Tensors.extend(places, along.size(), own);
        }
        int[] outlets = wall.cover().isWhole() ? new int[0] : wall.cover().on(centres);
        for (int i = 0; i < outlets.length; i++) {
            places[i] = outlets[i] == Labels.NONE ? AxisSpace.ABSENT : places[i];
        }
        return places;
    }

    /** Returns the middle of the piece of each function of a broken space. */
    private static double[] centres(AxisSpace broken) {
        double[] centres = new double[broken.size()];
        for (int piece = 0; piece < broken.pieces(); piece++) {
            double centre = broken.mesh().vertex(piece) + broken.halfWidth(piece);
            Arrays.fill(centres, broken.bubble(piece, 0), broken.bubble(piece, broken.degree(piece) - 1), centre);
            Arrays.fill(centres, broken.hat(piece, false), broken.hat(piece, true) + 1, centre);
        }
        return centres;
    }
}
