package dev.legato.formats.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.Options;
import dev.legato.solver.Preconditioner;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary.Kind;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProblemFileTest {
    static final String PLATE = """
            domain = [[0, "w"], [0, "2*pi"]]
            beta = "k * (1 + x*y)"
            alpha = -2
            f = "q * sin(pi*x)"
            breaks = { x = ["w/2"] }
            grade = { xmax = 1 }
            [parameters]
            k = 52
            q = 1
            w = "k / 26"
            [boundary]
            all = { dirichlet = 3 }
            x = { neumann = "y" }
            xmax = { robin = { h = 750, g = 4 } }
            ymax = 5
            [solver]
            degree = [24, 12]
            max_iterations = 7
            preconditioner = "ilu"
            """;

    @TempDir
    Path folder;

    static ProblemFile parse(String text) {
        return ProblemFile.parse(text, Path.of("p.toml"));
    }

    @Test
    void readsEveryKey() {
        Problem problem = parse(PLATE).problem();
        assertEquals(Box.of(0, 2, 0, 2 * Math.PI), problem.box());
        assertEquals(52 * 7, problem.beta(Axis.Y, Axis.Y).at(2, 3, 0));
        assertEquals(0, problem.beta(Axis.X, Axis.Y).at(2, 3, 0));
        assertEquals(-2, problem.alpha().at(0, 0, 0));
        assertEquals(1, problem.source().at(0.5, 0, 0));
        assertArrayEquals(new double[] {0, 1, 1.8, 2}, problem.vertices(Axis.X), 1e-15);
        assertEquals(Kind.NEUMANN, problem.boundary(Face.X_MIN).kind());
        assertEquals(750, problem.boundary(Face.X_MAX).h().at(0, 0, 0));
        assertEquals(4, problem.boundary(Face.X_MAX).g().at(0, 0, 0));
        assertEquals(3, problem.boundary(Face.Y_MIN).g().at(0, 0, 0));
        assertEquals(5, problem.boundary(Face.Y_MAX).g().at(0, 0, 0));
        Options options = parse(PLATE).options();
        assertArrayEquals(new int[] {24, 12}, options.degree());
        assertEquals(7, options.maxIterations());
        assertEquals(Preconditioner.ILU, options.preconditioner());
    }

    @Test
    void overridesReachWhatDependsOnThemAndNothingElse() {
        ProblemFile file = parse(PLATE);
        assertEquals(List.of("k", "q", "w"), file.parameters());
        assertEquals(1, file.problem(Map.of("k", 26.0)).box().upper(Axis.X));
        assertTrue(file.problem().hasSameOperator(file.problem(Map.of("q", 3.0))));
        assertFalse(file.problem().hasSameOperator(file.problem(Map.of("k", 26.0, "w", 2.0))));
        assertTrue(file.problem(Map.of("q", 0.0)).source().isConstant());
    }

    @Test
    void derivesSourceAndBoundaryDataFromExact() {
        Problem problem = parse("""
                domain = [[1, 2], [1, 3]]
                beta = [[2, "x"], ["x", "3*y"]]
                alpha = "y"
                exact = "x^2 * y^3"
                [boundary]
                xmin = "neumann"
                ymax = { robin = { h = "x" } }
                """).problem();
        double x = 1.5;
        double y = 2;
        double u = x * x * y * y * y;
        // β∇u = (4xy³ + 3x³y², 2x²y³ + 9x²y³), by hand.
        double divergence = 4 * y * y * y + 9 * x * x * y * y + 33 * x * x * y * y;
        assertEquals(-divergence + y * u, problem.source().at(x, y, 0), 1e-12);
        assertEquals(
                -(4 * x * y * y * y + 3 * x * x * x * y * y),
                problem.boundary(Face.X_MIN).g().at(x, y, 0),
                1e-12);
        assertEquals(11 * u + x * u, problem.boundary(Face.Y_MAX).g().at(x, y, 0), 1e-12);
        assertEquals(u, problem.boundary(Face.X_MAX).g().at(x, y, 0), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2/(1 + exp(-4000*x)) - 1", "1 - 2/(1 + e^(4000*x))", "1 - 1/exp(2000*x)/cosh(2000*x)"})
    void derivesTheSourceOfAStepWhoseDenominatorOverflows(String tanh) {
        Problem problem = parse("domain = [[-0.3, 1]]\nexact = '" + tanh + "'").problem();
        for (double x : new double[] {-0.001, 0.0005, 0.1, 0.17, 0.177, 0.35, 1}) {
            double t = Math.tanh(2000 * x);
            assertEquals(8e6 * t * (1 - t * t), problem.source().at(x, 0, 0), 1e-6, "x = " + x);
        }
    }

    @Test
    void derivesTheSourceOfTwoThousandTerms() {
        StringJoiner series = new StringJoiner(" + ");
        double laplacian = 0;
        for (int n = 1; n <= 2000; n++) {
            int j = 1 + n % 47;
            series.add("sin(" + n + "*x) * cos(" + j + "*y) * exp(z) / " + n + "^3");
            laplacian += (1.0 - n * n - j * j) * Math.sin(n * 0.3) * Math.cos(j * 0.4) * Math.exp(0.5) / Math.pow(n, 3);
        }
        Problem problem = parse("domain = [[0, 1], [0, 1], [0, 1]]\nexact = '" + series + "'")
                .problem();
        assertEquals(-laplacian, problem.source().at(0.3, 0.4, 0.5), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void readsWhatAWordProcessorSaves(String encoding) throws IOException {
        String text = "```toml\r\n# Jo’s “wall\r\n"
                + "domain\u00a0= [[–1, 1]]\r\nf = “3 × x²”\r\nalpha = ‘x ÷ 4’\r\nbeta = \"2 – x”";
        Path path = Files.write(folder.resolve("wall.toml"), text.getBytes(Charset.forName(encoding)));
        Problem problem = ProblemFile.read(path).problem();
        assertEquals(Box.reference(1), problem.box());
        assertEquals(0.75, problem.source().at(0.5, 0, 0));
        assertEquals(0.125, problem.alpha().at(0.5, 0, 0));
        assertEquals(1.5, problem.beta(Axis.X, Axis.X).at(0.5, 0, 0));
    }

    @Test
    void travelsWithItsSamples() throws IOException, ClassNotFoundException {
        Path samples = Files.writeString(folder.resolve("a#1.csv"), "1\n2\n3\n");
        Path path = Files.writeString(folder.resolve("p.toml"), """
                domain = [[0, 2]]
                alpha = { file = "a#1.csv", interpolation = "linear" }
                exact = "x^2"
                """);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(ProblemFile.read(path));
        }
        assertEquals(List.of(path, samples), ProblemFile.read(path).files());
        String fingerprint = ProblemFile.read(path).fingerprint();
        Files.writeString(samples, "1\n2\n4\n");
        assertNotEquals(fingerprint, ProblemFile.read(path).fingerprint());
        Files.delete(samples);
        Files.delete(path);

        ProblemFile arrived =
                (ProblemFile) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertEquals(fingerprint, arrived.fingerprint());
        assertEquals(-2 + 2.5 * 1.5 * 1.5, arrived.problem().source().at(1.5, 0, 0), 1e-14);
        assertEquals(3, arrived.problem().source().sampleCount(Axis.X));
    }
}
