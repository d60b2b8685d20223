package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The modes themselves, and problems on which an eigenvalue is easily missed. */
class ModesTest {
    private static final Problem SQUARE = Problem.on(Box.of(0, Math.PI, 0, Math.PI));

    @Test
    void aModeHasUnitMassAndItsFlowsBalanceItsInertia() {
        Solution mode = Legato.modes(SQUARE.rho(4), 1).mode(0);
        assertEquals(Math.sin(1) * Math.sin(2) / Math.PI, mode.at(1, 2), mode.errorAt(1, 2));
        assertTrue(mode.errorAt(1, 2) < 1e-3);
        assertEquals(2 / Math.PI, mode.fluxThrough("xmin"), 1e-5);
    }

    @Test
    void aCubeRepeatsItsEigenvaluesUpToSixTimes() {
        Modes modes = Legato.modes(Problem.on(Box.of(0, Math.PI, 0, Math.PI, 0, Math.PI)), 17);
        assertArrayEquals(
                new double[] {3, 6, 6, 6, 9, 9, 9, 11, 11, 11, 12, 14, 14, 14, 14, 14, 14}, modes.eigenvalues(), 14e-8);
    }

    @Test
    void eachFreePartHasAnEigenvalueOfZero() {
        Problem parts = Problem.on(Box.of(0, 4))
                .boundary(Boundary.neumann(0))
                .region(BlockRegion.unnamed().between(Axis.X, 1, 2).hole(Boundary.neumann(0)));
        double first = Math.PI * Math.PI / 4;
        assertArrayEquals(
                new double[] {0, 0, first, 4 * first, 4 * first},
                Legato.modes(parts, 5).eigenvalues(),
                1e-7);
        assertArrayEquals(new double[2], Legato.modes(parts, 2).eigenvalues(), 1e-8 * first);
    }

    /** The well −2k² sech²(kx) holds one state, at −k². */
    @Test
    void aNarrowWellHoldsTheLowestMode() {
        double k = 300;
        Problem well = Problem.on(Box.of(0, 1)).alpha(x -> -2 * Math.pow(k / Math.cosh(k * (x - 0.37)), 2));
        assertEquals(-k * k, Legato.modes(well, 3).eigenvalue(0), 1e-8 * k * k);
    }

    /** The weak direction has more low modes than half the degree can hold. */
    @Test
    void aStartFromHalfTheDegreeHidesNoMode() {
        Problem strings = SQUARE.betaPerAxis(Field.constant(1e-3), Field.constant(1));
        Modes modes = Legato.modes(strings, 22, Options.defaults().degree(56));
        for (int j = 0; j < modes.count(); j++) {
            assertEquals(1 + 1e-3 * (j + 1) * (j + 1), modes.eigenvalue(j), 1e-8);
        }
    }

    /** With β = ρ = φ² and α = −φΔφ, the eigenvalues are the square's own. */
    @Test
    void aHighDegreeGivesTheSameBitsOnAnyNumberOfThreads() {
        Field square = (x, y, z) -> Math.exp(0.4 * x * y);
        Problem problem = SQUARE.beta(square).rho(square).alpha((x, y) -> -0.04 * (x * x + y * y) * square.at(x, y, 0));
        double[] values = Legato.modes(problem, 4, Options.defaults().degree(72).threads(1))
                .eigenvalues();
        assertArrayEquals(new double[] {2, 5, 5, 8}, values, 1e-10);
        assertArrayEquals(
                values,
                Legato.modes(problem, 4, Options.defaults().degree(72).threads(3))
                        .eigenvalues());
    }

    @Test
    void loadsAreIgnoredWithAWarning() {
        Modes modes = Legato.modes(SQUARE.source(1).boundary(Face.X_MIN, Boundary.dirichlet(5)), 1);
        assertEquals(2, modes.eigenvalue(0), 2e-8);
        assertTrue(modes.report().warnings().get(0).contains("taken as 0"));
        assertEquals(List.of(), Legato.modes(SQUARE, 1).report().warnings());
    }

    @Test
    void anIterationThatIsCutShortLeavesItsBestModes() {
        Options brief = Options.defaults().degree(20).maxIterations(1);
        UnsolvedException unsolved = assertThrows(UnsolvedException.class, () -> Legato.modes(SQUARE, 3, brief));
        assertFalse(unsolved.bestModes().orElseThrow().report().resolved());
        assertTrue(unsolved.bestModes().orElseThrow().eigenvalue(0) > 2);
    }
}
