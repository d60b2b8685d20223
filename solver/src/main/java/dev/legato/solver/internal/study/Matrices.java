package dev.legato.solver.internal.study;

import dev.legato.core.Kernels;
import dev.legato.core.LinearOperator;
import dev.legato.core.Workers;
import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.form.GalerkinOperator;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.series.SeriesFit;
import dev.legato.solver.internal.precondition.series.SeriesMatrix;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Problem;
import dev.legato.sparse.CsrMatrix;
import java.util.Arrays;
import java.util.OptionalInt;

/** The paper's matrices A, B and M for a problem at one degree. They share scratch space, so one thread uses them. */
public final class Matrices {
    private final Model model;
    private final Space space;
    private final Basis basis;
    private final Workspace workspace;
    private final Coefficients coefficients;
    private final Form form;

    /** Samples the coefficients, for products through the fast transform or the dense one. */
    public Matrices(Problem problem, int degree, boolean fast, Kernels kernels, Workers workers) {
        int[] degrees = new int[problem.box().dimension()];
        boolean[] fastAxes = new boolean[degrees.length];
        Arrays.fill(degrees, degree);
        Arrays.fill(fastAxes, fast);
        this.model = Model.of(problem);
        this.space = model.space(model.mesh(degrees));
        this.basis = Basis.of(space, Grid.of(space.mesh()), fastAxes, kernels);
        this.workspace = new Workspace(kernels, workers);
        this.coefficients = new Coefficients(model, basis.grid(), workspace);
        this.form = Form.of(coefficients, workspace);
    }

    /** Returns A, the matrix of (β∇u, ∇v). */
    public LinearOperator stiffness() {
        return new GalerkinOperator(basis, form.stiffnessOnly(), workspace);
    }

    /** Returns B, the matrix of (αu, v). */
    public LinearOperator mass() {
        return new GalerkinOperator(basis, form.massOnly(), workspace);
    }

    /** Returns A + B, with any Robin terms, as the solver applies it. */
    public LinearOperator sum() {
        return new GalerkinOperator(basis, form, workspace);
    }

    /** Returns M, for series of these degrees. The problem must have one piece, and Dirichlet faces only. */
    public CsrMatrix seriesMatrix(int betaDegree, int alphaDegree) {
        int[] betaDegrees = new int[space.dimension()];
        Arrays.fill(betaDegrees, betaDegree);
        SeriesFit fit = new SeriesFit(model, coefficients, space, CsrMatrix.MAX_SIZE, workspace);
        return SeriesMatrix.assemble(space, fit.terms(betaDegrees, OptionalInt.of(alphaDegree)), workspace.workers());
    }
}
