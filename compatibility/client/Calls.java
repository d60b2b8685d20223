package client;

import static client.Client.check;
import static client.Client.near;

import dev.legato.core.*;
import dev.legato.formats.*;
import dev.legato.formats.output.*;
import dev.legato.formats.pictures.*;
import dev.legato.formats.problem.*;
import dev.legato.formats.progress.*;
import dev.legato.formats.samples.*;
import dev.legato.formats.sweep.*;
import dev.legato.solver.*;
import dev.legato.solver.problem.*;
import dev.legato.sparse.*;
import dev.legato.sparse.io.*;
import dev.legato.transforms.*;
import java.io.*;
import java.nio.file.*;
import java.util.*;

/** Everyday calls with every exported package imported whole: their answers, and the exceptions that users catch. */
final class Calls {
    /** −k u″ = 2, so u = x(1 − x)/k. */
    static final String ROD = """
            domain = [[0, 1]]
            beta = "k"
            f = 2
            [parameters]
            k = 1
            """;

    private Calls() {}

    static void run(Path folder) throws IOException {
        transforms();
        sparse(folder);
        solver();
        formats(folder);
    }

    /** x² = (L₀ + 2 L₂)/3 = (T₀ + T₂)/2. */
    private static void transforms() {
        double[] square = {1.0 / 3, 0, 2.0 / 3};
        near(0.25, Legendre.evaluate(square, 0.5), "a series");
        near(2, Legendre.derivative(square)[1], "a derivative");
        near(0.5, BasisConversion.legendreToChebyshev(3).apply(square)[2], "a Chebyshev coefficient");
        near(8.0 / 9, GaussLegendre.withPoints(3).weight(1), "a weight");
        for (Algorithm algorithm : Algorithm.values()) {
            LegendreTransform transform = LegendreTransform.ofSize(3, algorithm, Kernels.scalar());
            double[] values = new double[3];
            transform.apply(Direction.BACKWARD, square, values, transform.newWorkspace());
            near(0.6, values[0], "x² at a node");
        }
    }

    private static void sparse(Path folder) throws IOException {
        CsrBuilder builder = CsrMatrix.builder(2, 2).add(0, 0, 2).add(0, 1, -1).add(1, 0, -1).add(1, 1, 2);
        Path file = folder.resolve("a.mtx");
        MatrixMarket.write(file, builder.build(), Layout.COORDINATE, ValueType.INTEGER, Symmetry.SYMMETRIC);
        CsrMatrix a = MatrixMarket.read(file);
        double[] b = {0, 3};
        for (Method method : Method.values()) {
            for (Preconditioning kind : Preconditioning.values()) {
                double[] x = new double[2];
                SparseSolver solver = SparseSolver.automatic().method(method).preconditioner(kind);
                SparseResult result = solver.ordering(Ordering.RCM).solve(a, b, x);
                check(result.converged() && result.method() != Method.AUTO, method + " converges with " + kind);
                near(2, x[1], "x by " + method + " with " + kind);
            }
        }
        double[] y = new double[2];
        IncompleteFactorization.ic0(a).apply(b, y);
        near(1, y[0], "x by complete factors");
        Jacobi.of(a).apply(b, y);
        near(1.5, y[1], "Jacobi's step");
        try {
            FactorPlan.ilu0(a, Kernels.best()).withoutShift().factor(a.withValues(new double[] {0, 1, 1, 0}));
            check(false, "a zero pivot is refused");
        } catch (PivotException refused) {
            check(refused.row() == 0, "the pivot's row");
        }
        try {
            MatrixMarket.read(new ByteArrayInputStream(new byte[] {'?', '\n'}), "junk");
            check(false, "junk is refused");
        } catch (MatrixMarketException refused) {
            check(refused.line() == 1, "the junk's line");
        }
    }

    private static void solver() {
        Problem rod = Problem.on(Box.of(0, 1)).source(2).breaks(Axis.X, 0.25);
        check(Arrays.equals(new double[] {0, 0.25, 1}, rod.vertices(Axis.X)), "the vertices are the user's");
        for (Preconditioner kind : Preconditioner.values()) {
            Options options = Options.defaults().degree(8).preconditioner(kind).transform(Transform.DENSE);
            Problem whole = Problem.on(Box.of(0, 1)).source(2);
            try (Solver solver = Legato.prepare(whole, options)) {
                Solution u = solver.solve(whole.source(4), solver.solve());
                near(0.5, u.at(0.5), "u with " + kind);
                near(2, u.gradient(0)[0], "the gradient");
                near(2, u.flux(Face.X_MAX), "the flux");
                near(1.0 / 3, u.integral(), "the integral");
                Report report = u.report();
                check(report.converged() && report.resolved(), "a parabola is resolved");
                check(report.degree()[0] == 8 && report.unknowns() == 7, "the degree is the one asked for");
                check(report.preconditioner() != Preconditioner.AUTO, "the report names what ran");
            }
        }
        try {
            Legato.solve(rod.beta(-1));
            check(false, "a negative beta is refused");
        } catch (InvalidProblemException refused) {
            check(refused.subject().equals("beta"), "the subject is beta");
        }
        try {
            Problem wavy = Problem.on(Box.reference(2)).beta((x, y) -> 2 + Math.sin(9 * x * y)).source(1);
            Legato.solve(wavy, Options.defaults().degree(20).maxIterations(1));
            check(false, "one iteration is too few");
        } catch (UnsolvedException unsolved) {
            check(unsolved.best().report().stop() == StopReason.ITERATION_LIMIT, "the reason is the limit");
        }
    }

    private static void formats(Path folder) throws IOException {
        ProblemFile file = ProblemFile.read(Files.writeString(folder.resolve("rod.toml"), ROD));
        Solution u = Legato.solve(file.problem(Map.of("k", 2.0)), SolverSettings.options(Map.of("degree", "4")));
        near(0.125, u.at(0.5), "u from a file");
        near(0.25, Sweep.of(file).at(0.5).solve(Map.of()).values()[0], "u of one case");
        near(9, Formulas.field("x^2", u.box()).at(3, 0, 0), "a formula");
        near(2, Samples.of(new double[] {1, 3}, 2).on(u.box(), Interpolation.LINEAR).at(0.5, 0, 0), "a sample");
        GridFile.of(folder.resolve("u.csv"), u.box(), 3).write(u);
        check(Files.readAllLines(folder.resolve("u.csv")).size() == 4, "a heading and three rows");
        Pictures.writeSolution(u, "u", folder.resolve("u.png"));
        check(Files.size(folder.resolve("u.png")) > 0, "a picture");
        try (ProgressMeter meter = ProgressMeter.on(new PrintWriter(Writer.nullWriter()), "task", 2)) {
            meter.update(1);
            ProblemFile.parse("domain = 1", folder);
            check(false, "a bad domain is refused");
        } catch (FormatException refused) {
            check(!refused.place().isEmpty(), "the refusal has a place");
        }
    }
}
