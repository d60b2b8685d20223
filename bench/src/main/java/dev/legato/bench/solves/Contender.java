package dev.legato.bench.solves;

import com.google.gson.JsonObject;
import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Turns;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One program on one job, and its fastest solve so far. Each turn is a process that solves many times. */
final class Contender {
    /** Java compiles a short solve's code over its first seconds, however many solves those hold. */
    private static final int LEGATO_SECONDS = 5;

    /** The baseline is warm from its second solve. */
    private static final int BASELINE_SECONDS = 1;

    private static final int MOST_REPEATS = 1000;
    private static final int LEAST_TURNS = 3;
    private static final int MOST_TURNS = 5;

    private final Program program;
    private final ToDoubleFunction<JsonObject> clock;
    private final int turnSeconds;
    private JsonObject report = new JsonObject();
    private final Turns turns = new Turns();

    /** A process that does its job so many times. */
    interface Program {
        JsonObject solve(int repeats) throws IOException;
    }

    private Contender(int turnSeconds, Program program, ToDoubleFunction<JsonObject> clock) {
        this.turnSeconds = turnSeconds;
        this.program = program;
        this.clock = clock;
    }

    static Contender legato(Job job, int threads) {
        return legato(repeats -> job.legato(threads, repeats).run().json());
    }

    static Contender legato(Program program) {
        return new Contender(
                LEGATO_SECONDS,
                program,
                report -> report.getAsJsonObject("seconds").get("total").getAsDouble());
    }

    static Contender baseline(Job job, int threads) {
        return peer(repeats -> job.baseline(threads, repeats).run().json());
    }

    static Contender peer(Program program) {
        return new Contender(
                BASELINE_SECONDS, program, report -> report.get("total").getAsDouble());
    }

    /** Lets them take turns, so that a slow spell of the machine falls on all alike. */
    static void race(Session session, List<Contender> contenders) throws IOException {
        for (int turn = 0; turn < session.pick(MOST_TURNS, 1); turn++) {
            if (turn >= LEAST_TURNS && contenders.stream().allMatch(contender -> contender.turns.isSettled())) {
                return;
            }
            for (Contender contender : contenders) {
                contender.takeTurn();
            }
        }
    }

    /** Describes {@link #race}, for the note under a table. */
    static String method() {
        return "The programs take turns, and each time is the fastest solve in " + LEAST_TURNS + " to " + MOST_TURNS
                + " of them. A turn is one"
                + " process: the first solves twice, and a later one for " + LEGATO_SECONDS + " s more in Legato and "
                + BASELINE_SECONDS + " s more in the baseline, which has nothing to compile.";
    }

    private void takeTurn() throws IOException {
        double best = turns.best().value();
        int repeats = Double.isNaN(best) ? 2 : (int) Math.min(MOST_REPEATS, 2 + turnSeconds / best);
        report = program.solve(repeats);
        turns.add(clock.applyAsDouble(report));
    }

    /** Returns what the latest turn printed. */
    JsonObject report() {
        return report;
    }

    Measured seconds() {
        return turns.best();
    }

    int iterations() {
        return report.get("iterations").getAsInt();
    }
}
