package dev.legato.solver.internal.adapt;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TailTest {
    private static final double[] ENDS = {-1, 1};

    /** From degree 32 the window has a map of its own, and below that it is swept among zeros. */
    @ParameterizedTest
    @CsvSource({"0, 49, 6", "1, 32, 4", "2, 17, 2"})
    void theTopEighthIsSummedAtTheNodes(int axis, int degree, int window) {
        Model model = Model.of(Problem.on(Box.reference(3)).boundary(Axis.Y, Boundary.neumann(0)));
        Mesh mesh = Mesh.of(AxisMesh.uniform(ENDS, 49), AxisMesh.uniform(ENDS, 32), AxisMesh.uniform(ENDS, 17));
        Space space = model.space(mesh);
        Grid grid = model.grid(mesh);
        Basis basis = Basis.of(space, grid, new boolean[3], Kernels.best());
        Workspace workspace = new Workspace(Kernels.best(), Workers.serial());
        double[] coefficients = new Random(axis).doubles(space.size(), -1, 1).toArray();
        double[] top = new double[coefficients.length];
        for (int place = 0; place < top.length; place++) {
            int bubble =
                    Tensors.index(space.shape(), axis, place) - space.axis(axis).bubble(0, 0);
            top[place] = bubble >= degree - 1 - window && bubble < degree - 1 ? coefficients[place] : 0;
        }
        double[] values = new double[grid.size()];
        Tail.sumTop(new Expansion(space, coefficients, 0), basis, axis, values, workspace);
        assertArrayEquals(basis.evaluate(basis.values(), top, workspace), values, 1e-13);
    }
}
