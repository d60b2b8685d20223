package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import dev.legato.solver.problem.TimeField;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An evolution that is called resolved is within its accuracy and its estimate, at every time. */
class RandomEvolutionsTest {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("legato.seeds", 8));
    }

    /** u = cos(θ) with θ = kx + my + ωt, under a β and a ρ that do not separate. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aWaveWithAnyConditions(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        boolean plate = random.nextBoolean();
        double k = random.nextDouble(-6, 6);
        double m = plate ? random.nextDouble(-6, 6) : 0;
        double omega = random.nextDouble(-10, 10);
        double c = random.nextDouble(0, 2);
        double alpha = random.nextBoolean() ? 0 : random.nextDouble(-0.5, 5);
        TimeField u = (x, y, z, t) -> Math.cos(k * x + m * y + omega * t);
        TimeField sine = (x, y, z, t) -> Math.sin(k * x + m * y + omega * t);
        Field beta = (x, y, z) -> 1 + c * x * (1 + y * x);
        Field rho = (x, y, z) -> 1 + c * (x + y * y);
        Problem problem = Problem.on(plate ? Box.of(0, 1, 0, 1) : Box.of(0, 1))
                .beta(beta)
                .rho(rho)
                .alpha(alpha)
                .initial(u.atTime(0))
                .source(TimeField.of((x, y, z, t) -> (beta.at(x, y, z) * (k * k + m * m) + alpha) * u.at(x, y, z, t)
                        + (c * (k * (1 + 2 * x * y) + m * x * x) - omega * rho.at(x, y, z)) * sine.at(x, y, z, t)));
        for (Face face : problem.box().faces()) {
            double slope = (face.axis() == Axis.X ? k : m) * (2 * problem.box().position(face) - 1);
            double h = random.nextBoolean() ? 0 : random.nextDouble(0, 20);
            TimeField g = (x, y, z, t) -> h * u.at(x, y, z, t) - slope * beta.at(x, y, z) * sine.at(x, y, z, t);
            problem = problem.boundary(
                    face, random.nextInt(3) == 0 ? Boundary.dirichlet(u) : Boundary.robin(Field.constant(h), g));
        }
        check(problem, u, random);
    }

    /** A slab starts at 1 between faces at 0, one of which steps to another value.  */
    @ParameterizedTest
    @MethodSource("seeds")
    void aQuenchAndALaterStep(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double diffusivity = Math.exp(random.nextDouble(-3, 1));
        double when = random.nextDouble(0, 1);
        double step = random.nextDouble(-2, 2);
        Problem problem = Problem.on(Box.of(0, 1))
                .beta(3 * diffusivity)
                .rho(3)
                .initial(1)
                .boundary(Face.X_MIN, Boundary.dirichlet(TimeField.uniform(t -> t < when ? 0 : step)));
        check(
                problem,
                (x, y, z, t) -> 1
                        - stepResponse(x, diffusivity * t)
                        - stepResponse(1 - x, diffusivity * t)
                        + step * stepResponse(x, diffusivity * (t - when)),
                random);
    }

    /** Returns u after the face x = 0 has been raised to 1, by its sine series. */
    private static double stepResponse(double x, double time) {
        double sum = time > 0 ? 1 - x : 0;
        for (int n = 1; time > 0 && n * n * time < 5; n++) {
            sum -= 2 / (n * Math.PI) * Math.sin(n * Math.PI * x) * Math.exp(-n * n * Math.PI * Math.PI * time);
        }
        return sum;
    }

    private static void check(Problem problem, TimeField truth, Random random) {
        double[] times = random.nextBoolean()
                ? random.doubles(1 + random.nextInt(4), -7, 0.5)
                        .map(Math::exp)
                        .sorted()
                        .toArray()
                : IntStream.rangeClosed(1, 40).mapToDouble(i -> i / 37.0).toArray();
        double accuracy = Math.pow(10, -random.nextDouble(3, 10));
        boolean fixed = random.nextInt(4) == 0;
        Options options = Options.defaults().accuracy(accuracy).lookNodes(129);
        Evolution evolution = Legato.evolve(problem, times, fixed ? options.degree(8 + random.nextInt(24)) : options);
        double error = 0;
        double size = 0;
        for (int i = 0; i < 300; i++) {
            double[] point = random.doubles(problem.box().dimension())
                    .map(r -> Math.pow(Math.sin(Math.PI / 2 * r), 2))
                    .toArray();
            double y = point.length > 1 ? point[1] : 0;
            size = Math.max(size, Math.abs(problem.initial().at(point[0], y, 0)));
            for (Frame frame : evolution.frames()) {
                double value = truth.at(point[0], y, 0, frame.time());
                size = Math.max(size, Math.abs(value));
                error = Math.max(error, Math.abs(value - frame.solution().at(point)));
            }
        }
        Report report = evolution.report();
        assertEquals(times.length, evolution.frames().size());
        assertTrue(fixed || report.resolved());
        assertTrue(
                !report.resolved() || error <= Math.min(accuracy, report.estimatedError() + 1e-13) * size,
                "error " + error / size + ", estimate " + report.estimatedError() + ", accuracy " + accuracy);
    }

    /** The heat is summed from the regions' means, and at the start it is known in closed form. */
    @ParameterizedTest
    @MethodSource("seeds")
    void anInsulatedBoxKeepsItsHeat(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int dimension = 2 + (int) (seed % 2);
        double cut = random.nextDouble(0.3, 0.7);
        double rho = Math.exp(random.nextDouble(-3, 3));
        Problem problem = Problem.on(dimension == 2 ? Box.of(0, 1, 0, 1) : Box.of(0, 1, 0, 1, 0, 1))
                .boundary(Boundary.neumann(0))
                .beta((x, y) -> 1 + 5 * x * y)
                .initial((x, y) -> 1 + x * x)
                .region(BlockRegion.named("left").between(Axis.X, 0, cut).rho(rho))
                .region(BlockRegion.named("right").between(Axis.X, cut, 1).beta(Math.exp(random.nextDouble(-3, 3))))
                .region(BlockRegion.unnamed()
                        .between(Axis.X, 0.8, 0.9)
                        .between(Axis.Y, 0.2, 0.7)
                        .hole(Boundary.neumann(0)))
                .contact(Contact.at(Axis.X, cut, random.nextDouble(0.01, 1)));
        DoubleUnaryOperator primitive = x -> x + x * x * x / 3;
        double heat = (rho - 1) * primitive.applyAsDouble(cut)
                + primitive.applyAsDouble(1)
                - 0.5 * (primitive.applyAsDouble(0.9) - primitive.applyAsDouble(0.8));
        double[] times = {1e-3, 0.1, 10, 1e6};
        for (Frame frame : Legato.evolve(
                        problem, times, Options.defaults().degree(4).accuracy(1e-5))
                .frames()) {
            Solution u = frame.solution();
            assertEquals(
                    heat,
                    rho * cut * u.region("left").mean()
                            + (0.95 - cut) * u.region("right").mean(),
                    1e-11 * heat);
            assertEquals(heat, frame.heat(), 1e-11 * heat);
        }
    }
}
