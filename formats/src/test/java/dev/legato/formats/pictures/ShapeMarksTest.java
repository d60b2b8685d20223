package dev.legato.formats.pictures;

import static dev.legato.solver.problem.Axis.X;
import static dev.legato.solver.problem.Axis.Y;
import static dev.legato.solver.problem.Axis.Z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTimeout;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntPredicate;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The marks alone, on a plain panel where a pixel is a unit of length. */
class ShapeMarksTest {
    private static final int SIDE = 600;
    private static final int MARGIN = 10;
    private static final Color PLAIN = new Color(0x21918C);
    private static final Problem SQUARE = Problem.on(Box.of(0, SIDE, 0, SIDE));
    private static final Boundary WALL = Boundary.dirichlet(0);

    @Test
    void aRegionIsOutlinedWhereItIsAndNotAlongAFace() throws IOException {
        Drawing drawing = draw(SQUARE.region(block(100, 900, 50, 200)));
        assertTrue(drawing.has(100, 120, RegionMarks.OUTLINE));
        assertTrue(drawing.has(300, 50, RegionMarks.OUTLINE) && drawing.has(300, 200, RegionMarks.OUTLINE));
        assertEquals(0, drawing.marked(102, SIDE, 52, 198));
        assertEquals(0, drawing.marked(0, SIDE, 203, SIDE) + drawing.marked(0, 97, 0, SIDE));
    }

    @Test
    void aRegionThinnerThanAPixelStillShows() throws IOException {
        assertTrue(draw(SQUARE.region(block(100.2, 100.3, 0, SIDE))).has(100, 300, RegionMarks.OUTLINE));
    }

    @Test
    void aHoleHidesEarlierRegionsAndLaterOnesFillIt() throws IOException {
        Drawing drawing = draw(SQUARE.region(block(50, 550, 150, 200))
                .region(block(100, 300, 100, 500).hole(WALL))
                .region(block(300, 500, 100, 500).hole(WALL))
                .region(block(50, 550, 400, 450)));
        assertTrue(drawing.has(100, 300, Canvas.INK) && drawing.has(200, 400, Canvas.INK));
        assertTrue(drawing.has(70, 150, RegionMarks.OUTLINE));
        assertEquals(0, drawing.marked(103, 497, 103, 397), "neither the first region nor a wall between the holes");
        assertEquals(0, drawing.marked(53, 547, 403, 447), "no wall across the last region");
    }

    @Test
    void aRegionShowsThroughALaterOne() throws IOException {
        Drawing drawing = draw(SQUARE.region(block(200, 300, 200, 300).beta(2)).region(block(100, 500, 100, 500)));
        assertTrue(drawing.has(200, 250, RegionMarks.OUTLINE));
    }

    @Test
    void aPatchIsABarOnItsFaceExceptWhereAHoleTakesTheFace() throws IOException {
        Drawing drawing = draw(SQUARE.patch(Patch.on(Face.Y_MIN, WALL).between(X, 100, 400))
                .patch(Patch.on(Face.X_MAX, WALL).between(Y, 450, 700))
                .region(block(300, 500, 0, 50).hole(WALL)));
        assertTrue(drawing.has(100, -3, PatchMarks.BAR) && drawing.has(299, -3, PatchMarks.BAR));
        assertFalse(drawing.has(98, -3, PatchMarks.BAR) || drawing.has(350, -3, PatchMarks.BAR));
        assertTrue(drawing.has(SIDE + 3, 460, PatchMarks.BAR));
        assertFalse(drawing.has(SIDE + 3, 440, PatchMarks.BAR) || drawing.has(-3, 460, PatchMarks.BAR));
    }

    @Test
    void aPointIsADotAndAContactIsDashed() throws IOException {
        Drawing drawing = draw(SQUARE.pointSource(PointSource.at(150, 450)).contact(Contact.at(Y, 100, 1)));
        assertTrue(drawing.has(150, 450, Color.WHITE));
        assertEquals(drawing.marked(142, 158, 442, 458), drawing.marked(0, SIDE, 103, SIDE));
        assertEquals(SIDE / 2.0, drawing.count(0, SIDE, 100, 100, rgb -> rgb == Canvas.INK.getRGB()), 8);
        assertEquals(SIDE / 2.0, drawing.count(0, SIDE, 100, 100, rgb -> rgb == Color.WHITE.getRGB()), 8);
    }

