package dev.legato.formats.sweep;

import dev.legato.core.internal.io.Destination;
import dev.legato.core.internal.io.WholeFile;
import dev.legato.formats.FormatException;
import dev.legato.formats.progress.ProgressMeter;
import dev.legato.formats.sweep.CaseReader.Case;
import dev.legato.formats.sweep.Journal.Inputs;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/** One run of a {@link CsvSweep}. It passes over the cases to check them, to solve them, and to write the results. */
final class Run {
    private final Sweep sweep;
    private final Path cases;
    private final Path results;
    private final Consumer<String> notes;

    Run(Sweep sweep, Path cases, Path results, Consumer<String> notes) {
        this.sweep = sweep;
        this.cases = cases;
        this.results = results;
        this.notes = notes;
    }

    SweepReport execute(boolean resume, SweepEngine engine, LongFunction<ProgressMeter> progress)
            throws IOException, InterruptedException {
        WholeFile.checkWritable(results);
        Survey survey = Survey.of(sweep, cases);
        Inputs inputs = new Inputs(sweep.file().fingerprint(), sweep.plan().fingerprint(), survey.fingerprint());
        JournalFiles files = JournalFiles.of(results, cases, inputs);
        refuseToOverwriteInputs(List.of(results, files.current(), files.former()));
        if (!resume) {
            files.setAside(notes);
        }
        try (Journal journal = files.open(notes)) {
            requireSame(journal, inputs, resume);
            journal.start(inputs, survey.places());
            survey.notes().forEach(notes);
            boolean written = false;
            try {
                long resumed = journal.isEmpty() ? 0 : countFinished(journal);
                solve(journal, engine, progress.apply(survey.count() - resumed));
                SweepReport report = write(journal, survey, resumed, files.advice());
                written = true;
                return report;
            } finally {
                files.cleanUp(journal, written, notes);
            }
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void refuseToOverwriteInputs(List<Path> outputs) {
        List<Path> inputs = new ArrayList<>(sweep.file().files());
        inputs.add(cases);
        for (Path output : outputs) {
            if (inputs.stream().anyMatch(input -> Destination.collides(output, input))) {
                throw new FormatException(
                        output.toString(), "the sweep reads this file, so the results need another name");
            }
        }
    }

    private void requireSame(Journal journal, Inputs now, boolean resume) throws IOException {
        Inputs before = journal.inputs();
        if (before == null) {
            if (resume) {
                notes.accept("there is no " + journal.path() + " to resume from, so every case is solved");
            }
        } else if (!before.equals(now)) {
            String change = !before.problem().equals(now.problem())
                    ? "the problem or its samples"
                    : !before.options().equals(now.options()) ? "the options or the columns asked for" : "the cases";
            throw new FormatException(
                    journal.path().toString(),
                    "cannot resume: " + change + " have changed; undo that, or start over without --resume");
        }
    }

    private long countFinished(Journal journal) {
        long finished = 0;
        try (CaseReader reader = new CaseReader(sweep, cases)) {
            for (Case next = reader.next(); next != null; next = reader.next()) {
                finished += next.fault() == null && Backlog.resultOf(next, journal) != null ? 1 : 0;
            }
        }
        return finished;
    }

    private void solve(Journal journal, SweepEngine engine, ProgressMeter meter) throws InterruptedException {
        try (meter;
                CaseReader reader = new CaseReader(sweep, cases)) {
            Backlog backlog = new Backlog(reader, journal, meter);
            if (backlog.hasNext()) {
                engine.solve(sweep, backlog, notes);
            }
        }
    }

    private SweepReport write(Journal journal, Survey survey, long resumed, String advice) throws IOException {
        if (Destination.isStream(results)) {
            tally(journal, survey); // A stream takes nothing back, so cases that have changed must show beforehand.
        }
        SweepReport.Tally tally = new SweepReport.Tally();
        try {
            WholeFile.write(results, bytes -> {
                Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
                tabulate(journal, survey, text, tally);
                text.flush();
            });
        } catch (IOException failure) {
            throw new UnwrittenResultsException(
                    failure.getMessage() + advice,
                    failure,
                    tally(journal, survey).report(resumed));
        }
        return tally.report(resumed);
    }

    private SweepReport.Tally tally(Journal journal, Survey survey) throws IOException {
        SweepReport.Tally tally = new SweepReport.Tally();
        tabulate(journal, survey, Writer.nullWriter(), tally);
        return tally;
    }

    private void tabulate(Journal journal, Survey survey, Writer text, SweepReport.Tally tally) throws IOException {
        try (CaseReader reader = new CaseReader(sweep, cases)) {
            ResultWriter table = new ResultWriter(text, reader, sweep.resultColumns());
            for (Case next = reader.next(); next != null; next = reader.next()) {
                CaseResult result = Backlog.resultOf(next, journal);
                if (result == null) {
                    throw changed();
                }
                table.write(next, sweep.row(result));
                tally.add(next, result);
            }
            if (!reader.fingerprint().equals(survey.fingerprint())) {
                throw changed();
            }
        }
    }

    private FormatException changed() {
        return new FormatException(
                cases.toString(), "the file changed while the sweep ran; undo that and --resume, or start over");
    }
}
