package dev.legato.bench.sweeps;

import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Turns;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** One {@code legato sweep} beside separate runs of {@code legato solve}, as whole processes. */
public final class SweepsStudy implements Study {
    private static final int DEGREE = 32;
    private static final int SMALL_DEGREE = 8;
    private static final String POINT = "0.5,0.5";

    /** A row of the table: which parameters vary, and how. Its formula gives "slope,power" for each case. */
    private record Kind(String name, IntFunction<String> row) {}

    private static final Kind NEW_OPERATOR = new Kind("β and f", n -> (1 + n / 128.0) + "," + (1 + n));
    private static final Kind SHARED_OPERATOR = new Kind("f alone", n -> "3," + (1 + n));

    @Override
    public String name() {
        return "sweeps";
    }

    @Override
    public String summary() {
        return "a sweep of many cases beside separate runs of legato solve";
    }

    @Override
    public void run(Session session) throws IOException {
        // The launcher may have to build first, which is not to be timed.
        session.legato("--version").run();
        int solves = session.pick(10, 2);
        Table table = new Table(
                "A sweep in 2-D at degree " + DEGREE + " beside " + solves + " separate solves",
                "what varies",
                "cases",
                "sweep, s",
                solves + " solves, s",
                "sweep / solves");
        for (int cases : session.sizes(List.of(1000), List.of(50))) {
            for (Kind kind : List.of(NEW_OPERATOR, SHARED_OPERATOR)) {
                Path file = writeCases(session, kind, cases);
                Turns sweep = new Turns();
                Turns separate = new Turns();
                for (int round = session.pick(3, 1); round > 0; round--) {
                    sweep.add(sweep(session, file, cases, DEGREE, ""));
                    separate.add(solveSeparately(session, solves));
                }
                table.row(
                        kind.name(),
                        cases,
                        sweep.best(),
                        separate.best(),
                        sweep.best().over(separate.best()));
            }
        }
        int many = session.pick(100_000, 500);
        double seconds = sweep(session, writeCases(session, NEW_OPERATOR, many), many, SMALL_DEGREE, "-Xmx256m");
        table.note(many + " cases at degree " + SMALL_DEGREE + ", each with its own β, took " + Table.format(seconds)
                + " s in a heap of 256 MB.");
        session.write("sweeps", table.bars(Turns.BARS));
    }

    private static Path problem(Session session) {
        return session.root().resolve("examples/heated-plate.toml");
    }

    private static Path results(Session session) {
        return session.scratch().resolve("results.csv");
    }

    private static Path writeCases(Session session, Kind kind, int cases) throws IOException {
        Path file = session.scratch().resolve("cases.csv");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("slope,power\n");
            for (int n = 0; n < cases; n++) {
                out.write(kind.row().apply(n) + "\n");
            }
        }
        return file;
    }

    private static double sweep(Session session, Path file, int cases, int degree, String javaOptions)
            throws IOException {
        Path results = results(session);
        double seconds = session.legato(
                        "sweep",
                        problem(session),
                        "--cases",
                        file,
                        "--output",
                        results,
                        "--degree",
                        degree,
                        "--at",
                        POINT)
                .javaOptions(javaOptions)
                .run()
                .seconds();
        try (Stream<String> lines = Files.lines(results)) {
            if (lines.filter(line -> line.contains(",ok,")).count() != cases) {
                throw new IllegalStateException("the sweep did not solve all " + cases + " cases");
            }
        }
        return seconds;
    }

    /** Solves some cases of the last sweep again, each in a process of its own, and returns the sum of the times. */
    private static double solveSeparately(Session session, int solves) throws IOException {
        List<String> rows = Files.readAllLines(results(session));
        double seconds = 0;
        for (int i = 0; i < solves; i++) {
            String[] cells =
                    rows.get(1 + (int) ((rows.size() - 1L) * i / solves)).split(",", -1);
            String slope = "--set=slope=" + cells[0];
            String power = "--set=power=" + cells[1];
            var outcome = session.legato(
                            "solve", problem(session), slope, power, "--degree", DEGREE, "--at", POINT, "--json")
                    .run();
            double alone = outcome.json().getAsJsonArray("values").get(0).getAsDouble();
            if (alone != Double.parseDouble(cells[cells.length - 1])) {
                throw new IllegalStateException("legato solve gave " + alone + " for " + String.join(",", cells));
            }
            seconds += outcome.seconds();
        }
        return seconds;
    }
}
