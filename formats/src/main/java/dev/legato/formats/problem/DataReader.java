package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import dev.legato.formats.problem.Datum.Sign;
import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads data in all their forms: numbers, formulas and samples, on the box or on a plane of it. */
final class DataReader {
    private final int dimension;
    private final Parameters parameters;
    private final SampledFiles files;

    DataReader(int dimension, Parameters parameters, SampledFiles files) {
        this.dimension = dimension;
        this.parameters = parameters;
        this.files = files;
    }

    /** Reads the table [fields], and lets later formulas use its names. */
    List<Datum> readFields(@Nullable Entry table) {
        List<Datum> fields = new ArrayList<>();
        if (table != null) {
            table.members().forEach((name, entry) -> {
                Datum field = read(entry, Sign.KEPT, null, true);
                parameters.defineField(name, entry, field, dimension);
                fields.add(field);
            });
        }
        return fields;
    }

    /** Reads the keys {@code beta}, {@code alpha}, {@code f} and {@code rho}, at the top or in a region. */
    Material read(Map<String, Entry> members) {
        Entry beta = members.get("beta");
        Entry alpha = members.get("alpha");
        Entry source = members.get("f");
        Entry rho = members.get("rho");
        return new Material(
                beta == null ? List.of() : readBeta(beta),
                alpha == null ? null : readDatum(alpha, Sign.KEPT),
                source == null ? null : read(source, Sign.ANY, null, true),
                rho == null ? null : readDatum(rho, Sign.KEPT));
    }

    private List<List<Datum>> readBeta(Entry entry) {
        if (!entry.isList()) {
            return Material.isotropic(readDatum(entry, Sign.POSITIVE), dimension);
        }
        List<Entry> items = onePerAxis(entry);
        boolean full = items.get(0).isList();
        List<List<Datum>> rows = new ArrayList<>();
        for (int i = 0; i < dimension; i++) {
            List<Entry> given = full ? onePerAxis(items.get(i)) : items;
            List<Datum> row = new ArrayList<>();
            for (int j = 0; j < dimension; j++) {
                row.add(full || i == j ? readDatum(given.get(j), i == j ? Sign.POSITIVE : Sign.ANY) : Datum.ZERO);
            }
            rows.add(row);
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

    /** Reads a formula in the coordinates, or samples. */
    Datum readDatum(Entry entry, Sign sign) {
        return read(entry, sign, null, false);
    }

    /**
     * Does the same for any datum.
     *
     * @param normal the axis that its samples lack, if it lives on a plane
     * @param timed whether a formula may use the time
     */
    Datum read(Entry entry, Sign sign, @Nullable Axis normal, boolean timed) {
        if (!entry.isTable()) {
            return parameters.formula(entry, dimension, timed);
        }
        if (normal != null && dimension == 1) {
            throw entry.fault(
                    "in a 1-D problem this is a single point, so it takes a number or a formula and no samples");
        }
        Map<String, Entry> members = entry.members(List.of("file", "interpolation", "map"));
        Entry file = members.get("file");
        if (file == null || !(file.value() instanceof String name) || name.isBlank()) {
            throw entry.fault("samples need the name of their file, as in { file = \"k.npy\" }");
        }
        Interpolation interpolation = readInterpolation(members.get("interpolation"), name);
        Samples samples = files.load(name, dimension, normal);
        Entry map = members.get("map");
        Function<double[], Samples> values =
                map == null ? unused -> samples : new LabelMap(map, samples, parameters)::samples;
        return new Datum.Sampled(values, interpolation, sign);
    }

    /** Returns whether a parameter or a field has this name. */
    boolean defines(String name) {
        return parameters.defines(name);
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
}
