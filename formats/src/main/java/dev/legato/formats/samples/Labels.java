package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The different labels that a grid holds, found once so that each map of them costs one pass over the cells. */
final class Labels {
    private static final int MOST_LISTED = 12;

    private final String file;
    private final SampleGrid grid;

    /** In ascending order, with 0 for −0. */
    private final double[] held;

    Labels(String file, SampleGrid grid) {
        double[] sorted = grid.values.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (double label : sorted) {
            if (count == 0 || label != sorted[count - 1]) {
                sorted[count++] = label + 0.0;
            }
        }
        this.file = file;
        this.grid = grid;
        this.held = Arrays.copyOf(sorted, count);
    }

    /** Returns the grid with each label's value in its place. */
    SampleGrid mapped(Map<Double, Double> map) {
        double[] table = table(checked(map));
        double[] values = new double[grid.values.length];
        double label = Double.NaN;
        double value = 0;
        for (int i = 0; i < values.length; i++) {
            if (grid.values[i] != label) {
                label = grid.values[i] + 0.0;
                value = table[Arrays.binarySearch(held, label)];
            }
            values[i] = value;
        }
        return grid.with(values);
    }

    private static Map<Double, Double> checked(Map<Double, Double> map) {
        Map<Double, Double> checked = new HashMap<>();
        map.forEach((label, value) -> {
            if (!Double.isFinite(label) || !Double.isFinite(value)) {
                throw new IllegalArgumentException(
                        "the map turns " + label + " into " + value + "; both must be finite");
            }
            // Adding 0 turns −0 into 0, which it must equal.
            if (checked.put(label + 0.0, value + 0.0) != null) {
                throw new IllegalArgumentException("the map has both 0.0 and -0.0, which are one label");
            }
        });
        return checked;
    }

    /** Returns the value of each label held, by the labels as stored or else by the greys that they show. */
    private double[] table(Map<Double, Double> map) {
        DoubleUnaryOperator byLabel = label -> valueOf(label, map);
        DoubleUnaryOperator byGrey = label -> valueOf(grid.greys.get(label), map);
        // If neither is complete, the one that lacks fewer is what was meant, and gives the better message.
        boolean meansGreys = !grid.greys.isEmpty() && lacking(byGrey) < lacking(byLabel);
        double[] table = Arrays.stream(held).map(meansGreys ? byGrey : byLabel).toArray();
        for (int i = 0; i < table.length; i++) {
            if (Double.isNaN(table[i])) {
                throw missing(held[i], meansGreys);
            }
        }
        return table;
    }

    private long lacking(DoubleUnaryOperator value) {
        return Arrays.stream(held).map(value).filter(Double::isNaN).count();
    }

    /** Returns a label's value, or NaN if it has none. */
    private static double valueOf(@Nullable Double label, Map<Double, Double> map) {
        if (label == null) {
            return Double.NaN;
        }
        Double value = map.get(label);
        return value != null ? value : map.getOrDefault(asTyped(label), Double.NaN);
    }

    /** An array of float32 holds 0.10000000149… for the label that its maker knows as 0.1. */
    private static double asTyped(double label) {
        boolean single = label != Math.rint(label) && (double) (float) label == label;
        return single ? Double.parseDouble(Float.toString((float) label)) : label;
    }

    private FormatException missing(double label, boolean meansGreys) {
        int position = 0;
        while (grid.values[position] != label) {
            position++;
        }
        double[] greys = grid.greys.values().stream()
                .mapToDouble(Double::doubleValue)
                .distinct()
                .sorted()
                .toArray();
        String lacked =
                meansGreys ? "grey level " + show(grid.greys.getOrDefault(label, label)) : "label " + show(label);
        return new FormatException(
                file,
                "the map lacks the " + lacked + ", which is at " + grid.place(position)
                        + "; the labels in the file are " + list(held)
                        + (greys.length == 0 ? "" : ", shown as the grey levels " + list(greys)));
    }

    private static String list(double[] labels) {
        String first =
                Arrays.stream(labels).limit(MOST_LISTED).mapToObj(Labels::show).collect(Collectors.joining(", "));
        return labels.length > MOST_LISTED ? first + " and " + (labels.length - MOST_LISTED) + " more" : first;
    }

    /** Returns a label with all the digits that a map's key needs to match it. */
    static String show(double label) {
        return label == (double) (long) label ? Long.toString((long) label) : Double.toString(asTyped(label));
    }
}
