package dev.legato.formats.problem;

import static dev.legato.formats.problem.ProblemFileTest.parse;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the tables of shapes become, before any solve. */
class ShapeFileTest {
    static final String BOARD = """
            domain = [[0, 1], [0, 0.5]]
            [parameters]
            a = 0.25
            q = 3
            [boundary]
            xmax = { robin = { h = "2 + y", ambient = "10 * q" } }
            [[region]]
            name = "chip"
            x = ["a", "2*a"]
            beta = "150 + x"
            f = "q"
            [[patch]]
            name = "heater"
            face = " Ｙmin"
            x = [0, "a"]
            robin = { h = 4, ambient = 5 }
            [[region]]
            x = [0.75, 2]
            y = [0.25, 0.375]
            hole = { robin = { h = 25, ambient = 60 } }
            [[patch]]
            face = "xmin"
            neumann = "y"
            [[point]]
            at = ["a/2", 0.125]
            source = "-q"
            [[contact]]
            y = "a/4"
            resistance = "1 + x"
            """;

    @Test
    void everyPositionAndStrengthFollowsTheParameters() {
        Problem problem = parse(BOARD).problem(Map.of("a", 0.125, "q", 7.0));
        BlockRegion chip = problem.regions().get(0);
        assertEquals(0.125, chip.lower(Axis.X));
        assertEquals(0.25, chip.upper(Axis.X));
        assertEquals(Double.NEGATIVE_INFINITY, chip.lower(Axis.Y));
        assertEquals(150.5, chip.beta(Axis.Y, Axis.Y).orElseThrow().at(0.5, 0, 0));
        assertEquals(7, chip.source().orElseThrow().at(0, 0, 0));
        assertEquals(Optional.empty(), chip.alpha());
        Patch heater = problem.patches().get(0);
        assertEquals(Face.Y_MIN, heater.face());
        assertEquals(0.125, heater.upper(Axis.X));
        assertArrayEquals(
                new double[] {0.0625, 0.125}, problem.pointSources().get(0).position());
        assertEquals(-7, problem.pointSources().get(0).strength());
        Contact contact = problem.contacts().get(0);
        assertEquals(Axis.Y, contact.axis());
        assertEquals(0.03125, contact.position());
        assertEquals(1.5, contact.resistance().at(0.5, 0, 0));
    }

    @Test
    void anAmbientValueIsMultipliedByHOnAFaceAPatchAndAHole() {
        Problem problem = parse(BOARD).problem();
        assertEquals(2.5 * 30, problem.boundary(Face.X_MAX).g().at(1, 0.5, 0));
        assertEquals(20, problem.patches().get(0).condition().g().at(0, 0, 0));
        Boundary walls = problem.regions().get(1).hole().orElseThrow();
        assertEquals(25, walls.h().at(0, 0, 0));
        assertEquals(1500, walls.g().at(0, 0, 0));
    }

    @Test
    void theNamesAreKnownEvenIfTheFilesOwnParametersMakeNoProblem() {
        ProblemFile file = parse(BOARD.replace("a = 0.25", "a = 0"));
        assertEquals(List.of("chip"), file.regionNames());
        assertEquals(List.of("xmin", "xmax", "ymin", "ymax", "heater", "patch[2]", "region[2]"), file.fluxNames());
    }

    @Test
    void onlyASourceLeavesTheOperatorAlone() {
        ProblemFile file = parse(BOARD);
        assertTrue(file.problem().hasSameOperator(file.problem(Map.of("q", 4.0))));
        assertFalse(file.problem().hasSameOperator(file.problem(Map.of("a", 0.26))));
    }

