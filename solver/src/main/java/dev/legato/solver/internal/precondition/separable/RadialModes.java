package dev.legato.solver.internal.precondition.separable;

import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;

/**
 * Solves along the radius of a separable operator with an {@link Angle}. No one basis there makes both mass profiles
 * diagonal, so each mode of the angle has its own, as each has its own Bessel functions. Immutable.
 */
final class RadialModes {
    private final Angle angle;
    private final int[] shape;
    private final double shift;
    private final double[] heights;
    private final AxisMap[] maps;
    private final double[][] eigenvalues;

    /** Solves the eigenproblems, given those of the two other axes. */
    RadialModes(Eigenbasis eigenbasis, Angle angle, Workspace workspace) {
        this.angle = angle;
        this.shape = eigenbasis.basis.shape();
        this.shift = eigenbasis.operator.shift();
        this.heights = eigenbasis.eigenvalues(angle.height());
        double[] turns = eigenbasis.eigenvalues(angle.axis());
        this.maps = new AxisMap[turns.length];
        this.eigenvalues = new double[turns.length][];
        AxisOperator radial = eigenbasis.operator.axis(angle.radius());
        workspace.workers().forEach(turns.length, (OwnTask) (turn, worker) -> {
            double[] potential = new double[radial.mass().length];
            Arrays.setAll(potential, i -> radial.potential()[i] + turns[turn] * angle.mass()[i] / radial.mass()[i]);
            Modes modes = new Modes(
                    new AxisOperator(
                            radial.space(),
                            radial.rule(),
                            radial.stiffness(),
                            radial.mass(),
                            potential,
                            radial.robin()),
                    eigenbasis.basis.axis(angle.radius()),
                    new Workspace(workspace.kernels(), Workers.serial()));
            maps[turn] = modes.coefficients();
            eigenvalues[turn] = modes.eigenvalues();
        });
    }

    /** Replaces a residual by the solution. Both are in the modes of the two other axes, and the radius's own basis. */
    void solve(double[] tensor, Workspace workspace) {
        boolean radiusFirst = angle.radius() < angle.height();
        int outer = radiusFirst ? 1 : heights.length;
        int inner = radiusFirst ? heights.length : 1;
        double[] slab = new double[shape[angle.radius()] * heights.length];
        double[] modes = new double[slab.length];
        int run = Tensors.inner(shape, angle.axis());
        for (int turn = 0; turn < maps.length; turn++) {
            for (int at = 0; at < slab.length; at += run) {
                System.arraycopy(tensor, at * maps.length + turn * run, slab, at, run);
            }
            maps[turn].transposed().apply(workspace, outer, inner, slab, modes, false);
            divide(modes, radiusFirst ? eigenvalues[turn] : heights, radiusFirst ? heights : eigenvalues[turn]);
            maps[turn].apply(workspace, outer, inner, modes, slab, false);
            for (int at = 0; at < slab.length; at += run) {
                System.arraycopy(slab, at, tensor, at * maps.length + turn * run, run);
            }
        }
    }

    private void divide(double[] modes, double[] rows, double[] columns) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                double magnitude = FastDiagonalization.magnitude(shift + rows[i] + columns[j], shift);
                modes[i * columns.length + j] *= magnitude == 0 ? 0 : 1 / magnitude;
            }
        }
    }
}
