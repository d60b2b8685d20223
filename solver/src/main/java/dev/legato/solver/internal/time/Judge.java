package dev.legato.solver.internal.time;

import dev.legato.solver.internal.adapt.ErrorEstimate;
import dev.legato.solver.internal.adapt.FrameErrors;
import dev.legato.solver.internal.adapt.Verdict;
import dev.legato.solver.internal.analysis.Snapshot;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates the errors of the states of one run, as they come. */
final class Judge {
    /** So many frames are kept, for the next mesh to compare with. */
    private static final int MOST_KEPT = 8;

    /** The data of lambdas get the costly look in the first so many states, and then in ever fewer. */
    private static final int FIRST_LOOKS = 16;

    private static final double LOOK_SPACING = 1.2;

    /** A state between frames whose weight times its size is under this share of the goal cannot matter. */
    private static final double NEGLIGIBLE = 1e-3;

    private final Timeline timeline;
    private final double[] times;
    private final Switches switches;
    private final Shifts shifts;
    private final @Nullable Mesh skeleton;
    private final double goal;
    private final @Nullable Memory before;
    private final Workspace workspace;
    private final FrameErrors errors;
    private final Map<Integer, Judged> kept = new HashMap<>();
    private int judged;
    private double nextLook = FIRST_LOOKS;

    private record Judged(Expansion u, Verdict verdict) {}

    /**
     * What a run leaves for the next.
     *
     * @param scale the size that its errors were relative to
     */
    record Memory(double scale, Map<Integer, Judged> frames) {}

    Judge(
            Timeline timeline,
            double[] times,
            Switches switches,
            Stepper stepper,
            Mesh mesh,
            @Nullable Mesh skeleton,
            double goal,
            @Nullable Memory before,
            Workspace workspace) {
        this.timeline = timeline;
        this.times = times;
        this.switches = switches;
        this.shifts = stepper.shifts();
        this.skeleton = skeleton;
        this.goal = goal;
        this.before = before;
        this.workspace = workspace;
        this.errors = new FrameErrors(mesh, goal, stepper.initialSize());
    }

    FrameErrors errors() {
        return errors;
    }

    Memory memory() {
        return new Memory(errors.scale(), kept);
    }

    private double reference() {
        return Math.max(errors.scale(), before == null ? 0 : before.scale);
    }

    /** Judges a frame. */
    void frame(State state, Resolvent own) {
        ErrorEstimate estimate = estimate(state, own, state.time(), 1 / state.time(), reference(), state.error());
        Judged coarser = before == null ? null : before.frames.get(state.index());
        if (coarser != null) {
            estimate.calibrate(coarser.u.onPiecesOf(state.u().space()), coarser.verdict);
        }
        Verdict verdict = errors.addFrame(estimate, isThorough() || state.index() == times.length - 1);
        if (kept.size() < MOST_KEPT - 1 || state.index() == times.length - 1) {
            kept.put(state.index(), new Judged(state.u(), verdict));
        }
    }

    /**
     * Judges a state between frames, whose data may be gone by the next. What the mesh misses of them is as fine as its
     * nodes, and so fades at least as the time since the last switch over that until the frame.
     */
    void passing(State state, Resolvent own) {
        int found = Arrays.binarySearch(times, state.time());
        double age = state.time() - switches.before(state.time());
        double lasting = age + times[found >= 0 ? found : -found - 1] - state.time();
        double weight = age / lasting;
        if (!timeline.drives().isEmpty()
                && weight * Tensors.maxNorm(state.u().coefficients()) >= NEGLIGIBLE * goal * reference()) {
            errors.addPassing(estimate(state, own, lasting, 0, reference() / weight, 0), isThorough(), weight);
        }
    }

    private boolean isThorough() {
        boolean formulas = timeline.start().data().stream().allMatch(datum -> datum.field() instanceof Inspectable)
                && timeline.drives().stream().allMatch(drive -> drive.field() instanceof Scheduled);
        boolean due = ++judged <= FIRST_LOOKS || judged >= nextLook;
        nextLook = judged >= nextLook ? LOOK_SPACING * judged : nextLook;
        return due || (formulas && !timeline.drives().isEmpty());
    }

    /**
     * The state is judged as one implicit Euler step from the start would be.
     *
     * @param lasting the length of that step
     * @param ofStart the weight of the initial data in it
     */
    private ErrorEstimate estimate(
            State state, Resolvent own, double lasting, double ofStart, double reference, double error) {
        Model data = timeline.at(state.dataTime());
        Snapshot.Inertia inertia = new Snapshot.Inertia() {
            @Override
            public Resolvent resolvent() {
                return shifts.lastingFor(lasting);
            }

            @Override
            public double[] source(Basis basis) {
                double[] values = Start.values(data, basis.grid(), workspace);
                double rate = rate(Datum.Role.INITIAL);
                Arrays.setAll(values, i -> rate * values[i]);
                return values;
            }

            @Override
            public boolean isTransient() {
                return true;
            }

            @Override
            public double rate(Datum.Role role) {
                return role == Datum.Role.INITIAL ? ofStart : Math.max(1 / lasting, own.shift() / Forcing.DEGREE);
            }
        };
        return new ErrorEstimate(
                new Snapshot(data, own.system(), state.u(), inertia, reference, error, workspace), skeleton, workspace);
    }
}
