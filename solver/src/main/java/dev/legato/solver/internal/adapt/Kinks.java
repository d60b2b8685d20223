package dev.legato.solver.internal.adapt;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/** How sharply a function bends at the vertices of a mesh, judged by its values there alone. */
final class Kinks {
    private Kinks() {}

    /**
     * Returns, for each element, its width along an axis times the jumps of the slope at its two ends, on whichever of
     * its edges they are largest. A jump on a plane of the skeleton is part of the solution, and does not count.
     */
    static double[] along(int axis, Expansion u, AxisMesh skeleton) {
        Mesh mesh = u.space().mesh();
        int[] shape = mesh.pieces();
        double[][] vertices = new double[shape.length][];
        for (int each = 0; each < shape.length; each++) {
            vertices[each] = mesh.axis(each).vertices();
            shape[each]++;
        }
        double[] values = u.evaluate(vertices, Expansion.VALUE, Kernels.scalar());
        // The piece below a contact ends with another value than the one above starts with.
        double[] ends = values;
        if (u.space().domain().contacts()[axis].length > 0) {
            double[][] justBelow = vertices.clone();
            justBelow[axis] = Arrays.stream(vertices[axis]).map(Math::nextDown).toArray();
            ends = u.evaluate(justBelow, Expansion.VALUE, Kernels.scalar());
        }
        double[] jumps = new double[values.length];
        double[] at = vertices[axis];
        int inner = Tensors.inner(shape, axis);
        for (int vertex = 1; vertex < at.length - 1; vertex++) {
            double below = at[vertex] - at[vertex - 1];
            double above = at[vertex + 1] - at[vertex];
            boolean plane = skeleton.hasVertex(at[vertex]);
            for (int line = vertex * inner; !plane && line < values.length; line += at.length * inner) {
                for (int i = line; i < line + inner; i++) {
                    jumps[i] = Math.abs((ends[i + inner] - values[i]) / above - (ends[i] - values[i - inner]) / below);
                }
            }
        }
        for (int each = 0; each < shape.length; each++) {
            int step = (axis + each) % shape.length;
            jumps = joinNeighbours(jumps, shape, step, step == axis);
            shape[step]--;
        }
        double[] widths = new double[shape[axis]];
        Arrays.setAll(widths, piece -> at[piece + 1] - at[piece]);
        Elements.scale(shape, axis, widths, jumps);
        return jumps;
    }

    /** Returns the sums of neighbours along an axis, or the larger of each two. */
    private static double[] joinNeighbours(double[] values, int[] shape, int axis, boolean sum) {
        int inner = Tensors.inner(shape, axis);
        int line = (shape[axis] - 1) * inner;
        double[] joined = new double[Tensors.outer(shape, axis) * line];
        for (int to = 0, from = 0; to < joined.length; from += inner) {
            for (int end = to + line; to < end; to++, from++) {
                joined[to] = sum ? values[from] + values[from + inner] : Math.max(values[from], values[from + inner]);
            }
        }
        return joined;
    }
}
