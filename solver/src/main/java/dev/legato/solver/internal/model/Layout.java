package dev.legato.solver.internal.model;

import dev.legato.solver.internal.field.Tiled;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.support.Tables;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Where a problem's blocks and contacts lie: on the planes of one tiling, each of whose cells is of one make. */
final class Layout {
    /** The most cells that the planes may make. Even degree 1 on so many takes tens of gigabytes. */
    private static final double MOST_CELLS = 1 << 24;

    private final Problem problem;
    private final Breaks[] breaks;
    private final List<Block> regions = new ArrayList<>();
    private final List<Block> patches = new ArrayList<>();
    private final List<TreeMap<Double, Integer>> contacts = new ArrayList<>();
    private final Tiling tiling;
    private final Labels holes;
    private final boolean cells;

    /**
     * Places the shapes of a problem.
     *
     * @throws InvalidProblemException if one is too thin, two contacts are on one plane, or the cells are too many
     */
    Layout(Problem problem, List<Outlet> outlets, Loads loads) {
        this.problem = problem;
        this.breaks = new Breaks[problem.box().dimension()];
        Set<Tiled> images = images(outlets, loads);
        this.cells = !images.isEmpty();
        for (Axis axis : problem.box().axes()) {
            breaks[axis.ordinal()] = new Breaks(
                    withCells(problem.vertices(axis), images, axis),
                    withCells(problem.ungradedVertices(axis), images, axis));
            contacts.add(new TreeMap<>());
        }
        for (BlockRegion region : problem.regions()) {
            regions.add(place(region::lower, region::upper, null, Tables.subject("region", regions.size())));
        }
        for (Patch patch : problem.patches()) {
            patches.add(place(patch::lower, patch::upper, patch.face(), Tables.subject("patch", patches.size())));
        }
        for (int i = 0; i < problem.contacts().size(); i++) {
            placeContact(i);
        }
        this.tiling = tile();
        this.holes = findHoles();
    }

    private Set<Tiled> images(List<Outlet> outlets, Loads loads) {
        boolean loaded = loads.kind() != Loads.Kind.MODES;
        List<Field> fields = new ArrayList<>(List.of(problem.alpha(), loads.initial(problem)));
        if (loaded) {
            fields.add(problem.source());
        }
        if (loads.hasMass()) {
            fields.add(problem.rho());
        }
        for (Axis row : problem.box().axes()) {
            for (Axis column : problem.box().axes()) {
                fields.add(problem.beta(row, column));
                for (BlockRegion region : problem.regions()) {
                    region.beta(row, column).ifPresent(fields::add);
                }
            }
        }
        for (BlockRegion region : problem.regions()) {
            region.alpha().ifPresent(fields::add);
            if (loaded) {
                region.source().ifPresent(fields::add);
            }
            if (loads.hasMass()) {
                region.rho().ifPresent(fields::add);
            }
        }
        for (Outlet outlet : outlets) {
            fields.add(outlet.condition().g());
            fields.add(outlet.condition().h());
        }
        for (Contact contact : problem.contacts()) {
            fields.add(contact.resistance());
        }
        Set<Tiled> images = new LinkedHashSet<>();
        for (Field field : fields) {
            if (field instanceof Tiled image
                    && problem.box().axes().stream().anyMatch(axis -> image.edges(axis).length > 0)) {
                images.add(image);
            }
        }
        return images;
    }

    private static AxisMesh withCells(double[] vertices, Set<Tiled> images, Axis axis) {
        AxisMesh along = AxisMesh.uniform(vertices, 1);
        for (Tiled image : images) {
            along = along.cutAt(image.edges(axis), same -> same);
        }
        return along;
    }

