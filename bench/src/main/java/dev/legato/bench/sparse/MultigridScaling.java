package dev.legato.bench.sparse;

import com.google.gson.Gson;
import dev.legato.bench.harness.PowerLaw;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import dev.legato.bench.sparse.ScalingSolves.Cost;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** How the iterations, time and memory of CG with multigrid grow with the rows. */
final class MultigridScaling {
    /** The heap that the {@code legato} command has. On small pages, faults would be a third of a large solve. */
    private static final List<String> HEAP = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:MaxRAMPercentage=75",
            "-XX:NewRatio=7",
            "-XX:+UseTransparentHugePages");

    /** Each size is solved until so many rows have been, which also warms the JVM up. */
    private static final int ROWS_PER_SIZE = 3_000_000;

    private MultigridScaling() {}

    static void run(Session session) throws IOException {
        Table table = new Table(
                "Multigrid on rough diffusion, on one thread",
                "grid",
                "rows",
                "iterations",
                "fill",
                "total, s",
                "set-up, ns an entry",
                "solve, ns an entry",
                "kept, bytes an entry",
                "allocated, bytes an entry");
        List<Integer> sizes = session.sizes(List.of(10_000, 100_000, 1_000_000, 10_000_000), List.of(1000, 10_000));
        for (int dimension = 2; dimension <= 3; dimension++) {
            PowerLaw time = new PowerLaw();
            for (Cost cost : measure(dimension, session.pick(ROWS_PER_SIZE, 1), sizes)) {
                Run run = cost.run();
                double entries = cost.entries();
                time.add(entries, run.total());
                table.row(
                        side(cost.rows(), dimension) + (dimension == 2 ? "²" : "³"),
                        cost.rows(),
                        run.iterations(),
                        run.fill(),
                        run.total(),
                        1e9 * run.setup() / entries,
                        1e9 * run.solve() / entries,
                        cost.kept() / entries,
                        cost.allocated() / entries);
            }
            table.note("In " + dimension + "-D the time grows as the entries to the power "
                    + Table.format(time.exponent().value()) + ".");
        }
        session.write("sparse-scaling", table);
    }

    private static long side(int rows, int dimension) {
        return Math.round(Math.pow(rows, 1.0 / dimension));
    }

    private static List<Cost> measure(int dimension, int rowsPerSize, List<Integer> sizes) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(HEAP);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ScalingSolves.class.getName()));
        command.addAll(List.of(String.valueOf(dimension), String.valueOf(rowsPerSize)));
        sizes.forEach(size -> command.add(String.valueOf(side(size, dimension))));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            List<Cost> costs = output.lines()
                    .filter(line -> line.startsWith("{"))
                    .map(line -> new Gson().fromJson(line, Cost.class))
                    .toList();
            if (costs.size() < sizes.size()) {
                throw new IllegalStateException("multigrid failed on " + sizes.get(costs.size()) + " rows");
            }
            return costs;
        } finally {
            process.destroy();
        }
    }
}
