package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Lines;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import org.jspecify.annotations.Nullable;

/**
 * The inverse of a {@link SeparableOperator}. In the {@link Modes} of its axes it is a diagonal; if one axis is banded,
 * it is one banded solve for each mode of the others. With an angle it has {@link RadialModes}.
 *
 * <p>An indefinite operator is inverted in absolute value, as MINRES needs. A singular one drops its constant mode.
 */
public final class FastDiagonalization implements Inverse {
    /** An eigenvalue that a negative shift cancels more closely than this is rounding noise. */
    private static final double RESONANCE = 1e-10;

    /** The most functions on an axis that is diagonalized, at a cost of their cube. */
    private static final int LONGEST_AXIS = 6000;

    private final SeparableOperator operator;
    private final Basis modal;
    private final @Nullable AxisMap[] fromModes;

    /** The inverse eigenvalues; or with a banded axis, what the other axes and the shift add to each line's. */
    private final double[] diagonal;

    private final @Nullable RadialModes radial;

    /** Solves the eigenproblems of the axes, given the basis of the space on the operator's grid. */
    public FastDiagonalization(SeparableOperator operator, Basis basis, Workspace workspace) {
        this(new Eigenbasis(operator, basis, workspace), workspace);
    }

    FastDiagonalization(Eigenbasis eigenbasis, Workspace workspace) {
        this.operator = eigenbasis.operator;
        this.modal = eigenbasis.basis;
        this.fromModes = eigenbasis.fromModes;
        this.diagonal = new double[eigenbasis.size()];
        eigenbasis.listEigenvalues(diagonal);
        invertDiagonal();
        Angle angle = operator.angle();
        this.radial = angle == null ? null : new RadialModes(eigenbasis, angle, workspace);
    }

    /** Returns what the inverse of any separable operator in a space costs. */
    public static Cost cost(Space space) {
        int banded = SeparableOperator.bandedAxis(space);
        double bytes = 0;
        double eigenproblems = 0;
        double perNode = 0;
        String obstacle = "";
        for (int axis = 0; axis < space.dimension(); axis++) {
            double size = axis == banded ? 0 : space.axis(axis).size();
            bytes += Double.BYTES * 10 * size * size;
            eigenproblems += 25 * size * size * size;
            perNode += 8 * size;
            if (size > LONGEST_AXIS && obstacle.isEmpty()) {
                obstacle = "puts " + (int) size + " functions along " + Axis.of(axis) + "; the limit is " + LONGEST_AXIS
                        + ", except on one axis far longer than the others";
            }
        }
        return new Cost(bytes, eigenproblems, perNode, 0, obstacle);
    }

    /** Returns what an eigenvalue of an operator with a shift is taken as. */
    static double magnitude(double eigenvalue, double shift) {
        double least = RESONANCE * Math.abs(shift);
        return Math.abs(eigenvalue) < least ? least : Math.abs(eigenvalue);
    }

    private void invertDiagonal() {
        boolean banded = operator.bandedAxis() != SeparableOperator.NO_AXIS;
        for (int i = 0; i < diagonal.length; i++) {
            double magnitude = magnitude(diagonal[i], operator.shift());
            diagonal[i] = banded || magnitude == 0 ? magnitude : 1 / magnitude;
        }
    }

    @Override
    public boolean isCompact() {
        return radial == null;
    }

    @Override
    public void apply(double[] r, double[] z, Workspace workspace) {
        double[] modes = toModes(r, workspace);
        fromModes(solve(modes, workspace), z, workspace);
    }

    /** Returns the basis in which the operator is diagonal, or banded. */
    Basis modalBasis() {
        return modal;
    }

    /** Tests a residual with the modes, into a borrowed array. */
    double[] toModes(double[] r, Workspace workspace) {
        double[] modes = workspace.borrow(modal.grid().size());
        Tensors.sweep(workspace, Tensors.transposed(fromModes), modal.shape(), r, modes, false);
        return modes;
    }

    /** Solves in the modal basis. It takes a borrowed array, and returns one that may be another. */
    double[] solve(double[] modes, Workspace workspace) {
        if (radial != null) {
            radial.solve(modes, workspace);
            return modes;
        }
        int axis = operator.bandedAxis();
        if (axis == SeparableOperator.NO_AXIS) {
            workspace.multiply(diagonal, modes, modes);
            return modes;
        }
        int[] shape = modal.shape();
        double[] solved = workspace.borrow(modal.grid().size());
        Object[] slots = workspace.slots(this);
        Lines.Layout layout =
                new Lines.Layout(Tensors.outer(shape, axis), shape[axis], shape[axis], Tensors.inner(shape, axis));
        Lines.sweep(workspace.workers(), layout, modes, solved, false, worker -> {
            if (slots[worker] == null) {
                slots[worker] = new BandedAxis(operator.axis(axis));
            }
            BandedAxis banded = (BandedAxis) slots[worker];
            return (line, r, x) -> banded.solve(diagonal[line], r, x);
        });
        workspace.giveBack(modes);
        return solved;
    }

    /** Returns to the space's own basis, and gives the borrowed array back. */
    void fromModes(double[] modes, double[] z, Workspace workspace) {
        Tensors.sweep(workspace, fromModes, modal.shape(), modes, z, false);
        workspace.giveBack(modes);
    }
}
