package dev.legato.solver.internal.form;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The β of elements that an interface cuts. Sampled at the nodes, such an element would conduct as its best part does,
 * which moves the interface and spoils the preconditioners. So along each axis it gets the conductivity of thin wires
 * side by side: the harmonic mean along a wire, and the plain mean over the wires. α and f get their plain means.
 */
final class Laminates {
    /** The samples across a piece that is averaged. */
    private static final int PARTS = 4;

    /** The direction of a mean that is plain along every axis. */
    private static final int PLAIN = -1;

    /**
     * The samples along one axis, in groups. A group is a piece that is averaged, or one node of any other.
     *
     * @param firstSample the first position of each group, and then their number
     * @param firstNode the same for the nodes that take its value
     */
    private record Groups(double[] positions, int[] firstSample, int[] firstNode, int count) {
        static Groups of(Grid grid, int axis) {
            if (axis >= grid.dimension()) {
                return new Groups(new double[1], new int[] {0, 1}, new int[] {0, 1}, 1);
            }
            AxisMesh mesh = grid.mesh().axis(axis);
            AxisRule rule = grid.rule(axis);
            double[] positions = new double[PARTS * rule.size()];
            int[] firstSample = new int[rule.size() + 1];
            int[] firstNode = new int[rule.size() + 1];
            int count = 0;
            for (int node = 0; node < rule.size(); node = firstNode[++count]) {
                int piece = rule.pieceOf(node);
                boolean averaged = mesh.isAveraged(piece);
                int parts = averaged ? PARTS : 1;
                for (int i = 0; i < parts; i++) {
                    positions[firstSample[count] + i] = averaged
                            ? mesh.vertex(piece) + mesh.halfWidth(piece) * (2 * i + 1) / PARTS
                            : rule.nodes()[node];
                }
                firstSample[count + 1] = firstSample[count] + parts;
                firstNode[count + 1] = averaged ? rule.first(piece + 1) : node + 1;
            }
            return new Groups(Arrays.copyOf(positions, firstSample[count]), firstSample, firstNode, count);
        }

        int size(int group) {
            return firstSample[group + 1] - firstSample[group];
        }
    }

    private final Groups[] groups = new Groups[3];
    private final int direction;
    private final double[] values;

    private Laminates(Grid grid, int direction) {
        Arrays.setAll(groups, axis -> Groups.of(grid, axis));
        this.direction = direction;
        this.values = new double[grid.size()];
    }

    /** Returns a datum at the nodes of a grid, checked; if the mesh is averaged, its plain means. Null stands for 0. */
    static @Nullable Samples meansUnlessZero(Field field, String subject, Grid grid, Workspace workspace) {
        if (!grid.mesh().isAveraged() || field.isConstant()) {
            return grid.sampleUnlessZero(field, subject, workspace);
        }
        Samples means = grid.requireFinite(of(field, PLAIN, grid, workspace), field, subject);
        return means.isZero() ? null : means;
    }

    /** Returns β's entry along an axis at the nodes. Where a sample is not finite and positive, that is the value. */
    static Samples of(Field beta, int direction, Grid grid, Workspace workspace) {
        Laminates laminates = new Laminates(grid, direction);
        workspace.workers().forEach(laminates.groups[0].count, (slab, worker) -> laminates.average(beta, slab));
        return Samples.of(laminates.values);
    }

    private void average(Field beta, int slab) {
        Groups x = groups[0];
        Groups y = groups[1];
        Groups z = groups[2];
        int[] strides = {y.positions.length * z.positions.length, z.positions.length, 1};
        double[] samples = new double[x.size(slab) * strides[0]];
        beta.sample(
                Arrays.copyOfRange(x.positions, x.firstSample[slab], x.firstSample[slab + 1]),
                y.positions,
                z.positions,
                samples);
        int[] sizes = {x.size(slab), 0, 0};
        int depth = z.firstNode[z.count];
        int width = y.firstNode[y.count];
        for (int j = 0; j < y.count; j++) {
            for (int k = 0; k < z.count; k++) {
                sizes[1] = y.size(j);
                sizes[2] = z.size(k);
                int first = y.firstSample[j] * strides[1] + z.firstSample[k];
                double mean = direction == PLAIN
                        ? plainMean(samples, first, sizes, strides)
                        : mean(samples, first, sizes, strides);
                for (int row = x.firstNode[slab]; row < x.firstNode[slab + 1]; row++) {
                    for (int column = y.firstNode[j]; column < y.firstNode[j + 1]; column++) {
                        int line = (row * width + column) * depth;
                        Arrays.fill(values, line + z.firstNode[k], line + z.firstNode[k + 1], mean);
                    }
                }
            }
        }
    }

    private static double plainMean(double[] samples, int first, int[] sizes, int[] strides) {
        double sum = 0;
        for (int i = 0; i < sizes[0]; i++) {
            for (int j = 0; j < sizes[1]; j++) {
                for (int k = 0; k < sizes[2]; k++) {
                    sum += samples[first + i * strides[0] + j * strides[1] + k];
                }
            }
        }
        return sum / Tensors.size(sizes);
    }

    private double mean(double[] samples, int first, int[] sizes, int[] strides) {
        int one = (direction + 1) % 3;
        int other = (direction + 2) % 3;
        double sum = 0;
        for (int i = 0; i < sizes[one]; i++) {
            for (int j = 0; j < sizes[other]; j++) {
                double resistance = 0;
                for (int k = 0; k < sizes[direction]; k++) {
                    double value = samples[first + i * strides[one] + j * strides[other] + k * strides[direction]];
                    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
                        return value;
                    }
                    resistance += 1 / value;
                }
                sum += sizes[direction] / resistance;
            }
        }
        return sum / (sizes[one] * sizes[other]);
    }
}
