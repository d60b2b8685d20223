package dev.legato.bench.sparse;

import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** CG with ILU(0): {@code legato sparse} beside PETSc and MTJ. */
final class ZeroFillComparison {
    private static final String PETSC = "PETSc, CG and ILU(0)";
    private static final String MTJ = "MTJ, CG and ILU(0)";
    private static final String SAME_METHOD = "Legato, cg and ilu0";
    private static final String AUTO = "Legato, auto";

    private ZeroFillComparison() {}

    static void run(Session session) throws IOException {
        String title = "Legato beside ILU(0) in PETSc and MTJ, on one thread";
        Table table = new Table(
                title, "matrix", "solver", "iterations", "set-up, ms", "solve, ms", "total, ms", "speed over PETSc's");
        Plot plot = new Plot(title, "matrix", "speed over PETSc's");
        for (Sample sample : Sample.values()) {
            int size = session.pick(sample == Sample.LAPLACIAN ? 64 : 80, 12);
            Map<String, Run> runs = compare(session, sample.matrix(size));
            Run petsc = Objects.requireNonNull(runs.get(PETSC));
            requireSameIterations(Objects.requireNonNull(runs.get(SAME_METHOD)), petsc);
            runs.forEach((solver, run) -> {
                double speed = petsc.total() / run.total();
                table.row(
                        sample.label(size),
                        solver,
                        run.iterations(),
                        1e3 * run.setup(),
                        1e3 * run.solve(),
                        1e3 * run.total(),
                        speed);
                plot.bar(solver, sample.label(size), speed);
            });
        }
        session.write("sparse-solves", table);
        session.write("sparse-solves", plot);
    }

    /** The solvers take turns, so that a slow spell of the machine does not fall on one of them. */
    private static Map<String, Run> compare(Session session, CsrMatrix matrix) throws IOException {
        Path file = session.scratch().resolve("matrix.mtx");
        MatrixMarket.write(file, matrix);
        MtjPeer mtj = new MtjPeer(matrix);
        Map<String, Run> best = new LinkedHashMap<>();
        for (int round = session.pick(3, 1); round > 0; round--) {
            best.merge(PETSC, Run.ofPeer(session, "petsc_baseline.py", file, "cg"), Run::faster);
            best.merge(MTJ, mtj.solve(Run.TOLERANCE), Run::faster);
            best.merge(
                    SAME_METHOD,
                    Run.ofLegato(session, file, "--method", "cg", "--preconditioner", "ilu0"),
                    Run::faster);
            best.merge(AUTO, Run.ofLegato(session, file), Run::faster);
        }
        return best;
    }

    /**
     * The two run the same method, so a large gap between them means that one is wrong. Legato may take a few more,
     * since it goes on until the scaled residual meets the tolerance too.
     */
    private static void requireSameIterations(Run legato, Run petsc) {
        int more = legato.iterations() - petsc.iterations();
        if (more < -0.1 * petsc.iterations() - 1 || more > 0.2 * petsc.iterations() + 1) {
            throw new IllegalStateException("Legato took " + legato + ", and PETSc " + petsc);
        }
    }
}
