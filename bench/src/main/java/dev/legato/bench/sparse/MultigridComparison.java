package dev.legato.bench.sparse;

import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code legato sparse} with no options beside the best setting of hypre's BoomerAMG, on the peer's own matrices. */
final class MultigridComparison {
    private static final String SCRIPT = "amg_baseline.py";
    private static final String PEER = "BoomerAMG";
    private static final List<String> MATRICES = List.of("laplace2d", "rough2d", "laplace3d", "rough3d");

    private MultigridComparison() {}

    static void run(Session session) throws IOException {
        String title = "Legato with no options beside BoomerAMG, on one thread";
        String ratio = "speed over BoomerAMG's";
        Table table = new Table(title, "matrix", "solver", "iterations", "set-up, ms", "solve, ms", "total, ms", ratio);
        Plot plot = new Plot(title, "matrix", ratio);
        for (String matrix : session.pick(MATRICES, List.of("rough2d"))) {
            Map<String, Run> runs = compare(session, matrix);
            double peer = Objects.requireNonNull(runs.get(PEER)).total();
            runs.forEach((solver, run) -> {
                table.row(
                        matrix,
                        solver.equals(PEER) ? solver : solver + ", which took " + run.preconditioner(),
                        run.iterations(),
                        1e3 * run.setup(),
                        1e3 * run.solve(),
                        1e3 * run.total(),
                        peer / run.total());
                plot.bar(solver, matrix, peer / run.total());
            });
        }
        session.write("sparse-multigrid", table);
        session.write("sparse-multigrid", plot);
    }

    /** The two take turns, so that a slow spell of the machine does not fall on one of them. */
    private static Map<String, Run> compare(Session session, String matrix) throws IOException {
        Path file = session.scratch().resolve("matrix.mtx");
        int cells = session.pick(matrix.endsWith("2d") ? 700 : 64, 80);
        session.peer(SCRIPT, List.of("scipy"), "make", matrix, file, cells).run();
        Map<String, Run> best = new LinkedHashMap<>();
        for (int round = session.pick(2, 1); round > 0; round--) {
            best.merge(PEER, Run.ofPeer(session, SCRIPT, file), Run::faster);
            best.merge("Legato", Run.ofLegato(session, file), Run::faster);
        }
        return best;
    }
}
