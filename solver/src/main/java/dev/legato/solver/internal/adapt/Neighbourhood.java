package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Misfit;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** What a solution does at the nodes around a {@link Feature}. It evaluates each quantity once, when first asked. */
final class Neighbourhood {
    /** Under this share of its size nearby, what is left of a quantity on a plane is the solution's own error. */
    private static final double VANISHING = 1e-6;

    private final Basis basis;
    private final Expansion u;
    private final Mesh mesh;
    private final Grid grid;
    private final Workspace workspace;
    private final int[] shape = {1, 1, 1};
    private final Map<Integer, double[]> derivatives = new HashMap<>();
    private final Map<Field, double[]> conductivities = new HashMap<>();

    Neighbourhood(Approximation solve, Workspace workspace) {
        this.basis = solve.basis();
        this.u = solve.function();
        this.mesh = solve.system().mesh();
        this.grid = basis.grid();
        this.workspace = workspace;
        System.arraycopy(grid.shape(), 0, shape, 0, grid.dimension());
    }

    /** Lets go of the values at the nodes. */
    void release() {
        derivatives.clear();
        conductivities.clear();
    }

    /** Returns the node along an axis that is nearest to a position, and on the same piece. */
    int nearest(int axis, double position) {
        return grid.rule(axis).nearest(mesh.axis(axis).pieceOf(position), position);
    }

    /** Returns the x, y and z of the nearest node. */
    double[] node(Feature feature) {
        double[] node = new double[3];
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            node[axis] = grid.coordinates(axis)[nearest(axis, feature.point()[axis])];
        }
        return node;
    }

    /** Returns the largest |u|. */
    double size(Feature feature) {
        double[] values = derivative(Expansion.VALUE);
        return atAnyPole(feature, place -> u.offset() + values[place]);
    }

    /** Returns the largest slope of u along an axis. */
    double slope(Feature feature, int direction) {
        double[] slopes = derivative(direction);
        return atAnyPole(feature, place -> slopes[place]);
    }

    /** Returns the largest flux along an axis, for a feature of β. */
    double flux(Feature feature, int direction) {
        double[] slopes = derivative(direction);
        double[] beta = conductivity(feature);
        return largest(feature, place -> beta[place] * slopes[place]);
    }

    /** Returns the β that competes with a sheet of β for the flow along it: that beside it, or the mean across it. */
    double surroundings(Feature feature, int axis) {
        double[] beta = conductivity(feature);

        int first = 0;
        for (int other = 0; other < mesh.dimension(); other++) {
            first = first * shape[other] + (other == axis ? 0 : nearest(other, feature.point()[other]));
        }
        double[] weights = grid.rule(axis).weights();
        double sum = 0;
        for (int i = 0, stride = Tensors.inner(shape, axis); i < weights.length; i++) {
            sum += weights[i] * beta[first + i * stride];
        }
        double mean = sum / mesh.axis(axis).length();
        return Math.min(mean, largest(feature, place -> beta[place]));
    }

    /**
     * Returns the largest of a quantity, but on the plane of a vertex, if the feature is a singularity there. A pole
     * such as the 1/r of polar coordinates does no harm where what it multiplies vanishes.
     */
    private double atAnyPole(Feature feature, IntToDoubleFunction quantity) {
        IntToDoubleFunction onPlane = quantity;
        for (int axis : feature.narrowAxes()) {
            AxisMesh along = mesh.axis(axis);
            Misfit misfit = feature.along(axis);
            int vertex =
                    misfit.abrupt().map(place -> along.vertexAt(place.least())).orElse(-1);
            if (vertex >= 0) {
                int piece = along.pieceOf(misfit.lower());
                onPlane = extrapolated(onPlane, axis, piece, vertex > piece);
            }
        }
        double there = largest(feature, onPlane);
        return there < VANISHING * largest(feature, quantity) ? 0 : there;
    }

    private IntToDoubleFunction extrapolated(IntToDoubleFunction quantity, int axis, int piece, boolean upper) {
        double[] factors = grid.rule(axis).extrapolation(piece, upper);
        int stride = Tensors.inner(shape, axis);
        return place -> {
            int first = place + (grid.rule(axis).first(piece) - Tensors.index(shape, axis, place)) * stride;
            double sum = 0;
            for (int i = 0; i < factors.length; i++) {
                sum += factors[i] * quantity.applyAsDouble(first + i * stride);
            }
            return sum;
        };
    }

    private double[] derivative(int direction) {
        return derivatives.computeIfAbsent(
                direction,
                key -> grid.fillHoles(
                        basis.evaluate(
                                key == Expansion.VALUE ? basis.values() : basis.derivatives(key),
                                u.coefficients(),
                                workspace),
                        0));
    }

    private double[] conductivity(Feature feature) {
        return conductivities.computeIfAbsent(
                feature.datum().field(),
                field -> grid.sampleUnchecked(field, workspace).values());
    }

    /** Looks in the feature's cells, and all along the axes that its datum does not vary along. */
    private double largest(Feature feature, IntToDoubleFunction quantity) {
        int[] from = new int[3];
        int[] to = new int[3];
        Wall wall = feature.datum().wall();
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            Misfit misfit = feature.misfits()[axis];
            if (feature.datum().variesAlong(axis) || (wall != null && wall.axis() == axis)) {
                from[axis] = nearest(axis, misfit == null ? feature.point()[axis] : misfit.lower());
                to[axis] = nearest(axis, misfit == null ? feature.point()[axis] : misfit.upper());
            } else {
                to[axis] = shape[axis] - 1;
            }
        }
        double found = 0;
        for (int i = from[0]; i <= to[0]; i++) {
            for (int j = from[1]; j <= to[1]; j++) {
                for (int k = from[2]; k <= to[2]; k++) {
                    found = Math.max(found, Math.abs(quantity.applyAsDouble((i * shape[1] + j) * shape[2] + k)));
                }
            }
        }
        return found;
    }
}
