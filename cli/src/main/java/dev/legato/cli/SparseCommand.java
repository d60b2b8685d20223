package dev.legato.cli;

import dev.legato.core.Workers;
import dev.legato.core.internal.io.Destination;
import dev.legato.core.internal.io.WholeFile;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.Ordering;
import dev.legato.sparse.PivotException;
import dev.legato.sparse.PreparedSolver;
import dev.legato.sparse.SparseResult;
import dev.legato.sparse.SparseSolver;
import dev.legato.sparse.UnsuitableMatrixException;
import dev.legato.sparse.io.MatrixMarket;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code legato sparse}. */
@Command(name = "sparse", description = "Solves A x = b for a sparse matrix in a Matrix Market file.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class SparseCommand implements Callable<Integer> {
    private static final String AUTO = "auto";

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MATRIX.mtx", description = "The square, real matrix A; may be compressed with gzip.")
    private Path matrixFile;

    @Option(
            names = "--rhs",
            paramLabel = "FILE.mtx",
            description = "The vector b, or several as columns. Default: A times a vector of ones.")
    private @Nullable Path rhs;

    @Option(names = "--guess", paramLabel = "FILE.mtx", description = "The initial x. Default: 0.")
    private @Nullable Path guess;

    @Option(
            names = "--method",
            paramLabel = "M",
            completionCandidates = Methods.class,
            description = "${COMPLETION-CANDIDATES}. Default: auto.")
    private String method = AUTO;

    @Option(names = "--restart", paramLabel = "M", description = "Iterations between restarts of gmres. Default: 30.")
    private int restart = 30;

    @Option(
            names = "--preconditioner",
            paramLabel = "P",
            completionCandidates = Preconditioners.class,
            description = "${COMPLETION-CANDIDATES}. Default: auto.")
    private String preconditioner = AUTO;

    @Option(
            names = "--drop",
            paramLabel = "E",
            description = "The drop tolerance of ilut. Default: 1e-4, and less if that fails.")
    private @Nullable Double drop;

    @Option(
            names = "--fill",
            paramLabel = "F",
            description =
                    "The most entries of ilut, as a multiple of A's. Default: 20, or 2e7 entries if that is more.")
    private @Nullable Double fill;

    @Option(
            names = "--ordering",
            paramLabel = "O",
            description = "${COMPLETION-CANDIDATES}. Default: natural, but ilut chooses its own.")
    private @Nullable Ordering ordering;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            description = "Stop at |b - A x| <= E |b|, with rows as given and scaled. Default: 1e-10.")
    private double tolerance = 1e-10;

    @Option(names = "--max-iterations", paramLabel = "K", description = "Default: 10000.")
    private int maxIterations = 10_000;

    @Option(names = "--output", paramLabel = "X.mtx", description = "Write x; a name ending in .gz is compressed.")
    private @Nullable Path output;

    @Option(names = "--threads", paramLabel = "T", description = "Default: all cores.")
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), Workers.MAX_THREADS);

    @Option(names = "--repeat", paramLabel = "R", description = "Set up and solve R times, and report the fastest.")
    private int repeat = 1;

    @Option(names = "--json", description = "Print one JSON object, and nothing else.")
    private boolean json;

    /** The choices of {@code --method}. */
    static final class Methods implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SparseSolver.methodNames().iterator();
        }
    }

    /** The choices of {@code --preconditioner}. */
    static final class Preconditioners implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SparseSolver.preconditionerNames().iterator();
        }
    }

    @Override
    public Integer call() throws IOException {
        checkOptions();
        checkOutput();
        CsrMatrix matrix = MatrixMarket.read(matrixFile);
        if (matrix.rows() != matrix.columns()) {
            throw new IllegalArgumentException(matrixFile + ": the matrix has " + matrix.rows() + " rows and "
                    + matrix.columns() + " columns; it must be square");
        }
        boolean automatic = method.equals(AUTO) && preconditioner.equals(AUTO);
        PrintWriter err = spec.commandLine().getErr();
        boolean outIsTaken = !json && output != null && Destination.isStandardOutput(output);
        SparseReport report =
                new SparseReport(outIsTaken ? err : spec.commandLine().getOut(), err, matrix, json, automatic);
        double[][] b =
                rhs == null ? new double[][] {rowSums(matrix, report)} : MatrixMarket.readColumns(rhs, matrix.size());
        double[][] guesses = guesses(matrix.size(), b.length);
        double[][] x = new double[b.length][];
        long started = System.nanoTime();
        SparseRun run;
        try {
            run = fastest(matrix, b, guesses, x);
        } catch (PivotException | UnsuitableMatrixException failure) {
            report.printFailure(failure, method, preconditioner, (System.nanoTime() - started) * 1e-9);
            return ExitCode.NOT_CONVERGED;
        }
        Writes writes = write(x, run, report);
        if (json) {
            writes.warnings().forEach(report::warn);
        }
        report.print(run);
        return writes.finish(run.worst().converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED, err);
    }

    private Writes write(double[][] x, SparseRun run, SparseReport report) {
        Writes writes = new Writes();
        Path file = output;
        if (file != null && Double.isFinite(run.largest(SparseResult::residual))) {
            writes.attempt(file, () -> MatrixMarket.writeColumns(file, x));
        } else if (file != null) {
            report.warn(file + " was not written, because the iteration overflowed");
        }
        return writes;
    }

    private void checkOptions() {
        method = choice("--method", method, SparseSolver.methodNames());
        preconditioner = choice("--preconditioner", preconditioner, SparseSolver.preconditionerNames());
        if (drop != null) {
            require(drop >= 0 && drop < 1, "--drop", drop, "at least 0 and below 1");
        }
        if (fill != null) {
            require(fill >= 1, "--fill", fill, "at least 1");
        }
        if ((drop != null || fill != null) && !List.of("ilut", AUTO).contains(preconditioner)) {
            throw new IllegalArgumentException(
                    (drop != null ? "--drop" : "--fill") + " tunes ilut, but --preconditioner is " + preconditioner);
        }
        require(tolerance >= 0 && tolerance < 1, "--tolerance", tolerance, "at least 0 and below 1");
        require(restart >= 1, "--restart", restart, "at least 1");
        require(maxIterations >= 0, "--max-iterations", maxIterations, "at least 0");
        require(
                threads >= 1 && threads <= Workers.MAX_THREADS,
                "--threads",
                threads,
                "from 1 to " + Workers.MAX_THREADS);
        require(repeat >= 1, "--repeat", repeat, "at least 1");
    }

    private static String choice(String option, String value, List<String> names) {
        String name = value.toLowerCase(Locale.ROOT);
        require(names.contains(name), option, value, "one of " + String.join(", ", names));
        return name;
    }

    private static void require(boolean holds, String option, Object value, String allowed) {
        if (!holds) {
            throw new IllegalArgumentException(option + " is " + value + "; it must be " + allowed);
        }
    }

    private void checkOutput() throws IOException {
        if (output == null) {
            return;
        }
        WholeFile.checkWritable(output);
        for (Path input : Arrays.asList(matrixFile, rhs, guess)) {
            if (input != null && Destination.collides(output, input)) {
                throw new IllegalArgumentException("--output " + output + " would overwrite an input file");
            }
        }
    }

    /** Returns one guess for all right-hand sides, or one for each. */
    private double[][] guesses(int size, int count) throws IOException {
        double[][] guesses = guess == null ? new double[1][size] : MatrixMarket.readColumns(guess, size);
        if (guesses.length != 1 && guesses.length != count) {
            throw new IllegalArgumentException(guess + ": the guess has " + guesses.length + " columns and b has "
                    + count + "; it must have as many, or one");
        }
        return guesses;
    }

    private double[] rowSums(CsrMatrix matrix, SparseReport report) {
        double[] sums = new double[matrix.size()];
        matrix.forEach((row, column, value) -> sums[row] += value);
        if (!Arrays.stream(sums).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(matrixFile + ": a row's sum overflows, so b must be given with --rhs");
        }
        if (sums.length > 0 && Arrays.stream(sums).allMatch(sum -> sum == 0)) {
            report.warn("every row sums to 0, so the matrix is singular, and b and x are 0; give b with --rhs");
        }
        return sums;
    }

    /** Every repeat gives the same x, so the last one's will do. */
    private SparseRun fastest(CsrMatrix matrix, double[][] b, double[][] guesses, double[][] x) {
        try (Workers workers = Workers.of(threads)) {
            SparseSolver solver = solver().workers(workers);
            SparseRun best = once(solver, matrix, b, guesses, x);
            for (int run = 1; run < repeat; run++) {
                System.gc(); // or this run would pay to clear away the last one's set-up, or for a heap that holds both
                SparseRun next = once(solver, matrix, b, guesses, x);
                best = next.seconds() < best.seconds() ? next : best;
            }
            return best;
        }
    }

    private static SparseRun once(
            SparseSolver solver, CsrMatrix matrix, double[][] b, double[][] guesses, double[][] x) {
        Arrays.setAll(x, k -> guesses[k % guesses.length].clone());
        PreparedSolver prepared = solver.prepare(matrix);
        return new SparseRun(prepared.setupSeconds(), prepared.solveAll(b, x));
    }

    private SparseSolver solver() {
        SparseSolver solver = SparseSolver.automatic()
                .methodNamed(method)
                .preconditionerNamed(preconditioner)
                .restart(restart)
                .tolerance(tolerance)
                .maxIterations(maxIterations);
        solver = ordering == null ? solver : solver.ordering(ordering);
        solver = drop == null ? solver : solver.drop(drop);
        return fill == null ? solver : solver.fill(fill);
    }
}
