package dev.legato.formats.problem;

import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary.Kind;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table {@code [[region]]}.
 *
 * @param hole the condition on its walls, if it is a hole
 */
record RegionTable(
        Entry table,
        @Nullable String name,
        List<Range> ranges,
        Material material,
        @Nullable Condition hole) {
    private static final List<String> KEYS = List.of("name", "x", "y", "z", "beta", "alpha", "f", "rho", "hole");
    private static final String HOLE_FORM = "{ neumann = 0 }";

    static RegionTable read(Entry table, int dimension, Parameters parameters, DataReader reader) {
        Map<String, Entry> members = Keys.places(table, KEYS, dimension);
        Entry name = members.get("name");
        Entry hole = members.get("hole");
        Material material = reader.read(members);
        if (hole != null && !material.isEmpty()) {
            throw hole.fault("a hole has no beta, alpha, f or rho; the problem's own go above the first [section]");
        }
        return new RegionTable(
                table,
                name == null ? null : name.text("a name in quotes"),
                Range.read(members, parameters),
                material,
                hole == null ? null : readHole(hole, reader));
    }

    private static Condition readHole(Entry entry, DataReader reader) {
        if (entry.value() instanceof Boolean) {
            throw entry.expected("the condition on its walls, such as " + HOLE_FORM);
        }
        Condition walls = Condition.read(entry, reader, null);
        if (walls.kind() == Kind.PERIODIC) {
            throw entry.fault("the walls of a hole cannot be periodic");
        }
        return walls;
    }

    /**
     * Refuses a region that leaves out what {@code exact} cannot give.
     *
     * @param derivesSource whether the top of the file leaves f out
     */
    void requireDerivable(boolean derivesSource) {
        if (derivesSource && material.source() == null && material.isBetaSampled()) {
            throw table.fault(
                    "f cannot be derived from exact, as a sampled beta has no derivative; give this region its f");
        }
        if (hole != null && hole.g() == null && hole.kind() != Kind.DIRICHLET) {
            throw table.required("hole", HOLE_FORM)
                    .fault("g cannot be derived from exact, as each wall of a hole has another normal; give g, or"
                            + " write hole = \"dirichlet\"");
        }
    }

    /** Returns a region that has only its name. */
    BlockRegion named() {
        return name == null ? BlockRegion.unnamed() : BlockRegion.named(name);
    }

    /** Returns the block with its name and its place, and no data. */
    BlockRegion placed(double[] parameters) {
        BlockRegion block = named();
        for (Range range : ranges) {
            block = block.between(
                    range.axis(),
                    range.lower().constant(parameters),
                    range.upper().constant(parameters));
        }
        return block;
    }
}
