package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;

/** Relates a model's infinite poles to the elements of a mesh. */
public final class Poles {
    /** Within this share of the box's side from a pole, u is not counted toward its size. */
    private static final double NEAR = 0.01;

    private Poles() {}

    /** Returns the range of a function at the nodes. The height of a pole says only how fine the mesh is there. */
    public static Field.Range rangeAway(Model model, Basis basis, double[] coefficients, Workspace workspace) {
        Field.Range range = basis.range(coefficients, workspace);
        if (model.infinitePoles().isEmpty()) {
            return range;
        }
        double most = largestAway(model, basis.grid().mesh(), basis.maxima(coefficients, workspace));
        return new Field.Range(
                Math.max(-most, Math.min(most, range.least())), Math.min(most, Math.max(-most, range.greatest())));
    }

    /** Returns the largest entry of the elements that reach beyond the surroundings of every pole. */
    private static double largestAway(Model model, Mesh mesh, double[] entries) {
        double[] away = entries.clone();
        for (Pole pole : model.infinitePoles()) {
            for (Plane[] corner : pole.corners()) {
                clear(mesh, corner, 0, 0, away);
            }
        }
        double largest = Tensors.maxNorm(away);
        return largest > 0 ? largest : Tensors.maxNorm(entries);
    }

    private static void clear(Mesh mesh, Plane[] corner, int axis, int element, double[] entries) {
        if (axis == corner.length) {
            entries[element] = 0;
            return;
        }
        AxisMesh along = mesh.axis(axis);
        Plane plane = corner[axis];
        for (int piece = plane.piece(mesh); piece >= 0 && piece < along.pieces(); piece += plane.isUpper() ? -1 : 1) {
            if (Math.abs(along.vertex(plane.isUpper() ? piece : piece + 1) - plane.position())
                    > NEAR * along.length()) {
                return;
            }
            clear(mesh, corner, axis + 1, element * along.pieces() + piece, entries);
        }
    }
}