    private Block place(
            ToDoubleFunction<Axis> lower, ToDoubleFunction<Axis> upper, @Nullable Face face, String subject) {
        Block block = new Block(new double[breaks.length], new double[breaks.length]);
        for (Axis axis : problem.box().axes()) {
            int index = axis.ordinal();
            boolean flat = face != null && face.axis() == axis;
            block.lower()[index] = breaks[index].place(flat ? Double.NEGATIVE_INFINITY : lower.applyAsDouble(axis));
            block.upper()[index] = breaks[index].place(flat ? Double.POSITIVE_INFINITY : upper.applyAsDouble(axis));
            if (block.lower()[index] >= block.upper()[index]) {
                throw new InvalidProblemException(
                        subject,
                        "has " + axis + " = [" + lower.applyAsDouble(axis) + ", " + upper.applyAsDouble(axis)
                                + "], whose part in the box is too thin for double precision");
            }
        }
        return block;
    }

    private void placeContact(int index) {
        Contact contact = problem.contacts().get(index);
        Axis axis = contact.axis();
        double position = breaks[axis.ordinal()].place(contact.position());
        String subject = Tables.subject("contact", index);
        if (position == problem.box().lower(axis) || position == problem.box().upper(axis)) {
            throw new InvalidProblemException(
                    subject, "is at " + axis + " = " + contact.position() + ", which is within rounding of a face");
        }
        Integer other = contacts.get(axis.ordinal()).put(position, index);
        if (other != null) {
            throw new InvalidProblemException(
                    subject,
                    "is on the same plane as " + Tables.subject("contact", other)
                            + "; give one the sum of their resistances");
        }
    }

    private Tiling tile() {
        double[][] planes = new double[breaks.length][];
        double count = 1;
        for (int axis = 0; axis < planes.length; axis++) {
            planes[axis] = breaks[axis].placed();
            count *= planes[axis].length - 1;
        }
        if (count > MOST_CELLS) {
            throw new InvalidProblemException(
                    regions.isEmpty() ? patches.isEmpty() ? "contact" : "patch" : "region",
                    "tables cut the box into " + Wording.rounded(count, 3)
                            + " cells with the planes of their sides; the limit is 2^24, so line more of them up");
        }
        return new Tiling(planes);
    }

    private Labels findHoles() {
        int[] labels = new int[tiling.size()];
        Arrays.fill(labels, Labels.NONE);
        int outlet = 2 * breaks.length + patches.size();
        boolean any = false;
        for (int i = 0; i < regions.size(); i++) {
            boolean hole = problem.regions().get(i).hole().isPresent();
            any |= hole;
            if (any) {
                tiling.paint(regions.get(i).lower(), regions.get(i).upper(), hole ? outlet++ : Labels.NONE, labels);
            }
        }
        return new Labels(tiling, labels);
    }

    Tiling tiling() {
        return tiling;
    }

    /** Returns the outlet of the hole that each cell is in, or none if it is in the domain. */
    Labels holes() {
        return holes;
    }

    /** Returns whether any of the data is given on cells. */
    boolean hasCells() {
        return cells;
    }

    /** Returns the block of each region, holes included. */
    List<Block> regions() {
        return regions;
    }

    /** Returns the block of each patch, which is whole along the normal of its face. */
    List<Block> patches() {
        return patches;
    }

    /** Returns the index of the contact on each plane of an axis that has one. */
    NavigableMap<Double, Integer> contacts(int axis) {
        return contacts.get(axis);
    }

    /** Returns where a point lies. It adds no plane to the tiling, which does not depend on the sources. */
    double[] place(double[] point) {
        double[] placed = new double[breaks.length];
        for (int axis = 0; axis < placed.length; axis++) {
            placed[axis] = breaks[axis].place(point[axis]);
        }
        return placed;
    }

    /** Returns the mesh of degree 1 with all the breaks so far, and with the user's grading or without. */
    Mesh mesh(boolean withGrading) {
        AxisMesh[] axes = new AxisMesh[breaks.length];
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis] = breaks[axis].mesh(withGrading);
        }
        return Mesh.of(axes);
    }
}
