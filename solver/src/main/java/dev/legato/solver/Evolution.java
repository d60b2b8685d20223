package dev.legato.solver;

import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.time.Still;
import dev.legato.solver.internal.time.Transient;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The solution of ρ ∂u/∂t − div(β∇u) + αu = f from t = 0, at the times that were asked for. Immutable. */
public final class Evolution {
    /** The most times in one run. */
    public static final int MAX_TIMES = 1_000_000;

    private final List<Frame> frames;
    private final Frame last;
    private final int steps;
    private final long solves;

    private Evolution(List<Frame> frames, Frame last, int steps, long solves) {
        this.frames = frames;
        this.last = last;
        this.steps = steps;
        this.solves = solves;
    }

    /** Runs, and gives the frames to a listener, or keeps them if there is none. */
    static Evolution of(Problem problem, double[] asked, Options options, @Nullable FrameListener listener) {
        double[] times = checked(asked);
        Timeline timeline = new Timeline(problem);
        Settings settings = options.settings(timeline.start());
        Stopwatch stopwatch = new Stopwatch();
        List<Frame> kept = new ArrayList<>();
        FrameListener taker = listener == null ? kept::add : listener;
        Function<Still, Frame> wrap = still -> new Frame(
                still.index(),
                still.wallRate() == null ? 0 : times[still.index()],
                still.heat(),
                new Solution(problem, still, settings, new Report(still.outcome(), options, stopwatch)));
        Transient.Answer answer = Jobs.run(
                options,
                workspace -> new Transient(
                                timeline,
                                times,
                                settings,
                                still -> taker.accept(wrap.apply(still)),
                                taker::reached,
                                workspace,
                                stopwatch)
                        .solve());
        Evolution evolution =
                new Evolution(List.copyOf(kept), wrap.apply(answer.last()), answer.steps(), answer.solves());
        if (!answer.last().outcome().failure().isEmpty()) {
            throw new UnsolvedException(answer.last().outcome().failure(), evolution);
        }
        return evolution;
    }

    private static double[] checked(double[] asked) {
        if (asked.length < 1 || asked.length > MAX_TIMES) {
            throw new InvalidProblemException("times", "are " + asked.length + "; give from 1 to " + MAX_TIMES);
        }
        double[] times = new double[asked.length];
        for (int i = 0; i < times.length; i++) {
            // Adding 0 turns −0 into 0, which it must equal.
            times[i] = asked[i] + 0.0;
            if (!(times[i] >= 0 && Double.isFinite(times[i]))) {
                throw new InvalidProblemException(
                        "times", "include " + times[i] + "; each must be finite, and 0 or later");
            }
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new InvalidProblemException(
                        "times",
                        "must increase, but " + Wording.rounded(times[i], 15) + " follows "
                                + Wording.rounded(times[i - 1], 15));
            }
        }
        return times;
    }

    /** Returns the frames in order, or none if a {@link FrameListener} took them. */
    public List<Frame> frames() {
        return frames;
    }

    /** Returns the last frame, which is kept either way. If the run failed before its first, that is u at t = 0. */
    public Frame last() {
        return last;
    }

    /** Returns the number of steps in time on the last mesh. One step may hold many frames. */
    public int steps() {
        return steps;
    }

    /** Returns the number of linear systems that were solved on the last mesh. */
    public long solves() {
        return solves;
    }

    /** Returns how it went. Its errors are of space and time together, over the largest |u| at any frame or at 0. */
    public Report report() {
        return last.solution().report();
    }

    @Override
    public String toString() {
        return "evolution to t = " + last.time() + " in " + steps + " steps";
    }
}
