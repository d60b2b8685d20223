package dev.legato.formats.output;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.Arrays;

/** u = x² + 2xy + 3z on a box with no two sides alike, so that a swapped axis shows. */
final class KnownSolution {
    private static final double[][] TENSOR = {{4, 1, 0.5}, {1, 5, -2}, {0.5, -2, 6}};

    private KnownSolution() {}

    static double at(double x, double y, double z) {
        return x * x + 2 * x * y + 3 * z;
    }

    static Solution in(int dimension) {
        return solve(problem(dimension));
    }

    /** With β = 1. */
    static Problem problem(int dimension) {
        Box box = Box.of(Arrays.copyOf(new double[] {0.25, 1, -1, 2, 3, 3.5}, 2 * dimension));
        return Problem.on(box).source(Field.constant(-2)).boundary(Boundary.dirichlet(KnownSolution::at));
    }

    /** With the leading rows and columns of {@link #TENSOR} for β. */
    static Problem withTensor(int dimension) {
        Field[][] rows = new Field[dimension][dimension];
        for (int i = 0; i < dimension * dimension; i++) {
            rows[i / dimension][i % dimension] = Field.constant(TENSOR[i / dimension][i % dimension]);
        }
        return problem(dimension).betaTensor(rows).source(-2 * TENSOR[0][0] - (dimension > 1 ? 4 * TENSOR[0][1] : 0));
    }

    static Solution solve(Problem problem) {
        return Legato.solve(problem, Options.defaults().degree(4).tolerance(1e-13));
    }
}
