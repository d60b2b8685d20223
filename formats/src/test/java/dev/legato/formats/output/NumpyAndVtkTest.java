package dev.legato.formats.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The formats' owners read what Legato writes, and write what it reads. */
@Tag("external")
class NumpyAndVtkTest {
    private static final String READ_OUTPUTS = """
            import numpy as np
            from vtkmodules.vtkIOXML import vtkXMLImageDataReader
            from vtkmodules.util.numpy_support import vtk_to_numpy
            from numpy.testing import assert_allclose
            for d in 1, 2, 3:
                ends = [(0.25, 1), (-1, 2), (3, 3.5)][:d] + [(0, 0)] * (3 - d)
                shape = (130, 90, 101)[:d] + (1,) * (3 - d)
                x, y, z = np.meshgrid(*[np.linspace(*e, n) for e, n in zip(ends, shape)], indexing="ij")
                exact = x * x + 2 * x * y + 3 * z

                array = np.load(f"u{d}.npy")
                assert array.shape == shape[:d] and array.dtype == np.float64
                assert_allclose(array.reshape(shape), exact, rtol=0, atol=1e-10)

                reader = vtkXMLImageDataReader()
                reader.SetFileName(f"u{d}.vti")
                reader.Update()
                image = reader.GetOutput()
                assert image.GetDimensions() == shape
                assert image.GetOrigin() == tuple(e[0] for e in ends)
                assert image.GetSpacing()[:d] == tuple((b - a) / (n - 1) for (a, b), n in zip(ends[:d], shape))
                values = vtk_to_numpy(image.GetPointData().GetScalars("u"))
                assert_allclose(values.reshape(shape, order="F"), exact, rtol=0, atol=1e-10)
            print("all read")
            """;

    private static final String READ_FIELDS = """
            import numpy as np
            from vtkmodules.vtkIOXML import vtkXMLImageDataReader
            from vtkmodules.util.numpy_support import vtk_to_numpy
            from numpy.testing import assert_allclose
            for d in 1, 2, 3:
                ends = [(0.25, 1), (-1, 2), (3, 3.5)][:d] + [(0, 0)] * (3 - d)
                shape = (70, 90, 61)[:d] + (1,) * (3 - d)
                lines = [np.linspace(*e, n) for e, n in zip(ends, shape)]
                x, y, z = [a.ravel(order="F") for a in np.meshgrid(*lines, indexing="ij")]
                present = np.arange(3) < d
                beta = np.array([[4, 1, 0.5], [1, 5, -2], [0.5, -2, 6]]) * np.outer(present, present)
                gradient = np.stack([2 * x + 2 * y, 2 * x, 3 + 0 * z], axis=1) * present
                exact = {
                    "flux": -gradient @ beta,
                    "beta": np.tile(beta.ravel(), (len(x), 1)) if d > 1 else 4 + 0 * x,
                    "u": x * x + 2 * x * y + 3 * z,
                    "gradient": gradient}

                reader = vtkXMLImageDataReader()
                reader.SetFileName(f"u{d}.vti")
                reader.Update()
                data = reader.GetOutput().GetPointData()
                assert [data.GetArrayName(i) for i in range(data.GetNumberOfArrays())] == list(exact)
                assert data.GetScalars().GetName() == "u" and data.GetVectors().GetName() == "flux"
                assert data.GetTensors().GetName() == "beta" if d > 1 else data.GetTensors() is None
                for name, values in exact.items():
                    read = vtk_to_numpy(data.GetArray(name))
                    assert read.shape == values.shape
                    assert_allclose(read, values, rtol=0, atol=1e-8)
            print("all read")
            """;

