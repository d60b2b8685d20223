package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Eigenvalues that are called resolved are within their accuracy and their estimates, and none is missing. */
class RandomModesTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("legato.seeds", 12));
    }

    /** With β = ρc across the layers, the plate's eigenvalues are sums of the rod's and of a sine's. */
    @ParameterizedTest
    @MethodSource("seeds")
    void layers(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        LayeredRod rod = new LayeredRod(random);
        boolean plate = random.nextBoolean();
        boolean periodic = random.nextBoolean();
        double across = random.nextDouble(0.05, 2);
        double offset = random.nextBoolean() ? 0 : random.nextDouble(-50, 50);
        double last = rod.ends[rod.beta.length];
        Problem problem = Problem.on(plate ? Box.of(rod.ends[0], last, 0, 1) : Box.of(rod.ends[0], last))
                .boundary(Face.X_MIN, rod.condition(0))
                .boundary(Face.X_MAX, rod.condition(1));
        for (int i = 0; i < rod.beta.length; i++) {
            BlockRegion layer = BlockRegion.unnamed()
                    .between(Axis.X, rod.ends[i], rod.ends[i + 1])
                    .rho(rod.rho[i])
                    .alpha(offset * rod.rho[i]);
            problem = problem.region(
                    plate
                            ? layer.betaPerAxis(Field.constant(rod.beta[i]), Field.constant(across * rod.rho[i]))
                            : layer.beta(rod.beta[i]));
        }
        double[] sines = !plate
                ? new double[1]
                : IntStream.rangeClosed(1, 20)
                        .mapToDouble(k -> across * Math.pow(Math.PI * (periodic ? k / 2 * 2 : k), 2))
                        .toArray();
        double[] along = IntStream.range(0, 20)
                .mapToDouble(k -> rod.eigenvalue(k) + offset)
                .toArray();
        check(plate && periodic ? problem.boundary(Axis.Y, Boundary.periodic()) : problem, sums(along, sines), random);
    }

    /** With β = ρ = φ² and α = −φΔφ, the function φu is a mode of the plain Laplacian. A square repeats them. */
    @ParameterizedTest
    @MethodSource("seeds")
    void coefficientsThatDoNotSeparate(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double height = random.nextBoolean() ? 1 : random.nextDouble(0.2, 2);
        double a = random.nextDouble(-2, 2);
        double b = random.nextDouble(-1, 1);
        Field square = (x, y, z) -> Math.exp(2 * (a * x * y + b * x));
        Problem problem = Problem.on(Box.of(0, 1, 0, height))
                .beta(square)
                .rho(square)
                .alpha((x, y) -> -square.at(x, y, 0) * (Math.pow(a * y + b, 2) + Math.pow(a * x, 2)));
        check(problem, sums(sines(1), sines(height)), random);
    }

    private static double[] sines(double length) {
        return IntStream.rangeClosed(1, 20)
                .mapToDouble(k -> Math.pow(k * Math.PI / length, 2))
                .toArray();
    }

    private static double[] sums(double[] first, double[] second) {
        return Arrays.stream(first)
                .flatMap(one -> Arrays.stream(second).map(other -> one + other))
                .sorted()
                .toArray();
    }

    private static void check(Problem problem, double[] truth, Random random) {
        int count = 1 + random.nextInt(12);
        double accuracy = Math.pow(10, -random.nextDouble(3, 11));
        boolean fixed = random.nextInt(3) == 0;
        Options options = Options.defaults().accuracy(accuracy);
        Modes modes = Legato.modes(problem, count, fixed ? options.degree(13 + random.nextInt(12)) : options);
        double largest = Math.max(Math.abs(truth[0]), Math.abs(truth[count - 1]));
        double scale = largest < 1e-20 ? truth[count] : largest;
        assertTrue(fixed || modes.report().resolved());
        for (int j = 0; j < count && modes.report().resolved(); j++) {
            assertEquals(truth[j], modes.eigenvalue(j), accuracy * scale, "eigenvalue " + j);
            assertEquals(truth[j], modes.eigenvalue(j), modes.estimatedErrors()[j] + 1e-13 * scale, "estimate " + j);
        }
    }
}
