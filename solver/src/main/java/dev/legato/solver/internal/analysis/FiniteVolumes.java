package dev.legato.solver.internal.analysis;

import dev.legato.core.Kernels;
import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.solver.internal.form.Network;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Lobatto;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.Multigrid;
import dev.legato.sparse.PivotException;
import dev.legato.sparse.UnsuitableMatrixException;
import java.util.ArrayList;
import java.util.List;

/**
 * The same problem by two-point finite volumes, on the cells between the Lobatto points of a mesh.
 *
 * <p>Its flux balances the sources in every cell, so it conducts too poorly wherever the Galerkin solution conducts too
 * well. Where the data are constant on the cells, the two energies therefore lie on either side of the true one. That
 * holds at any contrast, and however the corners of an image meet.
 */
final class FiniteVolumes {
    private static final double TOLERANCE = 1e-9;
    private static final int MOST_ITERATIONS = 300;

    private final Model model;
    private final Space space;
    private final int[] shape;
    private final double[][] widths;
    private final double[][] centres = {{0}, {0}, {0}};
    private final double[] volumes;
    private final Network network;
    private final double[] load;
    private final List<Surface> surfaces = new ArrayList<>();
    private final double[] values;

    /** The part of the energy that does not depend on the values. */
    private double constant;

    /** The cells along a wall. The flow out of each is its conductance times its value, less its inflow. */
    private record Surface(Wall wall, int[] cells, double[] conductances, double[] inflows) {}

    /** Assembles the equations of a model with a diagonal β, on a plain box. */
    FiniteVolumes(Model model, Space space) {
        this.model = model;
        this.space = space;
        this.shape = new int[space.dimension()];
        this.widths = new double[shape.length][];
        for (int axis = 0; axis < shape.length; axis++) {
            widths[axis] = new Lobatto(space.axis(axis)).gaps();
            shape[axis] = widths[axis].length;
            centres[axis] = centres(space.axis(axis), widths[axis]);
        }
        this.volumes = Tensors.outerProduct(widths);
        this.network = new Network(shape, space);
        this.load = sample(model.source(), centres);
        this.values = new double[load.length];
        double[] alpha = sample(model.alpha(), centres);
        for (int cell = 0; cell < load.length; cell++) {
            load[cell] *= volumes[cell];
            network.leaks()[cell] = alpha[cell] * volumes[cell];
        }
        for (int axis = 0; axis < shape.length; axis++) {
            join(axis);
        }
    }

    private static double[] centres(AxisSpace along, double[] widths) {
        double[] centres = new double[widths.length];
        int cell = 0;
        for (int piece = 0; piece < along.pieces(); piece++) {
            double edge = along.mesh().vertex(piece);
            for (int i = 0; i < along.degree(piece); edge += widths[cell++], i++) {
                centres[cell] = edge + widths[cell] / 2;
            }
        }
        return centres;
    }

    private static double[] sample(Field field, double[][] at) {
        double[] values = new double[at[0].length * at[1].length * at[2].length];
        field.sample(at[0], at[1], at[2], values);
        return values;
    }

    private void join(int axis) {
        // The conductance from the centre of each cell to either of its faces.
        double[] halves = sample(model.beta(axis, axis), centres);
        int inner = Tensors.inner(shape, axis);
        for (int cell = 0; cell < halves.length; cell++) {
            double width = widths[axis][cell / inner % shape[axis]];
            halves[cell] *= 2 * (volumes[cell] / width) / width;
        }
        double[] links = network.links(axis);
        for (int cell = 0; cell < halves.length; cell++) {
            int next = cell / inner % shape[axis] + 1 < shape[axis] ? cell + inner : cell - (shape[axis] - 1) * inner;
            links[cell] = 1 / (1 / halves[cell] + 1 / halves[next]);
        }
        for (Wall wall : model.walls()) {
            if (wall.axis() == axis && !wall.isPeriodic()) {
                attach(wall, halves);
            }
        }
    }

    private void attach(Wall wall, double[] halves) {
        int index = wall.plane().isUpper() ? shape[wall.axis()] - 1 : 0;
        double[][] at = centres.clone();
        at[wall.axis()] = new double[] {wall.plane().position()};
        double[] g = sample(wall.condition().g(), at);
        double[] h = sample(wall.condition().h(), at);
        Surface surface = new Surface(wall, new int[g.length], new double[g.length], new double[g.length]);
        for (int i = 0; i < g.length; i++) {
            int cell = Elements.inStrip(shape, wall.axis(), index, i);
            double area = volumes[cell] / widths[wall.axis()][index];
            double series = halves[cell] + h[i] * area;
            surface.cells[i] = cell;
            surface.conductances[i] = wall.isDirichlet() ? halves[cell] : halves[cell] * (h[i] * area / series);
            surface.inflows[i] = g[i] * (wall.isDirichlet() ? halves[cell] : area * (halves[cell] / series));
            constant += g[i] * g[i] / 2 * (wall.isDirichlet() ? halves[cell] : -area * area / series);
            network.leaks()[cell] += surface.conductances[i];
            load[cell] += surface.inflows[i];
        }
        surfaces.add(surface);
    }

    /** Solves the equations, and returns their least energy ½a(v, v) − l(v), or NaN if that fails. */
    double solve(Workspace workspace) {
        Samples leaks = Samples.of(network.leaks());
        if (!(leaks.least() >= 0) || !Double.isFinite(leaks.greatest() + Tensors.sum(load))) {
            return Double.NaN;
        }
        if (leaks.isZero()) {
            Tensors.addMultiple(-Tensors.sum(load) / Tensors.sum(volumes), volumes, load);
        }
        try {
            CsrMatrix matrix = network.matrix();
            KrylovResult result = Krylov.conjugateGradients()
                    .tolerance(TOLERANCE)
                    .maxIterations(MOST_ITERATIONS)
                    .workers(workspace.workers())
                    .kernels(Kernels.scalar())
                    .solve(matrix, Multigrid.of(matrix, workspace.kernels(), workspace.workers()), load, values);
            double[] product = new double[values.length];
            matrix.apply(values, product);
            return result.converged()
                    ? constant + Tensors.dot(values, product) / 2 - Tensors.dot(values, load)
                    : Double.NaN;
        } catch (UnsuitableMatrixException | PivotException | IllegalArgumentException unsuited) {
            // β need only be good at the nodes, and these are other points.
            return Double.NaN;
        }
    }

    /** Returns the flow out through a wall, once it is solved. */
    double flow(Wall wall) {
        double flow = 0;
        for (Surface surface : surfaces) {
            for (int i = 0; surface.wall.plane().equals(wall.plane()) && i < surface.cells.length; i++) {
                flow += surface.conductances[i] * values[surface.cells[i]] - surface.inflows[i];
            }
        }
        int axis = wall.axis();
        for (int i = 0; space.axis(axis).isPeriodic() && i < Elements.stripSize(shape, axis); i++) {
            int last = Elements.inStrip(shape, axis, shape[axis] - 1, i);
            double around = network.links(axis)[last] * (values[last] - values[Elements.inStrip(shape, axis, 0, i)]);
            flow += wall.plane().isUpper() ? around : -around;
        }
        return flow;
    }
}