    private static final String READ_HOLES = """
            import numpy as np
            from vtkmodules.vtkIOXML import vtkXMLImageDataReader
            from vtkmodules.util.numpy_support import vtk_to_numpy
            from numpy.testing import assert_allclose
            x, y = np.meshgrid(np.linspace(0.25, 1, 16), np.linspace(-1, 2, 13), indexing="ij")
            mask = np.where((x > 0.42) & (x < 0.78) & (y > 0.1) & (y < 0.9), np.nan, 1)
            exact = mask * (x * x + 2 * x * y)
            assert_allclose(np.load("u.npy"), exact, rtol=0, atol=1e-9)
            assert_allclose(np.loadtxt("u.csv", delimiter=",", skiprows=1)[:, 2], exact.ravel(), rtol=0, atol=1e-9)

            reader = vtkXMLImageDataReader()
            reader.SetFileName("u.vti")
            reader.Update()
            data = reader.GetOutput().GetPointData()
            assert_allclose(data.GetScalars().GetRange(), (np.nanmin(exact), np.nanmax(exact)), rtol=0, atol=1e-9)
            flux = np.stack([(mask * part).ravel(order="F") for part in (-2 * x - 2 * y, -2 * x, 0)], axis=1)
            assert_allclose(vtk_to_numpy(data.GetVectors()), flux, rtol=0, atol=1e-8)
            print("all read")
            """;

    private static final String WRITE_INPUTS = """
            import itertools, numpy as np
            i, j, k = np.indices((2, 3, 4))
            for n, (kind, ends, order, version) in enumerate(itertools.product(
                    "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8".split(), "<>", "CF", (1, 2, 3))):
                with open(f"{n}.npy", "wb") as file:
                    array = np.array(100 * i + 5 * j + k, dtype=ends + kind, order=order)
                    np.lib.format.write_array(file, array, version=(version, 0))
            print(n + 1)
            """;

    @TempDir
    Path folder;

    @Test
    void numpyAndVtkReadTheOutputs() throws Exception {
        for (int dimension = 1; dimension <= 3; dimension++) {
            Solution u = KnownSolution.in(dimension);
            int[] shape = Arrays.copyOf(new int[] {130, 90, 101}, dimension); // in 3-D, more than one block
            GridFile.of(folder.resolve("u" + dimension + ".npy"), u.box(), shape)
                    .write(u);
            GridFile.of(folder.resolve("u" + dimension + ".vti"), u.box(), shape)
                    .write(u);
        }
        assertEquals("all read", python(READ_OUTPUTS));
    }

    @Test
    void vtkReadsVectorsAsVectorsAndTensorsAsTensors() throws Exception {
        for (int dimension = 1; dimension <= 3; dimension++) {
            Solution u = KnownSolution.solve(KnownSolution.withTensor(dimension));
            int[] shape = Arrays.copyOf(new int[] {70, 90, 61}, dimension); // in 3-D, a vector takes two blocks
            GridFile.of(folder.resolve("u" + dimension + ".vti"), u.box(), shape)
                    .fields("flux", "beta", "u", "gradient")
                    .write(u);
        }
        assertEquals("all read", python(READ_FIELDS));
    }

    @Test
    void numpyAndVtkReadAHoleAsNan() throws Exception {
        Solution u = KnownSolution.solve(KnownSolution.problem(2)
                .region(BlockRegion.named("</VTKFile>")
                        .between(Axis.X, 0.42, 0.78)
                        .between(Axis.Y, 0.1, 0.9)
                        .hole(Boundary.dirichlet(KnownSolution::at))));
        GridFile.of(folder.resolve("u.npy"), u.box(), 16, 13).write(u);
        GridFile.of(folder.resolve("u.csv"), u.box(), 16, 13).write(u);
        GridFile.of(folder.resolve("u.vti"), u.box(), 16, 13)
                .fields("u", "flux")
                .write(u);
        assertEquals("all read", python(READ_HOLES));
    }

    @Test
    void everyArrayOfNumbersThatNumpyWritesIsRead() throws Exception {
        int files = 11 * 2 * 2 * 3;
        assertEquals(Integer.toString(files), python(WRITE_INPUTS));
        for (int n = 0; n < files; n++) {
            Field field =
                    Samples.read(folder.resolve(n + ".npy"), 3).on(Box.of(0, 1, 0, 2, 0, 3), Interpolation.LINEAR);
            assertEquals(100 * 0.25 + 5 * 1.5 + 2.75, field.at(0.25, 1.5, 2.75), 1e-12, n + ".npy");
        }
    }

    private String python(String script) throws IOException, InterruptedException {
        File directory = folder.toFile();
        Process process = new ProcessBuilder(System.getProperty("legato.python", "python3"), "-c", script)
                .directory(directory)
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output.strip();
    }
}
