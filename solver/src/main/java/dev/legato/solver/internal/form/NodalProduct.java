package dev.legato.solver.internal.form;

import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.Kronecker;
import dev.legato.transforms.internal.dense.KroneckerSweeper;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Precision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The volume terms of a form with a diagonal β, on two or three axes: Φᵀ (Σ D_iᵀ wβ_i D_i + wα) Φ, where Φ goes to the
 * nodes and D_i differentiates there. Immutable.
 *
 * @param precision that of the arrays
 * @param values Φ
 * @param differentiation D_i for each axis
 * @param stiffness wβ_i at the nodes, for each axis
 * @param mass wα at the nodes
 * @param <A> the type of the arrays
 */
public record NodalProduct<A>(
        Precision<A> precision,
        Kronecker<A> values,
        List<LineMap<A>> differentiation,
        List<A> stiffness,
        @Nullable A mass) {
    /**
     * Computes y from x.
     *
     * @param u scratch for the values at the nodes
     * @param sum scratch as long; if there are three axes it may be x, which is then lost
     * @param y another array than the scratch, but for u if there are three axes; it may be x
     */
    public void apply(A x, A u, A sum, A y, KroneckerSweeper<A> sweeper, Workspace workspace) {
        int slab = values.slabRows();
        int slabs = values.along(0).rows();
        sweeper.apply(values, x, sum, u);
        sweeper.whole().sweepWeighted(differentiation.get(0), stiffness.get(0), 1, slab, 0, u, sum, false);
        A weights = mass;
        if (differentiation.size() == 2) {
            sweeper.whole().sweepWeighted(differentiation.get(1), stiffness.get(1), slabs, 1, 0, u, sum, true);
            if (weights != null) {
                workspace.forRanges(slabs * slab, (from, to) -> precision.addProduct(weights, u, sum, from, to));
            }
            sweeper.apply(values.transposed(), sum, u, y);
            return;
        }
        KroneckerSweeper.Step<A> withinSlabs = (first, count, own) -> {
            int at = first * slab;
            int line = values.along(2).rows();
            if (weights != null) {
                precision.addProduct(weights, u, sum, at, at + count * slab);
            }
            own.sweepWeighted(differentiation.get(2), stiffness.get(2), count * slab / line, 1, at, u, sum, true);
            own.sweepWeighted(differentiation.get(1), stiffness.get(1), count, line, at, u, sum, true);
        };
        sweeper.applyAfter(withinSlabs, values.transposed(), sum, sum, y);
    }
}
