package dev.legato.formats.sweep;

import dev.legato.formats.FormatException;
import dev.legato.formats.progress.ProgressMeter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/**
 * A sweep from a CSV file of cases to a CSV file of results, as {@code legato sweep} runs it. Each row sets the
 * parameters that the header names, and other columns are labels. The results have one row for each case, in the same
 * order: the case's own columns, then {@link Sweep#resultColumns()}.
 *
 * <p>Memory does not grow with the number of cases. Each result goes at once into a journal beside the results, whose
 * name ends in {@code .journal}. The results file is replaced only when all are in, and the journal is then deleted.
 *
 * <p>Immutable and thread-safe: each method that sets something returns a new instance. Two runs cannot write the same
 * results at once; the second is refused.
 */
public final class CsvSweep {
    private final Sweep sweep;
    private final Path cases;
    private final Path results;
    private final SweepEngine engine;
    private final Consumer<String> notes;
    private final LongFunction<ProgressMeter> progress;

    private CsvSweep(
            Sweep sweep,
            Path cases,
            Path results,
            SweepEngine engine,
            Consumer<String> notes,
            LongFunction<ProgressMeter> progress) {
        this.sweep = sweep;
        this.cases = cases;
        this.results = results;
        this.engine = engine;
        this.notes = notes;
        this.progress = progress;
    }

    /** Returns a sweep between two files that runs silently in this JVM. It touches neither file yet. */
    public static CsvSweep of(Sweep sweep, Path cases, Path results) {
        SweepEngine local = new LocalEngine(sweep.threads());
        return new CsvSweep(sweep, cases, results, local, note -> {}, total -> ProgressMeter.silent());
    }

    /** Sets where the cases are solved. */
    public CsvSweep engine(SweepEngine engine) {
        return new CsvSweep(sweep, cases, results, engine, notes, progress);
    }

    /** Sets what takes the remarks for the user, such as which columns are labels, as they arise. */
    public CsvSweep notes(Consumer<String> notes) {
        return new CsvSweep(sweep, cases, results, engine, notes, progress);
    }

    /** Sets what makes a progress bar for the number of cases to be solved. The run closes the bar. */
    public CsvSweep progress(LongFunction<ProgressMeter> progress) {
        return new CsvSweep(sweep, cases, results, engine, notes, progress);
    }

    /**
     * Solves every case. One that fails gets its reason in {@code status}, and stops no other.
     *
     * @throws FormatException before any case is solved, if the cases file is malformed or the results would overwrite
     *     an input
     * @throws IOException if the results or the journal cannot be written; once every case is solved, it is an
     *     {@link UnwrittenResultsException}, which has the report
     * @throws InterruptedException if the thread is interrupted; the journal keeps the cases that had finished
     */
    public SweepReport run() throws IOException, InterruptedException {
        return new Run(sweep, cases, results, notes).execute(false, engine, progress);
    }

    /**
     * Solves the cases that an earlier run left unfinished, or all if it left no journal. The results are those of an
     * unbroken run, byte for byte. The engine and the number of threads may differ from before.
     *
     * @throws FormatException if the problem, the options or the cases have changed, and as {@link #run()} does
     * @throws IOException if the results or the journal cannot be written
     * @throws InterruptedException if the thread is interrupted
     */
    public SweepReport resume() throws IOException, InterruptedException {
        return new Run(sweep, cases, results, notes).execute(true, engine, progress);
    }
}
