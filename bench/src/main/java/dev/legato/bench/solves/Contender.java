package dev.legato.bench.solves;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One program on one job, and its fastest solve so far. Each turn is a process that solves many times. */
final class Contender {
    /** Java compiles a short solve's code over its first seconds, however many solves those hold. */
    private static final int WARM_SECONDS = 3;

    private static final int MOST_REPEATS = 1000;
    private static final int DID_NOT_CONVERGE = 3;

    private final Program program;
    private final ToDoubleFunction<JsonObject> clock;
    private JsonObject report = new JsonObject();
    private double seconds = Double.POSITIVE_INFINITY;

    private interface Program {
        JsonObject solve(int repeats) throws IOException;
    }

    private Contender(Program program, ToDoubleFunction<JsonObject> clock) {
        this.program = program;
        this.clock = clock;
    }

    static Contender legato(Job job, int threads, String... options) {
        return new Contender(
                repeats -> job.legato(threads, repeats, options)
                        .allowing(DID_NOT_CONVERGE)
                        .json(),
                report -> report.getAsJsonObject("seconds").get("total").getAsDouble());
    }

    static Contender baseline(Job job, int threads) {
        return new Contender(
                repeats -> job.baseline(threads, repeats).run().json(),
                report -> report.get("total").getAsDouble());
    }

    /** Lets them take turns, so that a slow spell of the machine falls on all alike. */
    static void race(int turns, List<Contender> contenders) throws IOException {
        for (int turn = 0; turn < turns; turn++) {
            for (Contender contender : contenders) {
                contender.takeTurn();
            }
        }
    }

    /** Describes {@link #race}, for the note under a table. */
    static String method(int turns) {
        return "The programs take turns, and each time is the fastest solve in " + turns + " of them. A turn is one"
                + " process: the first solves twice, and the later ones for about " + WARM_SECONDS + " s.";
    }

    private void takeTurn() throws IOException {
        int repeats = (int) Math.min(MOST_REPEATS, 2 + WARM_SECONDS / seconds);
        report = program.solve(repeats);
        seconds = Math.min(seconds, clock.applyAsDouble(report));
    }

    /** Returns what the latest turn printed. */
    JsonObject report() {
        return report;
    }

    double seconds() {
        return seconds;
    }

    int iterations() {
        return report.get("iterations").getAsInt();
    }
}
