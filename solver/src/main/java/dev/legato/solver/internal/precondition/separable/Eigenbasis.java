package dev.legato.solver.internal.precondition.separable;

import dev.legato.core.internal.tasks.OwnTask;
import dev.legato.solver.internal.space.AxisBasis;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The products of the {@link Modes} of the axes of a separable operator. A banded axis or a radius keeps its own basis.
 */
final class Eigenbasis {
    final SeparableOperator operator;
    final Basis basis;

    /** For each axis, the map from its modes to its own basis, or null if it keeps that. */
    final @Nullable AxisMap[] fromModes;

    /** For each axis, its eigenvalues; just 0 for one that keeps its own basis. */
    private final List<double[]> eigenvalues = new ArrayList<>();

    /** Solves the eigenproblems of the axes, given the basis of the space on the operator's grid. */
    Eigenbasis(SeparableOperator operator, Basis own, Workspace workspace) {
        AxisBasis[] axes = new AxisBasis[own.dimension()];
        this.operator = operator;
        this.fromModes = new AxisMap[axes.length];
        @Nullable Modes[] all = diagonalize(operator, own, workspace);
        for (int axis = 0; axis < axes.length; axis++) {
            Modes modes = all[axis];
            axes[axis] = modes == null ? own.axis(axis) : modes;
            if (modes != null) {
                fromModes[axis] = modes.coefficients();
            }
            eigenvalues.add(modes == null ? new double[1] : modes.eigenvalues());
        }
        this.basis = new Basis(axes, own.shape(), own.grid());
    }

    /** Returns the modes of each axis that has any. Equal axes share theirs; the others are solved side by side. */
    private static @Nullable Modes[] diagonalize(SeparableOperator operator, Basis basis, Workspace workspace) {
        int[] twin = new int[basis.dimension()];
        List<Integer> distinct = new ArrayList<>();
        for (int axis = 0; axis < twin.length; axis++) {
            twin[axis] = axis;
            for (int other : distinct) {
                twin[axis] = axis != operator.lineAxis() && operator.axis(axis).matches(operator.axis(other))
                        ? other
                        : twin[axis];
            }
            if (twin[axis] == axis && axis != operator.lineAxis()) {
                distinct.add(axis);
            }
        }
        @Nullable Modes[] modes = new Modes[twin.length];
        workspace.workers().forEach(distinct.size(), (OwnTask) (index, worker) -> {
            int axis = distinct.get(index);
            Workspace own = new Workspace(workspace.kernels(), workspace.workers());
            modes[axis] = new Modes(operator.axis(axis), basis.axis(axis), own);
        });
        for (int axis = 0; axis < twin.length; axis++) {
            modes[axis] = modes[twin[axis]];
        }
        return modes;
    }

    double[] eigenvalues(int axis) {
        return eigenvalues.get(axis);
    }

    /** Returns the number of the operator's eigenvalues; with a banded axis, the number of lines along it. */
    int size() {
        int size = 1;
        for (double[] along : eigenvalues) {
            size *= along.length;
        }
        return size;
    }

    /** Writes those eigenvalues to the start of an array: the shift, plus one from each axis that is not banded. */
    void listEigenvalues(double[] sums) {
        sums[0] = operator.shift();
        int count = 1;
        for (double[] along : eigenvalues) {
            for (int i = count - 1; i >= 0; i--) {
                addTo(along, sums[i], sums, i * along.length);
            }
            count *= along.length;
        }
    }

    private static void addTo(double[] values, double term, double[] sums, int at) {
        for (int j = 0; j < values.length; j++) {
            sums[at + j] = term + values[j];
        }
    }

    /** Returns the least of them, or the greatest. */
    double extreme(boolean greatest) {
        double sum = operator.shift();
        for (double[] along : eigenvalues) {
            Samples range = Samples.of(along);
            sum += greatest ? range.greatest() : range.least();
        }
        return sum;
    }
}
