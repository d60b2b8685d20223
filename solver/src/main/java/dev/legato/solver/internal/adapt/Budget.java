package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Footprint;
import dev.legato.solver.internal.system.Systems;
import org.jspecify.annotations.Nullable;

/**
 * What an automatic mesh may spend. It counts arithmetic, so that the answer is the same on every run. The clock is
 * only a backstop, for a slow machine or slow data.
 */
final class Budget {
    /** About a quarter of a minute on one core. */
    static final double FLOPS = 3e11;

    /** Grading toward many corners makes so many unknowns that it gets this many times as much. */
    private static final double GRADED = 2.5;

    /** A job of many solves is charged for this share of them, and for no more than so many, however long it is. */
    private static final double CHARGED_SHARE = 0.25;

    private static final double MOST_CHARGED = 16;

    private static final int HIGHEST_DEGREE = 1 << 21;
    private static final double PLANNED_SECONDS = 45;
    private static final double DEADLINE_SECONDS = 55;

    private final Systems systems;
    private final Stopwatch stopwatch;
    private Outcome.@Nullable Iteration last;
    private double first;
    private double spent;

    /** The solves on one mesh that count. */
    private double charged = 1;

    /** All the solves over those, by which the clock runs slower. */
    private double stretch = 1;

    Budget(Systems systems, Stopwatch stopwatch) {
        this.systems = systems;
        this.stopwatch = stopwatch;
    }

    /** Counts so many solves on a mesh, and expects the next mesh to go likewise. */
    void charge(Outcome outcome, double solves) {
        charged = Math.max(1, Math.min(MOST_CHARGED, CHARGED_SHARE * solves));
        stretch = Math.max(stretch, solves / charged);
        last = outcome.iteration();
        double flops = flops(outcome.u().space().mesh());
        first = spent == 0 ? flops : first;
        spent += flops;
    }

    /** Returns what the first solve cost. */
    double first() {
        return first;
    }

    /** Returns what a solve on a mesh should cost. */
    double flops(Mesh mesh) {
        return mesh.nodes() > Grid.MOST_NODES
                ? Double.POSITIVE_INFINITY
                : charged * footprint(mesh).flops(last == null ? 0 : last.count());
    }

    private Footprint footprint(Mesh mesh) {
        return last == null ? systems.footprint(mesh) : systems.footprint(mesh, last.preconditioner());
    }

    /** Returns why not to go on to a mesh, or "", if all the solves together may cost so much. */
    String obstacle(Mesh mesh, double allowed) {
        String name = mesh.isCut() ? "a finer mesh" : "degree " + mesh.describe();
        for (int degree : mesh.highestDegrees()) {
            if (degree > HIGHEST_DEGREE) {
                return name + " is past the automatic range";
            }
        }
        double total = spent + flops(mesh);
        // The first second goes to the compiler, and says nothing of the pace.
        double seconds = (stopwatch.seconds() - 2) * total / spent;
        if (total > allowed || (stopwatch.seconds() > 8 && seconds > stretch * PLANNED_SECONDS)) {
            return name + " would take too long";
        }
        String obstacle = footprint(mesh).obstacle();
        return obstacle.isEmpty() ? "" : name + " " + obstacle;
    }

    /** Returns what all the solves together may cost on meshes like one, if the goal may be within reach. */
    static double limit(Mesh mesh) {
        return mesh.isCut() && (mesh.dimension() == 3 || !mesh.isAveraged()) ? GRADED * FLOPS : FLOPS;
    }

    boolean isLate() {
        return stopwatch.seconds() > stretch * DEADLINE_SECONDS;
    }
}
