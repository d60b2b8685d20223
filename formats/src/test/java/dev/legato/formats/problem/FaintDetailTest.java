package dev.legato.formats.problem;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.UnsolvedException;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Smooth detail that is faint, or only a little too fine, leaves a low degree looking resolved. It is the finer grid
 * that sees it, and a formula gets no more of that grid than its degrees ask for.
 */
class FaintDetailTest {
    private static final int DRAWS = Integer.getInteger("legato.draws", 6);
    private static final double ACCURACY = 1e-8;

    private static final String SQUARE = "domain = [[0, 1], [0, 1]]\n";

    /** u is 1 + x and a detail, between insulated sides. */
    private static final String ROD = SQUARE + "%s\n[boundary]\ny = { neumann = 0 }\nxmin = 1\nxmax = %s\n";

    @TempDir
    Path folder;

    enum Kind {
        PEAK,
        MANY_PEAKS,
        RIPPLE_IN_F,
        RIPPLE_IN_BETA,
        RIPPLE_ON_A_FACE,
        OBLIQUE_RIDGE,
        NOISE
    }

    /** A problem on the unit square, whose solution is 1 + x and a detail. */
    private record Draw(String toml, DoubleBinaryOperator detail) {}

    @ParameterizedTest
    @EnumSource
    void whatIsResolvedIsRight(Kind kind) {
        int resolved = 0;
        for (int seed = 0; seed < DRAWS; seed++) {
            Random random = new Random(new Random(1000L * seed + kind.name().length()).nextLong());
            Draw draw = draw(kind, random);
            for (Options options :
                    new Options[] {Options.defaults(), Options.defaults().degree(random.nextInt(8, 70))}) {
                Solution u =
                        solve(ProblemFile.parse(draw.toml, Path.of("draw.toml")).problem(), options);
                if (u.report().resolved()) {
                    double error = error(u, draw.detail);
                    assertTrue(error <= 2 * ACCURACY, "seed " + seed + ": " + error + "\n" + draw.toml);
                    resolved++;
                }
            }
        }
        assertTrue(3 * resolved >= DRAWS, "an estimate that is always high would pass too: " + resolved);
    }

    private static Draw draw(Kind kind, Random random) {
        double a = decades(random, -8.5, -5.5);
        double k = decades(random, 1, 2.2);
        return switch (kind) {
            case PEAK -> peaks(1, a, random);
            case MANY_PEAKS -> peaks(20, a / 5, random);
            case RIPPLE_IN_F -> rod(format("f = \"%s * sin(%s*x)\"", a * k * k, k), (x, y) -> a * Math.sin(k * x));
            case RIPPLE_IN_BETA ->
                rod(format("beta = \"1 / (1 + %s * cos(%s*x))\"\nf = 0", a * k, k), (x, y) -> a * Math.sin(k * x));
            case RIPPLE_ON_A_FACE ->
                new Draw(
                        format(SQUARE + "f = 0\n[boundary]\nall = \"1 + x + %s * sin(%2$s*x) * exp(-%2$s*y)\"", a, k),
                        (x, y) -> a * Math.sin(k * x) * Math.exp(-k * y));
            case OBLIQUE_RIDGE -> ridge(a, decades(random, -2, -0.7), random);
            case NOISE -> {
                double huge = decades(random, 6, 11);
                yield rod(format("f = \"(%1$s + 4*sin(2*x)) - %1$s\"", huge), (x, y) -> Math.sin(2 * x));
            }
        };
    }

    private static Draw rod(String data, DoubleBinaryOperator detail) {
        return new Draw(format(ROD, data, 2 + detail.applyAsDouble(1, 0)), detail);
    }

    /** Each source has a net strength, and so the solution a log(r² + w²) reaches far. */
    private static Draw peaks(int count, double a, Random random) {
        StringBuilder f = new StringBuilder("0");
        StringBuilder g = new StringBuilder("1 + x");
        DoubleBinaryOperator sum = (x, y) -> 0;
        for (int peak = 0; peak < count; peak++) {
            double p = random.nextDouble();
            double q = random.nextDouble();
            double w = decades(random, count == 1 ? -2 : -1.5, -0.5);
            String squared = format("((x - %s)^2 + (y - %s)^2 + %s)", p, q, w * w);
            f.append(format(" - %s / %s^2", 4 * a * w * w, squared));
            g.append(format(" + %s * log%s", a, squared));
            DoubleBinaryOperator others = sum;
            sum = (x, y) -> others.applyAsDouble(x, y) + a * Math.log((x - p) * (x - p) + (y - q) * (y - q) + w * w);
        }
        return new Draw(format(SQUARE + "f = \"%s\"\n[boundary]\nall = \"%s\"", f, g), sum);
    }

