package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Core} of a pole, if it has one, and the breaks that its smooth source needs. */
final class Cores {
    /** A core ends where it is this many e-folds below the accuracy, or at rounding. */
    private static final double MARGIN = 9;

    private static final double FARTHEST = 40;

    /** Where a formula switches near a pole, a core of half the size is tried, so many times. */
    private static final int HALVINGS = 8;

    /** A core spans at least this many times the rounding of a position. */
    private static final double SMALLEST = 1e6;

    /**
     * Among many poles, a core reaches only so many times their mean spacing, since each node pays for all that reach
     * it.
     */
    private static final double OVERLAP = 3;

    private static final double SAME = 1e-14;

    /** Outside a core u varies on the scale of the distance, so each break is this many times as far as the last. */
    private static final double GROWTH = 4;

    private final Model model;
    private final Pole pole;
    private final Tiling tiling;
    private final int dimension;
    private final double reach;

    private Cores(Model model, Pole pole, double accuracy) {
        this.model = model;
        this.pole = pole;
        this.tiling = model.domain().parts().tiling();
        this.dimension = model.dimension();
        this.reach = Math.min(FARTHEST, MARGIN - Math.log(accuracy));
    }

    /** Returns the largest core of a pole that stays within the cells of the tiling that the pole touches. */
    static Optional<Core> of(Model model, Pole pole, double accuracy) {
        Cores search = new Cores(model, pole, accuracy);
        double[] room = search.room();
        for (int halving = 0; room.length > 0 && halving < HALVINGS; halving++) {
            Core core = search.within(room);
            if (core != null) {
                return Optional.of(core);
            }
            Arrays.setAll(room, axis -> room[axis] / 2);
        }
        return Optional.empty();
    }

    /** Returns the distance to the next plane along each axis, or nothing if u is not continuous around the pole. */
    private double[] room() {
        Domain domain = model.domain();
        double[] room = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            double at = pole.at()[axis];
            int cell = tiling.cellOf(axis, at);
            boolean onFace = at == tiling.plane(axis, 0) || at == tiling.plane(axis, tiling.cells(axis));
            if (domain.hasContact(axis, at)
                    || Arrays.binarySearch(domain.pinches()[axis], at) >= 0
                    || (onFace && domain.periodic()[axis])) {
                return new double[0];
            }
            room[axis] = OVERLAP
                    * model.skeleton().axis(axis).length()
                    / Math.pow(model.poles().size(), 1.0 / dimension);
            for (int plane = Math.max(0, cell - 1); plane <= cell + 1; plane++) {
                double distance = Math.abs(tiling.plane(axis, plane) - at);
                room[axis] = distance > 0 ? Math.min(room[axis], distance) : room[axis];
            }
        }
        return room;
    }

    private @Nullable Core within(double[] room) {
        double[] factors = new double[1 << dimension];
        double[] first = {};
        boolean alike = true;
        for (Plane[] corner : pole.corners()) {
            double[] material = material(corner, room);
            first = first.length == 0 ? material : first;
            double factor = material[0] / first[0];
            for (int i = 0; i < material.length; i++) {
                // This fails for the NaN of a datum that varies, too.
                if (!(Math.abs(material[i] - factor * first[i]) <= SAME * Math.abs(material[i]) && factor > 0)) {
                    return null;
                }
            }
            int octant = 0;
            for (int axis = 0; axis < dimension; axis++) {
                octant |= corner[axis].isUpper() ? 1 << axis : 0;
                alike &= factor == 1 && !tiling.hasPlane(axis, pole.at()[axis]);
            }
            factors[octant] = factor;
        }
        return fit(first, factors, alike, room);
    }

    /** Returns β by rows and then α, in one octant. They are NaN unless they are constant and its walls have no h. */
    private double[] material(Plane[] corner, double[] room) {
        double[] lower = new double[3];
        double[] upper = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            double inset = Breaks.rounding(model.skeleton().axis(axis));
            double at = pole.at()[axis];
            lower[axis] = (corner[axis].isUpper() ? at - room[axis] : at) + inset;
            upper[axis] = (corner[axis].isUpper() ? at : at + room[axis]) - inset;
        }
        double[] material = new double[dimension * dimension + 1];
        Arrays.setAll(
                material,
                i -> value(
                        i < dimension * dimension ? model.beta(i / dimension, i % dimension) : model.alpha(),
                        lower,
                        upper));
        for (Plane plane : corner) {
            Wall wall = model.geometry().wallAt(plane, Pole.inside(corner));
            if (wall != null) {
                Field h = model.geometry()
                        .outlets()
                        .get(wall.cover().at(Pole.inside(corner)))
                        .condition()
                        .h();
                material[0] = h.isConstant() && h.at(0, 0, 0) == 0 ? material[0] : Double.NaN;
            }
        }
        return material;
    }

    private static double value(Field field, double[] lower, double[] upper) {
        if (field.isConstant()) {
            return field.at(lower[0], lower[1], lower[2]);
        }
        return field.bounds(lower, upper)
                .map(range -> range.least() == range.greatest() ? range.least() : Double.NaN)
                .orElse(Double.NaN);
    }

    /** Returns the core of a material, or null if it has none. A full tensor must be alike all around the pole. */
    private @Nullable Core fit(double[] material, double[] factors, boolean alike, double[] room) {
        double[][] beta = new double[dimension][];
        double alpha = material[dimension * dimension];
        double time = 1 / Math.abs(alpha);
        boolean fits = true;
        for (int i = 0; i < dimension; i++) {
            beta[i] = Arrays.copyOfRange(material, i * dimension, (i + 1) * dimension);
            time = Math.min(time, room[i] / beta[i][i] * room[i] / (4 * reach));
            for (int j = 0; j < i; j++) {
                fits &= (alike || beta[i][j] == 0) && beta[i][j] * beta[i][j] < beta[i][i] * beta[j][j];
            }
        }
        Core core = new Core(pole, beta, alpha, factors, time, reach);
        for (int axis = 0; axis < dimension; axis++) {
            fits &= core.radius(axis)
                    > SMALLEST * Breaks.rounding(model.skeleton().axis(axis));
        }
        return fits ? core : null;
    }

    /**
     * Returns an axis with the breaks of some cores, but for those that it nearly has. The smallest core comes first.
     */
    static AxisMesh cut(AxisMesh along, int axis, List<Core> cores) {
        TreeSet<Double> vertices = new TreeSet<>();
        Arrays.stream(along.vertices()).forEach(vertices::add);
        List<Core> sorted = new ArrayList<>(cores);
        sorted.sort(Comparator.comparingDouble(core -> core.radius(axis)));
        for (Core core : sorted) {
            double at = core.pole().at()[axis];
            addUnlessNear(vertices, at, core.radius(axis) / 3);
            for (double distance = core.radius(axis); distance < along.length(); distance *= GROWTH) {
                addUnlessNear(vertices, at - distance, distance / 2);
                addUnlessNear(vertices, at + distance, distance / 2);
            }
        }
        return AxisMesh.uniform(
                vertices.stream().mapToDouble(Double::doubleValue).toArray(), 1);
    }

    private static void addUnlessNear(NavigableSet<Double> vertices, double position, double distance) {
        if (position > vertices.first()
                && position < vertices.last()
                && vertices.subSet(position - distance, position + distance).isEmpty()) {
            vertices.add(position);
        }
    }
}
