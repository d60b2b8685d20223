package dev.legato.formats.samples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.Solver;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves on images, whose flows must carry a true estimate. */
class ImageSolvesTest {
    private static final Box SQUARE = Box.of(0, 1, 0, 1);
    private static final Options LOOSE = Options.defaults().accuracy(0.5);

    private static Solution across(Axis axis, Box box, Samples image, Options options) {
        return Legato.solve(
                Problem.on(box)
                        .beta(image.positiveCellsOn(box))
                        .boundary(Boundary.neumann(0))
                        .boundary(Face.lower(axis), Boundary.dirichlet(1))
                        .boundary(Face.upper(axis), Boundary.dirichlet(0)),
                options);
    }

    private static Samples image(int size, IntToDoubleFunction value) {
        return Samples.of(IntStream.range(0, size * size).mapToDouble(value).toArray(), size, size);
    }

    /** Keller's theorem: the conductivity across x of β, times that across y of 1/β, is 1. */
    @Test
    void conductivitiesOfAnImageAndItsReciprocalMultiplyToOne() {
        int size = 60;
        IntToDoubleFunction grains =
                cell -> Math.sin(0.31 * Math.floorDiv(cell, size)) + Math.sin(0.4 * (cell % size) + 1) > 0.6 ? 100 : 1;
        Options options = Options.defaults().accuracy(0.05);
        Solution x = across(Axis.X, SQUARE, image(size, grains), options);
        Solution y = across(Axis.Y, SQUARE, image(size, cell -> 1 / grains.applyAsDouble(cell)), options);
        double first = x.flux(Face.X_MAX);
        double second = y.flux(Face.Y_MAX);
        double doubt = x.fluxError(Face.X_MAX) / first + y.fluxError(Face.Y_MAX) / second;
        assertEquals(1, first * second, doubt);
        assertTrue(doubt < 0.2, "the estimates are " + doubt);
    }

    /** At so low a degree the corners are short circuits, and the flow is several times too large. */
    @ParameterizedTest
    @ValueSource(doubles = {4, 100, 1e6})
    void estimateCoversACheckerboardsError(double contrast) {
        Samples board = image(16, cell -> (cell / 16 + cell) % 2 == 0 ? contrast : 1);
        Solution u = across(Axis.X, SQUARE, board, Options.defaults().degree(2));
        double error = u.flux(Face.X_MAX) - Math.sqrt(contrast);
        assertTrue(error > 0 && error <= u.fluxError(Face.X_MAX), error + " for " + u.fluxError(Face.X_MAX));
        assertTrue(u.fluxError(Face.X_MAX) <= 5 * error, error + " for " + u.fluxError(Face.X_MAX));
    }

    @Test
    void cellsMayOutnumberTheLimitOnBreaks() {
        double[] cells = new Random(1).doubles(20_000, 1, 100).toArray();
        Solution u = across(Axis.X, Box.of(0, 1), Samples.of(cells, cells.length), Options.defaults());
        assertEquals(cells.length + 1, u.vertices(Axis.X).length);
        assertEquals(cells.length / Arrays.stream(cells).map(beta -> 1 / beta).sum(), u.flux(Face.X_MAX), 1e-7);
    }

    @Test
    void layersInThreeDimensionsConductSideBySide() {
        double[] cells = IntStream.range(0, 20 * 20 * 20)
                .mapToDouble(cell -> 1 + cell % 20)
                .toArray();
        Solution u = across(Axis.Y, Box.of(0, 1, 0, 1, 0, 1), Samples.of(cells, 20, 20, 20), LOOSE);
        assertEquals(10.5, u.flux(Face.Y_MAX), 1e-9);
    }

    /** u′′ = −1 on the first third and 0 beyond, with both ends at 0, has u = 1/27 where they meet. */
    @Test
    void preparedSolverTakesASourceOnOtherCells() {
        Box rod = Box.of(0, 1);
        try (Solver solver = Legato.prepare(Problem.on(rod), Options.defaults().degree(4))) {
            Field source = Samples.of(new double[] {1, 0, 0}, 3).cellsOn(rod);
            assertEquals(1.0 / 27, solver.solve(Problem.on(rod).source(source)).at(1.0 / 3), 1e-14);
        }
    }
}
