package dev.legato.solver.internal.analysis;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.model.Breaks;
import dev.legato.solver.internal.model.Core;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a solution is looked at for the points of a tensor grid. A coordinate that is on a plane of the shapes, to
 * within rounding, gets a probe on each side, since either may be in a hole and u may differ between them.
 */
public final class Probes {
    private final Model model;
    private final double[][] coordinates;
    private final double[][] positions;

    /** For each coordinate along each of three axes, its first probe; and then the number of probes. */
    private final int[][] firsts = {{0, 1}, {0, 1}, {0, 1}};

    private final boolean plain;

    /** Places the probes for some coordinates in the box. */
    public Probes(Model model, double[][] coordinates) {
        this.model = model;
        this.plain = !model.domain().hasHoles() && !model.domain().hasContacts();
        this.coordinates = coordinates;
        this.positions = coordinates.clone();
        for (int axis = 0; !plain && axis < positions.length; axis++) {
            place(axis);
        }
    }

    private void place(int axis) {
        double[] along = coordinates[axis];
        Tiling tiling = model.domain().parts().tiling();
        double rounding = Breaks.rounding(model.skeleton().axis(axis));
        double[] probes = new double[2 * along.length];
        firsts[axis] = new int[along.length + 1];
        int count = 0;
        for (int i = 0; i < along.length; i++) {
            int plane = tiling.nearestPlane(axis, along[i]);
            double position = tiling.plane(axis, plane);
            boolean on = plane > 0 && plane < tiling.cells(axis) && Math.abs(along[i] - position) <= rounding;
            if (on) {
                probes[count++] = Math.nextDown(position);
            }
            probes[count++] = on ? position : along[i];
            firsts[axis][i + 1] = count;
        }
        positions[axis] = Arrays.copyOf(probes, count);
    }

    /** Returns whether a point in the box is in the domain or on its walls. */
    public static boolean isInDomain(Model model, double[] point) {
        double[][] coordinates = new double[point.length][];
        Arrays.setAll(coordinates, axis -> new double[] {point[axis]});
        return Arrays.stream(model.domain().parts().on(new Probes(model, coordinates).positions))
                .anyMatch(part -> part != Labels.NONE);
    }

    /** Returns u at the points: NaN in a hole, and on a contact the mean of its sides. */
    public double[] values(Expansion u, Kernels kernels) {
        return withCores(reduce(u.evaluate(positions, Expansion.VALUE, kernels), true), Expansion.VALUE);
    }

    /** Returns a derivative of u. On a break it is the limit from above, unless a hole is there. */
    public double[] derivatives(Expansion u, int direction, Kernels kernels) {
        return withCores(reduce(u.evaluate(positions, direction, kernels), false), direction);
    }

    private double[] withCores(double[] values, int direction) {
        for (Core core : model.cores()) {
            core.addTo(coordinates, direction, rounding(model), values);
        }
        return values;
    }

    private static double[] rounding(Model model) {
        double[] rounding = new double[model.dimension()];
        Arrays.setAll(rounding, axis -> Breaks.rounding(model.skeleton().axis(axis)));
        return rounding;
    }

    /** Returns the infinite value of u at a point source in 2-D or 3-D, and 0 at any other point. */
    public static double infinityAt(Model model, double[] point) {
        for (Pole pole : model.allInfinitePoles()) {
            double[] rounding = rounding(model);
            if (IntStream.range(0, point.length)
                    .allMatch(axis -> Math.abs(point[axis] - pole.at()[axis]) <= rounding[axis])) {
                return pole.strength() * Double.POSITIVE_INFINITY;
            }
        }
        return 0;
    }

    /** Returns a datum, from within the very elements of a mesh that the derivatives are taken in. */
    public double[] data(Field field, Mesh mesh) {
        double[][] inside = {{0}, {0}, {0}};
        for (int axis = 0; axis < positions.length; axis++) {
            AxisMesh along = mesh.axis(axis);
            inside[axis] = positions[axis].clone();
            for (int i = 0; i < inside[axis].length; i++) {
                int piece = along.pieceOf(inside[axis][i]);
                inside[axis][i] =
                        Math.max(along.inside(piece, false), Math.min(along.inside(piece, true), inside[axis][i]));
            }
        }
        double[] values = new double[inside[0].length * inside[1].length * inside[2].length];
        field.sample(inside[0], inside[1], inside[2], values);
        return reduce(values, false);
    }

    /** Takes for each point the mean of its probes in the domain, or the last of them. */
    private double[] reduce(double[] probed, boolean mean) {
        if (plain) {
            return probed;
        }
        int[] parts = model.domain().parts().on(positions);
        int[] shape = {firsts[0].length - 1, firsts[1].length - 1, firsts[2].length - 1};
        double[] values = new double[Tensors.size(shape)];
        for (int point = 0; point < values.length; point++) {
            int x = point / shape[2] / shape[1];
            int y = point / shape[2] % shape[1];
            int z = point % shape[2];
            int count = 0;
            double value = Double.NaN;
            for (int i = firsts[0][x]; i < firsts[0][x + 1]; i++) {
                for (int j = firsts[1][y]; j < firsts[1][y + 1]; j++) {
                    int line = (i * firsts[1][shape[1]] + j) * firsts[2][shape[2]];
                    for (int probe = line + firsts[2][z]; probe < line + firsts[2][z + 1]; probe++) {
                        if (parts[probe] != Labels.NONE) {
                            value = ++count > 1 && mean ? value + (probed[probe] - value) / count : probed[probe];
                        }
                    }
                }
            }
            values[point] = value;
        }
        return values;
    }
}
