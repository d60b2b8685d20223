package dev.legato.formats.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.problem.SolverSettings;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Preconditioner;
import dev.legato.solver.Solution;
import dev.legato.solver.Solver;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    /** −k u″ = q on [0, L], so u = q x (L − x) / 2k and ∫u = q L³ / 12k. */
    static final String ROD_TEXT = """
            domain = [[0, "L"]]
            beta = "k"
            f = "q"
            [parameters]
            k = 1
            q = 1
            L = 1
            [solver]
            degree = 6
            """;

    static final ProblemFile ROD = ProblemFile.parse(ROD_TEXT, Path.of("rod.toml"));

    private static final ProblemFile PLATE = ProblemFile.parse("""
            domain = [[0, 1], [0, 2]]
            beta = "1 + k*x*y"
            f = "sin(pi*x) * sin(q*pi*y)"
            [parameters]
            k = 1
            q = 1
            """, Path.of("plate.toml"));

    @Test
    void aCaseHasTheClosedFormsAnswer() {
        CaseResult result = Sweep.of(ROD).set("L", 2).at(0.5).at(1).solve(Map.of("k", 4.0, "q", -3.0));
        assertEquals("ok", result.status());
        assertEquals(-0.5, result.integral(), 1e-14);
        assertArrayEquals(new double[] {-9 / 32.0, -3 / 8.0}, result.values(), 1e-14);
    }

    @Test
    void addedColumnsKeepTheirOrderAndOutliveOtherSettings() {
        Sweep sweep = Sweep.of(ROD)
                .errors()
                .extrema()
                .fluxes()
                .fluxes()
                .set("L", 2)
                .at(1)
                .options(ROD.options());
        assertEquals(
                "status iterations residual integral u1 flux_xmin flux_xmax max min resolved estimated_error",
                String.join(" ", sweep.resultColumns()));
        CaseResult result = sweep.solve(Map.of("k", 4.0, "q", -3.0));
        Map<String, Object> row = sweep.row(result);
        assertEquals(-3, (double) row.get("flux_xmax"), 1e-13);
        assertEquals(0, (double) row.get("max"), 1e-13);
        assertEquals(-3 / 8.0, (double) row.get("min"), 1e-13);
        assertEquals(true, row.get("resolved"));
        assertEquals(0, (double) row.get("estimated_error"), 1e-12);
        assertEquals(Set.of("status"), sweep.row(sweep.solve(Map.of("k", -1.0))).keySet());
        assertThrows(IllegalArgumentException.class, () -> Sweep.of(ROD).row(result));
    }

    @Test
    void aDegreeThatIsTooLowShowsInTheColumnsOfErrors() {
        Sweep sweep = Sweep.of(PLATE).options(Options.defaults().degree(4)).errors();
        Map<String, Object> row = sweep.row(sweep.solve(Map.of()));
        assertEquals("ok", row.get("status"));
        assertEquals(false, row.get("resolved"));
        assertTrue((double) row.get("estimated_error") > 1e-4, row.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"14", "auto"})
    void aResultDependsOnNoEarlierCase(String degree) {
        Options options = SolverSettings.options(Map.of("degree", degree, "accuracy", "1e-4"));
        Sweep sweep = Sweep.of(PLATE).options(options).at(0.3, 0.7);
        for (double q : new double[] {5, 1, 3, 1}) {
            Map<String, Double> parameters = Map.of("k", 2.0, "q", q);
            Solution alone = Legato.solve(PLATE.problem(parameters), options);
            CaseResult shared = sweep.solve(parameters);
            assertEquals(alone.at(0.3, 0.7), shared.values()[0]);
            assertEquals(alone.report().residual(), shared.residual());
        }
    }

    @Test
    void casesWithOneOperatorShareASetUpUntilItIsCrowdedOut() {
        SetUps setUps = new SetUps(ROD.options());
        Solver first = setUps.solverFor(ROD.problem(Map.of("q", 2.0)));
        assertNotSame(first, setUps.solverFor(ROD.problem(Map.of("k", 2.0))));
        assertNotSame(first, setUps.solverFor(ROD.problem(Map.of("L", 2.0))));
        assertSame(first, setUps.solverFor(ROD.problem(Map.of("q", 3.0))));
        for (int i = 0; i < SetUps.CAPACITY; i++) {
            setUps.solverFor(ROD.problem(Map.of("k", 10.0 + i)));
        }
        assertNotSame(first, setUps.solverFor(ROD.problem()));
    }

    @Test
    void aBadCaseGivesItsReason() {
        Sweep sweep = Sweep.of(ROD).at(0.5);
        Map.of(
                        Map.of("k", -1.0), "beta",
                        Map.of("L", 0.25), "outside the box",
                        Map.of("L", -1.0), "domain",
                        Map.of("q", Double.NaN), "q is not a finite number",
                        Map.of("kk", 1.0), "kk")
                .forEach((parameters, reason) -> {
                    CaseResult result = sweep.solve(parameters);
                    assertTrue(result.status().contains(reason), result.status());
                    assertFalse(result.isOk() || result.hasSolution());
                });
    }

    @Test
    void aCaseThatDoesNotConvergeKeepsItsNumbers() {
        Options few = Options.defaults().degree(12).preconditioner(Preconditioner.NONE);
        CaseResult result = Sweep.of(PLATE).options(few.maxIterations(2)).solve(Map.of());
        assertFalse(result.isOk());
        assertTrue(result.hasSolution());
        assertEquals(2, result.iterations());
    }

    @Test
    void anInterruptGivesNoResult() {
        Thread.currentThread().interrupt();
        try {
            assertThrows(CancellationException.class, () -> Sweep.of(ROD).solve(Map.of()));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void aHeaderMatchesInAnyLetterCaseUnlessAColumnIsExact() {
        Sweep sweep = Sweep.of(ROD);
        assertEquals(Map.of("k", 1, "L", 2), sweep.parameterColumns(List.of("name", "K", "l")));
        assertEquals(Map.of("k", 1), sweep.parameterColumns(List.of("K", "k")));
        assertThrows(IllegalArgumentException.class, () -> sweep.parameterColumns(List.of("k", "k")));
        assertThrows(IllegalArgumentException.class, () -> sweep.parameterColumns(List.of("name")));
        assertThrows(IllegalArgumentException.class, () -> sweep.set("k", 1).parameterColumns(List.of("k")));
    }

    @Test
    void aStatusDoesNotDependOnThePath() {
        for (Map<String, Double> bad : List.of(Map.of("k", -1.0), Map.of("L", 0.0))) {
            assertEquals(
                    Sweep.of(ROD).solve(bad).status(),
                    Sweep.of(ProblemFile.parse(ROD_TEXT, Path.of("run: 2/rod.toml")))
                            .solve(bad)
                            .status());
        }
    }

    @Test
    void everyOptionThatChangesAResultIsInThePlan() {
        Plan plan = Sweep.of(ROD)
                .options(Options.defaults()
                        .betaDegree(2)
                        .alphaDegree(3)
                        .automaticMesh(false)
                        .lookNodes(40))
                .plan();
        Set<String> expected = new HashSet<>(SolverSettings.keys());
        expected.remove("threads");
        assertEquals(expected, plan.settings().keySet());
        assertEquals(plan.settings(), plan.with(plan.options()).settings());
    }

    @Test
    void aSerializedSweepGivesTheSameBits() throws Exception {
        Options options = Options.defaults().degree(9, 11).tolerance(1e-6).kernels(Kernels.scalar());
        Sweep sweep = Sweep.of(PLATE).options(options).set("k", 3).at(0.3, 0.7);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(sweep);
        }
        Sweep copy = (Sweep) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        CaseResult result = copy.solve(Map.of());
        assertEquals(Legato.solve(PLATE.problem(Map.of("k", 3.0)), options).at(0.3, 0.7), result.values()[0]);
        assertEquals("scalar", result.kernels());
    }
}
