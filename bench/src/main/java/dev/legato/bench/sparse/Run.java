package dev.legato.bench.sparse;

import com.google.gson.JsonObject;
import dev.legato.bench.harness.Session;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One solve that converged, with its times in seconds.
 *
 * @param preconditioner the one that Legato took, or nothing for a peer
 * @param fill the preconditioner's entries over the matrix's, or NaN if the solver does not say
 */
record Run(String preconditioner, double fill, int iterations, double setup, double solve) {
    static final double TOLERANCE = 1e-10;

    Run(int iterations, double setup, double solve) {
        this("", Double.NaN, iterations, setup, solve);
    }

    /** Runs {@code legato sparse} on one thread, which fails unless it converges. */
    static Run ofLegato(Session session, Path file, Object... options) throws IOException {
        List<Object> arguments =
                new ArrayList<>(List.of("sparse", file, "--threads", 1, "--repeat", session.pick(5, 1), "--json"));
        arguments.addAll(List.of(options));
        JsonObject report = session.legato(arguments.toArray()).run().json();
        return parse(report.get("preconditioner").getAsString(), report, report.getAsJsonObject("seconds"));
    }

    /** Runs a script of {@code bench/peers}. Those on PETSc give its reason for stopping, which is positive if good. */
    static Run ofPeer(Session session, String script, Object... arguments) throws IOException {
        JsonObject report =
                session.peer(script, List.of("scipy"), arguments).run().json();
        boolean converged = report.has("reason")
                ? report.get("reason").getAsInt() > 0
                : report.get("converged").getAsBoolean();
        if (!converged) {
            throw new IllegalStateException(script + " did not converge: " + report);
        }
        return parse("", report, report);
    }

    private static Run parse(String preconditioner, JsonObject report, JsonObject seconds) {
        return new Run(
                preconditioner,
                report.has("fill") ? report.get("fill").getAsDouble() : Double.NaN,
                report.get("iterations").getAsInt(),
                seconds.get("setup").getAsDouble(),
                seconds.get("solve").getAsDouble());
    }

    double total() {
        return setup + solve;
    }

    Run faster(Run other) {
        return other.total() < total() ? other : this;
    }
}
