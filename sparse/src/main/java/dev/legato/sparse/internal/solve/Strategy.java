package dev.legato.sparse.internal.solve;

import static dev.legato.sparse.internal.solve.KrylovMethod.BICGSTAB;
import static dev.legato.sparse.internal.solve.KrylovMethod.CG;
import static dev.legato.sparse.internal.solve.KrylovMethod.GMRES;
import static dev.legato.sparse.internal.solve.KrylovMethod.MINRES;

import dev.legato.sparse.internal.factor.Ilut;
import dev.legato.sparse.internal.solve.Attempt.Patience;
import java.util.ArrayList;
import java.util.List;

/** What to try on a matrix, best first, within what the user has fixed. */
final class Strategy {
    /** ILUT's drop tolerances in turn, down to the complete factorization. */
    private static final double[] DROPS = {Ilut.DEFAULT_DROP, 1e-8, 0};

    /** On fewer rows, incomplete Cholesky is done before multigrid is set up. */
    private static final int FEWEST_ROWS_FOR_MULTIGRID = 5000;

    /** In a band this narrow a factorization with no fill is nearly exact. */
    private static final int NARROW_BAND = 8;

    // Incomplete Cholesky needs iterations in proportion to the length of the grid, which is about rows / bandwidth.
    // From these lengths on, they cost more than a whole solve with multigrid.
    private static final int LONG_SMOOTH_GRID = 300;
    private static final int LONG_ROUGH_GRID = 40;

    private final Profile profile;
    private final Settings settings;
    private final List<Attempt> attempts = new ArrayList<>();

    private Strategy(Profile profile, Settings settings) {
        this.profile = profile;
        this.settings = settings;
    }

    static List<Attempt> attempts(Profile profile, Settings settings) {
        PreconditionerKind kind = settings.preconditioner;
        if (kind.needsSymmetry() && !profile.symmetric) {
            throw new IllegalArgumentException(
                    "the preconditioner " + kind + " needs a symmetric matrix, and this is not; use ilu0");
        }
        Strategy strategy = new Strategy(profile, settings);
        switch (kind) {
            case AUTO -> strategy.chooseFreely();
            case ILUT -> strategy.addIlut();
            default -> strategy.chooseMethodsFor(kind);
        }
        List<Attempt> attempts = strategy.attempts;
        int last = attempts.size() - 1;
        if (last == 0) {
            attempts.set(last, attempts.get(last).with(Patience.FULL));
        }
        return List.copyOf(attempts);
    }

    private List<KrylovMethod> methods() {
        if (settings.method != KrylovMethod.AUTO) {
            return List.of(settings.method);
        }
        if (profile.mayBeDefinite()) {
            return List.of(CG, MINRES, GMRES);
        }
        // Positive pivots would take a shift so large that nothing is left of an indefinite matrix's ILU(0).
        return profile.symmetric && settings.preconditioner != PreconditionerKind.ILU0
                ? List.of(MINRES, GMRES)
                : List.of(GMRES, BICGSTAB);
    }

    /** Where CG is slow, no other method is quicker with the same preconditioner. */
    private void chooseMethodsFor(PreconditionerKind kind) {
        for (KrylovMethod method : methods()) {
            add(method, kind, method == CG ? Patience.FULL : Patience.LIMITED);
        }
    }

    private void chooseFreely() {
        List<KrylovMethod> methods = methods();
        KrylovMethod first = methods.get(0);
        if (first.needsSymmetry() && !profile.symmetric) {
            add(first, PreconditionerKind.ILU0, Patience.FULL);
            return;
        }
        boolean multigrid = profile.suitsMultigrid() && profile.rowScale.length >= FEWEST_ROWS_FOR_MULTIGRID;
        if (multigrid && profile.mayBeDefinite() && isLongGrid()) {
            add(first, PreconditionerKind.AMG, Patience.LIMITED);
        } else if (multigrid) {
            add(first, cheapest(first), Patience.HASTY);
            add(first, PreconditionerKind.AMG, Patience.LIMITED);
        }
        for (KrylovMethod method : methods) {
            add(method, cheapest(method), Patience.LIMITED);
        }
        addIlut();
        for (KrylovMethod method : methods) {
            // Factors can be worse than nothing, and may not fit in memory.
            if (!method.needsSymmetry()) {
                add(method, PreconditionerKind.NONE, Patience.LIMITED);
            }
        }
    }

    private boolean isLongGrid() {
        return profile.bandwidth() > NARROW_BAND
                && profile.rowScale.length / profile.bandwidth()
                        > (profile.isRough() ? LONG_ROUGH_GRID : LONG_SMOOTH_GRID);
    }

    private PreconditionerKind cheapest(KrylovMethod method) {
        if (!method.needsSymmetry()) {
            return PreconditionerKind.ILU0;
        }
        if (!profile.mayBeDefinite()) {
            return PreconditionerKind.JACOBI;
        }
        return method == CG && profile.suitsModifiedCholesky() ? PreconditionerKind.MIC0 : PreconditionerKind.IC0;
    }

    /** Only GMRES and BiCGSTAB allow the exchanges that make ILUT safe. */
    private void addIlut() {
        KrylovMethod method = settings.method == KrylovMethod.AUTO ? GMRES : settings.method;
        for (double drop : settings.drop == null ? DROPS : new double[] {settings.drop}) {
            attempts.add(new Attempt(method, PreconditionerKind.ILUT, drop, Patience.LIMITED));
        }
    }

    private void add(KrylovMethod method, PreconditionerKind kind, Patience patience) {
        attempts.add(new Attempt(method, kind, 0, patience));
    }
}