    /** The source is a sech² across a slanted line, and falls too fast for any node beside it to see. */
    private static Draw ridge(double a, double w, Random random) {
        double angle = random.nextDouble(0.2, 1.3);
        double p = Math.cos(angle) / w;
        double q = Math.sin(angle) / w;
        double shift = random.nextDouble(0.3, 0.9) / w;
        String cosh = format("cosh(%s*x + %s*y - %s)", p, q, shift);
        return new Draw(
                format(SQUARE + "f = \"-%s / %s^2\"\n[boundary]\nall = \"1 + x + %s * log(%2$s)\"", a / w, cosh, a * w),
                (x, y) -> a * w * Math.log(Math.cosh(p * x + q * y - shift)));
    }

    @Test
    void obliqueWireIsSeen() {
        String squared = "((x - y - 0.03)^2 / 2 + (z - 0.41)^2 + 0.01)";
        Problem wire = ProblemFile.parse(
                        "domain = [[0, 1], [0, 1], [0, 1]]\nf = \"-4e-9 / " + squared + "^2\"\n[boundary]\n"
                                + "all = \"1 + x + 1e-7 * log" + squared + "\"",
                        Path.of("wire.toml"))
                .problem();
        Solution u = Legato.solve(wire);
        assertTrue(u.report().resolved());
        assertEquals(1.53 + 1e-7 * Math.log(0.01), u.at(0.53, 0.5, 0.41), 2 * ACCURACY);
    }

    /** The f that is derived from u holds the samples of α, and no smooth formula around them vouches for those. */
    @Test
    void samplesInsideAFormulaProveNothing() throws IOException {
        StringBuilder table = new StringBuilder("x,value\n");
        IntStream.rangeClosed(0, 400).forEach(i -> table.append(i / 400.0).append(i == 137 ? ",50\n" : ",1\n"));
        Files.writeString(folder.resolve("alpha.csv"), table);
        Problem derived = ProblemFile.parse(
                        "domain = [[0, 1]]\nalpha = { file = \"alpha.csv\", interpolation = \"linear\" }\nexact = 1.0",
                        folder.resolve("rod.toml"))
                .problem();
        Solution u = solve(derived.alpha(0), Options.defaults().degree(12));
        // u = 1 + x(1 − x)/2, and the Green's function times the spike's area.
        double spike = 137 / 400.0;
        double error = Math.abs(u.at(0.5) - (1.125 + 49 / 400.0 * spike * 0.5));
        assertTrue(error > 1e-3 && u.report().estimatedError() > error / 3, "error " + error);
    }

    @Test
    void polynomialBetaIsRefusedWhereItIsNegativeBetweenTheNodes() {
        Problem holed = ProblemFile.parse(
                        SQUARE + "beta = \"(x - 0.31)^2 + (y - 0.43)^2 - 1e-5\"\nf = 0\n[boundary]\nall = 1",
                        Path.of("holed.toml"))
                .problem();
        InvalidProblemException refusal = assertThrows(InvalidProblemException.class, () -> Legato.solve(holed));
        assertEquals("beta", refusal.subject());
    }

    private static Solution solve(Problem problem, Options options) {
        try {
            return Legato.solve(problem, options.threads(1));
        } catch (UnsolvedException gaveUp) {
            return gaveUp.best();
        }
    }

    private static double error(Solution u, DoubleBinaryOperator detail) {
        double[] line =
                IntStream.rangeClosed(0, 151).mapToDouble(i -> i / 151.0).toArray();
        double[] values = u.onGrid(line, line);
        double error = 0;
        double size = 0;
        for (int place = 0; place < values.length; place++) {
            double x = line[place / line.length];
            double exact = 1 + x + detail.applyAsDouble(x, line[place % line.length]);
            error = Math.max(error, Math.abs(values[place] - exact));
            size = Math.max(size, Math.abs(exact));
        }
        return error / size;
    }

    private static double decades(Random random, double from, double to) {
        return Math.pow(10, random.nextDouble(from, to));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
