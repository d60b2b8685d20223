package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary.Kind;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A boundary condition as the file gives it.
 *
 * @param h present in a Robin condition only
 * @param g null where it is left out
 * @param given false for a face that no key covers
 */
record Condition(Kind kind, @Nullable Datum h, @Nullable Datum g, boolean given) {
    static final Condition DEFAULT = new Condition(Kind.DIRICHLET, null, null, false);

    /** The keys that state a condition with data. */
    static final List<String> KEYS = List.of("dirichlet", "neumann", "robin");

    private static final List<String> KINDS = List.of("dirichlet", "neumann", "robin", "periodic");
    private static final String ROBIN_FORM = "{ robin = { h = 1, g = 0 } }";

    private Condition(Kind kind, @Nullable Datum h, @Nullable Datum g) {
        this(kind, h, g, true);
    }

    /** Reads that of a face with some normal, or with none that of a hole, whose samples span the box. */
    static Condition read(Entry entry, DataReader reader, @Nullable Axis normal) {
        if (entry.isTable() && !entry.members().containsKey("file")) {
            return readTable(entry, reader, normal);
        }
        if (entry.value() instanceof String text) {
            String word =
                    Normalizer.normalize(text, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
            if (word.equals("robin")) {
                throw entry.fault("a Robin condition needs its h, as in " + ROBIN_FORM);
            }
            if (KINDS.contains(word)) {
                return new Condition(Kind.valueOf(word.toUpperCase(Locale.ROOT)), null, null);
            }
            if (word.matches("[a-z]{3,}[.,;:]?") && !reader.defines(text.strip())) {
                throw entry.fault("unknown condition " + Text.quote(text) + Spelling.advice(word, KINDS));
            }
        }
        return new Condition(Kind.DIRICHLET, null, reader.read(entry, Datum.Sign.ANY, normal, true));
    }

    private static Condition readTable(Entry entry, DataReader reader, @Nullable Axis normal) {
        if (entry.members().containsKey("periodic")) {
            throw entry.fault("a periodic condition has no data; write = \"periodic\"");
        }
        return readKeys(entry, entry.members(KEYS), reader, normal);
    }

    /** Reads the one condition among the members of a table, which may have other keys too. */
    static Condition readKeys(Entry table, Map<String, Entry> members, DataReader reader, @Nullable Axis normal) {
        Map<String, Entry> kinds = new HashMap<>(members);
        kinds.keySet().retainAll(KEYS);
        if (kinds.size() != 1) {
            throw table.fault("it takes exactly one of dirichlet, neumann and robin");
        }
        Entry data = kinds.values().iterator().next();
        if (!kinds.containsKey("robin")) {
            Kind kind = kinds.containsKey("neumann") ? Kind.NEUMANN : Kind.DIRICHLET;
            return new Condition(kind, null, reader.read(data, Datum.Sign.ANY, normal, true));
        }
        Map<String, Entry> robin = data.isTable() ? data.members(List.of("h", "g", "ambient")) : Map.of();
        Entry hEntry = robin.get("h");
        Entry g = robin.get("g");
        Entry ambient = robin.get("ambient");
        if (hEntry == null) {
            throw table.fault("a Robin condition needs its h, as in " + ROBIN_FORM);
        }
        Datum h = reader.read(hEntry, Datum.Sign.KEPT, normal, false);
        if (ambient == null) {
            return new Condition(Kind.ROBIN, h, g == null ? null : reader.read(g, Datum.Sign.ANY, normal, true));
        }
        if (g != null) {
            throw data.fault("give either g or ambient, since g is h * ambient;"
                    + " to add an inflow q, write g = \"q + h * ambient\"");
        }
        return new Condition(Kind.ROBIN, h, new Datum.Product(h, reader.read(ambient, Datum.Sign.ANY, normal, true)));
    }
}
