package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.support.Tables;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The boundary of a domain and its contacts, as one {@link Wall} for each plane and kind of condition. Immutable. */
final class Walls {
    private static final Field ZERO = Field.constant(0);

    private final Layout layout;
    private final Domain domain;
    private final List<Outlet> outlets;
    private final int[] shape;
    private final List<Wall> list = new ArrayList<>();
    private final Map<Plane, List<Wall>> byPlane = new HashMap<>();
    private final BitSet open = new BitSet();
    private final BitSet held = new BitSet();
    private final int[] holeBeside;

    /**
     * Finds them.
     *
     * @throws InvalidProblemException if a patch is on a periodic face
     */
    Walls(Problem problem, Layout layout, Domain domain, List<Outlet> outlets) {
        this.layout = layout;
        this.domain = domain;
        this.outlets = outlets;
        this.shape = layout.tiling().shape();
        this.holeBeside = new int[domain.count()];
        for (int axis = 0; axis < shape.length; axis++) {
            for (int index = 0; index < shape[axis]; index++) {
                find(problem, axis, index, false);
                find(problem, axis, index, true);
            }
            for (Map.Entry<Double, Integer> contact : layout.contacts(axis).entrySet()) {
                addContact(
                        axis,
                        contact.getKey(),
                        contact.getValue(),
                        problem.contacts().get(contact.getValue()));
            }
        }
    }

    /** Adds the walls at one end of a slab of cells. */
    private void find(Problem problem, int axis, int index, boolean upper) {
        boolean onFace = index == (upper ? shape[axis] - 1 : 0);
        if (!onFace && !domain.hasHoles()) {
            return;
        }
        Tiling flat = layout.tiling().flattened(axis);
        int[] labels = new int[flat.size()];
        Arrays.fill(labels, onFace ? 2 * axis + (upper ? 1 : 0) : Labels.NONE);
        if (onFace) {
            paintPatches(problem, upper ? Face.upper(Axis.of(axis)) : Face.lower(Axis.of(axis)), flat, labels);
        }
        int beyond = Math.floorMod(index + (upper ? 1 : -1), shape[axis]);
        for (int place = 0; place < labels.length; place++) {
            int part = domain.parts().of(Elements.inStrip(shape, axis, index, place));
            int hole = layout.holes().of(Elements.inStrip(shape, axis, beyond, place));
            if (part == Labels.NONE) {
                labels[place] = Labels.NONE;
            } else if (hole != Labels.NONE && (!onFace || domain.periodic()[axis])) {
                labels[place] = hole;
                holeBeside[part] = hole;
            }
            if (labels[place] != Labels.NONE) {
                open.set(labels[place]);
                held.set(part, held.get(part) || kind(labels[place]) == Boundary.Kind.DIRICHLET);
            }
        }
        Plane plane = plane(
                axis, layout.tiling().plane(axis, index + (upper ? 1 : 0)), upper ? Plane.End.UPPER : Plane.End.LOWER);
        for (Boundary.Kind kind : List.of(Boundary.Kind.DIRICHLET, Boundary.Kind.ROBIN, Boundary.Kind.PERIODIC)) {
            add(plane, kind, flat, labels);
        }
    }

    private Plane plane(int axis, double position, Plane.End end) {
        return new Plane(axis, position, end, layout.tiling().plane(axis, shape[axis]));
    }

    private void paintPatches(Problem problem, Face face, Tiling flat, int[] labels) {
        for (int i = 0; i < problem.patches().size(); i++) {
            if (problem.patches().get(i).face() == face) {
                if (domain.periodic()[face.axis().ordinal()]) {
                    throw new InvalidProblemException(
                            Tables.subject("patch", i), "is on " + face + ", which is periodic");
                }
                Block block = layout.patches().get(i);
                flat.paint(block.lower(), block.upper(), 2 * shape.length + i, labels);
            }
        }
    }

    /** A Neumann condition is a Robin one with h = 0, so the two share a wall. */
    private Boundary.Kind kind(int outlet) {
        Boundary.Kind kind = outlets.get(outlet).condition().kind();
        return kind == Boundary.Kind.NEUMANN ? Boundary.Kind.ROBIN : kind;
    }

