package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a problem's domain is, what bounds it, and which breaks every mesh must have for that. Immutable. */
public final class Geometry {
    private final List<Outlet> outlets;
    private final Layout layout;
    private final Domain domain;
    private final Walls walls;
    private final List<Pole> poles;
    private final Mesh mesh;
    private final Mesh skeleton;
    private final boolean plain;
    private final boolean masked;
    private final List<String> warnings = new ArrayList<>();

    /** Lays a problem out, or throws an {@link InvalidProblemException} if its parts do not fit together. */
    Geometry(Problem problem, Loads loads) {
        this.outlets = Outlet.of(problem, loads);
        this.layout = new Layout(problem, outlets, loads);
        this.domain = Connectivity.of(layout, periodicAxes(problem.box(), outlets));
        if (domain.count() == 0) {
            throw new InvalidProblemException(
                    outlets.get(outlets.size() - 1).subject(), "leaves nothing of the box, with any holes before it");
        }
        this.walls = new Walls(problem, layout, domain, outlets);
        this.mesh = layout.mesh(true);
        this.skeleton = layout.mesh(false);
        this.poles =
                loads.kind() == Loads.Kind.MODES ? List.of() : Pole.of(problem, loads, layout, domain, walls, outlets);
        this.plain =
                !domain.hasHoles() && !domain.hasContacts() && problem.patches().isEmpty();
        boolean partial = domain.hasHoles();
        for (Wall wall : walls.list()) {
            partial |= wall.isDirichlet() && !wall.cover().isWhole();
        }
        this.masked = partial;
        for (int i = 0; i < problem.patches().size(); i++) {
            int outlet = 2 * problem.box().dimension() + i;
            if (!walls.isOpen(outlet)) {
                warnings.add("the patch " + outlets.get(outlet).name()
                        + " has no effect, as holes or later patches cover it");
            }
        }
    }

    private static boolean[] periodicAxes(Box box, List<Outlet> outlets) {
        boolean[] periodic = new boolean[box.dimension()];
        for (int face = 0; face < 2 * periodic.length; face++) {
            if (outlets.get(face).condition().kind() == Boundary.Kind.PERIODIC) {
                periodic[face / 2] = true;
                Outlet opposite = outlets.get(face ^ 1);
                if (opposite.condition().kind() != Boundary.Kind.PERIODIC) {
                    throw new InvalidProblemException(
                            outlets.get(face).subject(),
                            "is periodic, but " + opposite.name() + " is not; both faces must be");
                }
            }
        }
        return periodic;
    }

    Layout layout() {
        return layout;
    }

    Domain domain() {
        return domain;
    }

    List<Wall> walls() {
        return walls.list();
    }

    List<Pole> poles() {
        return poles;
    }

    /** Returns the mesh of degree 1 with all the breaks but those of the poles. */
    Mesh mesh() {
        return mesh;
    }

    /** Returns the same, less the user's grading. */
    Mesh skeleton() {
        return skeleton;
    }

    /** Returns the faces, then the patches, then the holes. */
    public List<Outlet> outlets() {
        return outlets;
    }

    /** Returns whether it is a box with one wall on each face, and no contact. */
    public boolean isPlain() {
        return plain;
    }

    /** Returns whether holes or Dirichlet patches take functions away, so that the unknowns are no tensor product. */
    public boolean isMasked() {
        return masked;
    }

    /** Returns whether the space of the unknowns lacks the hat of a face. Where there is a mask, that fixes it too. */
    boolean dropsHat(int axis, boolean upper) {
        List<Wall> face = wallsOn(Plane.of(
                mesh, axis, upper ? mesh.axis(axis).pieces() - 1 : 0, upper ? Plane.End.UPPER : Plane.End.LOWER));
        return !masked && face.get(0).isDirichlet();
    }

    /** Returns the walls on a plane. */
    public List<Wall> wallsOn(Plane plane) {
        return walls.on(plane);
    }

    /** Returns the wall that covers a point of a plane, if any does. */
    public @Nullable Wall wallAt(Plane plane, double[] point) {
        return walls.at(plane, point);
    }

    /** Returns whether any wall is part of an outlet, which holes and patches may cover. */
    public boolean isOpen(int outlet) {
        return walls.isOpen(outlet);
    }

    /** Returns whether a part of the domain has a Dirichlet wall. */
    public boolean isHeld(int part) {
        return walls.holds(part);
    }

    /** Returns a hole that borders on a part, where the domain has several. */
    public Outlet holeBeside(int part) {
        return walls.holeBeside(part);
    }

    /** Returns the hole that a point is inside of. */
    public Outlet holeAt(double[] point) {
        return outlets.get(layout.holes().at(point));
    }

    /** Returns the block of a region, clipped to the box. */
    public Block region(int index) {
        return layout.regions().get(index);
    }

    /** Returns what the user should know about it. */
    public List<String> warnings() {
        return Collections.unmodifiableList(warnings);
    }
}
