package dev.legato.bench.solves;

import com.google.gson.JsonObject;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Turns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The set-up of {@code ilu} beside another checkout's. Each turn is a first solve, as 1.0.0 cannot repeat one. */
final class IluComparison {
    private IluComparison() {}

    static void run(Session session) throws IOException {
        List<String> against = session.given("against");
        if (against.size() != 1 || !Files.isExecutable(Path.of(against.get(0), "legato"))) {
            throw new IllegalArgumentException("part=ilu needs -p against=FOLDER, the top of another checkout");
        }
        Path other = Path.of(against.get(0), "legato").toAbsolutePath();
        int turns = session.pick(3, 1);
        Table table = new Table(
                "The set-up of ilu in a new process, on one thread",
                "case, degree",
                "this checkout, s",
                "the other, s",
                "times the other's speed");
        for (Job job : Job.of(session, "3a", List.of(20), List.of(6))) {
            JsonObject baseline = job.baseline(1, 1).run().json();
            Turns ours = new Turns();
            Turns theirs = new Turns();
            for (int turn = 0; turn < turns; turn++) {
                ours.add(setUp(job, session.root().resolve("legato"), baseline));
                theirs.add(setUp(job, other, baseline));
            }
            table.row(job.label(), ours.best(), theirs.best(), theirs.best().over(ours.best()));
        }
        table.bars(Turns.BARS).note("The two take turns, and each time is the best of " + turns + ".");
        session.write("solves-ilu", table);
    }

    private static double setUp(Job job, Path legato, JsonObject baseline) throws IOException {
        String at = "--at=" + job.problem().centre();
        String degree = "--degree=" + job.degree();
        JsonObject report = job.session()
                .program(legato, "solve", job.file(), "--json", at, degree, "--threads=1", "--preconditioner=ilu")
                .run()
                .json();
        job.compare(report, baseline);
        return report.getAsJsonObject("seconds").get("setup").getAsDouble();
    }
}
