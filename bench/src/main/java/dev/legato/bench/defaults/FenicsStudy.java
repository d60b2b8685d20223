package dev.legato.bench.defaults;

import com.google.gson.JsonObject;
import dev.legato.bench.cases.RepeatedSolve;
import dev.legato.bench.harness.Command;
import dev.legato.bench.harness.OpenBlas;
import dev.legato.bench.harness.Race;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Turns;
import dev.legato.formats.problem.Deviation;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Legato with no options beside FEniCSx, on a mesh and with a degree chosen to give about the same error. */
public final class FenicsStudy implements Study {
    /** NAFEMS' thermal benchmark T4, in SI units and degrees Celsius. */
    private static final String T4 = """
            domain = [[0, 0.6], [0, 1]]
            beta = 52

            [boundary]
            ymin = 100
            xmin = "neumann"
            xmax = { robin = { h = 750, ambient = 0 } }
            ymax = { robin = { h = 750, ambient = 0 } }
            """;

    /** The temperature at (0.6, 0.2), from the series that separation of variables gives. NAFEMS publishes 18.3. */
    private static final double T4_TEMPERATURE = 18.25375653713;

    /** An error past this means that one side has solved another problem. */
    private static final double WRONG = 1e-5;

    private static final int TURNS = 3;

    /** The seconds of FEniCSx after which two turns will do. */
    private static final double ENOUGH = 10;

    /** A problem, with the degree and the cells that the peer takes for it. */
    private record Match(String name, int degree, int cells, ProblemFile file, ToDoubleFunction<Solution> error) {}

    @Override
    public String name() {
        return "fenics";
    }

    @Override
    public String summary() {
        return "solves with no options beside FEniCSx";
    }

    @Override
    public boolean onlyByName() {
        return true;
    }

    @Override
    public void run(Session session) throws IOException {
        session.requireAny("case", List.of("2a", "3a", "t4"));
        String kernels = OpenBlas.kernels(session, peer(session, "2a", 2, 2));
        Table table = new Table(
                "Legato with no options beside FEniCSx, on one thread",
                "problem",
                "FEniCSx's arguments",
                "Legato's error",
                "FEniCSx's error",
                "Legato, ms",
                "FEniCSx, ms",
                "times FEniCSx's speed");
        Match t4 = new Match(
                "t4",
                8,
                5,
                ProblemFile.parse(T4, Path.of("t4.toml")),
                u -> Math.abs(u.at(0.6, 0.2) - T4_TEMPERATURE) / 100);
        Match square = example(session, "2a", 6, 8);
        for (Match match : session.pick(List.of(square, example(session, "3a", 8, 2), t4), List.of(square, t4))) {
            if (session.wants("case", match.name())) {
                addRow(session, table, match);
            }
        }
        table.bars(Turns.BARS).note("The programs take up to " + TURNS + " turns, and each time is the fastest solve.");
        table.note("FEniCSx runs on " + kernels + ".");
        session.write("fenics", table);
    }

    private static Match example(Session session, String name, int degree, int cells) {
        ProblemFile file = ProblemFile.read(session.root().resolve("examples/paper-" + name + ".toml"));
        return new Match(
                name,
                degree,
                cells,
                file,
                u -> Deviation.of(u, u.problem(), file.exact(Map.of()).orElseThrow())
                        .maximum());
    }

    private static void addRow(Session session, Table table, Match match) throws IOException {
        Options options = Options.defaults().threads(1);
        RepeatedSolve ours = new RepeatedSolve(match.file()::problem, options);
        double ourError = match.error().applyAsDouble(ours.requireSolved(match.name()));
        double theirError = Double.NaN;
        Turns ourTurns = new Turns();
        Turns theirTurns = new Turns();
        double spent = 0;
        for (int turn = 0; turn < session.pick(TURNS, 1) && (turn < 2 || spent < ENOUGH); turn++) {
            RepeatedSolve again = new RepeatedSolve(match.file()::problem, options);
            Race.run(session, List.of(again));
            ourTurns.add(again.fastestSeconds());
            Command.Outcome outcome =
                    peer(session, match.name(), match.degree(), match.cells()).run();
            JsonObject report = outcome.json();
            theirError = report.get("error").getAsDouble();
            theirTurns.add(report.get("total").getAsDouble());
            spent += outcome.seconds();
        }
        if (!(ourError <= WRONG && theirError <= WRONG)) {
            throw new IllegalStateException(
                    match.name() + ": Legato's error is " + ourError + ", and FEniCSx's " + theirError);
        }
        table.row(
                match.name(),
                match.name() + " " + match.degree() + " " + match.cells(),
                ourError,
                theirError,
                ourTurns.best().times(1e3),
                theirTurns.best().times(1e3),
                theirTurns.best().over(ourTurns.best()));
    }

    private static Command peer(Session session, String name, int degree, int cells) throws IOException {
        try {
            return session.peer("fenics_baseline.py", List.of("dolfinx"), name, degree, cells);
        } catch (IOException missing) {
            throw new IOException(
                    missing.getMessage() + ", or install FEniCSx 0.5, which on Debian 12 is python3-dolfinx", missing);
        }
    }
}
