package dev.legato.formats.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The gradient of {@link KnownSolution} is (2x + 2y, 2x, 3). */
class FieldsTest {
    private static final double TOLERANCE = 1e-9;

    @TempDir
    Path folder;

    @Test
    void aTableHasAColumnForEachComponentInTheOrderAsked() throws IOException {
        Solution u = KnownSolution.solve(KnownSolution.withTensor(2));
        Path file = write("u.csv", u, "flux", "u", "beta", "gradient", "u");
        assertEquals(
                "x,y,flux_x,flux_y,value,beta_xx,beta_xy,beta_yx,beta_yy,gradient_x,gradient_y",
                Files.readAllLines(file).get(0));
        assertEquals(16, Written.rows(file).size());
        for (double[] row : Written.rows(file)) {
            double x = row[0];
            double y = row[1];
            double ux = 2 * x + 2 * y;
            double uy = 2 * x;
            double[] exact = {x, y, -4 * ux - uy, -ux - 5 * uy, KnownSolution.at(x, y, 0), 4, 1, 1, 5, ux, uy};
            assertArrayEquals(exact, row, TOLERANCE);
        }
        Field read = Samples.read(file, 2).on(u.box(), Interpolation.CUBIC);
        assertEquals(KnownSolution.at(0.3, 1.1, 0), read.at(0.3, 1.1, 0), TOLERANCE);
    }

    @Test
    void aScalarBetaIsOneNumber() throws IOException {
        Solution u =
                KnownSolution.solve(KnownSolution.problem(1).beta(x -> 1 + x).source(x -> -2 - 4 * x));
        Path table = write("u.csv", u, "beta", "flux");
        assertEquals("x,beta,flux_x", Files.readAllLines(table).get(0));
        assertArrayEquals(new double[] {0.5, 1.5, -1.5}, Written.rows(table).get(1), TOLERANCE);

        Path image = write("u.vti", u, "beta", "flux");
        assertTrue(Files.readString(image, ISO_8859_1).contains("<PointData Scalars=\"beta\" Vectors=\"flux\">"));
        assertArrayEquals(new double[] {1.25, 1.5, 1.75, 2}, Written.array(image, "beta"), TOLERANCE);
        assertArrayEquals(
                new double[] {-0.625, 0, 0, -1.5, 0, 0, -2.625, 0, 0, -4, 0, 0},
                Written.array(image, "flux"),
                TOLERANCE);
    }

    @Test
    void aDiagonalBetaIsItsDiagonalInATableAndATensorInAnImage() throws IOException {
        Solution u = KnownSolution.solve(KnownSolution.problem(2).betaPerAxis(Field.constant(1), Field.constant(7)));
        assertEquals(
                "x,y,beta_xx,beta_yy",
                Files.readAllLines(write("u.csv", u, "beta")).get(0));
        Path image = write("u.vti", u, "beta");
        assertTrue(Files.readString(image, ISO_8859_1).contains("<PointData Tensors=\"beta\">"));
        double[] beta = Written.array(image, "beta");
        assertEquals(16 * 9, beta.length);
        assertArrayEquals(new double[] {1, 0, 0, 0, 7, 0, 0, 0, 0}, Arrays.copyOfRange(beta, 45, 54), TOLERANCE);
    }

    @Test
    void anImageOfSeveralBlocksIsTheSameInAnyLocaleAndCountsEachPointOnce() throws IOException {
        Solution u = KnownSolution.in(2);
        Path file = folder.resolve("u.vti");
        List<Long> progress = new ArrayList<>();
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            GridFile.of(file, u.box(), 751, 1001).fields("u", "gradient").write(u, progress::add);
        } finally {
            Locale.setDefault(usual);
        }
        assertEquals(3, progress.size(), "one block of u, and two of its gradient");
        assertEquals(751L * 1001, progress.get(2));
        double[] exact = new double[3 * 751 * 1001];
        for (int i = 0; i < exact.length / 3; i++) {
            int row = i / 751;
            double x = 0.25 + i % 751 * 0.001;
            exact[3 * i] = 2 * x + 2 * (-1 + row * 0.003);
            exact[3 * i + 1] = 2 * x;
        }
        assertArrayEquals(exact, Written.array(file, "gradient"), TOLERANCE);
    }

    @Test
    void uAloneKeepsTheReleasedLayout() throws IOException {
        String head = """
                <?xml version="1.0"?>
                <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
                  <ImageData WholeExtent="0 3 0 0 0 0" Origin="0.25 0.0 0.0" Spacing="0.25 1.0 1.0">
                    <Piece Extent="0 3 0 0 0 0">
                      <PointData Scalars="u">
                        <DataArray type="Float64" Name="u" format="appended" offset="0"/>
                      </PointData>
                    </Piece>
                  </ImageData>
                  <AppendedData encoding="raw">
                    _""";
        String text = Files.readString(write("u.vti", KnownSolution.in(1), "u"), ISO_8859_1);
        assertEquals(head, text.substring(0, head.length()));
        assertEquals("\n  </AppendedData>\n</VTKFile>\n", text.substring(head.length() + 8 + 4 * 8));
    }

    @Test
    void fieldsThatAFileCannotHoldAreRefused() {
        GridFile image = GridFile.of(folder.resolve("u.vti"), Box.reference(2), 4);
        GridFile array = GridFile.of(folder.resolve("u.npy"), Box.reference(2), 4);
        assertEquals(
                "there is no field 'heat'; there are u, gradient, flux and beta",
                assertThrows(FormatException.class, () -> image.fields("u", "heat"))
                        .reason());
        assertThrows(FormatException.class, image::fields);
        assertThrows(FormatException.class, () -> array.fields("u", "flux"));
        assertEquals(16, array.fields("u").size());
    }

    private Path write(String name, Solution u, String... fields) throws IOException {
        GridFile.of(folder.resolve(name), u.box(), 4).fields(fields).write(u);
        return folder.resolve(name);
    }
}
