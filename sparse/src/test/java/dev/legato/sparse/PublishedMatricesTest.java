package dev.legato.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Krylov;
import dev.legato.core.KrylovResult;
import dev.legato.sparse.io.MatrixMarket;
import dev.legato.sparse.io.MatrixMarketException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Matrices from public collections, against the figures in their SOURCES.tsv and PETSc's iteration counts. */
@Tag("shared")
class PublishedMatricesTest {
    private static Path file(String name) {
        return Path.of(System.getProperty("legato.shared"), "matrices", name);
    }

    static Stream<String> sources() throws IOException {
        return Files.readAllLines(file("SOURCES.tsv")).stream().skip(1);
    }

    private static SparseResult solve(Path matrix, double mostError) throws IOException {
        CsrMatrix a = MatrixMarket.read(matrix);
        Path solution = beside(matrix, "_x");
        double[] expected =
                Files.exists(solution) ? MatrixMarket.readVector(solution, a.size()) : Matrices.ones(a.size());
        double[] b = Files.exists(solution)
                ? MatrixMarket.readVector(beside(matrix, "_b"), a.size())
                : Matrices.times(a, expected);
        double[] x = new double[a.size()];
        SparseResult result = SparseSolver.automatic().solve(a, b, x);
        assertTrue(result.converged(), result::toString);
        assertTrue(Matrices.error(expected, x) < mostError, result::toString);
        return result;
    }

    private static Path hard(String name) {
        return Path.of(System.getProperty("legato.shared"), "cases", "sparse", name + ".mtx");
    }

    private static Path beside(Path matrix, String suffix) {
        return matrix.resolveSibling(matrix.getFileName().toString().replace(".mtx", suffix + ".mtx"));
    }

    @ParameterizedTest
    @MethodSource("sources")
    void readsToTheListedFigures(String line) throws IOException {
        String[] cells = line.split("\t");
        if (cells[9].equals("complex")) {
            assertThrows(MatrixMarketException.class, () -> MatrixMarket.read(file(cells[0])));
            return;
        }
        CsrMatrix a = MatrixMarket.read(file(cells[0]));
        double norm = Double.parseDouble(cells[8]);
        assertEquals(cells[4] + " " + cells[5] + " " + cells[6], a.rows() + " " + a.columns() + " " + a.nonzeros());
        assertEquals(Double.parseDouble(cells[7]), Arrays.stream(a.csr.values()).sum(), 1e-12 * norm);
        assertEquals(norm, Arrays.stream(a.csr.values()).reduce(0, Math::hypot), 1e-12 * norm);
    }

    @ParameterizedTest
    @CsvSource({
        "494_bus, CG, 95",
        "gr_30_30, CG, 27",
        "lund_a, CG, 17",
        "pts5ldd03, CG, 18",
        "orsirr_1, GMRES, 70",
        "pores_1, GMRES, 9"
    })
    void iteratesAsPetscDoes(String name, Method method, int petsc) throws IOException {
        CsrMatrix a = MatrixMarket.read(file(name + ".mtx"));
        Krylov krylov = method == Method.CG ? Krylov.conjugateGradients() : Krylov.gmres(30);
        // PETSc tests the plain residual alone, as Krylov does.
        KrylovResult result = krylov.solve(
                a, IncompleteFactorization.ilu0(a), Matrices.times(a, Matrices.ones(a.size())), new double[a.size()]);
        assertTrue(result.converged());
        assertEquals(petsc, result.iterations(), 0.1 * petsc + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bcsstk03", "LFAT5"})
    void shiftsWherePlainIncompleteCholeskyBreaksDown(String name) throws IOException {
        assertTrue(solve(file(name + ".mtx"), 1e-4).shift() > 0);
    }

    @ParameterizedTest
    @CsvSource({
        "west0067, 1e-2",
        "impcol_a, 1e-2",
        "rajat19, 1e-2",
        "hangGlider_2, 1e-2",
        "bp_1200, 1e-2",
        "arc130, 1e-2",
        "temp, 1e-2",
        "watt_2, 1e-2",
        "first_attempt, 1e-2",
        "penalty_1e30, 1e-6",
        "penalty_1e9, 1e-6",
        "constant_300, 1e-6",
        "shuffled_rows, 1e-6"
    })
    void solvesAHardSystemWithNoOptions(String name, double mostError) throws IOException {
        assertFalse(Matrices.isInDoubt(solve(hard(name), mostError)));
    }

    @Test
    void solvesWest0479() throws IOException {
        assertEquals("ilut", solve(file("west0479.mtx"), 1e-2).preconditionerName());
    }

    @Test
    void warnsOfTheConditionOfNnc1374() throws IOException {
        assertTrue(Matrices.isInDoubt(solve(hard("nnc1374"), 1)));
    }

    @Test
    void refusesTheRodWithNoSolution() throws IOException {
        CsrMatrix a = MatrixMarket.read(hard("no_solution"));
        double[] b = MatrixMarket.readVector(hard("no_solution_b"), a.size());
        assertFalse(SparseSolver.automatic().solve(a, b, new double[a.size()]).converged());
    }
}
