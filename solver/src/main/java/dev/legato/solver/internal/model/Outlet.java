package dev.legato.solver.internal.model;

import dev.legato.solver.internal.support.Tables;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * What has a flow of its own: a face less its patches, a patch, or the walls of a hole.
 *
 * @param name what a message calls it
 * @param subject its key in a problem file
 * @param condition what holds on it
 */
public record Outlet(String name, String subject, Boundary condition) {
    /** Returns whether its condition gives the flow through it, whatever u is. */
    public boolean hasGivenFlow() {
        Boundary.Kind kind = condition.kind();
        return kind != Boundary.Kind.DIRICHLET
                && kind != Boundary.Kind.PERIODIC
                && condition.h().equals(Field.constant(0));
    }

    /** Returns those of a problem, in the order of {@link Problem#fluxNames}. */
    static List<Outlet> of(Problem problem, Loads loads) {
        List<Outlet> outlets = new ArrayList<>();
        for (Face face : problem.box().faces()) {
            outlets.add(of(face.toString(), "boundary." + face, problem.boundary(face), loads));
        }
        for (int i = 0; i < problem.patches().size(); i++) {
            Patch patch = problem.patches().get(i);
            String table = Tables.subject("patch", i);
            outlets.add(of(Tables.printable(patch.name().orElse(table)), table, patch.condition(), loads));
        }
        for (int i = 0; i < problem.regions().size(); i++) {
            BlockRegion region = problem.regions().get(i);
            if (region.hole().isPresent()) {
                String table = Tables.subject("region", i);
                outlets.add(of(
                        Tables.printable(region.name().orElse(table)),
                        table + ".hole",
                        region.hole().get(),
                        loads));
            }
        }
        return List.copyOf(outlets);
    }

    private static Outlet of(String name, String subject, Boundary given, Loads loads) {
        return new Outlet(name, subject, loads.of(given, subject));
    }
}
