package dev.legato.solver.internal.system;

import dev.legato.core.StopReason;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Nested iteration: a large solve at a fixed degree starts from the solution at half that degree. In two or three
 * dimensions that costs an eighth or a sixteenth as much, and has about half the digits already.
 */
public final class CoarseGuess {
    /** A smaller solve takes a few milliseconds, of which a second set-up would be a large part. */
    private static final int FEWEST_NODES = 12_000;

    /** Below this, a solution has too few digits to be worth finding. */
    private static final int LOWEST_DEGREE = 12;

    /** The coarse solution mostly differs from the fine one by more than this, however well it is solved. */
    private static final double TOLERANCE = 1e-8;

    /**
     * What the coarse iteration leaves is smooth, and the fine one is slowest on just that. So where the coarsest level
     * takes more iterations than this, the last coarse one goes on to the solve's own tolerance.
     */
    private static final int SLOW = 12;

    /** After a level that starts with a residual under this, the next would be within the tolerance as it stands. */
    private static final double NEARLY_RESOLVED = 20 * TOLERANCE;

    private final Model data;
    private final Systems systems;
    private final Workspace workspace;
    private int mostIterations;
    private boolean resolved;

    private CoarseGuess(Model data, Systems systems, Workspace workspace) {
        this.data = data;
        this.systems = systems;
        this.workspace = workspace;
    }

    /** Returns a guess for the unknowns of a system, or null where that would not pay. */
    public static @Nullable Expansion of(Model data, DiscreteSystem fine, Systems systems, Workspace workspace) {
        Mesh half = half(fine, FEWEST_NODES);
        return half == null || fine.definiteness() == Definiteness.UNKNOWN
                ? null
                : new CoarseGuess(data, systems, workspace).on(half, true);
    }

    /** Returns the mesh of half the degree, or null if a system is too small or too easy to gain from it. */
    static @Nullable Mesh half(DiscreteSystem fine, int fewestNodes) {
        return fine.isSolvedDirectly() ? null : half(fine.mesh(), fewestNodes);
    }

    private static @Nullable Mesh half(Mesh fine, int fewestNodes) {
        Mesh half = fine.withDegrees(degree -> Math.max(1, degree / 2));
        boolean pays = half.dimension() > 1 && fine.nodes() >= fewestNodes;
        return pays && Arrays.stream(half.highestDegrees()).allMatch(degree -> degree >= LOWEST_DEGREE) ? half : null;
    }

    private @Nullable Expansion on(Mesh mesh, boolean last) {
        Mesh half = half(mesh, FEWEST_NODES);
        Expansion guess = half == null ? null : on(half, false);
        boolean thorough = last && mostIterations > SLOW;
        if (guess != null && resolved && !thorough) {
            return guess;
        }
        try {
            DiscreteSystem coarse = systems.on(mesh, workspace);
            double[] x = coarse.start(guess);
            double tolerance = thorough ? Math.min(TOLERANCE, systems.settings().tolerance()) : TOLERANCE;
            Iterations iterations = Iterations.ofGuess(coarse, workspace);
            StopReason stop = iterations.run(coarse.load(data, 0, workspace).load(), x, tolerance, 1, 1);
            mostIterations = Math.max(mostIterations, iterations.count());
            resolved = guess != null && iterations.history()[0] < NEARLY_RESOLVED;
            return stop.converged() || iterations.residual() <= TOLERANCE ? new Expansion(coarse.space(), x, 0) : null;
        } catch (InvalidProblemException atOtherNodes) {
            // The data need only be good at the nodes of the degree that was asked for.
            return null;
        }
    }
}
