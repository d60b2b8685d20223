package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.DirichletJumps;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The {@link Blocks} that must be given up, since the error in them is too large, and the error everywhere else. */
final class SingularPlaces {
    private final Approximation solve;
    private final Blocks blocks;
    private final Mesh mesh;
    private final List<SingularBlock> list = new ArrayList<>();
    private final double elsewhere;

    /**
     * Gives up each block that has an error above a bound.
     *
     * @param errors the error in each element
     */
    SingularPlaces(Approximation solve, Blocks blocks, double[] errors, double bound) {
        this.solve = solve;
        this.blocks = blocks;
        this.mesh = solve.system().mesh();
        Map<Long, SingularBlock> found = new LinkedHashMap<>();
        for (int element = 0; element < errors.length; element++) {
            if (blocks.hold(element) && errors[element] > bound && !blocks.isAtPole(element)) {
                found.merge(blocks.key(element), around(element), SingularPlaces::hull);
            }
        }
        double largest = 0;
        for (int element = 0; element < errors.length; element++) {
            boolean givenUp =
                    blocks.hold(element) && (blocks.isAtPole(element) || found.containsKey(blocks.key(element)));
            largest = Math.max(largest, givenUp ? errors[element] * blocks.weight(element) : errors[element]);
        }
        this.elsewhere = largest;
        for (Pole pole : solve.data().infinitePoles()) {
            addPole(pole);
        }
        // The three edges through a singular point in 3-D give the same block, and an edge holds its own ends.
        for (SingularBlock block : found.values()) {
            if (mesh.dimension() < 3 || !isPoint(block)) {
                list.add(block);
            }
        }
        for (SingularBlock block : found.values()) {
            if (mesh.dimension() == 3 && isPoint(block) && !isCovered(block)) {
                list.add(block);
            }
        }
    }

    /** A pole on a periodic face has a block on the opposite one too. */
    private void addPole(Pole pole) {
        List<double[]> centres = new ArrayList<>();
        for (Plane[] corner : pole.corners()) {
            double[] centre = Arrays.stream(corner).mapToDouble(Plane::position).toArray();
            if (centres.stream().noneMatch(other -> Arrays.equals(other, centre))) {
                centres.add(centre);
                double exponent = blocks.poleFading(centre) + centre.length - 2;
                list.add(SingularBlock.ofPole(centre, blocks.skeleton(), exponent));
            }
        }
    }

    List<SingularBlock> list() {
        return List.copyOf(list);
    }

    /** Returns the largest error outside them. */
    double elsewhere() {
        return elsewhere;
    }

    private SingularBlock around(int element) {
        double[] lower = new double[mesh.dimension()];
        double[] upper = new double[lower.length];
        double[] centre = new double[lower.length];
        for (int axis = 0; axis < lower.length; axis++) {
            AxisMesh skeleton = blocks.skeleton().axis(axis);
            if (blocks.distance(element, axis) <= 1) {
                centre[axis] = skeleton.vertex(blocks.plane(element, axis));
                lower[axis] = Math.max(skeleton.vertex(0), centre[axis] - Blocks.reach(skeleton));
                upper[axis] = Math.min(skeleton.vertex(skeleton.pieces()), centre[axis] + Blocks.reach(skeleton));
            } else {
                int piece = Tensors.index(mesh.pieces(), axis, element);
                centre[axis] = Double.NaN;
                lower[axis] = mesh.axis(axis).vertex(piece);
                upper[axis] = mesh.axis(axis).vertex(piece + 1);
            }
        }
        return new SingularBlock(lower, upper, centre, blocks.exponent(element), false, cause(element, centre));
    }

    private String cause(int element, double[] centre) {

        for (DirichletJumps.Jump jump : solve.jumps()) {
            boolean here = true;
            for (int axis = 0; axis < centre.length; axis++) {
                here &= jump.vertices()[axis] < 0
                        || centre[axis] == mesh.axis(axis).vertex(jump.vertices()[axis]);
            }
            if (here) {
                return "the Dirichlet data jump, so u has no single value";
            }
        }
        if (!blocks.corner(element).isEmpty()) {
            return blocks.corner(element) + ", where u varies as " + Corners.law(blocks.exponent(element));
        }
        for (Wall wall : solve.data().walls()) {
            if (!wall.isPeriodic() && centre[wall.axis()] == wall.plane().position()) {
                return "the conditions on the boundary change or are rough, and so is u";
            }
        }
        return "the data are singular, and so is u";
    }

    private static SingularBlock hull(SingularBlock one, SingularBlock other) {
        for (int axis = 0; axis < one.centre().length; axis++) {
            one.lower()[axis] = Math.min(one.lower()[axis], other.lower()[axis]);
            one.upper()[axis] = Math.max(one.upper()[axis], other.upper()[axis]);
            one.centre()[axis] = one.centre()[axis] == other.centre()[axis] ? one.centre()[axis] : Double.NaN;
        }
        return one;
    }

    private static boolean isPoint(SingularBlock block) {
        return !Double.isNaN(Tensors.sum(block.centre()));
    }

    private boolean isCovered(SingularBlock block) {
        for (SingularBlock other : list) {
            boolean inside = true;
            for (int axis = 0; axis < block.lower().length; axis++) {
                inside &= block.lower()[axis] >= other.lower()[axis] && block.upper()[axis] <= other.upper()[axis];
            }
            if (inside) {
                return true;
            }
        }
        return false;
    }
}
