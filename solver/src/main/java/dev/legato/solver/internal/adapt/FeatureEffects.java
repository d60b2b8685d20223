package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.survey.Feature;
import dev.legato.solver.internal.survey.Misfit;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The error that the {@link Feature}s of the data may cause in a solution.
 *
 * <p>Detail in Dirichlet data is an error as it stands, and detail in β is a step in u, or a shortcut, in proportion to
 * the gradient there. Detail in f, α, g or h is a source that the solve did not see. Those sources are put on the
 * nearest nodes, all with one sign, and the preconditioner says how far they would move u. To that is added their
 * effect close by, which the space cannot hold.
 */
final class FeatureEffects {
    /**
     * A feature is measured against a finer polynomial than the grid's, which follows a jump or a kink more closely.
     */
    private static final double MARGIN = 3;

    /** Green's function grows toward a spot by a logarithm, for which this stands. */
    private static final double NEARNESS = 3;

    private final Approximation solve;
    private final Model model;
    private final Mesh mesh;
    private final Grid grid;
    private final Workspace workspace;
    private final Neighbourhood near;
    private final double[] sources;
    private final List<Effect> effects = new ArrayList<>();
    private final double[] errors;
    private double flow;
    private double work;

    /**
     * What one feature does.
     *
     * @param close its error in its own element
     * @param far its share of the error that is felt everywhere
     */
    record Effect(Feature feature, double close, double far) {
        double error() {
            return close + far;
        }
    }

    /** The steps in u add up along a line, and the lines are told apart by their other coordinates. */
    private final Map<List<Double>, Double> steps = new HashMap<>();

    FeatureEffects(Approximation solve, List<Feature> features, Blocks blocks, Workspace workspace) {
        this.solve = solve;
        this.model = solve.data();
        this.mesh = solve.system().mesh();
        this.grid = solve.system().grid();
        this.workspace = workspace;
        this.near = new Neighbourhood(solve, workspace);
        this.sources = new double[features.isEmpty() ? 0 : grid.size()];
        double[] close = new double[features.size()];
        double[] stepped = new double[features.size()];
        double[] loads = new double[features.size()];
        double[] closest = new double[Tensors.size(mesh.pieces())];
        for (int i = 0; i < close.length; i++) {
            Feature feature = features.get(i);
            switch (feature.datum().role()) {
                case VALUE -> close[i] = feature.height();
                case CONDUCTIVITY, COUPLING -> stepped[i] = step(feature);
                default -> {
                    close[i] = nearby(feature);
                    loads[i] = deposit(feature);
                    work += multiplier(feature) * feature.integral() * (near.size(feature) + close[i]);
                }
            }
            int element = Elements.at(mesh, feature.point());
            closest[element] = Math.max(closest[element], close[i]);
        }
        near.release();
        this.errors = distant(closest.length);
        double distant = blocks.largestWeighted(errors);
        double total = Tensors.sum(loads);
        for (int i = 0; i < close.length; i++) {
            double far = stepped[i] + (total > 0 ? distant * loads[i] / total : 0);
            effects.add(new Effect(features.get(i), MARGIN * close[i], MARGIN * far));
        }
        double step = features.isEmpty() ? 0 : Tensors.maxNorm(stepped);
        // What is close to one feature counts everywhere outside the blocks, since the survey sees only some of them.
        double anywhere = Math.max(step, blocks.largestWeighted(closest));
        for (int element = 0; element < errors.length; element++) {
            errors[element] = MARGIN * (errors[element] + Math.max(anywhere, closest[element]));
        }
    }

    /** Returns the error in each element, in the units of u. The array is shared. */
    double[] errors() {
        return errors;
    }

    /** Returns what each feature does. */
    List<Effect> effects() {
        return effects;
    }

    /** Returns the sum of the sources that the solve did not see. */
    double flow() {
        return MARGIN * flow;
    }

    /** Returns how far all the features may move the energy of u, which is what an eigenvalue feels of them. */
    double work() {
        return MARGIN * work;
    }

    /** Returns the feature that has the most to do with the error, if there is one. */
    @Nullable
    Feature worst() {
        Effect worst = null;
        for (Effect effect : effects) {
            worst = worst == null || !(effect.error() <= worst.error()) ? effect : worst;
        }
        return worst == null ? null : worst.feature();
    }

    private double[] distant(int elements) {
        double[] moves = new double[elements];
        if (flow == 0) {
            return moves;
        }
        DiscreteSystem system = solve.system();
        Basis basis = system.equations().basis();
        double[] load = new double[system.space().size()];
        basis.test(basis.values(), sources, load, false, workspace);
        system.balance(load);
        if (Double.isFinite(Tensors.maxNorm(load))) {
            return basis.maxima(solve.correction(load), workspace);
        }
        Arrays.fill(moves, Double.POSITIVE_INFINITY);
        return moves;
    }

