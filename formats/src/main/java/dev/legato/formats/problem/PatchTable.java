package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Patch;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A table {@code [[patch]]}. */
record PatchTable(@Nullable String name, Face face, List<Range> ranges, Condition condition) {
    private static final List<String> KEYS = List.of("name", "face", "x", "y", "z", "dirichlet", "neumann", "robin");

    static PatchTable read(Entry table, int dimension, Parameters parameters, DataReader reader) {
        Map<String, Entry> members = Keys.places(table, KEYS, dimension);
        Entry name = members.get("name");
        Face face = readFace(table.required("face", "\"xmin\""), dimension);
        return new PatchTable(
                name == null ? null : name.text("a name in quotes"),
                face,
                Range.read(members, parameters),
                Condition.readKeys(table, members, reader, face.axis()));
    }

    private static Face readFace(Entry entry, int dimension) {
        String typed = entry.text("one face in quotes, such as \"xmin\"");
        String word = Normalizer.normalize(typed, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
        List<String> known = new ArrayList<>();
        for (Face face : Box.reference(dimension).faces()) {
            if (face.toString().equals(word)) {
                return face;
            }
            known.add(face.toString());
        }
        if (Keys.BOUNDARY.contains(word)) {
            throw entry.fault("a patch of a " + dimension + "-D problem lies on one of " + String.join(", ", known));
        }
        throw entry.fault("unknown face " + Text.quote(typed) + Spelling.advice(word, known));
    }

    /** Returns a patch with this name that covers the whole face. */
    Patch named(Boundary boundary) {
        Patch patch = Patch.on(face, boundary);
        return name == null ? patch : patch.named(name);
    }

    /** Returns the patch, given what its condition has become. */
    Patch placed(double[] parameters, Boundary boundary) {
        Patch patch = named(boundary);
        for (Range range : ranges) {
            patch = patch.between(
                    range.axis(),
                    range.lower().constant(parameters),
                    range.upper().constant(parameters));
        }
        return patch;
    }
}
