package dev.legato.bench.sparse;

import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.io.MatrixMarket;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** GMRES with {@code ilut} beside SciPy's with {@code spilu}, on unsymmetric matrices far from diagonal dominance. */
final class IlutComparison {
    /** The cell Péclet number, at which central differences have lost their dominance. */
    private static final double PECLET = 10;

    private IlutComparison() {}

    static void run(Session session) throws IOException {
        Table table = new Table(
                "Threshold factorizations on one thread",
                "matrix",
                "solver",
                "fill",
                "iterations",
                "error of x",
                "set-up, ms",
                "solve, ms",
                "speed over SciPy's");
        int side = session.pick(250, 20);
        compare(session, table, "convection, " + side + "²", Stencils.convection(2, side, PECLET));
        if (!session.quick()) {
            compare(session, table, "convection, 24³", Stencils.convection(3, 24, PECLET));
        }
        session.write("sparse-ilut", table);
    }

    private static void compare(Session session, Table table, String label, CsrMatrix matrix) throws IOException {
        Path file = session.scratch().resolve("matrix.mtx");
        Path peerX = session.scratch().resolve("peer-x.mtx");
        Path legatoX = session.scratch().resolve("legato-x.mtx");
        MatrixMarket.write(file, matrix);
        Object[] options = {"--method", "gmres", "--preconditioner", "ilut", "--output", legatoX};
        Run peer = Run.ofPeer(session, "spilu_baseline.py", file, peerX);
        Run legato = Run.ofLegato(session, file, options);
        if (!session.quick()) {
            peer = peer.faster(Run.ofPeer(session, "spilu_baseline.py", file, peerX));
            legato = legato.faster(Run.ofLegato(session, file, options));
        }
        row(table, label, "SciPy, spilu", peer, error(peerX, matrix), peer);
        row(table, label, "Legato, ilut", legato, error(legatoX, matrix), peer);
    }

    private static double error(Path x, CsrMatrix matrix) throws IOException {
        return Arrays.stream(MatrixMarket.readVector(x, matrix.size()))
                .map(value -> Math.abs(value - 1))
                .max()
                .orElseThrow();
    }

    private static void row(Table table, String label, String solver, Run run, double error, Run peer) {
        double speed = peer.total() / run.total();
        table.row(label, solver, run.fill(), run.iterations(), error, 1e3 * run.setup(), 1e3 * run.solve(), speed);
    }
}
