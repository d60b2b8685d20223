package dev.legato.bench.sparse;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.study.Matrices;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import dev.legato.sparse.CsrMatrix;

/** The matrices that are timed: one with short rows, and one with long dense runs. */
public enum Sample {
    /** The 7-point Laplacian on size³ points. */
    LAPLACIAN,
    /** The paper's M for Example 2(b) at the degree size, with a series of degree 5. */
    PAPER;

    private static final int SERIES_DEGREE = 5;

    CsrMatrix matrix(int size) {
        if (this == LAPLACIAN) {
            return Stencils.diffusion(3, size, 0);
        }
        Problem problem = Problem.on(Box.reference(2)).beta((x, y) -> Math.exp(2 * (x + y)));
        return new Matrices(problem, size, false, Kernels.scalar(), Workers.serial()).seriesMatrix(SERIES_DEGREE, 0);
    }

    String label(int size) {
        return this == LAPLACIAN ? "Laplacian, " + size + "³" : "M of 2(b), degree " + size;
    }
}
