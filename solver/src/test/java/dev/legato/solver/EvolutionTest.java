package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.StopReason;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import dev.legato.solver.problem.TimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Frames, their cost, and data that are hard to follow in time. */
class EvolutionTest {
    private static final Problem ROD = Problem.on(Box.of(0, Math.PI)).initial(x -> Math.sin(x));
    private static final Problem INSULATED = Problem.on(Box.of(0, 1)).boundary(Boundary.neumann(0));

    @Test
    void aThousandFramesShareTheirSolves() {
        double[] times =
                IntStream.rangeClosed(0, 1000).mapToDouble(i -> i / 500.0).toArray();
        List<Double> seen = new ArrayList<>();
        Evolution evolution = Legato.evolve(ROD, times, Options.defaults(), frame -> {
            assertEquals(seen.size(), frame.index());
            assertEquals(Math.exp(-frame.time()) * Math.sin(1), frame.solution().at(1), 1e-8);
            seen.add(frame.time());
        });
        assertEquals(Arrays.stream(times).boxed().toList(), seen);
        assertEquals(List.of(), evolution.frames());
        assertTrue(evolution.solves() < 250, evolution.solves() + " solves");
    }

    @Test
    void theFrameAtZeroIsTheInitialDataEvenOnAWall() {
        Frame first =
                Legato.evolve(ROD.initial(x -> x < 1 ? 3 : 5), 0, 1).frames().get(0);
        assertEquals(3, first.solution().at(0), 1e-13);
        assertEquals(3 + 5 * (Math.PI - 1), first.heat(), 1e-12);
    }

    @Test
    void aLambdasPulseIsFoundAndABrieferOneMayBeNamed() {
        Problem found = INSULATED.source(TimeField.uniform(t -> 5 < t && t < 5.1 ? 10 : 0));
        assertEquals(1, Legato.evolve(found, 20).last().solution().at(0.3), 1e-8);
        TimeField brief =
                TimeField.uniform(t -> 5.001 < t && t < 5.0011 ? 1e4 : 0).switchingAt(5.001, 5.0011);
        Problem named = INSULATED.pointSource(PointSource.at(0.5).strengthInTime(brief));
        assertEquals(1, Legato.evolve(named, 20).last().solution().at(0.3), 1e-8);
    }

    @Test
    void aNegativeAlphaMakesUGrow() {
        assertEquals(1, Legato.evolve(ROD.alpha(-11), 3).last().solution().at(Math.PI / 2) / Math.exp(30), 1e-8);
        String message = assertThrows(InvalidProblemException.class, () -> Legato.evolve(ROD.alpha(-11), 100))
                .getMessage();
        assertTrue(message.contains("exp(10 t)"), message);
    }

    /** Where ρ is 0, u is straight at every time. With tan k = −k, the mode sin(kx) meets that line smoothly. */
    @Test
    void aPartWithNoCapacityFollowsAtOnce() {
        double k = 2.028757838110434;
        Problem problem = Problem.on(Box.of(0, 2))
                .initial(x -> Math.sin(k * x))
                .region(BlockRegion.unnamed().between(Axis.X, 1, 2).rho(0));
        assertEquals(
                Math.exp(-k * k * 0.2) * Math.sin(k) / 2,
                Legato.evolve(problem, 0.2).last().solution().at(1.5),
                1e-8);
    }

    @Test
    void theFlowsOfAFrameCountTheHeatThatIsStored() {
        TimeField u = (x, y, z, t) -> x * x + 2 * t;
        Solution last = Legato.evolve(
                        Problem.on(Box.of(1, 2)).initial(u.atTime(0)).boundary(Boundary.dirichlet(u)), 0.7)
                .last()
                .solution();
        assertEquals(2, last.fluxThrough("xmin"), 1e-6);
        assertEquals(-4, last.fluxThrough("xmax"), 1e-6);
    }

    /** With β = ρ = φ² and α = −φΔφ, the function φu solves the plain heat equation. */
    @Test
    void aHighDegreeGivesTheSameBitsOnAnyNumberOfThreads() {
        Field square = (x, y, z) -> Math.exp(0.4 * x * y);
        Field start = (x, y, z) -> Math.sin(x) * Math.sin(2 * y) * Math.exp(-0.2 * x * y);
        Problem problem = Problem.on(Box.of(0, Math.PI, 0, Math.PI))
                .beta(square)
                .rho(square)
                .initial(start)
                .alpha((x, y) -> -0.04 * (x * x + y * y) * square.at(x, y, 0));
        double[] values = IntStream.of(1, 3)
                .mapToDouble(threads -> Legato.evolve(
                                problem,
                                new double[] {0.3},
                                Options.defaults().degree(64).threads(threads))
                        .last()
                        .solution()
                        .at(1, 1))
                .toArray();
        assertEquals(Math.exp(-1.5) * start.at(1, 1, 0), values[0], 1e-8);
        assertEquals(values[0], values[1]);
    }

    @Test
    void whatAListenerThrowsEndsTheRun() {
        IllegalStateException enough = new IllegalStateException("enough");
        assertSame(
                enough,
                assertThrows(
                        IllegalStateException.class,
                        () -> Legato.evolve(ROD, new double[] {1, 2}, Options.defaults(), frame -> {
                            throw enough;
                        })));
    }

    @Test
    void aCancelledRunIsNotResolved() {
        Options cancelled = Options.defaults().listener((iteration, residual) -> false);
        UnsolvedException unsolved =
                assertThrows(UnsolvedException.class, () -> Legato.evolve(ROD, new double[] {1}, cancelled));
        assertEquals(
                StopReason.CANCELLED,
                unsolved.bestEvolution().orElseThrow().report().stop());
        assertFalse(unsolved.bestEvolution().orElseThrow().report().resolved());
    }

    @Test
    void aSteadySolveRefusesDataThatVaryInTime() {
        Problem problem = ROD.source(TimeField.uniform(t -> t));
        assertEquals(
                "f",
                assertThrows(InvalidProblemException.class, () -> Legato.solve(problem))
                        .subject());
    }

    /** After a quench, the coefficients swing through zero as they fall. At some of these degrees the top is a dip. */
    @Test
    void theEstimateIsNotMisledByADipInTheCoefficients() {
        double time = 0.0072;
        for (int degree = 10; degree <= 24; degree++) {
            Problem slab = Problem.on(Box.of(0, 1)).initial(1);
            Evolution evolution = Legato.evolve(
                    slab, new double[] {time}, Options.defaults().degree(degree).accuracy(1e-11));
            double centre = IntStream.range(0, 50)
                    .map(i -> 2 * i + 1)
                    .mapToDouble(n ->
                            4 / (n * Math.PI) * Math.sin(n * Math.PI / 2) * Math.exp(-n * n * Math.PI * Math.PI * time))
                    .sum();
            assertEquals(
                    centre,
                    evolution.last().solution().at(0.5),
                    evolution.report().estimatedError(),
                    "degree " + degree);
        }
    }

    /** A flux q into a deep solid raises its face by 2q√(t/π), however few degrees there are to show it. */
    @Test
    void theEstimateCoversALayerThatIsThinnerThanTheGaps() {
        for (double time = 1e-7; time < 1e-3; time *= 10) {
            Problem heated = INSULATED.initial(1).boundary(Face.X_MIN, Boundary.neumann(0.01));
            Evolution evolution = Legato.evolve(
                    heated, new double[] {time}, Options.defaults().degree(6));
            assertEquals(
                    1 + 0.02 * Math.sqrt(time / Math.PI),
                    evolution.last().solution().at(0),
                    evolution.report().estimatedError());
        }
    }
}
