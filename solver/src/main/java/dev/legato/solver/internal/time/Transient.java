package dev.legato.solver.internal.time;

import dev.legato.core.IterationListener;
import dev.legato.core.StopReason;
import dev.legato.solver.internal.adapt.Analysis;
import dev.legato.solver.internal.adapt.AutomaticMesh;
import dev.legato.solver.internal.adapt.Diagnosis;
import dev.legato.solver.internal.adapt.Goal;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.adapt.Verdict;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Timeline;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.system.Systems;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The solution of ρ ∂u/∂t − div(β∇u) + αu = f at some times, on as many meshes as it takes. One thread uses it, once.
 *
 * <p>Only a whole run shows whether a mesh will do. So the frames of each run are held back while they are few, and
 * otherwise the last mesh is run once more to hand them over.
 */
public final class Transient implements Analysis {
    /** The series of the data and of the load on the change, and the sums at the frames or the points between them. */
    private static final int ARRAYS = 110;

    private static final int ARRAYS_FOR_CONSTANT_DATA = 50;

    /** Frames are held back up to so many bytes, and this share of the heap. */
    private static final double MOST_HELD = 64e6;

    private static final double HELD_SHARE = 0.05;

    /** What a held frame takes besides its coefficients. */
    private static final double BYTES_PER_FRAME = 2000;

    /** A piece of a lower fixed degree has too few coefficients to show how they fall. */
    private static final int TELLING_DEGREE = 4;

    private final Timeline timeline;
    private final double[] times;
    private final Switches switches;
    private final Settings settings;
    private final Consumer<Still> frames;
    private final DoubleConsumer progress;
    private final Workspace workspace;
    private final Stopwatch stopwatch;
    private Judge.@Nullable Memory memory;
    private @Nullable Run last;

    /**
     * What it came to.
     *
     * @param last the last frame, or what stands for it if none was reached
     * @param steps the windows on the last mesh
     * @param solves the linear solves there
     */
    public record Answer(Still last, int steps, long solves) {}

    /**
     * Prepares to run.
     *
     * @param times ascending, from 0 or later
     * @param frames takes each frame once, in order
     * @param progress is told the time that each window reaches, on every mesh
     */
    public Transient(
            Timeline timeline,
            double[] times,
            Settings settings,
            Consumer<Still> frames,
            DoubleConsumer progress,
            Workspace workspace,
            Stopwatch stopwatch) {
        this.timeline = timeline;
        this.times = times;
        this.switches = new Switches(timeline, times[times.length - 1]);
        int arrays = timeline.drives().isEmpty() ? ARRAYS_FOR_CONSTANT_DATA : ARRAYS;
        this.settings = settings.holding(arrays - Math.max(0, 35 - times.length));
        this.frames = frames;
        this.progress = progress;
        this.workspace = workspace;
        this.stopwatch = stopwatch;
    }

    /** Runs on the user's mesh, or on as many as it takes. */
    public Answer solve() {
        Mesh fixed = settings.mesh();
        if (fixed != null) {
            Run run = new Run(fixed, null, settings.listener(), null, frames);
            return run.answer(run.outcome().warnedIfShortOf(settings.accuracy()));
        }
        Model model = timeline.start();
        Outcome outcome =
                new AutomaticMesh(model, new Systems(model, settings, false), workspace, stopwatch).solve(this);
        Mesh mesh = outcome.u().space().mesh();
        Run run = Objects.requireNonNull(last);
        if (run.held != null && run.mesh().equals(mesh)) {
            run.held.forEach(still -> frames.accept(with(still, outcome)));
        } else if (outcome.iteration().stop().converged()) {
            last = null;
            run = new Run(mesh, null, settings.listener(), outcome, frames);
            return run.answer(run.solves.haveFailed() ? run.outcome() : outcome);
        }
        return run.answer(outcome);
    }

    private static Still with(Still still, Outcome all) {
        Outcome own = new Outcome(
                still.outcome().u(), all.iteration(), all.verdict(), all.advice(), all.warnings(), all.failure());
        return new Still(still.index(), still.data(), own, still.wallRate(), still.heat());
    }

    @Override
    public double[][] planes(int dimension) {
        return switches.planes();
    }

    @Override
    public Attempt on(Mesh mesh, @Nullable Mesh skeleton, @Nullable Outcome before, IterationListener listener) {
        last = null;
        Run run = new Run(mesh, skeleton, listener, null, null);
        memory = run.judge.memory();
        last = run;
        return run;
    }

    /** A whole run on one mesh. */
    private final class Run implements Attempt {
        private final Dynamics dynamics;
        private final Solves solves;
        private final Stepper stepper;
        private final Judge judge;
        private final double reference;
        private final @Nullable Outcome known;
        private final @Nullable Consumer<Still> taker;

        /** M times the function 1, on the complete space. */
        private final double[] masses;

