package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Graph;
import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import dev.legato.formats.problem.Datum.Sign;
import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.problem.Boundary.Kind;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The data of the equation and its boundary conditions, as the file gives them. */
final class Equation {
    private static final Datum ZERO = new Datum.Formula(new Graph().constant(0), "");
    private static final Datum ONE = new Datum.Formula(new Graph().constant(1), "");

    /** The rows of β as a tensor. */
    final Datum[][] beta;

    final Datum alpha;
    final @Nullable Datum source;
    final @Nullable Datum exact;

    /** The conditions in the order of {@link Box#faces()}. */
    final List<Condition> conditions = new ArrayList<>();

    private final int dimension;
    private final Parameters parameters;
    private final SampledFiles files;

    Equation(Map<String, Entry> top, int dimension, Parameters parameters, SampledFiles files) {
        this.dimension = dimension;
        this.parameters = parameters;
        this.files = files;
        Entry betaEntry = top.get("beta");
        Entry alphaEntry = top.get("alpha");
        Entry sourceEntry = top.get("f");
        Entry exactEntry = top.get("exact");
        this.beta = readBeta(betaEntry);
        this.alpha = alphaEntry == null ? ZERO : readDatum(alphaEntry, Sign.KEPT);
        this.source = sourceEntry == null ? null : readDatum(sourceEntry, Sign.ANY);
        this.exact = exactEntry == null ? null : parameters.formula(exactEntry, dimension);
        if (exactEntry != null && source == null && isBetaSampled()) {
            throw exactEntry.fault("f cannot be derived from it, as a sampled beta has no derivative; give f too");
        }
        readConditions(Keys.places(top.get("boundary"), Keys.BOUNDARY, dimension));
    }

    private Datum[][] readBeta(@Nullable Entry entry) {
        Datum[][] rows = new Datum[dimension][dimension];
        List<Entry> items = entry != null && entry.isList() ? onePerAxis(entry) : List.of();
        Datum scalar = entry == null || entry.isList() ? ONE : readDatum(entry, Sign.POSITIVE);
        for (int i = 0; i < dimension; i++) {
            List<Entry> row = !items.isEmpty() && items.get(0).isList() ? onePerAxis(items.get(i)) : List.of();
            for (int j = 0; j < dimension; j++) {
                if (!row.isEmpty()) {
                    rows[i][j] = readDatum(row.get(j), i == j ? Sign.POSITIVE : Sign.ANY);
                } else if (i != j) {
                    rows[i][j] = ZERO;
                } else {
                    rows[i][j] = items.isEmpty() ? scalar : readDatum(items.get(i), Sign.POSITIVE);
                }
            }
        }
        return rows;
    }

    private List<Entry> onePerAxis(Entry list) {
        String form = "a list of " + dimension + ", one for each axis";
        List<Entry> items = list.items(form);
        if (items.size() != dimension) {
            throw list.expected(form);
        }
        return items;
    }

    private boolean isBetaSampled() {
        for (Datum[] row : beta) {
            for (Datum entry : row) {
                if (entry instanceof Datum.Sampled) {
                    return true;
                }
            }
        }
        return false;
    }

    private Datum readDatum(Entry entry, Sign sign) {
        if (!entry.isTable()) {
            return parameters.formula(entry, dimension);
        }
        Map<String, Entry> members = entry.members(List.of("file", "interpolation", "map"));
        Entry file = members.get("file");
        if (file == null || !(file.value() instanceof String name) || name.isBlank()) {
            throw entry.fault("samples need the name of their file, as in { file = \"k.npy\" }");
        }
        Interpolation interpolation = readInterpolation(members.get("interpolation"), name);
        Samples samples = files.load(name, dimension);
        Entry map = members.get("map");
        Function<double[], Samples> values =
                map == null ? unused -> samples : new LabelMap(map, samples, parameters)::samples;
        return new Datum.Sampled(values, interpolation, sign);
    }

    /** Returns null for cells. */
    private static @Nullable Interpolation readInterpolation(@Nullable Entry entry, String file) {
        if (entry == null) {
            return file.toLowerCase(Locale.ROOT).endsWith(".png") ? null : Interpolation.CUBIC;
        }
        if (!(entry.value() instanceof String word)) {
            throw entry.expected("\"cubic\", \"linear\" or \"cells\"");
        }
        return switch (word.strip().toLowerCase(Locale.ROOT)) {
            case "cubic" -> Interpolation.CUBIC;
            case "linear" -> Interpolation.LINEAR;
            case "cells" -> null;
            default ->
                throw entry.fault("unknown method " + Text.quote(word)
                        + Spelling.advice(word, List.of("cubic", "linear", "cells")));
        };
    }

    private void readConditions(Map<String, Entry> members) {
        // Even a condition that narrower ones override must make sense.
        Map<String, Condition> byKey = new HashMap<>();
        for (Entry member : members.values()) {
            byKey.put(member.key(), Condition.read(member, parameters, dimension));
        }
        List<Face> faces = Box.reference(dimension).faces();
        for (Face face : faces) {
            Entry entry = Keys.covering(face, members);
            conditions.add(byKey.getOrDefault(entry == null ? "" : entry.key(), Condition.DEFAULT));
        }
        for (int i = 0; i < faces.size(); i++) {
            int opposite = i ^ 1;
            Entry entry = Keys.covering(faces.get(i), members);
            if (entry != null && isPeriodic(i) && !isPeriodic(opposite)) {
                throw entry.fault(faces.get(i) + " is periodic but " + faces.get(opposite)
                        + " is not; a periodic axis needs both its faces, as in "
                        + faces.get(i).axis() + " = \"periodic\"");
            }
        }
    }

    private boolean isPeriodic(int face) {
        return conditions.get(face).kind() == Kind.PERIODIC;
    }
}
