package dev.legato.bench.solves;

import com.google.gson.JsonObject;
import dev.legato.bench.cases.Case;
import dev.legato.bench.harness.Command;
import dev.legato.bench.harness.OpenBlas;
import dev.legato.bench.harness.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One case at one degree, with f = 1, for Legato and for the baseline. */
record Job(Session session, Case problem, int degree) {
    private static final double AGREEMENT = 1e-10;

    /** Returns a case at the user's degrees, or else at those given. */
    static List<Job> of(Session session, String name, List<Integer> full, List<Integer> quick) {
        return session.sizes(full, quick).stream()
                .filter(degree -> session.wants("case", name))
                .map(degree -> new Job(session, Case.named(name), degree))
                .toList();
    }

    Path file() throws IOException {
        return Files.writeString(session.scratch().resolve(problem.name() + ".toml"), problem.withUnitSource());
    }

    Command legato(int threads, int repeats) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("solve", file(), "--json", "--at", problem.centre()));
        arguments.addAll(List.of("--degree", degree, "--threads", threads, "--repeat", repeats));
        return session.legato(arguments.toArray());
    }

    Command baseline(int threads, int repeats) throws IOException {
        return session.peer(
                "numpy_baseline.py",
                List.of("numpy", "scipy"),
                problem.name(),
                degree,
                "--threads",
                threads,
                "--repeat",
                repeats);
    }

    /** Names the kernels that the baseline's BLAS picks, since its speed is theirs. */
    static String baselineKernels(Session session) throws IOException {
        return OpenBlas.kernels(session, new Job(session, Case.named("2a"), 4).baseline(1, 1));
    }

    /** Returns the relative difference of the two programs' values at the centre, which must agree. */
    double compare(JsonObject legato, JsonObject baseline) {
        return compare(legato.getAsJsonArray("values").get(0).getAsDouble(), baseline, AGREEMENT);
    }

    double compare(double ours, JsonObject baseline, double bound) {
        double theirs = baseline.get("centre").getAsDouble();
        double difference = Math.abs(ours / theirs - 1);
        if (!(difference <= bound)) {
            throw new IllegalStateException(label() + ": Legato gives " + ours + ", and the baseline " + theirs);
        }
        return difference;
    }

    String label() {
        return problem.name() + " " + degree;
    }
}
