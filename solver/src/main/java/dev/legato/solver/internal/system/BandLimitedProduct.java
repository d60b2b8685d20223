package dev.legato.solver.internal.system;

import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.form.GalerkinOperator;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.List;

/**
 * The product of a matrix and a function of low degree, taken on fewer nodes. If the function has degree M, and β and α
 * about m, the rows past M + m + 2 are zero, and the equations of that degree give the others. The mesh has no breaks.
 */
final class BandLimitedProduct {
    /** A coarse solution's top degrees are small, so a coefficient under this share of the mean adds nothing. */
    private static final double NEGLIGIBLE = 1e-8;

    /** A bubble is made of two Legendre polynomials so many degrees apart. */
    private static final int BUBBLE_WIDTH = 2;

    /** Rows past the band, one of each parity, which show whether it really ends there. */
    private static final int WITNESSES = 2;

    /** With a larger share of the nodes, their sampling takes what the product saves. */
    private static final double MOST_NODES = 0.5;

    /** The degrees of the data are read on the lines through these points of the grid's diagonal. */
    private static final double[] LINES = {0.13, 0.42, 0.71};

    private final Model model;
    private final Equations equations;
    private final Space space;
    private final Workspace workspace;

    BandLimitedProduct(Model model, Equations equations, Workspace workspace) {
        this.model = model;
        this.equations = equations;
        this.space = model.space(equations.basis().grid().mesh());
        this.workspace = workspace;
    }

    /** Computes y = A x to about an error, and returns true; or declines, where that would not be quicker. */
    boolean apply(double[] x, double[] y, double error) {
        Mesh mesh = space.mesh();
        int[] degrees = new int[mesh.dimension()];
        for (int axis = 0; axis < degrees.length; axis++) {
            degrees[axis] = degreeOfData(axis) + BUBBLE_WIDTH + WITNESSES;
        }
        if (!pays(capped(mesh, degrees), mesh)) {
            return false;
        }

        double[][] heights = Tensors.largestByIndex(x, space.shape());
        for (int axis = 0; axis < degrees.length; axis++) {
            degrees[axis] += degree(space.axis(axis), heights[axis], 0);
        }
        Mesh low = capped(mesh, degrees);
        return pays(low, mesh) && applyOn(model.space(low), x, y, error);
    }

    private boolean applyOn(Space narrow, double[] x, double[] y, double error) {
        double[] product = new double[narrow.size()];
        // Its scratch arrays would be too short for any later use, and so must not stay in the solve's workspace.
        Workspace own = new Workspace(workspace.kernels(), workspace.workers());
        try {
            Basis basis = Basis.of(narrow, model.grid(narrow.mesh()), new boolean[narrow.dimension()], own.kernels());
            Form form = Equations.of(model, basis, own).form();
            // The iteration cannot correct this product's rounding, which would add to that of the last one.
            GalerkinOperator.byTerms(basis, form, own).apply(space.transfer(x, narrow), product);
        } catch (InvalidProblemException atOtherNodes) {
            // The data need only be good at the nodes of the degree that was asked for.
            return false;
        }
        double[][] rows = Tensors.largestByIndex(product, narrow.shape());
        for (int axis = 0; axis < rows.length; axis++) {
            int top = narrow.axis(axis).degree(0);
            if (top < space.axis(axis).degree(0) && degree(narrow.axis(axis), rows[axis], error) > top - WITNESSES) {
                return false;
            }
        }
        Arrays.fill(y, 0);
        narrow.transfer(product, space, y);
        return true;
    }

    private static Mesh capped(Mesh mesh, int[] degrees) {
        Mesh low = mesh;
        for (int axis = 0; axis < degrees.length; axis++) {
            int degree = Math.min(degrees[axis], mesh.axis(axis).degree(0));
            low = low.with(axis, mesh.axis(axis).byPiece(piece -> degree));
        }
        return low;
    }

    private static boolean pays(Mesh low, Mesh mesh) {
        return low.nodes() <= MOST_NODES * mesh.nodes();
    }

    /** Returns the highest degree whose height is not within a bound. */
    private static int degree(AxisSpace along, double[] heights, double bound) {
        int bubbles = along.bubbles();
        while (bubbles > 0 && Math.abs(heights[along.bubble(0, bubbles - 1)]) <= bound) {
            bubbles--;
        }
        return bubbles + 1;
    }

    private int degreeOfData(int axis) {
        double[] mass = equations.form().mass();
        int highest = mass == null ? 0 : degreeOf(mass, axis);
        List<double[]> beta = equations.form().diagonal();
        for (int i = 0; i < beta.size(); i++) {
            if (i == 0 || beta.get(i) != beta.get(i - 1)) {
                highest = Math.max(highest, degreeOf(beta.get(i), axis));
            }
        }
        return highest;
    }

    private int degreeOf(double[] weighted, int axis) {
        int highest = 0;
        for (double share : LINES) {
            highest = Math.max(highest, degreeOnLine(weighted, axis, share));
        }
        return highest;
    }

    /** A bubble of degree k + 1 has a multiple of L_k as its slope, which picks out that Legendre coefficient. */
    private int degreeOnLine(double[] weighted, int axis, double share) {
        Basis basis = equations.basis();
        int[] nodes = basis.grid().shape();
        int start = 0;
        for (int other = 0; other < nodes.length; other++) {
            start = start * nodes[other] + (other == axis ? 0 : (int) (share * nodes[other]));
        }
        double[] line = new double[nodes[axis]];
        int step = Tensors.inner(nodes, axis);
        for (int node = 0; node < line.length; node++) {
            line[node] = weighted[start + node * step];
        }
        AxisSpace along = space.axis(axis);
        double[] coefficients = new double[along.size()];
        basis.axis(axis).derivatives().transposed().apply(workspace, 1, 1, line, coefficients, false);
        double mean = Tensors.sumOfMagnitudes(line, line.length) / along.halfWidth(0);
        return degree(along, coefficients, NEGLIGIBLE * mean) - 1;
    }
}