    private void add(Plane plane, Boundary.Kind kind, Tiling flat, int[] all) {
        int[] labels = new int[all.length];
        BitSet members = new BitSet();
        for (int place = 0; place < all.length; place++) {
            labels[place] = all[place] != Labels.NONE && kind(all[place]) == kind ? all[place] : Labels.NONE;
            if (labels[place] != Labels.NONE) {
                members.set(labels[place]);
            }
        }
        if (members.isEmpty()) {
            return;
        }
        Labels cover = new Labels(flat, labels);
        Outlet first = outlets.get(members.nextSetBit(0));
        Boundary condition = first.condition();
        boolean alone = members.cardinality() == 1;
        if (kind != Boundary.Kind.PERIODIC && !(alone && cover.isWhole())) {
            Field g = join(cover, members, false);
            condition = kind == Boundary.Kind.DIRICHLET
                    ? Boundary.dirichlet(g)
                    : Boundary.robin(join(cover, members, true), g);
        }
        String name = alone ? first.name() : "the walls at " + Wording.position(plane.axis(), plane.position(), 0);
        add(new Wall(plane, condition, cover, name, first.subject()));
    }

    private void add(Wall wall) {
        list.add(wall);
        byPlane.putIfAbsent(wall.plane(), new ArrayList<>());
        on(wall.plane()).add(wall);
    }

    private Field join(Labels cover, BitSet members, boolean transfer) {
        List<Patchwork.Part> parts = new AbstractList<>() {
            @Override
            public Patchwork.Part get(int index) {
                Outlet outlet = outlets.get(index);
                return transfer
                        ? new Patchwork.Part(outlet.condition().h(), outlet.subject() + " h")
                        : new Patchwork.Part(outlet.condition().g(), outlet.subject());
            }

            @Override
            public int size() {
                return outlets.size();
            }
        };
        boolean zero =
                members.stream().allMatch(index -> parts.get(index).field().equals(ZERO));
        return zero ? ZERO : Patchwork.of(cover, parts, new Patchwork.Part(ZERO, "boundary"));
    }

    private void addContact(int axis, double position, int index, Contact contact) {
        Tiling flat = layout.tiling().flattened(axis);
        int above = layout.tiling().nearestPlane(axis, position);
        int[] labels = new int[flat.size()];
        boolean any = false;
        for (int place = 0; place < labels.length; place++) {
            boolean between = domain.parts().of(Elements.inStrip(shape, axis, above - 1, place)) != Labels.NONE
                    && domain.parts().of(Elements.inStrip(shape, axis, above, place)) != Labels.NONE;
            labels[place] = between ? 0 : Labels.NONE;
            any |= between;
        }
        String name = Tables.subject("contact", index);
        Labels cover = new Labels(flat, labels);
        Patchwork.Part own = new Patchwork.Part(
                Conductance.of(Loads.requireFixed(contact.resistance(), name + ".resistance")), name + ".resistance");
        Field h = cover.isWhole() ? own.field() : Patchwork.of(cover, List.of(own), new Patchwork.Part(ZERO, name));
        if (any) {
            add(new Wall(plane(axis, position, Plane.End.JUMP), Boundary.robin(h, ZERO), cover, name, own.subject()));
        }
    }

    /** Returns them all, by axis and then by position, with an axis's contacts last. */
    List<Wall> list() {
        return Collections.unmodifiableList(list);
    }

    /** Returns those on a plane. */
    List<Wall> on(Plane plane) {
        return byPlane.getOrDefault(plane, List.of());
    }

    /** Returns the one that covers a point of a plane, if any does. */
    @Nullable
    Wall at(Plane plane, double[] point) {
        for (Wall wall : on(plane)) {
            if (wall.cover().at(point) != Labels.NONE) {
                return wall;
            }
        }
        return null;
    }

    /** Returns whether any wall is part of an outlet. */
    boolean isOpen(int outlet) {
        return open.get(outlet);
    }

    /** Returns whether a part of the domain has a Dirichlet wall. */
    boolean holds(int part) {
        return held.get(part);
    }

    /** Returns a hole that borders on a part, where the domain has several. */
    Outlet holeBeside(int part) {
        return outlets.get(holeBeside[part]);
    }
}
