package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import dev.legato.solver.problem.Boundary.Kind;
import java.text.Normalizer;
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

    private static final List<String> KINDS = List.of("dirichlet", "neumann", "robin", "periodic");
    private static final String ROBIN_FORM = "{ robin = { h = 1, g = 0 } }";

    private Condition(Kind kind, @Nullable Datum h, @Nullable Datum g) {
        this(kind, h, g, true);
    }

    static Condition read(Entry entry, Parameters parameters, int dimension) {
        if (entry.isTable()) {
            return readTable(entry, parameters, dimension);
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
            if (word.matches("[a-z]{3,}[.,;:]?") && !parameters.names().contains(text.strip())) {
                throw entry.fault("unknown condition " + Text.quote(text) + Spelling.advice(word, KINDS));
            }
        }
        return new Condition(Kind.DIRICHLET, null, parameters.formula(entry, dimension));
    }

    private static Condition readTable(Entry entry, Parameters parameters, int dimension) {
        if (entry.members().containsKey("periodic")) {
            throw entry.fault("a periodic condition has no data; write = \"periodic\"");
        }
        Map<String, Entry> kinds = entry.members(KINDS.subList(0, 3));
        if (kinds.size() != 1) {
            throw entry.fault("a face takes exactly one of dirichlet, neumann and robin");
        }
        Entry data = kinds.values().iterator().next();
        if (!kinds.containsKey("robin")) {
            Kind kind = kinds.containsKey("neumann") ? Kind.NEUMANN : Kind.DIRICHLET;
            return new Condition(kind, null, parameters.formula(data, dimension));
        }
        Map<String, Entry> robin = data.isTable() ? data.members(List.of("h", "g")) : Map.of();
        Entry h = robin.get("h");
        Entry g = robin.get("g");
        if (h == null) {
            throw entry.fault("a Robin condition needs its h, as in " + ROBIN_FORM);
        }
        return new Condition(
                Kind.ROBIN, parameters.formula(h, dimension), g == null ? null : parameters.formula(g, dimension));
    }
}
