package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.form.GalerkinOperator;
import dev.legato.solver.internal.precondition.Inverse;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * K⁻¹ A′ K⁻¹, where K is the nearest separable operator and A′ has the coefficients β_K β⁻¹ β_K, α_K²/α₊ and h_K²/h₊.
 *
 * <p>K⁻¹ finds a flux that balances the residual, A′ turns it into the gradient that the true β would need, and K⁻¹
 * finds the function with the nearest gradient. A′ works in K's modes, which saves going to the space's own basis and
 * back.
 */
public final class ReciprocalInverse implements Inverse {
    private final FastDiagonalization inverse;
    private final Form middle;

    private ReciprocalInverse(Eigenbasis eigenbasis, SeparableFit fit, Workspace workspace) {
        SeparableOperator k = eigenbasis.operator;
        Coefficients coefficients = fit.coefficients();
        Grid grid = coefficients.grid();
        this.inverse = new FastDiagonalization(eigenbasis, workspace);
        double[] mass = null;
        Samples alpha = fit.alpha();
        if (alpha != null) {
            mass = reflect(k.alpha(), 1, fit.positiveAlpha(alpha), grid, workspace);
        }
        Map<Plane, double[]> robin = new LinkedHashMap<>();
        for (Plane face : coefficients.robin().keySet()) {
            double eta = k.axis(face.axis()).robin()[AxisOperator.vertex(face, grid.mesh())];
            robin.put(
                    face,
                    reflect(
                            fit.faceDensity(face, 1),
                            eta,
                            fit.positiveRobin(face),
                            coefficients.grid(face),
                            workspace));
        }
        this.middle = new Form(stiffness(k, coefficients, workspace), mass, robin);
    }

    /**
     * Builds the preconditioner, given the basis of the space on the fit's grid.
     *
     * @param definite whether the matrix is known to have no negative eigenvalue
     */
    public static Inverse of(SeparableFit fit, Basis basis, boolean definite, Workspace workspace) {
        Eigenbasis eigenbasis = new Eigenbasis(fit.nearest(), basis, workspace);
        // MINRES has no second chance at the orthogonality that a rounded preconditioner costs it.
        Inverse single = definite ? SingleReciprocal.of(eigenbasis, fit, workspace) : null;
        return single == null ? new ReciprocalInverse(eigenbasis, fit, workspace) : single;
    }

    @Override
    public void apply(double[] r, double[] z, Workspace workspace) {
        double[] modes = inverse.solve(inverse.toModes(r, workspace), workspace);
        GalerkinOperator.cheapest(inverse.modalBasis(), middle, workspace).apply(modes, z);
        System.arraycopy(z, 0, modes, 0, z.length);
        inverse.fromModes(inverse.solve(modes, workspace), z, workspace);
    }

    private static double[] reflect(
            double[][] profiles, double factor, double[] values, Grid grid, Workspace workspace) {
        return reflect(profiles, factor, values, grid, new double[grid.size()], workspace);
    }

    /** Writes w c²/value at each node to a target and returns it, where c is a factor times the profiles' product. */
    static double[] reflect(
            double[][] profiles, double factor, double[] values, Grid grid, double[] target, Workspace workspace) {
        double[][] roots = new double[profiles.length][];
        for (int axis = 0; axis < roots.length; axis++) {
            double[] weights = grid.rule(axis).weights();
            roots[axis] = new double[weights.length];
            for (int i = 0; i < weights.length; i++) {
                roots[axis][i] = (axis == 0 ? factor : 1) * profiles[axis][i] * Math.sqrt(weights[i]);
            }
        }
        Tensors.outerProduct(workspace, roots, target, (from, to) -> {
            for (int i = from; i < to; i++) {
                target[i] *= target[i] / values[i];
            }
        });
        return grid.fillHoles(target, 0);
    }

    private static double[][][] stiffness(SeparableOperator k, Coefficients coefficients, Workspace workspace) {
        Grid grid = coefficients.grid();
        int dimension = grid.dimension();
        boolean scalar = coefficients.isScalar();
        double[][][] stiffness = new double[dimension][dimension][];
        for (int axis = 0; axis < dimension; axis++) {
            stiffness[axis][axis] = scalar && axis > 0
                    ? stiffness[0][0]
                    : reflect(k.beta(axis), 1, coefficients.beta(axis).values(), grid, workspace);
        }
        if (coefficients.isTensor()) {
            invertCorrelations(coefficients, stiffness, workspace);
        }
        return stiffness;
    }

    /** With β = D C D for a unit diagonal in C, turns the diagonal R² = w β_K² D⁻² into the tensor R C⁻¹ R. */
    private static void invertCorrelations(Coefficients coefficients, double[][][] stiffness, Workspace workspace) {
        int dimension = stiffness.length;
        int size = coefficients.grid().size();
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < i; j++) {
                stiffness[i][j] = new double[size];
                stiffness[j][i] = stiffness[i][j];
            }
        }
        workspace.forRanges(size, (from, to) -> {
            // Entry i is the correlation of the two axes other than i.
            double[] opposite = new double[3];
            double[] root = new double[3];
            for (int place = from; place < to; place++) {
                for (int i = 0; i < dimension; i++) {
                    root[i] = Math.sqrt(stiffness[i][i][place]);
                    for (int j = 0; j < i; j++) {
                        opposite[3 - i - j] = coefficients.correlation(i, j, place);
                    }
                }
                double determinant = Coefficients.determinant(opposite[2], opposite[1], opposite[0]);
                for (int i = 0; i < dimension; i++) {
                    for (int j = 0; j <= i; j++) {
                        double cofactor = i == j
                                ? 1 - opposite[i] * opposite[i]
                                : opposite[i] * opposite[j] - opposite[3 - i - j];
                        stiffness[i][j][place] = root[i] * root[j] * cofactor / determinant;
                    }
                }
            }
        });
    }
}
