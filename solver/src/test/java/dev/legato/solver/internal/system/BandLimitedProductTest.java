package dev.legato.solver.internal.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The product on fewer nodes, beside that on all of them. */
class BandLimitedProductTest {
    private static final Problem SQUARE = Problem.on(Box.of(-1, 1, -1, 1));

    private final Workspace workspace = new Workspace(Kernels.best(), Workers.serial());

    @ParameterizedTest
    @CsvSource({"2, 1, false", "2, 1e-9, true", "2, 1e7, false", "3, 1, true", "3, 30, false"})
    void givesTheFullProductOfSmoothData(int dimension, double side, boolean insulated) {
        Field[] beta = new Field[dimension];
        Arrays.setAll(beta, axis -> (x, y, z) -> 1 + Math.pow(x / side, 2 * axis) + Math.pow((y - z) / side, 4));
        Problem problem = Problem.on(Box.of(Arrays.copyOf(new double[] {0, side, 0, 2 * side, 0, side}, 2 * dimension)))
                .betaPerAxis(beta)
                .alpha((Field) (x, y, z) -> (3 + Math.pow(x / side, 5)) / side / side);
        assertTrue(agrees(insulated ? problem.boundary(Axis.X, Boundary.neumann(0)) : problem, 9));
    }

    @Test
    void declinesAFunctionOfHighDegree() {
        assertFalse(agrees(SQUARE.beta((x, y) -> 2 + x * y), 33));
    }

    @Test
    void declinesDataOfHighDegree() {
        assertFalse(agrees(SQUARE.alpha((x, y) -> 2 + Math.sin(30 * x * y)), 9));
    }

    @Test
    void declinesAPeakThatLiesBetweenTheLinesThatItReads() {
        assertFalse(agrees(
                SQUARE.beta((x, y) -> 1 + Math.exp(-400 * (Math.pow(x - 0.2, 2) + Math.pow(y - 0.2, 2)))), 30, 80));
    }

    private boolean agrees(Problem problem, int low) {
        return agrees(problem, low, 36);
    }

    /** Returns whether the product of a random function of a low degree was taken. If so, it must be right. */
    private boolean agrees(Problem problem, int low, int degree) {
        Model model = Model.of(problem);
        int[] degrees = new int[model.dimension()];
        Arrays.setAll(degrees, axis -> degree + axis);
        Mesh mesh = model.mesh(degrees);
        Space space = model.space(mesh);
        Space coarse = model.space(mesh.withDegrees(own -> own - degree + low));
        double[] x =
                coarse.transfer(new Random(low).doubles(coarse.size(), -1, 1).toArray(), space);
        Basis basis = Basis.of(space, model.grid(mesh), new boolean[degrees.length], Kernels.best());
        Equations equations = Equations.of(model, basis, workspace);
        double[] full = new double[x.length];
        equations.matrix(workspace).apply(x, full);
        double error = 1e-11 * Tensors.maxNorm(full);
        double[] quick = new double[x.length];
        Arrays.fill(quick, Double.NaN);
        boolean taken = new BandLimitedProduct(model, equations, workspace).apply(x, quick, error);
        if (taken) {
            assertArrayEquals(full, quick, error);
        }
        return taken;
    }
}
