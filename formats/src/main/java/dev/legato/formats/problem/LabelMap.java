package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Signs;
import dev.legato.formats.internal.text.Text;
import dev.legato.formats.samples.Samples;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The table {@code map}, which turns a file's labels into numbers or formulas in the parameters. Thread-safe. */
final class LabelMap {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?");

    private final Samples labels;
    private final Map<Double, Datum.Formula> formulas;

    /** Cases of a sweep that leave the map alone share these samples, and so their memory and their interpolants. */
    private volatile Mapped latest;

    private record Mapped(Map<Double, Double> values, Samples samples) {}

    LabelMap(Entry table, Samples labels, Parameters parameters) {
        this.labels = labels;
        this.formulas = read(table, parameters);
        // A label that the map lacks is a fault of the file, so it must not wait for a case of a sweep to find it.
        Map<Double, Double> unchanged = new HashMap<>();
        formulas.keySet().forEach(label -> unchanged.put(label, label));
        this.latest = new Mapped(unchanged, labels.mapped(unchanged));
    }

    /** Returns the samples with each label's value for these parameters. */
    Samples samples(double[] parameters) {
        Map<Double, Double> values = new HashMap<>();
        formulas.forEach((label, formula) -> values.put(label, formula.constant(parameters)));
        Mapped mapped = latest;
        if (!mapped.values().equals(values)) {
            mapped = new Mapped(values, labels.mapped(values));
            latest = mapped;
        }
        return mapped.samples();
    }

    private static Map<Double, Datum.Formula> read(Entry table, Parameters parameters) {
        if (!table.isTable()) {
            throw table.expected("a value for each label, as in { 0 = 0.1, 255 = 5 }");
        }
        Map<Double, Datum.Formula> formulas = new LinkedHashMap<>();
        Map<Double, String> spellings = new HashMap<>();
        table.members().forEach((key, entry) -> {
            double label = label(key, table);
            if (entry.isTable() && !entry.members().isEmpty()) {
                String dotted = key + "." + entry.members().keySet().iterator().next();
                throw table.fault("TOML splits a key at its point, so put the label in quotes: " + Text.quote(dotted));
            }
            String earlier = spellings.put(label, key);
            if (earlier != null) {
                throw table.fault(
                        Text.quote(earlier) + " and " + Text.quote(key) + " are the same label; give it only once");
            }
            formulas.put(label, parameters.formula(entry, 0));
        });
        return formulas;
    }

    private static double label(String key, Entry table) {
        StringBuilder plain = new StringBuilder();
        key.strip().toLowerCase(Locale.ROOT).chars().forEach(c -> plain.append(Signs.plain((char) c)));
        String word = plain.toString();
        if (word.equals("true") || word.equals("false")) {
            return word.equals("true") ? 1 : 0;
        }
        double label = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
        if (!Double.isFinite(label)) {
            throw table.fault(Text.quote(key) + " is no label; a label is a number, true or false");
        }
        // Adding 0 turns −0 into 0, which it must equal.
        return label + 0.0;
    }
}
