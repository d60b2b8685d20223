package dev.legato.formats.problem;

import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The regions, patches, points and contacts of a file, each in the file's order. */
record ShapeTables(
        List<RegionTable> regions, List<PatchTable> patches, List<PointTable> points, List<ContactTable> contacts) {

    static ShapeTables read(Map<String, Entry> top, int dimension, Parameters parameters, DataReader reader) {
        ShapeTables shapes =
                new ShapeTables(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (Entry table : Keys.tables(top, "region")) {
            shapes.regions.add(RegionTable.read(table, dimension, parameters, reader));
        }
        for (Entry table : Keys.tables(top, "patch")) {
            shapes.patches.add(PatchTable.read(table, dimension, parameters, reader));
        }
        for (Entry table : Keys.tables(top, "point")) {
            shapes.points.add(PointTable.read(table, dimension, parameters));
        }
        for (Entry table : Keys.tables(top, "contact")) {
            shapes.contacts.add(ContactTable.read(table, dimension, parameters, reader));
        }
        return shapes;
    }

    /**
     * Returns a problem with these names and nothing that depends on a parameter. So the solver checks and lists the
     * names once for a whole sweep, even if the file's own parameters make no valid problem.
     */
    Problem outline(int dimension) {
        Problem outline = Problem.on(Box.reference(dimension));
        Boundary any = Boundary.neumann(0);
        for (RegionTable region : regions) {
            outline = outline.region(
                    region.hole() == null ? region.named() : region.named().hole(any));
        }
        for (PatchTable patch : patches) {
            outline = outline.patch(patch.named(any));
        }
        return outline;
    }
}
