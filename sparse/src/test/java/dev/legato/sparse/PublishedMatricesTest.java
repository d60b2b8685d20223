package dev.legato.sparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.sparse.io.MatrixMarket;
import dev.legato.sparse.io.MatrixMarketException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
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

    private static SparseResult solve(SparseSolver solver, String name) throws IOException {
        CsrMatrix a = MatrixMarket.read(file(name + ".mtx"));
        double[] ones = new double[a.size()];
        Arrays.fill(ones, 1);
        SparseResult result = solver.solve(a, Matrices.times(a, ones), new double[a.size()]);
        assertTrue(result.residual() <= 1e-10, result::toString);
        return result;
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
        SparseSolver solver = SparseSolver.automatic().method(method).preconditioner(Preconditioning.ILU0);
        assertEquals(petsc, solve(solver, name).iterations(), 0.1 * petsc + 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bcsstk03", "LFAT5"})
    void shiftsWherePlainIncompleteCholeskyBreaksDown(String name) throws IOException {
        assertTrue(solve(SparseSolver.automatic(), name).shift() > 0);
    }
}
