package dev.legato.cli;

import dev.legato.sparse.SparseResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One set-up of {@code legato sparse}, and the result for each column of b. */
record SparseRun(double preparingSeconds, List<SparseResult> columns) {
    private static final int MOST_COLUMNS_NAMED = 5;

    /** Returns the column that speaks for all: one that failed if any did, and of those the furthest from 0. */
    SparseResult worst() {
        return Collections.max(
                columns,
                Comparator.comparing((SparseResult column) -> !column.converged())
                        .thenComparingDouble(SparseResult::residual));
    }

    double largest(ToDoubleFunction<SparseResult> figure) {
        return columns.stream().mapToDouble(figure).max().orElseThrow();
    }

    long iterations() {
        return columns.stream().mapToLong(SparseResult::iterations).sum();
    }

    double setupSeconds() {
        return preparingSeconds
                + columns.stream().mapToDouble(SparseResult::setupSeconds).sum();
    }

    double solveSeconds() {
        return columns.stream().mapToDouble(SparseResult::solveSeconds).sum();
    }

    double seconds() {
        return setupSeconds() + solveSeconds();
    }

    /** Returns each warning once, with its columns unless it holds for all. */
    List<String> warnings() {
        Map<String, List<String>> columnsOf = new LinkedHashMap<>();
        for (int k = 0; k < columns.size(); k++) {
            for (String warning : columns.get(k).warnings().stream().distinct().toList()) {
                columnsOf.computeIfAbsent(warning, key -> new ArrayList<>()).add(Integer.toString(k + 1));
            }
        }
        List<String> warnings = new ArrayList<>();
        columnsOf.forEach((warning, numbers) ->
                warnings.add(numbers.size() == columns.size() ? warning : warning + " (" + named(numbers) + " of b)"));
        return warnings;
    }

    private static String named(List<String> numbers) {
        int shown = Math.min(numbers.size(), MOST_COLUMNS_NAMED);
        return (shown == 1 ? "column " : "columns ")
                + String.join(", ", numbers.subList(0, shown))
                + (shown < numbers.size() ? " and " + (numbers.size() - shown) + " more" : "");
    }
}