    @Test
    void aRegionTakesTensorsSamplesAndCellsThatSpanTheWholeBox(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("k.csv"), "1.5,2.5\n3.5,4.5\n");
        Problem problem = ProblemFile.parse("""
                domain = [[0, 2], [0, 2]]
                [[region]]
                x = [1, 2]
                beta = [[2, "x/4"], ["x/4", { file = "k.csv", interpolation = "cells" }]]
                f = { file = "k.csv", interpolation = "linear" }
                [[region]]
                beta = [5, 6]
                """, folder.resolve("p.toml")).problem();
        BlockRegion first = problem.regions().get(0);
        assertEquals(0.5, first.beta(Axis.Y, Axis.X).orElseThrow().at(2, 0, 0));
        assertEquals(3.5, first.beta(Axis.Y, Axis.Y).orElseThrow().at(1.25, 0.5, 0));
        assertEquals(3, first.source().orElseThrow().at(1, 1, 0), 1e-15);
        BlockRegion second = problem.regions().get(1);
        assertEquals(6, second.beta(Axis.Y, Axis.Y).orElseThrow().at(0, 0, 0));
        assertEquals(0, second.beta(Axis.X, Axis.Y).orElseThrow().at(0, 0, 0));
    }

    @Test
    void aDerivedSourceUsesTheDataThatShowThrough() {
        // With u = x², f is α x² − 2β.
        List<BlockRegion> regions = parse("""
                domain = [[0, 8]]
                exact = "x^2"
                region = [
                  { x = [1, 3], beta = 10 },
                  { x = [4, 5], beta = 7, f = 99 },
                  { x = [2, 6], alpha = 3 },
                  { x = [5.5, 7], beta = 20 },
                ]
                """).problem().regions();
        assertEquals(-20, sourceOf(regions.get(0), 1.5));
        assertEquals(3 * 6.25 - 20, sourceOf(regions.get(2), 2.5));
        assertEquals(3 * 12.25 - 2, sourceOf(regions.get(2), 3.5));
        assertEquals(99, sourceOf(regions.get(2), 4.5));
        assertEquals(3 * 5.75 * 5.75 - 40, sourceOf(regions.get(3), 5.75));
        assertEquals(-40, sourceOf(regions.get(3), 6.5));
    }

    private static double sourceOf(BlockRegion region, double x) {
        return region.source().orElseThrow().at(x, 0, 0);
    }

    @Test
    void aGivenSourceShowsThroughARegionInSpiteOfExact() {
        Problem problem = parse("domain = [[0, 1]]\nexact = 'x'\nf = 0\n[[region]]\nbeta = 2")
                .problem();
        assertEquals(Optional.empty(), problem.regions().get(0).source());
    }

    @Test
    void aDerivedFluxUsesTheBetaBesideItsFace() {
        Problem problem = parse("""
                domain = [[0, 1], [0, 1]]
                exact = "x + 2*y"
                [boundary]
                all = "neumann"
                [[region]]
                x = [0.5, 1]
                y = [0, 0.25]
                beta = 10
                [[region]]
                x = [0.25, 0.375]
                y = [0.25, 0.5]
                hole = "dirichlet"
                [[patch]]
                face = " Ｙmin"
                x = [0.25, 0.75]
                robin = { h = 4 }
                """).problem();
        assertEquals(10, problem.boundary(Face.X_MAX).g().at(1, 0.125, 0));
        assertEquals(1, problem.boundary(Face.X_MAX).g().at(1, 0.5, 0));
        assertEquals(-1, problem.boundary(Face.X_MIN).g().at(0, 0.125, 0));
        assertEquals(2, problem.boundary(Face.Y_MAX).g().at(0.75, 1, 0));
        assertEquals(-2 + 4 * 0.375, problem.patches().get(0).condition().g().at(0.375, 0, 0));
        assertEquals(-20 + 4 * 0.625, problem.patches().get(0).condition().g().at(0.625, 0, 0));
        assertEquals(1.25, problem.regions().get(1).hole().orElseThrow().g().at(0.25, 0.5, 0));
    }

    @Test
    void aFaceOnWhichARegionsBetaVanishesIsAnAxis() {
        assertTrue(parse("domain = [[0, 1]]\n[[region]]\nx = [0, 0.5]\nbeta = 'x'")
                .problem()
                .isAxis(Face.X_MIN));
    }

    @Test
    void aFileHoldsThousandsOfRegions() {
        StringBuilder text = new StringBuilder("domain = [[0, 1], [0, 1], [0, 1]]\n");
        for (int n = 0; n < 2000; n++) {
            text.append("[[region]]\nname = 'r").append(n).append("'\nbeta = 150\n");
            text.append("x = [0.125, 0.375]\ny = [0.125, 0.375]\nz = [0.125, 0.375]\n");
        }
        assertEquals(2000, parse(text.toString()).problem().regions().size());
    }
}
