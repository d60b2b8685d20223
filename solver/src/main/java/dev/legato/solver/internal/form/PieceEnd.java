package dev.legato.solver.internal.form;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.tensor.Tensors;
import org.jspecify.annotations.Nullable;

/**
 * The plane at one end of a piece, and the nodes beside it. It takes tensors that hold values times the quadrature
 * weights, and returns values on the plane times the weights of the plane's own nodes.
 */
public final class PieceEnd {
    private final AxisMesh mesh;
    private final Grid grid;
    private final AxisRule rule;
    private final int axis;
    private final int piece;
    private final boolean upper;

    /** Takes one end of a piece, on a mesh and its own grid. */
    public PieceEnd(Mesh mesh, Grid grid, int axis, int piece, boolean upper) {
        this.mesh = mesh.axis(axis);
        this.grid = grid;
        this.rule = grid.rule(axis);
        this.axis = axis;
        this.piece = piece;
        this.upper = upper;
    }

    /** Returns the end that lies on a plane. */
    public static PieceEnd of(Plane plane, Mesh mesh, Grid grid) {
        return new PieceEnd(mesh, grid, plane.axis(), plane.piece(mesh), plane.isUpper());
    }

    private int nearestNode() {
        return upper ? rule.first(piece + 1) - 1 : rule.first(piece);
    }

    /** Returns the piece. */
    public int piece() {
        return piece;
    }

    /** Returns whether the plane is at its upper end. */
    public boolean isUpper() {
        return upper;
    }

    /** Returns the position of the plane. */
    public double position() {
        return mesh.vertex(upper ? piece + 1 : piece);
    }

    /** Returns the distance from the plane to the nearest nodes. */
    public double distance() {
        return mesh.halfWidth(piece) * (1 + rule.reference(piece).node(0));
    }

    /** Returns the least distance from the plane at which the data are looked at. */
    public double clearance() {
        return mesh.clearance(piece);
    }

    /** Returns the highest wavenumber that the piece can hold. */
    public double highestWavenumber() {
        return mesh.degree(piece) / mesh.halfWidth(piece);
    }

    /** Returns the nodes of the parallel plane that is so far inside the piece. */
    public Grid plane(double depth) {
        return grid.plane(axis, upper ? position() - depth : position() + depth);
    }

    /** Returns a tensor's values at the nearest nodes. */
    public double[] beside(double[] weighted) {
        return combine(weighted, null, nearestNode(), new double[] {1 / rule.weights()[nearestNode()]});
    }

    /** Returns the entries at the nearest nodes of a tensor that has no weights in it. */
    public double[] nearestValues(double[] values) {
        return combine(values, null, nearestNode(), new double[] {1});
    }

    /** Extrapolates a vector's component along the axis to the plane, and returns it along the outward normal. */
    public double[] outward(double[] weighted) {
        double[] factors = rule.extrapolation(piece, upper);
        for (int i = 0; i < factors.length; i++) {
            factors[i] *= (upper ? 1 : -1) / rule.weights()[rule.first(piece) + i];
        }
        return combine(weighted, null, rule.first(piece), factors);
    }

    /** Does the same for the quotient of two tensors, in which the weights cancel. */
    public double[] outwardQuotient(double[] weighted, double[] divisor) {
        double[] factors = rule.extrapolation(piece, upper);
        for (int i = 0; !upper && i < factors.length; i++) {
            factors[i] = -factors[i];
        }
        return combine(weighted, divisor, rule.first(piece), factors);
    }

    private double[] combine(double[] tensor, double @Nullable [] divisor, int first, double[] factors) {
        int outer = Tensors.outer(grid.shape(), axis);
        int inner = Tensors.inner(grid.shape(), axis);
        double[] sums = new double[outer * inner];
        for (int i = 0; i < outer; i++) {
            for (int k = 0; k < factors.length; k++) {
                int from = (i * rule.size() + first + k) * inner;
                for (int j = 0; j < inner; j++) {
                    sums[i * inner + j] +=
                            factors[k] * (divisor == null ? tensor[from + j] : tensor[from + j] / divisor[from + j]);
                }
            }
        }
        return sums;
    }
}
