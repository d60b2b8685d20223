package dev.legato.formats.pictures;

import static dev.legato.solver.problem.Axis.X;
import static dev.legato.solver.problem.Axis.Y;
import static dev.legato.solver.problem.Axis.Z;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole pictures of solutions with holes and point sources. Each box is the unit one. */
class ShapePicturesTest {
    private static final Boundary RAMP = Boundary.dirichlet((x, y, z) -> x);
    private static final BlockRegion HOLE = BlockRegion.unnamed().hole(RAMP);

    @TempDir
    Path folder;

    @Test
    void aCurveBreaksOffAtAHole() throws IOException {
        BufferedImage image = picture(solve(ramp(1).region(HOLE.between(X, 0.3, 0.7)), 4));
        // The panel is 1000 by 600 from (140, 76), and spans u from -0.05 to 1.05.
        assertTrue(isBlank(image, 444, 80, 392, 592));
        for (double x : new double[] {0.2, 0.8}) {
            int row = (int) (676 - 600 * (x + 0.05) / 1.1);
            assertEquals(SolutionFigure.CURVE.getRGB(), image.getRGB(140 + (int) (1000 * x), row));
        }
    }

    @Test
    void aHoleIsBlankAndTheScaleSpansOnlyTheDomain() throws IOException {
        BufferedImage image = picture(solve(ramp(2).region(HOLE.between(X, 0.5, 1)), 4));
        // The square has 720 pixels a side from (140, 76), and u runs from 0 to 0.5.
        assertTrue(isBlank(image, 503, 79, 354, 714));
        assertColour(0.23 / 0.5, image, 140 + (int) (0.23 * 720), 400);
        assertEquals(Canvas.INK.getRGB(), image.getRGB(500, 400));
    }

    @Test
    void slicesCutACavityAwayFromTheMiddle() throws IOException {
        Solution u = solve(
                ramp(3).region(HOLE.between(X, 0.1, 0.3).between(Y, 0.4, 0.8).between(Z, 0.7, 0.9)), 2);
        double[] planes = SlicePlanes.of(u);
        assertArrayEquals(new double[] {0.2, 0.5, 0.8}, planes, 1e-12);
        // The first slice has x across and y upward, and 440 pixels a side from (140, 108).
        BufferedImage image = picture(u);
        assertTrue(isBlank(image, 187, 199, 82, 170));
        assertColour(0.625, image, 415, 300);
    }

    @Test
    void aSliceLeavesAMiddlePlaneThatIsAllHole() {
        double y = SlicePlanes.of(solve(ramp(3).region(HOLE.between(Y, 0.2, 1)), 2))[1];
        assertTrue(y <= 0.2, "y = " + y);
    }

    /**
     * With the walls held at the free-space solution, u = −ln r / 2π. The scale runs from the corners, at r = 0.707, to
     * 0.02 from the source, however high the spike is.
     */
    @Test
    void theSpikeOfAPointSourceIsOffTheScale() throws IOException {
        Problem well = Problem.on(Box.of(0, 1, 0, 1))
                .boundary(Boundary.dirichlet((x, y, z) -> -Math.log(Math.hypot(x - 0.5, y - 0.5)) / (2 * Math.PI)))
                .pointSource(PointSource.at(0.5, 0.5));
        BufferedImage image = picture(Legato.solve(well, Options.defaults().accuracy(1e-3)));
        assertColour(Math.log(0.707 / 0.1) / Math.log(0.707 / 0.02), image, 500 + 72, 436);
        assertColour(1, image, 500 + 10, 436);
        // The bar is 28 pixels wide from x = 892, and is pointed at the top alone.
        assertColour(1, image, 906, 70);
        assertEquals(Color.WHITE.getRGB(), image.getRGB(906, 802));
    }

    @Test
    void aScaleWithNothingOffItHasNoPoint() throws IOException {
        BufferedImage image = picture(solve(ramp(2), 2));
        assertNotEquals(Color.WHITE.getRGB(), image.getRGB(906, 80));
        assertTrue(isBlank(image, 896, 60, 20, 14) && isBlank(image, 896, 799, 20, 14));
    }

    private static Problem ramp(int dimension) {
        return Problem.on(Box.of(Arrays.copyOf(new double[] {0, 1, 0, 1, 0, 1}, 2 * dimension)))
                .boundary(RAMP);
    }

    private static Solution solve(Problem problem, int degree) {
        return Legato.solve(problem, Options.defaults().degree(degree));
    }

    private BufferedImage picture(Solution u) throws IOException {
        Pictures.writeSolution(u, "", folder.resolve("u.png"));
        return ImageIO.read(folder.resolve("u.png").toFile());
    }

    private static boolean isBlank(BufferedImage image, int left, int top, int width, int height) {
        return IntStream.of(image.getRGB(left, top, width, height, null, 0, width))
                .allMatch(rgb -> rgb == Color.WHITE.getRGB());
    }

    /** Green rises by about 2 for each hundredth of the scale. A contour only lightens, so the darkest pixel counts. */
    private static void assertColour(double fraction, BufferedImage image, int x, int y) {
        int green = IntStream.rangeClosed(x - 1, x + 1)
                .map(column -> new Color(image.getRGB(column, y)).getGreen())
                .min()
                .orElseThrow();
        assertEquals(new Color(ColourMap.colour(fraction)).getGreen(), green, 5);
    }
}
