package dev.legato.formats.problem;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.formula.Graph;
import dev.legato.formats.internal.formula.Name;
import dev.legato.formats.internal.formula.Node;
import dev.legato.formats.internal.formula.Parser;
import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The names of parameters and then of fields, and the reading of formulas that use them. Each may use those above it.
 */
final class Parameters {
    private final String file;
    private final Map<String, Integer> numbers = new LinkedHashMap<>();
    private final List<Datum.Formula> definitions = new ArrayList<>();

    private final Map<String, Name> names = new LinkedHashMap<>();
    private final BitSet used = new BitSet();
    private final BitSet sampled = new BitSet();
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private @Nullable Entry firstTimed;

    Parameters(@Nullable Entry table, String file) {
        this.file = file;
        for (Map.Entry<String, Entry> member : (table == null ? Map.<String, Entry>of() : table.members()).entrySet()) {
            Parser.checkParameterName(member.getKey(), member.getValue().place());
            definitions.add(formula(member.getValue(), 0));
            numbers.put(member.getKey(), numbers.size());
            define(member.getKey(), member.getValue(), new Name(names.size(), 0));
        }
    }

    private void define(String name, Entry entry, Name meaning) {
        names.put(name, meaning);
        entries.put(name, entry);
    }

    /** Lets later formulas use a field of so many coordinates by a name. */
    void defineField(String name, Entry entry, Datum field, int dimension) {
        Parser.checkParameterName(name, entry.place());
        if (names.containsKey(name) || name.equals("t")) {
            throw entry.fault("this is the name of " + (names.containsKey(name) ? "a parameter" : "the time")
                    + "; choose another");
        }
        sampled.set(names.size(), field.isSampled());
        define(
                name,
                entry,
                field instanceof Datum.Formula formula
                        ? Name.of(names.size(), formula.node())
                        : new Name(names.size(), (1 << dimension) - 1));
    }

    /** Returns whether a parameter or a field has this name. */
    boolean defines(String name) {
        return names.containsKey(name);
    }

    /** Reads a number or a formula in so many coordinates. */
    Datum.Formula formula(Entry entry, int dimension) {
        return formula(entry, dimension, false);
    }

    /** Does the same for one that may use the time too. */
    Datum.Formula formula(Entry entry, int dimension, boolean timed) {
        Node node;
        if (entry.value() instanceof Number number) {
            node = new Graph().constant(Formulas.finite(number.doubleValue(), entry.place()));
        } else if (entry.value() instanceof String text) {
            node = Parser.parse(text, entry.place(), dimension, timed, names);
            firstTimed = firstTimed == null && node.isTimed() ? entry : firstTimed;
        } else {
            throw entry.expected("a number or a formula in quotes");
        }
        BitSet own = node.parameters();
        if (dimension == 0 && own.length() > numbers.size()) {
            throw entry.fault("this may use parameters, but no field");
        }
        used.or(own);
        return new Datum.Formula(node, entry.place(), own.intersects(sampled));
    }

    /**
     * Refuses {@code f = 1} written below the header [parameters] or [fields], where TOML makes it a name and the
     * problem would silently keep its default. Call it once every formula has been read.
     */
    void refuseMisplacedData(String... keys) {
        for (Map.Entry<String, Entry> suspect : entries.entrySet()) {
            String name = suspect.getKey();
            if (List.of(keys).contains(name)
                    && !used.get(Objects.requireNonNull(names.get(name)).number())) {
                throw suspect.getValue()
                        .fault("no formula uses this " + (numbers.containsKey(name) ? "parameter" : "field")
                                + "; to set the problem's " + name + ", move the line above the first [section]");
            }
        }
    }

    /** Refuses a file in which a formula uses the time. */
    void refuseTime() {
        if (firstTimed != null) {
            throw firstTimed.fault("this uses the time t, so the problem is not steady; legato evolve takes it");
        }
    }

    /** Refuses a parameter that would hide the time. */
    void refuseParameterT() {
        Entry entry = entries.get("t");
        if (entry != null) {
            throw entry.fault("in an evolution t is the time; give this parameter another name");
        }
    }

    List<String> names() {
        return List.copyOf(numbers.keySet());
    }

    /** Returns the parameters' values by number. Those defined in terms of an overridden one follow it. */
    double[] values(Map<String, Double> overrides) {
        for (String name : overrides.keySet()) {
            numberOf(name);
        }
        double[] values = new double[definitions.size()];
        numbers.forEach((name, number) -> {
            Double override = overrides.get(name);
            values[number] = override == null
                    ? definitions.get(number).constant(values)
                    : Formulas.finite(override, "parameter " + name);
        });
        return values;
    }

    private int numberOf(String name) {
        Integer number = numbers.get(name);
        if (number == null) {
            String advice = numbers.isEmpty() ? "; it has no [parameters]" : Spelling.advice(name, numbers.keySet());
            throw new FormatException(file, "there is no parameter " + Text.quote(name) + advice);
        }
        return number;
    }
}
