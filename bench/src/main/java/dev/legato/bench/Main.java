package dev.legato.bench;

import dev.legato.bench.harness.Manual;
import dev.legato.bench.harness.Request;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;

/** {@code bench/run}. It finds the studies as services, and the checkout in the property {@code legato.root}. */
public final class Main {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final String USAGE = """
            Usage: bench/run [STUDY...] [--quick] [--sizes N,N...] [--output DIR] [JMH OPTION...]
                   bench/run publish            copies the latest full results into docs/
                   bench/run jmh [ARGUMENT...]  is JMH's own command line

              --quick    small sizes, briefly: shows that a study works, and measures little
              --sizes    your sizes in place of the study's
              --output   the folder for the results; the default is under bench/results

            Studies (if none is named, all but those marked *):""";

    private Main() {}

    /** Runs the command. */
    public static void main(String[] args) {
        try {
            run(List.of(args), Path.of(System.getProperty("legato.root", "")).toAbsolutePath());
        } catch (IllegalArgumentException | IOException e) {
            System.err.println("bench: " + e.getMessage());
            System.exit(BAD_INPUT);
        }
    }

    private static void run(List<String> arguments, Path root) throws IOException {
        List<Study> studies = ServiceLoader.load(Study.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        if (arguments.indexOf("jmh") == 0) {
            org.openjdk.jmh.Main.main(arguments.stream().skip(1).toArray(String[]::new));
        } else if (arguments.contains("--help") || arguments.contains("-h")) {
            System.out.println(USAGE);
            studies.forEach(study ->
                    System.out.printf("  %-11s%s%n", study.name() + (study.onlyByName() ? "*" : ""), study.summary()));
        } else if (arguments.equals(List.of("publish"))) {
            Manual.refresh(root.resolve("docs"), root.resolve("bench/results")).forEach(System.out::println);
        } else {
            Set<String> names =
                    new LinkedHashSet<>(studies.stream().map(Study::name).toList());
            measure(studies, Request.parse(arguments, names), root);
        }
    }

    /** A study that fails does not cost the user the results of the later ones. */
    private static void measure(List<Study> studies, Request request, Path root) throws IOException {
        List<String> failed = new ArrayList<>();
        try (Session session = new Session(request, root)) {
            for (Study study : studies) {
                if (request.includes(study)) {
                    System.err.println("Study " + study.name() + ": " + study.summary());
                    try {
                        study.run(session);
                    } catch (IllegalStateException | IOException e) {
                        failed.add(study.name() + ": " + e.getMessage());
                    }
                }
            }
            System.err.println("The tables, plots and JMH's reports are in " + session.folder());
        }
        if (!failed.isEmpty()) {
            failed.forEach(failure -> System.err.println("bench: " + failure));
            System.exit(FAILED);
        }
    }
}
