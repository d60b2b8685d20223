package dev.legato.cli;

import dev.legato.formats.output.GridSeries;
import dev.legato.formats.pictures.Pictures;
import dev.legato.solver.Solution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The files and pictures of many solutions. Each solution is written as it comes, and only a few are kept to be drawn.
 */
final class SeriesOutputs implements AutoCloseable {
    private final OutputFlags flags;
    private final Writes writes = new Writes();
    private final Map<Path, GridSeries> series;
    private final Map<Path, GridSeries.Writer> writers = new LinkedHashMap<>();
    private final List<Solution> shown = new ArrayList<>();
    private final List<String> captions = new ArrayList<>();

    /** Takes the series by their files, and opens none before the first solution. */
    SeriesOutputs(OutputFlags flags, Map<Path, GridSeries> series) {
        this.flags = flags;
        this.series = new LinkedHashMap<>(series);
    }

    /** Writes the next solution to each file that has not failed. */
    void add(Solution u) {
        series.entrySet()
                .removeIf(output -> !writes.attempt(output.getKey(), () -> {
                    GridSeries.Writer writer = writers.get(output.getKey());
                    if (writer == null) {
                        writer = output.getValue().open();
                        writers.put(output.getKey(), writer);
                    }
                    writer.add(u);
                }));
    }

    /** Keeps a solution for the picture, if one was asked for. */
    void show(Solution u, String caption) {
        if (flags.drawsSolution()) {
            shown.add(u);
            captions.add(caption);
        }
    }

    /** Puts the files in their places and draws the pictures, as {@link OutputFlags#write} does. */
    Writes finish(Solution last, boolean solved, String title, List<String> warnings) {
        flags.warnOfOptions(last.box(), warnings);
        for (Path file : series.keySet()) {
            GridSeries.Writer writer = writers.get(file);
            if (writer == null || !writer.isComplete()) {
                warnings.add(file + " was not written, since the run ended early");
            } else if (OutputFlags.mayWrite(file, solved, warnings)) {
                writes.attempt(file, writer::finish);
            }
        }
        if (shown.isEmpty()) {
            show(last, "");
        }
        flags.draw(
                (heading, picture) -> Pictures.writeSeries(shown, captions, heading, picture),
                last,
                solved,
                title,
                warnings,
                writes);
        return writes;
    }

    @Override
    public void close() {
        writers.values().forEach(GridSeries.Writer::close);
    }
}
