package dev.legato.bench.solves;

import com.google.gson.JsonObject;
import dev.legato.bench.cases.Case;
import dev.legato.bench.harness.Command;
import dev.legato.bench.harness.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One case at one degree, with f = 1, for Legato and for the baseline. */
record Job(Session session, Case problem, int degree) {
    /** Returns a case at the user's degrees, or else at those given. */
    static List<Job> of(Session session, String name, List<Integer> full, List<Integer> quick) {
        return session.sizes(full, quick).stream()
                .filter(degree -> session.wants("case", name))
                .map(degree -> new Job(session, Case.named(name), degree))
                .toList();
    }

    Command legato(int threads, int repeats, String... options) throws IOException {
        Path file = Files.writeString(session.scratch().resolve(problem.name() + ".toml"), problem.withUnitSource());
        List<Object> arguments = new ArrayList<>(List.of("solve", file, "--json", "--at", problem.centre()));
        arguments.addAll(List.of("--degree", degree, "--threads", threads, "--repeat", repeats));
        arguments.addAll(List.of(options));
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
    String baselineKernels() throws IOException {
        String said = baseline(1, 1).variable("OPENBLAS_VERBOSE", "2").run().errors();
        Matcher core = Pattern.compile("Core: (\\w+)").matcher(said);
        return core.find() ? "OpenBLAS's " + core.group(1) + " kernels" : "a BLAS that does not name its kernels";
    }

    /** Returns the relative difference of the two values at the centre, which must not exceed the bound. */
    double compare(JsonObject legato, JsonObject baseline, double bound) {
        double ours = legato.getAsJsonArray("values").get(0).getAsDouble();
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
