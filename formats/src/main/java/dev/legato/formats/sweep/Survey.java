package dev.legato.formats.sweep;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.Heading;
import dev.legato.formats.internal.text.Text;
import dev.legato.formats.sweep.CaseReader.Case;
import dev.legato.solver.problem.InvalidProblemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a first pass over the cases finds. It refuses a malformed file before any case is solved.
 *
 * @param count the number of cases
 * @param places the number of places that their journal has
 * @param fingerprint that of their cells
 * @param notes how the file was read, where that could surprise
 */
record Survey(long count, long places, String fingerprint, List<String> notes) {
    private static final int LABELS_LISTED = 10;

    static Survey of(Sweep sweep, Path file) {
        try (CaseReader cases = new CaseReader(sweep, file)) {
            boolean pointsFit = sweep.plan().points().isEmpty();
            Optional<String> stray = Optional.empty();
            OddRows odd = new OddRows();
            for (Case next = cases.next(); next != null; next = cases.next()) {
                odd.add(next);
                if (!pointsFit && next.fault() == null) {
                    try {
                        stray = sweep.strayPoint(sweep.problem(next.parameters()));
                        pointsFit = stray.isEmpty();
                    } catch (FormatException | InvalidProblemException ignored) {
                        // The case will give this reason as its status.
                    }
                }
            }
            if (cases.count() == 0) {
                throw cases.header().error("there are no cases below the header");
            }
            // The box and its holes may depend on the parameters, so a point is bad input only if no case can use it.
            if (stray.isPresent()) {
                throw new IllegalArgumentException(stray.get() + ", and no case has a domain that holds every point");
            }
            List<String> notes = notes(sweep, cases, file);
            // Such a row may be meant, as where loads are solved singly and then together, so it stays a case.
            odd.totals()
                    .ifPresent(row -> notes.add(file + ": line " + row.line()
                            + " holds the sums of the rows above and is solved as a case; delete it if it is none"));
            return new Survey(cases.count(), cases.places(), cases.fingerprint(), notes);
        }
    }

    private static List<String> notes(Sweep sweep, CaseReader cases, Path file) {
        List<String> notes = new ArrayList<>();
        if (!cases.titles().isEmpty()) {
            notes.add(file + ": the header is on line " + cases.header().line() + "; what is above it was passed over");
        }
        cases.units()
                .ifPresent(row -> notes.add(
                        file + ": line " + row.line() + " was passed over as a row of units; no unit is converted"));
        List<String> header = cases.header().cells();
        cases.columns().forEach((name, column) -> {
            if (!name.equalsIgnoreCase(header.get(column))) {
                notes.add(file + ": the column " + Text.quote(header.get(column)) + " sets " + name
                        + (Heading.of(header.get(column)).unit().isEmpty() ? "" : "; no unit is converted"));
            }
        });
        List<String> labels = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            if (!cases.columns().containsValue(column)) {
                labels.add(Text.quote(header.get(column)));
            }
        }
        if (!labels.isEmpty()) {
            notes.add(file + ": carried through as labels, since they name no parameter ("
                    + sweep.describeParameters() + "): "
                    + String.join(", ", labels.subList(0, Math.min(labels.size(), LABELS_LISTED)))
                    + (labels.size() > LABELS_LISTED ? " and " + (labels.size() - LABELS_LISTED) + " more" : ""));
        }
        return notes;
    }
}
