package dev.legato.formats.problem;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Face;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys of a problem file. */
final class Keys {
    static final List<String> TOP = List.of(
            "domain",
            "beta",
            "alpha",
            "f",
            "rho",
            "initial",
            "exact",
            "breaks",
            "grade",
            "parameters",
            "fields",
            "boundary",
            "solver",
            "region",
            "patch",
            "point",
            "contact");

    /** The keys that hold any number of tables. */
    static final List<String> SHAPES = List.of("region", "patch", "point", "contact");

    static final List<String> SOLVER = List.of(
            "degree",
            "mesh",
            "accuracy",
            "look_nodes",
            "tolerance",
            "max_iterations",
            "preconditioner",
            "beta_degree",
            "alpha_degree",
            "transform",
            "threads");

    static final List<String> AXES = List.of("x", "y", "z");
    static final List<String> AXES_AND_FACES = with(AXES, "xmin", "xmax", "ymin", "ymax", "zmin", "zmax");
    static final List<String> BOUNDARY = with(AXES_AND_FACES, "all");

    private Keys() {}

    /** Returns the members of a table, if it is there, whose keys name axes or faces of a box of this dimension. */
    static Map<String, Entry> places(@Nullable Entry table, List<String> known, int dimension) {
        Map<String, Entry> members = table == null ? Map.of() : table.members(known);
        for (Map.Entry<String, Entry> member : members.entrySet()) {
            int axis = AXES.indexOf(member.getKey().substring(0, 1));
            if (axis >= dimension) {
                throw member.getValue().fault("a " + dimension + "-D problem has no axis " + Axis.of(axis));
            }
        }
        return members;
    }

    /** Returns the tables of one of the {@link #SHAPES}. */
    static List<Entry> tables(Map<String, Entry> top, String shape) {
        Entry tables = top.get(shape);
        return tables == null ? List.of() : tables.tables();
    }

    /** Returns the narrowest member that covers a face. */
    static @Nullable Entry covering(Face face, Map<String, Entry> members) {
        for (String key : List.of(face.toString(), face.axis().toString(), "all")) {
            if (members.containsKey(key)) {
                return members.get(key);
            }
        }
        return null;
    }

    private static List<String> with(List<String> keys, String... more) {
        List<String> all = new ArrayList<>(keys);
        all.addAll(List.of(more));
        return List.copyOf(all);
    }
}
