package dev.legato.sparse;

import dev.legato.core.Kernels;
import dev.legato.sparse.internal.factor.BadPivot;
import dev.legato.sparse.internal.factor.Factors;
import dev.legato.sparse.internal.factor.ZeroFill;
import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Mirror;
import dev.legato.sparse.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The symbolic step of an {@link IncompleteFactorization}: the layout of the factors for one pattern, and the rules for
 * their pivots. {@link #factor} is the numeric step, for any values on that pattern.
 *
 * <p>A pivot is bad if it is zero to within rounding, or negative where {@linkplain #positivePivots() positive} ones
 * are needed, or if its row overflows. A missing diagonal entry counts as 0. After a bad pivot the factorization starts
 * again on A + s S, with s = 0.001, 0.002, 0.004 and so on. The diagonal matrix S holds aᵢᵢ where that is positive and
 * positive pivots are needed; otherwise it holds the row's largest magnitude, with the sign that the pivot should have.
 *
 * <p>Planning takes O(entries). Plans are immutable: each setting returns a copy.
 */
public final class FactorPlan {
    private final Csr pattern;
    private final ZeroFill plan;

    /** Whether the plan is symmetric and the pattern is not, as when only one triangle is stored. */
    private final boolean lopsided;

    private final int @Nullable [] order;

    private FactorPlan(Csr pattern, ZeroFill plan, boolean lopsided, int @Nullable [] order) {
        this.pattern = pattern;
        this.plan = plan;
        this.lopsided = lopsided;
        this.order = order;
    }

    /** Plans ILU(0) for the pattern of a square matrix. Pivots may have either sign. */
    public static FactorPlan ilu0(CsrMatrix matrix, Kernels kernels) {
        return of(matrix.csr, false, kernels);
    }

    /**
     * Plans IC(0), with positive pivots, for the pattern of a symmetric matrix. It is ILU(0) for half the work and
     * memory. The matrix may store both triangles, or either one alone. Symmetry is not checked: where both store an
     * entry, the factors take the upper triangle's, unless that triangle is all zeros.
     */
    public static FactorPlan ic0(CsrMatrix matrix, Kernels kernels) {
        return of(matrix.csr, true, kernels).positivePivots();
    }

    private static FactorPlan of(Csr matrix, boolean symmetric, Kernels kernels) {
        boolean lopsided = symmetric && !Mirror.hasSymmetricPattern(matrix);
        Csr whole = lopsided ? Mirror.completed(matrix) : matrix;
        ZeroFill plan = ZeroFill.of(whole, symmetric, Storage.of(whole, kernels));
        return new FactorPlan(matrix.withValues(new double[0]), plan, lopsided, null);
    }

    private FactorPlan with(ZeroFill changed) {
        return new FactorPlan(pattern, changed, lopsided, order);
    }

    /**
     * Returns a copy that eliminates the unknowns in another order, and has a layout of its own. Its factors carry the
     * order, so the matrix and all vectors keep their numbering.
     *
     * @param newOrder each row once, as {@link Ordering#order} gives them
     */
    public FactorPlan ordered(int[] newOrder) {
        Csr blank = pattern.withValues(new double[pattern.nonzeros()]);
        Csr arranged = (lopsided ? Mirror.completed(blank) : blank).permuted(newOrder);
        ZeroFill laidOut = plan.forPattern(arranged);
        return new FactorPlan(pattern, laidOut, lopsided, newOrder.clone());
    }

    /** Returns a copy that needs positive pivots, as conjugate gradients and MINRES do. */
    public FactorPlan positivePivots() {
        return with(plan.positivePivots());
    }

    /** Returns a copy that fails at the first bad pivot. */
    public FactorPlan withoutShift() {
        return with(plan.withoutShift());
    }

    /**
     * Returns a copy for the modified factorization, which adds a share of each row's dropped fill to its pivot.
     *
     * @param share from 0, the default, to 1, where the factors have the row sums of the matrix; a little under 1 suits
     *     discrete diffusion operators
     */
    public FactorPlan relaxation(double share) {
        if (!(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("the relaxation is " + share + "; it must be from 0 to 1");
        }
        return with(plan.relaxed(share));
    }

    /**
     * Factors a matrix, in O(entries × entries per row) for each shift tried. The result does not refer to the matrix.
     *
     * @throws IllegalArgumentException if its pattern is not the planned one
     * @throws PivotException if no allowed shift cures a bad pivot
     * @throws java.util.concurrent.CancellationException if the thread is interrupted; its status stays set
     */
    public IncompleteFactorization factor(CsrMatrix matrix) {
        if (!matrix.csr.hasPatternOf(pattern)) {
            throw new IllegalArgumentException("the pattern of this " + matrix + " is not that of the plan");
        }
        return new IncompleteFactorization(PivotException.translating(() -> eliminate(matrix.csr)));
    }

    private Factors eliminate(Csr matrix) {
        // An order mixes the triangles, so they must agree before it is applied.
        boolean mirror = plan.lower() == null && (lopsided || order != null || Mirror.isLowerTriangular(matrix));
        Csr whole = mirror ? Mirror.completed(matrix) : matrix;
        if (order == null) {
            return plan.factor(whole);
        }
        try {
            return plan.factor(whole.permuted(order)).carrying(order);
        } catch (BadPivot failure) {
            throw failure.inRow(order[failure.row()]);
        }
    }
}
