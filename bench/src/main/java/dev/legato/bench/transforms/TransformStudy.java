package dev.legato.bench.transforms;

import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Timings;
import dev.legato.transforms.Algorithm;
import java.io.IOException;
import java.util.List;

/** The cost of the fast transform by size, and where it overtakes the dense one. */
public final class TransformStudy implements Study {
    private static final int BATCH = 120;

    @Override
    public String name() {
        return "transforms";
    }

    @Override
    public String summary() {
        return "dense and fast transforms by size, and the crossover";
    }

    @Override
    public void run(Session session) throws IOException {
        List<Integer> sizes = session.sizes(List.of(1 << 10, 1 << 13, 1 << 17, 1 << 20), List.of(1 << 10));
        reportFast(
                session,
                session.jmh(LineBenchmark.class)
                        .sizes("size", sizes)
                        .takingTurns("backward", "forward", "innerDct")
                        .allocation()
                        .run());

        String title = "Dense and fast transforms on one thread";
        Table table =
                new Table(title, "lines", "size", "dense, µs a line", "fast, µs a line", "dense / fast", "chosen");
        Plot plot = new Plot(title, "size", "µs a line").logX().logY();
        compare(session, 1, List.of(8, 16, 32, 256), table, plot);
        compare(session, BATCH, List.of(256, 512, 1024, 1536, 2048), table, plot);
        session.write("transforms-crossover", table);
        session.write("transforms-crossover", plot);
    }

    private static void reportFast(Session session, Timings timings) throws IOException {
        Table table = new Table(
                "The fast transform of one line",
                "size",
                "backward, µs",
                "forward, µs",
                "slower / JTransforms' DCT",
                "slower / inner DCT",
                "plan / backward",
                "bytes a call");
        for (int size : timings.intValues("size")) {
            Timings row = timings.where("size", size);
            Timings backward = row.method("backward");
            Timings forward = row.method("forward");
            Measured slower = backward.seconds().max(forward.seconds());
            table.row(
                    size,
                    backward.seconds().times(1e6),
                    forward.seconds().times(1e6),
                    slower.over(row.method("jtransformsDct").seconds()),
                    slower.over(row.method("innerDct").seconds()),
                    row.method("plan").seconds().over(backward.seconds()),
                    Math.max(backward.bytes(), forward.bytes()));
        }
        table.note(
                "Both DCTs have the length that the transform uses. The inner one skips the zero half of its input.");
        session.write("transforms-fast", table);
    }

    private static void compare(Session session, int lines, List<Integer> full, Table table, Plot plot)
            throws IOException {
        List<Integer> sizes = session.sizes(full, full.subList(0, 1)).stream()
                .filter(size -> size <= Algorithm.DENSE.maxSize())
                .toList();
        if (sizes.isEmpty() || !session.wants("lines", lines)) {
            return;
        }
        Timings timings = session.jmh(CrossoverBenchmark.class)
                .fixed("lines", lines)
                .sizes("size", sizes)
                .run();
        String batch = lines == 1 ? "one line" : lines + " lines";
        double crossover = Double.NaN;
        double lastSize = Double.NaN;
        double lastRatio = Double.NaN;
        for (int size : timings.intValues("size")) {
            Timings row = timings.where("size", size);
            Measured dense = row.where("algorithm", Algorithm.DENSE).seconds().times(1e6 / (2 * lines));
            Measured fast = row.where("algorithm", Algorithm.FAST).seconds().times(1e6 / (2 * lines));
            double ratio = dense.value() / fast.value();
            table.row(lines, size, dense, fast, dense.over(fast), Algorithm.fastestFor(size, lines));
            plot.point("dense, " + batch, size, dense).point("fast, " + batch, size, fast);
            if (lastRatio < 1 && ratio >= 1) {
                crossover = lastSize + (size - lastSize) * (1 - lastRatio) / (ratio - lastRatio);
            }
            lastSize = size;
            lastRatio = ratio;
        }
        table.note("On " + batch + " the times "
                + (Double.isNaN(crossover) ? "do not cross here." : "cross near " + Math.round(crossover) + "."));
    }
}
