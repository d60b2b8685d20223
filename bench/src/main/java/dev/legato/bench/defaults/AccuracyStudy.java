package dev.legato.bench.defaults;

import dev.legato.bench.cases.RepeatedSolve;
import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Race;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.formats.FormatException;
import dev.legato.formats.problem.Deviation;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Report;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The warm time to a given accuracy, for each problem file in a folder, with the true error beside it. */
public final class AccuracyStudy implements Study {
    private static final List<Double> LOOSER = List.of(1e-2, 1e-4, 1e-6);
    private static final String EXTENSION = ".toml";

    /** A quick run takes one problem in so many. */
    private static final int QUICK_STRIDE = 5;

    @Override
    public String name() {
        return "accuracy";
    }

    @Override
    public String summary() {
        return "the time to a given accuracy, for the examples or the problems in -p cases=FOLDER";
    }

    @Override
    public void run(Session session) throws IOException {
        List<String> given = session.given("cases");
        for (String folder : given.isEmpty() ? List.of(session.root() + "/examples") : given) {
            measure(session, Path.of(folder).toAbsolutePath().normalize());
        }
    }

    private static void measure(Session session, Path folder) throws IOException {
        List<String> names = problemsIn(folder);
        session.requireAny("case", names);
        ExpectedValues expected = ExpectedValues.in(folder);
        Table table = new Table(
                "Time to a given accuracy, warm, on one thread",
                "problem",
                "asked",
                "ms",
                "unknowns",
                "reached",
                "true error");
        List<String> wanted =
                names.stream().filter(name -> session.wants("case", name)).toList();
        Map<String, ProblemFile> files = new LinkedHashMap<>();
        for (int i = 0; i < wanted.size(); i += session.pick(1, QUICK_STRIDE)) {
            ProblemFile file = ProblemFile.read(folder.resolve(wanted.get(i) + EXTENSION));
            try {
                file.checkForSolve();
                files.put(wanted.get(i), file);
            } catch (FormatException notSteady) {
                System.err.println("Leaving out " + wanted.get(i) + ", whose data vary in time");
            }
        }
        Race.rehearse(
                session,
                files.values().stream()
                        .map(file -> solve(file, accuracies(file).get(0)))
                        .toList());
        files.forEach((name, file) -> addRows(session, table, name, file, expected));
        table.note("Errors are relative to the maximum of |u|.");
        session.write("accuracy-" + String.valueOf(folder.getFileName()).replaceAll("[^\\w-]", "-"), table);
    }

    private static List<String> problemsIn(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            throw new IllegalArgumentException("cases is " + folder + ", which is not a folder");
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<String> names = files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.endsWith(EXTENSION))
                    .map(name -> name.substring(0, name.length() - EXTENSION.length()))
                    .sorted()
                    .toList();
            if (names.isEmpty()) {
                throw new IllegalArgumentException("cases is " + folder + ", which has no " + EXTENSION + " files");
            }
            return names;
        }
    }

    private static void addRows(Session session, Table table, String name, ProblemFile file, ExpectedValues expected) {
        List<Double> accuracies = accuracies(file);
        for (double accuracy : session.pick(accuracies, accuracies.subList(0, 1))) {
            System.err.println("Timing " + name + " to " + accuracy);
            RepeatedSolve solve = solve(file, accuracy);
            Measured seconds = Race.run(session, List.of(solve)).get(0);
            Report report = solve.solution().report();
            String reached = solve.gaveUp() ? "no" : report.resolved() ? "yes" : "in part";
            String error = trueError(name, file, solve.solution(), expected);
            table.row(name, exponential(accuracy), seconds.times(1e3), report.unknowns(), reached, error);
        }
    }

    private static RepeatedSolve solve(ProblemFile file, double accuracy) {
        return new RepeatedSolve(
                file::problem,
                file.options().automaticDegree().accuracy(accuracy).threads(1));
    }

    /** Returns a file's own accuracy, after up to two looser ones. A tighter one may be far out of reach. */
    private static List<Double> accuracies(ProblemFile file) {
        double own = file.options().accuracy();
        List<Double> all = Stream.concat(LOOSER.stream().filter(looser -> looser > own), Stream.of(own))
                .toList();
        return all.subList(Math.max(0, all.size() - 3), all.size());
    }

    private static String exponential(double number) {
        return String.format(Locale.ROOT, "%.1e", number);
    }

    /** Returns the cell, which is a gap if nothing is known of the solution. */
    private static String trueError(String name, ProblemFile file, Solution u, ExpectedValues expected) {
        Optional<Field> exact = file.exact(Map.of());
        if (exact.isPresent()) {
            return exponential(Deviation.of(u, u.problem(), exact.get()).maximum() / scale(u));
        }
        return expected.compare(name, u::at)
                .map(difference -> (difference.bound() ? "< " : "") + exponential(difference.size() / scale(u)))
                .orElse(Table.format(Double.NaN));
    }

    /** Where u is zero or unbounded, the error is absolute. */
    private static double scale(Solution u) {
        double largest = Math.max(u.max(), -u.min());
        return largest > 0 && Double.isFinite(largest) ? largest : 1;
    }
}