    @Test
    void aSliceShowsOnlyWhatItCuts() throws IOException {
        Problem cube = Problem.on(Box.of(0, SIDE, 0, 1, 0, SIDE))
                .region(BlockRegion.unnamed().between(X, 100, 200).between(Y, 0, 0.4))
                .patch(Patch.on(Face.Z_MAX, WALL).between(Y, 0.1, 0.3))
                .pointSource(PointSource.at(400, 0.25, 500))
                .contact(Contact.at(Y, 0.7, 1));
        Drawing through = draw(cube, new Section(cube.box(), X, Z, 0.25, SIDE + 1, SIDE + 1));
        assertTrue(through.has(100, 300, RegionMarks.OUTLINE) && through.has(400, 500, Color.WHITE));
        assertTrue(through.has(300, SIDE + 3, PatchMarks.BAR));
        Drawing past = draw(cube, new Section(cube.box(), X, Z, 0.5, SIDE + 1, SIDE + 1));
        assertEquals(0, past.marked(-MARGIN, SIDE + MARGIN, -MARGIN, SIDE + MARGIN));
    }

    @ParameterizedTest
    @ValueSource(strings = {"chip", "<html><b>&amp;", "two\nlines\0\u202e", "%s \"芯片\" \ud83d\udd25", "\ud800"})
    void anyNameIsOneLineOfTextWithinItsRegion(String name) throws IOException {
        Drawing lying = draw(SQUARE.region(BlockRegion.named(name).between(Y, 100, 200)));
        assertTrue(lying.marked(0, SIDE, 138, 162) > 200);
        assertEquals(lying.marked(0, SIDE, 138, 162), lying.marked(0, SIDE, 103, 197));
    }

    @Test
    void aNameTurnsOrMovesToFitAndIsLeftOutIfItCannot() throws IOException {
        BlockRegion tall = BlockRegion.named("insulation").between(X, 100, 140);
        assertTrue(draw(SQUARE.region(tall)).marked(103, 137, 0, SIDE) > 1000);
        assertEquals(0, draw(SQUARE.region(tall.between(Y, 0, 40))).marked(103, 137, 0, 37));
        assertEquals(
                0, draw(SQUARE.region(BlockRegion.named("i".repeat(100_000)))).marked(0, SIDE, 0, SIDE));

        Drawing nested = draw(SQUARE.region(block(200, 400, 200, 400)).region(BlockRegion.named("board")));
        assertEquals(0, nested.marked(203, 397, 203, 397));
        assertTrue(nested.marked(0, SIDE, 403, SIDE) > 500);
    }

    @Test
    void thousandsOfShapesLeaveTheColoursAndTakeLittleTime() {
        Problem problem = SQUARE;
        for (int i = 0; i < 4000; i++) {
            double inset = i * 0.07;
            int row = i / 63;
            problem = problem.region(block(inset, SIDE - inset, inset, SIDE - inset))
                    .pointSource(PointSource.at(i % 63 * 9.5, row * 9.3))
                    .contact(Contact.at(X, 1 + 2 * inset, 1));
        }
        Problem crowded = problem;
        Drawing drawing = assertTimeout(Duration.ofSeconds(20), () -> draw(crowded));
        int nearlyPlain = drawing.count(0, SIDE, 0, SIDE, rgb -> {
            Color colour = new Color(rgb);
            return Math.abs(colour.getRed() - PLAIN.getRed()) + Math.abs(colour.getGreen() - PLAIN.getGreen()) < 40;
        });
        assertTrue(nearlyPlain > 0.75 * SIDE * SIDE, nearlyPlain + " pixels");
    }

    private static BlockRegion block(double left, double right, double bottom, double top) {
        return BlockRegion.unnamed().between(X, left, right).between(Y, bottom, top);
    }

    private static Drawing draw(Problem problem) throws IOException {
        return draw(problem, new Section(problem.box(), X, Y, 0, SIDE + 1, SIDE + 1));
    }

    private static Drawing draw(Problem problem, Section section) throws IOException {
        int size = SIDE + 1 + 2 * MARGIN;
        Canvas canvas = new Canvas(size, size);
        canvas.fill(new Rectangle(size, size), PLAIN);
        new ShapeMarks(problem, section, canvas, new Rectangle(MARGIN, MARGIN, SIDE + 1, SIDE + 1)).drawOnMap();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        canvas.writePng(png);
        return new Drawing(ImageIO.read(new ByteArrayInputStream(png.toByteArray())));
    }

    /** Takes the box's coordinates, ends included. */
    private record Drawing(BufferedImage image) {
        boolean has(int x, int y, Color colour) {
            return count(x, x, y, y, rgb -> rgb == colour.getRGB()) == 1;
        }

        int marked(int left, int right, int bottom, int top) {
            return count(left, right, bottom, top, rgb -> rgb != PLAIN.getRGB());
        }

        int count(int left, int right, int bottom, int top, IntPredicate test) {
            int width = right - left + 1;
            int[] pixels = image.getRGB(MARGIN + left, MARGIN + SIDE - top, width, top - bottom + 1, null, 0, width);
            return (int) Arrays.stream(pixels).filter(test).count();
        }
    }
}
