package dev.legato.formats.sweep;

import dev.legato.formats.sweep.CaseReader.Case;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the table of results: commas, decimal points and every digit, however the cases were saved. */
final class ResultWriter {
    private final Writer out;
    private final Map<String, Integer> parameterColumns;
    private final int caseWidth;
    private final int width;

    /** Starts the table with its header. */
    ResultWriter(Writer out, CaseReader cases, List<String> resultColumns) throws IOException {
        this.out = out;
        this.parameterColumns = cases.columns();
        List<String> headings = cases.header().cells();
        this.caseWidth = headings.size();
        this.width = caseWidth + resultColumns.size();
        Set<String> taken = new HashSet<>(headings);
        taken.addAll(resultColumns);
        List<String> header = new ArrayList<>();
        for (String heading : headings) {
            header.add(resultColumns.contains(heading) ? renamed(heading, taken) : heading);
        }
        header.addAll(resultColumns);
        header.replaceAll(Cells::of);
        write(header);
    }

    /** Readers pick columns by name, and must not get a case's column for a result. */
    private static String renamed(String heading, Set<String> taken) {
        String name = heading;
        while (!taken.add(name)) {
            name = "case_" + name;
        }
        return name;
    }

    /** Writes a case and its {@link Sweep#row}. */
    void write(Case source, Map<String, Object> result) throws IOException {
        List<String> cells = new ArrayList<>(width);
        for (int column = 0; column < caseWidth; column++) {
            cells.add(source.row().text(column));
        }
        source.parameters().forEach((name, value) -> {
            Integer column = parameterColumns.get(name);
            if (column != null) {
                cells.set(column, respelt(cells.get(column), value));
            }
        });
        cells.replaceAll(Cells::of);
        for (Object value : result.values()) {
            // An apostrophe before -Infinity would make every reader take its whole column for text.
            cells.add(value instanceof String text ? Cells.of(text) : value.toString());
        }
        while (cells.size() < width) {
            cells.add("");
        }
        write(cells);
    }

    /** Keeps a parameter as it was typed, if any reader would take that for the value that was used. */
    private static String respelt(String typed, double value) {
        String pointed = typed.replace(',', '.').replace('−', '-');
        return Cells.isPlainNumber(pointed) && Double.parseDouble(pointed) == value ? pointed : Double.toString(value);
    }

    private void write(List<String> cells) throws IOException {
        for (int column = 0; column < cells.size(); column++) {
            out.write(cells.get(column));
            out.write(column + 1 < cells.size() ? ',' : '\n');
        }
    }
}
