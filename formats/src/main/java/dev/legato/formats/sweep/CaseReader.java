package dev.legato.formats.sweep;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.CsvReader;
import dev.legato.formats.internal.text.CsvRow;
import dev.legato.formats.internal.text.InputFiles;
import dev.legato.formats.sweep.Columns.Likeness;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over a file of cases, in constant memory. Not thread-safe. */
final class CaseReader implements AutoCloseable {
    private final CsvReader csv;
    private final Map<String, Integer> columns;
    private final Fingerprint fingerprint = new Fingerprint();
    private long count;
    private @Nullable CsvRow units;

    /**
     * A row of the file.
     *
     * @param number its place in the journal, from 0
     * @param parameters what it sets, in the header's order
     * @param fault why it cannot be solved, if a parameter's cell holds no number
     */
    record Case(
            long number,
            CsvRow row,
            Map<String, Double> parameters,
            @Nullable String fault) {
        double[] values() {
            return parameters.values().stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    CaseReader(Sweep sweep, Path file) {
        if (InputFiles.isPipe(file)) {
            throw new FormatException(file.toString(), "the cases are read more than once; save them in a file");
        }
        csv = open(sweep, file);
        try {
            columns = sweep.findColumns(header().cells(), csv::holdsNumbers);
        } catch (IllegalArgumentException fault) {
            csv.close();
            throw header().error(String.valueOf(fault.getMessage()));
        }
        fingerprint.add(header().cells());
    }

    /**
     * A title may be a parameter's name with its unit, so a header that names one plainly comes first. A label may be a
     * parameter's name too, so a row with numbers comes last.
     */
    private static CsvReader open(Sweep sweep, Path file) {
        Columns names = new Columns(sweep.file().parameters());
        String expected = "a header that names a parameter (" + sweep.describeParameters() + ")";
        Predicate<List<String>> plain = cells -> names.namesOne(cells, Likeness.OTHER_CASE);
        Predicate<List<String>> dressed = cells -> hasNoNumber(cells) && names.namesOne(cells, Likeness.DRESSED);
        boolean plainServes;
        try (CsvReader trial = CsvReader.open(file, expected, plain)) {
            CsvRow below = trial.next();
            plainServes = (below == null || below.isComment() || !below.isRagged(trial.first()))
                    && (hasNoNumber(trial.first().cells())
                            || trial.titles().stream().noneMatch(title -> dressed.test(title.cells())));
        } catch (FormatException fault) {
            plainServes = false; // Any fault but the want of a plain header will show again.
        }
        return CsvReader.open(file, expected, plainServes ? plain : plain.or(dressed));
    }

    private static boolean hasNoNumber(List<String> cells) {
        return cells.stream().noneMatch(CsvRow::isNumber);
    }

    CsvRow header() {
        return csv.first();
    }

    List<CsvRow> titles() {
        return csv.titles();
    }

    /** Returns the column of each parameter that the header names. */
    Map<String, Integer> columns() {
        return columns;
    }

    /** Returns the next case, or null at the end. A ragged row is the file's fault, not the case's, and throws. */
    @Nullable
    Case next() {
        CsvRow row = csv.next();
        while (row != null && isRemark(row)) {
            if (!row.isRagged(header())) {
                fingerprint.add(row.cells()); // The journals of version 1.0 count it.
            }
            row = csv.next();
        }
        if (row == null) {
            return null;
        }
        row.requireWidthOf(header());
        fingerprint.add(row.cells());
        if (count == 0 && OddRows.holdsUnits(row, columns.values())) {
            units = row;
            count++; // The journals of version 1.0 give it a place.
            return next();
        }
        Map<String, Double> parameters = new LinkedHashMap<>();
        String fault = null;
        for (Map.Entry<String, Integer> column : columns.entrySet()) {
            try {
                parameters.put(column.getKey(), row.number(column.getValue()));
            } catch (FormatException noNumber) {
                fault = fault != null ? fault : column.getKey() + " in " + noNumber.reason();
            }
        }
        return new Case(count++, row, parameters, fault);
    }

    /** Tells a comment, such as the footer of numpy.savetxt, from a case whose label starts like one. */
    private boolean isRemark(CsvRow row) {
        return row.isComment() && hasNoNumber(row.cells()) && (row.isRagged(header()) || columns.containsValue(0));
    }

    /** Returns the row of units that was passed over below the header, once a case has been read. */
    Optional<CsvRow> units() {
        return Optional.ofNullable(units);
    }

    /** Returns the number of cases so far. */
    long count() {
        return count - (units == null ? 0 : 1);
    }

    /** Returns the number of places in the journal that they need. */
    long places() {
        return count;
    }

    /** Returns the fingerprint of the cells, once, at the end. Encoding, delimiter and titles have no part in it. */
    String fingerprint() {
        return fingerprint.finish();
    }

    @Override
    public void close() {
        csv.close();
    }
}
