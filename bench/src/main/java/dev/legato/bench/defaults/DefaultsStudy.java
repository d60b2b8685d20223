package dev.legato.bench.defaults;

import dev.legato.bench.cases.Case;
import dev.legato.bench.cases.RepeatedSolve;
import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Race;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Options;
import dev.legato.solver.Report;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** What it costs to give no options: the whole search for a degree, over one solve at the degree that it finds. */
public final class DefaultsStudy implements Study {
    private static final List<String> CASES = List.of("1a", "1b", "2a", "2b", "3a", "3b", "4a", "4b", "bump");

    @Override
    public String name() {
        return "defaults";
    }

    @Override
    public String summary() {
        return "a solve with no options beside one at the degree that it ends on";
    }

    @Override
    public void run(Session session) throws IOException {
        session.requireAny("case", CASES);
        Table table = new Table(
                "Warm solves with no options",
                "problem",
                "threads",
                "ends on degree",
                "no options, ms",
                "at that degree, ms",
                "ratio");
        List<Row> rows = new ArrayList<>();
        for (String name : session.pick(CASES, List.of("1a", "2a", "bump"))) {
            if (session.wants("case", name)) {
                ProblemFile file = name.equals("bump")
                        ? Case.named(name).fileWithUnitSource()
                        : ProblemFile.read(session.root().resolve("examples/paper-" + name + ".toml"));
                session.threads().forEach(threads -> rows.add(Row.of(name, file, threads)));
            }
        }
        Race.rehearse(
                session, rows.stream().flatMap(row -> row.solves().stream()).toList());
        rows.forEach(row -> row.measure(session, table));
        session.write("defaults", table);
    }

    private record Row(String name, int threads, RepeatedSolve automatic, RepeatedSolve fixed) {
        static Row of(String name, ProblemFile file, int threads) {
            Options options = Options.defaults().threads(threads);
            RepeatedSolve automatic = new RepeatedSolve(file::problem, options);
            int[] degree = automatic.requireSolved(name).report().degree();
            Options fixed = options.degree(degree[0], Arrays.copyOfRange(degree, 1, degree.length));
            return new Row(name, threads, automatic, new RepeatedSolve(file::problem, fixed));
        }

        List<RepeatedSolve> solves() {
            return List.of(automatic, fixed);
        }

        void measure(Session session, Table table) {
            System.err.println("Timing " + name + ", threads " + threads);
            Report found = automatic.solution().report();
            if (fixed.requireSolved(name).report().unknowns() != found.unknowns()) {
                table.note("With no options " + name + " ends on several pieces, and at the fixed degree it has one.");
            }
            List<Measured> seconds = Race.run(session, solves());
            table.row(
                    name,
                    threads,
                    Arrays.stream(found.degree()).mapToObj(String::valueOf).collect(Collectors.joining(" × ")),
                    seconds.get(0).times(1e3),
                    seconds.get(1).times(1e3),
                    seconds.get(0).over(seconds.get(1)));
        }
    }
}
