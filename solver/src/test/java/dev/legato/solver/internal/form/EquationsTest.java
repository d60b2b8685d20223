package dev.legato.solver.internal.form;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.Norms;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Mesh;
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
import org.junit.jupiter.params.provider.ValueSource;

/** The quick ways to a load and a product, beside the general ones. */
class EquationsTest {
    private final Workspace workspace = new Workspace(Kernels.best(), Workers.serial());

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aConstantSourceHasTheLoadOfItsSamples(int dimension) {
        Problem problem = box(dimension, 1).boundary(Axis.X, Boundary.neumann(0));
        Model constant = Model.of(problem.source(-2.5));
        Model sampled = Model.of(problem.source((Field) (x, y, z) -> -2.5));
        Equations equations = equations(constant, 9, 1);
        assertArrayEquals(equations.load(sampled, 0, workspace), equations.load(constant, 0, workspace), 1e-13);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 1, 0", "2, 1e-20, 1e60, 1e101", "3, 1, 1, 5", "3, 1e20, 1e-60, 1e-90", "3, 1, 1e-50, 1"})
    void theSingleProductIsAsCloseAsItClaims(int dimension, double length, double beta, double alpha) {
        Field[] diagonal = new Field[dimension];
        Arrays.setAll(diagonal, axis -> (x, y, z) -> beta * Math.pow(30, axis) * Math.exp(x / length));
        Problem problem = box(dimension, length).betaPerAxis(diagonal).alpha(alpha);
        Equations equations = equations(Model.of(problem), 24, length);
        double[] x = new Random(dimension)
                .doubles(Tensors.size(equations.basis().shape()), -1e-30, 1e-30)
                .toArray();
        double[] exact = new double[x.length];
        double[] error = new double[x.length];
        equations.matrix(workspace).apply(x, exact);
        new SingleProduct(equations, workspace).apply(x, error, workspace);
        Tensors.addMultiple(-1, exact, error);
        double share = Norms.rootOfDot(error, error) / Norms.rootOfDot(exact, exact);
        assertTrue(share <= SingleProduct.roughness(equations.basis()), "off by " + share);
    }

    /** At nodes rounded to doubles, the entries off the diagonal would reach 1e-12 at this degree. */
    @Test
    void theBubblesOfAHighDegreeAreOrthogonalInEnergy() {
        Equations equations = equations(Model.of(box(1, 2)), 600, 2);
        double[] x = new double[599];
        x[0] = 1;
        double[] product = new double[x.length];
        equations.matrix(workspace).apply(x, product);
        // The first bubble is 3 (1 − ξ²) / 2, and its energy is 6.
        x[0] = 6;
        assertArrayEquals(x, product, 2e-13);
    }

    /** Side i is i + 1 times the length. */
    private static Problem box(int dimension, double length) {
        return Problem.on(Box.of(Arrays.copyOf(new double[] {0, length, 0, 2 * length, 0, 3 * length}, 2 * dimension)));
    }

    private Equations equations(Model model, int degree, double length) {
        AxisMesh[] axes = new AxisMesh[model.dimension()];
        Arrays.setAll(axes, axis -> AxisMesh.uniform(new double[] {0, (axis + 1) * length}, degree + axis));
        Mesh mesh = Mesh.of(axes);
        Basis basis = Basis.of(model.space(mesh), model.grid(mesh), new boolean[axes.length], Kernels.best());
        return Equations.of(model, basis, workspace);
    }
}