        private @Nullable List<Still> held;
        private Still latest;

        /**
         * Runs.
         *
         * @param known how an earlier run on this mesh went, so that this one need not be judged
         * @param taker takes the frames, which are otherwise held back if they are few
         */
        Run(
                Mesh mesh,
                @Nullable Mesh skeleton,
                IterationListener listener,
                @Nullable Outcome known,
                @Nullable Consumer<Still> taker) {
            Model model = timeline.start();
            double goal = settings.mesh() == null ? new Goal(model, settings.accuracy()).on(mesh) : settings.accuracy();
            this.known = known;
            this.taker = taker;
            this.reference = memory == null ? 0 : memory.scale();
            this.dynamics = new Dynamics(model, mesh, settings, workspace);
            this.solves = new Solves(listener, stopwatch);
            this.stepper = new Stepper(timeline, times, switches, dynamics, goal, reference, solves, workspace);
            this.judge = new Judge(timeline, times, switches, stepper, mesh, skeleton, goal, memory, workspace);
            Space complete = dynamics.system().completeSpace();
            this.masses = new double[complete.size()];
            dynamics.completeMass().apply(Tensors.outerProduct(complete.one()), masses);
            double bytes = times.length * (BYTES_PER_FRAME + 2.0 * Double.BYTES * complete.size());
            boolean few = bytes
                    <= Math.min(MOST_HELD, HELD_SHARE * Runtime.getRuntime().maxMemory());
            this.held = taker == null && few ? new ArrayList<>() : null;
            double[] initial = Start.values(model, dynamics.system().grid(), workspace);
            Expansion start = Start.function(model, dynamics.system().grid(), workspace);
            Outcome exact = new Outcome(
                    start,
                    new Outcome.Iteration(
                            dynamics.system().unknowns(),
                            false,
                            "none",
                            dynamics.system().footprint().fastAxes(),
                            StopReason.TOLERANCE,
                            0,
                            new double[1]),
                    judge.errors().verdict(),
                    "",
                    List.of(),
                    "");
            this.latest = new Still(0, model, exact, null, Tensors.dot(initial, dynamics.weights()));
            if (times[0] == 0) {
                hand(known == null ? latest : with(latest, known));
            }
            stepper.run(this::take, progress);
        }

        Mesh mesh() {
            return dynamics.system().mesh();
        }

        private void take(State state, Resolvent own, boolean telling) {
            if (known == null && state.index() < 0) {
                judge.passing(state, own);
            } else if (known == null && telling) {
                judge.frame(state, own);
            }
            if (state.index() >= 0 && (taker != null || held != null || telling)) {
                latest = new Still(
                        state.index(),
                        timeline.at(state.dataTime()),
                        outcome(state.u()),
                        state.wallRate().get(),
                        Tensors.dot(masses, state.u().coefficients()));
                hand(known == null ? latest : with(latest, known));
            }
        }

        private void hand(Still still) {
            if (taker != null) {
                taker.accept(still);
            } else if (held != null) {
                held.add(still);
            }
        }

        Answer answer(Outcome outcome) {
            return new Answer(with(latest, outcome), stepper.windows(), solves.count());
        }

        @Override
        public Outcome outcome() {
            return outcome(latest.outcome().u());
        }

        private Outcome outcome(Expansion u) {
            Resolvent resolvent = stepper.shifts().latest();
            Outcome.Iteration iteration = solves.longest(resolvent);
            List<String> warnings = resolvent.warnings(timeline.start());
            if (!iteration.stop().converged()) {
                return new Outcome(u, iteration, Verdict.unknown(0), "", warnings, iteration.failure(mesh()));
            }
            if (settings.mesh() != null
                    && Arrays.stream(mesh().highestDegrees()).anyMatch(degree -> degree < TELLING_DEGREE)) {
                return new Outcome(
                        u,
                        iteration,
                        Verdict.unknown(0),
                        "the degree is too low for the error to be estimated; raise it",
                        warnings,
                        "");
            }
            Verdict verdict = judge.errors().verdict();
            return new Outcome(
                    u,
                    iteration,
                    verdict,
                    verdict.elsewhere().relative() > settings.accuracy() ? advice() : "",
                    warnings,
                    "");
        }

        private String advice() {
            if (switches.isMoving()) {
                return "the data jump or kink on a surface that moves, which no mesh or step can follow; smooth them";
            }
            return judge.errors().isOfTime()
                    ? "rounding in the steps decides, as u is or has been far larger than at these times, or grows"
                    : judge.errors().advice();
        }

        @Override
        public double solves() {
            return solves.likeTheLongest();
        }

        @Override
        public Diagnosis diagnosis(double goal) {
            return judge.errors()
                    .diagnosis(reference > 0 && reference <= 2 * judge.errors().scale());
        }
    }
}
