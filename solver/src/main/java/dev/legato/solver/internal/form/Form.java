package dev.legato.solver.internal.form;

import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The form (β∇u, ∇v) + (αu, v) + ∮ h u v by quadrature: each coefficient at the nodes, times their weights. A term
 * that is absent is null. The arrays are shared, not copied.
 *
 * @param stiffness β by row and column; symmetric, with all of its diagonal or none
 * @param mass α
 * @param robin h on each plane that has one, where for a contact u and v are their jumps
 */
public record Form(double[][] @Nullable [] stiffness, double @Nullable [] mass, Map<Plane, double[]> robin) {
    /** Returns the form of some coefficients. */
    public static Form of(Coefficients coefficients, Workspace workspace) {
        return of(coefficients, false, workspace);
    }

    /** Returns the same in the arrays of β and α, which are of no use after that. */
    public static Form replacing(Coefficients coefficients, Workspace workspace) {
        return of(coefficients, true, workspace);
    }

    private static Form of(Coefficients coefficients, boolean inPlace, Workspace workspace) {
        Grid grid = coefficients.grid();
        int dimension = grid.dimension();
        double[][][] stiffness = new double[dimension][dimension][];
        IdentityHashMap<double[], double[]> weighted = new IdentityHashMap<>();
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
                Samples entry = coefficients.beta(i, j);
                if (entry != null && !weighted.containsKey(entry.values())) {
                    weighted.put(entry.values(), weigh(entry, grid, inPlace, workspace));
                }
                stiffness[i][j] = entry == null ? null : weighted.get(entry.values());
                stiffness[j][i] = stiffness[i][j];
            }
        }
        return new Form(
                stiffness, weigh(coefficients.alpha(), grid, inPlace, workspace), robin(coefficients, workspace));
    }

    /** Returns their terms in α and h alone. */
    static Form withoutStiffness(Coefficients coefficients, Workspace workspace) {
        Grid grid = coefficients.grid();
        return new Form(
                new double[grid.dimension()][grid.dimension()][],
                weigh(coefficients.alpha(), grid, false, workspace),
                robin(coefficients, workspace));
    }

    private static Map<Plane, double[]> robin(Coefficients coefficients, Workspace workspace) {
        Map<Plane, double[]> robin = new LinkedHashMap<>();
        for (Map.Entry<Plane, Samples> h : coefficients.robin().entrySet()) {
            robin.put(
                    h.getKey(),
                    coefficients.grid(h.getKey()).weigh(h.getValue().values().clone(), workspace));
        }
        return robin;
    }

    private static double @Nullable [] weigh(
            @Nullable Samples samples, Grid grid, boolean inPlace, Workspace workspace) {
        return samples == null
                ? null
                : grid.weigh(samples.values(), inPlace ? samples.values() : new double[grid.size()], workspace);
    }

    /**
     * Returns the form (ρu, v).
     *
     * @throws InvalidProblemException if ρ is negative or not finite at a node
     */
    public static Form mass(Field rho, Grid grid, Workspace workspace) {
        Samples samples = Laminates.meansUnlessZero(rho, "rho", grid, workspace);
        double[] values = samples == null ? new double[grid.size()] : grid.fillHoles(samples.values(), 0);
        for (int place = 0; samples != null && samples.least() < 0 && place < values.length; place++) {
            if (values[place] == samples.least()) {
                throw new InvalidProblemException(
                        grid.subjectAt(place, rho, "rho"),
                        "is " + Wording.rounded(values[place], 6) + " at " + grid.describe(place)
                                + "; it must not be negative");
            }
        }
        double[] weighted = grid.weigh(values, workspace);
        return new Form(new double[grid.dimension()][grid.dimension()][], weighted, Map.of());
    }

    /** Returns (β∇u, ∇v) alone, whose matrix is the paper's A. */
    public Form stiffnessOnly() {
        return new Form(stiffness, null, Map.of());
    }

    /** Returns (αu, v) alone, whose matrix is the paper's B. */
    public Form massOnly() {
        return new Form(new double[stiffness.length][stiffness.length][], mass, Map.of());
    }

    /** Returns ∫α + ∮h over each part of a domain, or the same of their magnitudes. A contact absorbs nothing. */
    double[] absorption(Domain domain, Grid grid, boolean magnitudes) {
        double[] sums = new double[domain.count()];
        if (mass != null) {
            domain.parts().addByLabel(grid, mass, magnitudes, sums);
        }
        for (Map.Entry<Plane, double[]> h : robin.entrySet()) {
            if (h.getKey().end() != Plane.End.JUMP) {
                domain.parts().addByLabel(grid.on(h.getKey()), h.getValue(), magnitudes, sums);
            }
        }
        return sums;
    }

    /** Returns whether β is present. */
    boolean hasStiffness() {
        return stiffness[0][0] != null;
    }

    /** Returns β's entry along each axis. */
    public List<double[]> diagonal() {
        List<double[]> diagonal = new ArrayList<>(stiffness.length);
        for (int axis = 0; axis < stiffness.length; axis++) {
            diagonal.add(stiffness[axis][axis]);
        }
        return diagonal;
    }

    /** Returns whether β has entries off its diagonal. */
    boolean isTensor() {
        for (int i = 0; i < stiffness.length; i++) {
            for (int j = 0; j < i; j++) {
                if (stiffness[i][j] != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Replaces a gradient at the nodes, one array for each component, by the weighted flux wβ∇u. */
    void toFlux(double[][] gradient, Workspace workspace) {
        int dimension = gradient.length;
        workspace.forRanges(stiffness[0][0].length, (from, to) -> {
            double[] here = new double[dimension];
            for (int place = from; place < to; place++) {
                for (int j = 0; j < dimension; j++) {
                    here[j] = gradient[j][place];
                }
                for (int i = 0; i < dimension; i++) {
                    double flux = 0;
                    for (int j = 0; j < dimension; j++) {
                        double[] entry = stiffness[i][j];
                        flux += entry == null ? 0 : entry[place] * here[j];
                    }
                    gradient[i][place] = flux;
                }
            }
        });
    }
}