    /** Returns the change in u across detail in β, with that of the others on the same line. */
    private double step(Feature feature) {
        double step = 0;
        double widest = 0;
        double steepest = 0;
        boolean diagonal = feature.datum().role() == Datum.Role.CONDUCTIVITY;
        List<Integer> axes = feature.narrowAxes();
        double[] node = near.node(feature);
        for (int axis : axes) {
            Misfit misfit = feature.along(axis);
            double surroundings = diagonal ? near.surroundings(feature, axis) : conductivity(feature);
            // Where the conductivity across the sheet is the poorer, it keeps the effect from spreading.
            surroundings = Math.min(
                    surroundings,
                    Math.sqrt(surroundings * model.beta(axis, axis).at(node[0], node[1], node[2])));
            double sum = 0;
            double area = feature.extent();
            for (int other : axes) {
                area *= other == axis ? 1 : feature.widthAlong(other);
            }
            for (int direction = 0; direction < mesh.dimension(); direction++) {
                if (diagonal
                        && !model.beta(direction, direction)
                                .equals(feature.datum().field())) {
                    continue;
                }
                double slope = near.slope(feature, direction);
                // The flux is continuous across a sheet, and the slope along it.
                boolean across = diagonal && direction == axis;
                double drive = across ? near.flux(feature, axis) : slope;
                sum += across ? drive * misfit.resistance() : drive * misfit.mass() / surroundings;
                work += area * drive * drive * (across ? misfit.resistance() : misfit.mass());
                steepest = Math.max(steepest, slope);
            }
            step = Math.max(step, sum);
            widest = Math.max(widest, feature.widthAlong(axis));
        }
        if (axes.size() > 1) {
            // The flow goes around a spot, however strong it is.
            return Math.min(step, NEARNESS * widest * steepest);
        }
        List<Double> line = new ArrayList<>();
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            line.add(axis == axes.get(0) ? Double.NaN : feature.point()[axis]);
        }
        return steps.merge(line, step, Double::sum);
    }

    /** Returns what multiplies a datum to make a source, such as |u| for α and h, and 1 for f and g. */
    private double multiplier(Feature feature) {
        Datum.Role role = feature.datum().role();
        double[] node = near.node(feature);
        return switch (role) {
            case REACTION, TRANSFER -> near.size(feature);
            case DENSITY ->
                solve.rate(role) * near.size(feature)
                        + solve.rate(Datum.Role.INITIAL)
                                * Math.abs(model.initial().at(node[0], node[1], node[2]));
            case INITIAL -> solve.rate(role) * model.rho().at(node[0], node[1], node[2]);
            default -> 1;
        };
    }

    /** Returns how far an unseen source moves u within a gap of itself. */
    private double nearby(Feature feature) {
        double beta = conductivity(feature);
        double[] node = near.node(feature);
        Wall wall = feature.datum().wall();
        if (wall != null) {
            double h = wall.condition().h().at(feature.point()[0], feature.point()[1], feature.point()[2]);
            double bound = feature.datum().role() == Datum.Role.INFLOW && h > 0
                    ? feature.height() / h
                    : Double.POSITIVE_INFINITY;
            return multiplier(feature) * Math.min(bound, NEARNESS * feature.lineIntegral() / beta);
        }
        double alpha = model.alpha().at(node[0], node[1], node[2]);
        List<Integer> axes = feature.narrowAxes();
        double reach = axes.size() > 1
                ? NEARNESS * feature.width()
                : Math.min(feature.along(axes.get(0)).gap(), depth(feature, axes.get(0)));
        double effect = feature.lineIntegral() * (alpha > 0 ? Math.min(reach, Math.sqrt(beta / alpha)) : reach) / beta;
        return multiplier(feature) * effect;
    }

    /** Puts an unseen source on the nearest node, and returns how much of it that is. */
    private double deposit(Feature feature) {
        double source = multiplier(feature) * feature.integral();
        flow += source;
        double[] node = near.node(feature);
        for (int axis : feature.narrowAxes()) {
            // Most of a source that is nearer a Dirichlet wall than the node is leaves by that wall at once.
            AxisMesh along = mesh.axis(axis);
            double nodeDepth = Math.min(node[axis] - along.vertex(0), along.vertex(along.pieces()) - node[axis]);
            source *= Math.min(1, depth(feature, axis) / nodeDepth);
        }
        int place = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            place = place * grid.rule(axis).size() + near.nearest(axis, feature.point()[axis]);
        }
        sources[place] += source;
        return source;
    }

    /** Returns the mean distance of a feature from the nearer Dirichlet wall of an axis, or infinity if it has none. */
    private double depth(Feature feature, int axis) {
        Misfit misfit = feature.along(axis);
        AxisSpace along = solve.system().space().axis(axis);
        double below = misfit.lower() - along.mesh().vertex(0) + misfit.distanceFrom(false);
        double above = along.mesh().vertex(along.pieces()) - misfit.upper() + misfit.distanceFrom(true);
        return Math.min(
                along.isFixed(false) ? below : Double.POSITIVE_INFINITY,
                along.isFixed(true) ? above : Double.POSITIVE_INFINITY);
    }

    /** Returns the least entry on the diagonal of β at the nearest node. */
    private double conductivity(Feature feature) {
        double[] node = near.node(feature);
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            least = Math.min(least, model.beta(axis, axis).at(node[0], node[1], node[2]));
        }
        return least;
    }
}
