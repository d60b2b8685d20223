package dev.legato.formats.problem;

import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The key {@code x}, {@code y} or {@code z} of a region or a patch. */
record Range(Axis axis, Datum.Formula lower, Datum.Formula upper) {
    private static final String FORM = "a range's two ends, such as [0.2, 0.4], with points in any decimals";

    /** Returns the ranges that the members of a table give. */
    static List<Range> read(Map<String, Entry> members, Parameters parameters) {
        List<Range> ranges = new ArrayList<>();
        for (Axis axis : Axis.values()) {
            Entry range = members.get(axis.toString());
            if (range != null) {
                List<Entry> ends = range.items(FORM);
                if (ends.size() != 2) {
                    throw range.expected(FORM);
                }
                ranges.add(new Range(axis, parameters.formula(ends.get(0), 0), parameters.formula(ends.get(1), 0)));
            }
        }
        return ranges;
    }
}
