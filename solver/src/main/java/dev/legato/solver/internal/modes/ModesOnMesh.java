package dev.legato.solver.internal.modes;

import dev.legato.core.IterationListener;
import dev.legato.solver.internal.adapt.Analysis;
import dev.legato.solver.internal.adapt.Diagnosis;
import dev.legato.solver.internal.adapt.ErrorEstimate;
import dev.legato.solver.internal.adapt.ModeErrors;
import dev.legato.solver.internal.adapt.Outcome;
import dev.legato.solver.internal.adapt.Verdict;
import dev.legato.solver.internal.analysis.Snapshot;
import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Stopwatch;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The modes on one mesh, and the estimate of their eigenvalues' errors. */
final class ModesOnMesh implements Analysis.Attempt {
    /** The iteration should use up no more than this share of the accuracy. */
    private static final double SHARE_OF_ACCURACY = 0.01;

    /** A Rayleigh quotient is rounded by about this share of its largest term. */
    private static final double ROUNDING = 2e-15;

    /** The iteration's error shows in the top degrees at no more than this share of its own size. */
    private static final double TRACE = 0.03;

    /** The landscape must be known to this share of the height that a wanted mode would give it. */
    private static final double LANDSCAPE = 0.03;

    /** A piece of a lower fixed degree has too few coefficients to show how they fall. */
    private static final int TELLING_DEGREE = 4;

    private final Model model;
    private final Dynamics dynamics;
    private final Settings settings;
    private final Eigensolver solver;
    private final int count;
    private final @Nullable Mesh skeleton;
    private final @Nullable Result earlier;
    private final IterationListener listener;
    private final Workspace workspace;
    private final Stopwatch stopwatch;
    private final Consumer<Result> keeper;
    private final List<ErrorEstimate> estimates = new ArrayList<>();
    private Eigensolver.Pairs pairs;
    private @Nullable ErrorEstimate landscape;
    private boolean looked;

    /** What is kept of it, for the next mesh and for the answer. */
    record Result(Eigensolver.Pairs pairs, Spectrum spectrum) {}

    /** Runs a solver. Each outcome goes to a keeper, with its modes. */
    ModesOnMesh(
            Model model,
            Dynamics dynamics,
            Eigensolver solver,
            int count,
            @Nullable Mesh skeleton,
            @Nullable Result earlier,
            IterationListener listener,
            Workspace workspace,
            Stopwatch stopwatch,
            Consumer<Result> keeper) {
        this.model = model;
        this.dynamics = dynamics;
        this.settings = dynamics.system().settings();
        this.solver = solver;
        this.count = count;
        this.skeleton = skeleton;
        this.earlier = earlier;
        this.listener = listener;
        this.workspace = workspace;
        this.stopwatch = stopwatch;
        this.keeper = keeper;
        this.pairs = converge();
    }

    private Eigensolver.Pairs converge() {
        long start = System.nanoTime();
        double share = settings.mayRefine() ? SHARE_OF_ACCURACY * settings.accuracy() : 1;
        solver.converge(Math.min(settings.tolerance(), share), listener);
        stopwatch.addIterating(System.nanoTime() - start);
        estimates.clear();
        return solver.pairs();
    }

    private boolean converged() {
        return solver.iteration().stop().converged();
    }

    private List<ErrorEstimate> estimates() {
        for (int j = estimates.size(); j < solver.judged(); j++) {
            Expansion mode = pairs.functions().get(j);
            double value = pairs.values()[j];
            double height = 1 / Math.sqrt(Tensors.sum(dynamics.weights()));
            double noise = TRACE * height * Math.sqrt(solver.error(j) / raised(value));
            estimates.add(estimate(mode, Math.abs(value), noise, basis -> {
                double[] source = basis.evaluate(basis.values(), mode.coefficients(), workspace);
                double factor = raised(value);
                Arrays.setAll(source, i -> factor * source[i]);
                return source;
            }));
        }
        return estimates;
    }

    /** Returns λ + σ. */
    private double raised(double value) {
        return value + solver.resolvent().shift();
    }

    private ErrorEstimate estimate(Expansion u, double rate, double noise, Function<Basis, double[]> source) {
        Resolvent resolvent = solver.resolvent();
        Snapshot.Inertia inertia = new Snapshot.Inertia() {
            @Override
            public Resolvent resolvent() {
                return resolvent;
            }

            @Override
            public double[] source(Basis basis) {
                return source.apply(basis);
            }

            @Override
            public double rate(Datum.Role role) {
                return role == Datum.Role.DENSITY ? rate : 0;
            }
        };
        return new ErrorEstimate(
                new Snapshot(model, resolvent.system(), u, inertia, 0, noise, workspace), skeleton, workspace);
    }

    @Override
    public void lookCloser(double goal) {
        if (converged() && !looked && outcome().error() <= goal) {
            complete();
        }
    }

    @Override
    public void complete() {
        if (!converged() || looked) {
            return;
        }
        Expansion w = model.data().isEmpty() ? null : landscape();
        Space coarse = settings.mesh() == null ? null : solver.agreeingStart();
        if (coarse != null && (w == null || isResolvedIn(coarse, w))) {
            solver.trustStart();
        }
        while (converged() && solver.findMissed()) {
            pairs = converge();
            w = w == null ? null : landscape();
        }
        if (converged()) {
            looked = true;
            estimates().forEach(ErrorEstimate::lookAtData);
            landscape = w == null
                    ? null
                    : estimate(w, raised(pairs.values()[count - 1]), TRACE * TRACE * landscapeError(), basis -> {
                        double[] ones = new double[basis.grid().size()];
                        Arrays.fill(ones, 1);
                        return ones;
                    });
        }
    }

    /** Returns whether a space of lower degrees holds the landscape, and so has every well too. */
    private boolean isResolvedIn(Space coarse, Expansion w) {
        double[] rest = coarse.transfer(w.coefficientsIn(coarse, 0), w.space());
        Tensors.addMultiple(-1, w.coefficients(), rest);
        return dynamics.system().completeEquations().basis().maxNorm(rest, workspace) <= TRACE * landscapeError();
    }

    private double landscapeError() {
        return LANDSCAPE / raised(pairs.values()[count - 1]);
    }

    /**
     * A well that the mesh does not resolve may hold a mode of its own, and yet leave no trace in those that were
     * found. The solution w of (A + σM) w = ρ sees every well: it is at least 1/(λ + σ) where a mode peaks.
     */
    private Expansion landscape() {
        Resolvent resolvent = solver.resolvent();
        double[] load = new double[dynamics.system().completeSpace().size()];
        dynamics.completeMass()
                .apply(Tensors.outerProduct(dynamics.system().completeSpace().one()), load);
        return dynamics.function(resolvent.solve(
                dynamics.restrict(load),
                TRACE * TRACE * landscapeError(),
                direction -> {},
                (iteration, residual) -> true));
    }

    /** Returns the size that errors are relative to: the largest |λ| that is wanted, or the next if all are 0. */
    private double scale(double[] errors) {
        double[] values = pairs.values();
        double largest = Math.max(Math.abs(values[0]), Math.abs(values[count - 1]));
        double doubt = Tensors.maxNorm(errors);
        for (int j = count; j < values.length; j++) {
            if (values[j] > rounding(j) + doubt) {
                return largest <= Math.max(doubt, settings.accuracy() * values[j])
                        ? Math.max(largest, values[j])
                        : largest;
            }
        }
        return largest <= doubt + rounding(0) ? Math.max(largest, dynamics.slowestRate()) : largest;
    }

    private double rounding(int index) {
        double[] values = pairs.values();
        return ROUNDING
                        * (Math.abs(values[index])
                                + Math.min(Math.abs(dynamics.leastShift()), raised(values[values.length - 1])))
                + ROUNDING * ROUNDING * dynamics.slowestRate();
    }

    private List<ModeErrors.Parts> parts(ModeErrors errors) {

        List<ModeErrors.Parts> parts = new ArrayList<>();
        for (ErrorEstimate estimate : estimates()) {
            int j = parts.size();
            double calibration = 1;
            if (earlier != null && j < count) {
                double change = Math.abs(pairs.values()[j] - earlier.spectrum.values()[j]) - solver.error(j);
                calibration = Math.max(1, change / earlier.spectrum.errors()[j]);
            }
            parts.add(errors.of(estimate, Double.isFinite(calibration) ? calibration : 1));
        }
        return parts;
    }

    /** Returns the error of each wanted eigenvalue. One that may be lower in truth passes its doubt down. */
    private double[] errors(List<ModeErrors.Parts> parts) {
        double[] errors = new double[count];
        double lowest = Double.POSITIVE_INFINITY;
        for (int j = parts.size() - 1; j >= 0; j--) {
            double own = parts.get(j).total() + solver.error(j) + rounding(j);
            if (j < count) {
                errors[j] = Math.max(own, pairs.values()[j] - lowest);
            }
            lowest = Math.min(lowest, pairs.values()[j] - own);
        }
        return errors;
    }

    private double landscapeExcess(ModeErrors gathered) {
        return landscape == null ? 0 : gathered.requireWithin(landscape, landscapeError());
    }

    private boolean isTooCoarseToTell() {
        return settings.mesh() != null
                && Arrays.stream(settings.mesh().highestDegrees()).anyMatch(degree -> degree < TELLING_DEGREE);
    }

    @Override
    public Outcome outcome() {
        Outcome.Iteration iteration = solver.iteration();
        List<String> warnings = solver.resolvent().warnings(model);
        double[] errors = new double[count];
        Arrays.fill(errors, Double.POSITIVE_INFINITY);
        if (!converged()) {
            Verdict unknown = Verdict.unknown(0);
            Expansion last = keep(errors, index -> unknown.whole());
            return new Outcome(
                    last,
                    iteration,
                    unknown,
                    "",
                    warnings,
                    iteration.failure(dynamics.system().mesh()));
        }
        ModeErrors gathered = new ModeErrors(solver.resolvent().system(), settings.accuracy());
        double[] own = errors(parts(gathered));
        double scale = scale(own);
        int worst = Tensors.largest(own, count);
        String advice = own[worst] <= settings.accuracy() * scale ? "" : ModeErrors.advice(estimates.get(worst));
        if (isTooCoarseToTell()) {
            advice = "the degree is too low for the error to be estimated; raise it";
        } else if (landscape != null && landscapeExcess(gathered) > 1) {
            advice = "a mode may be missing, as " + ModeErrors.advice(landscape);
        } else {
            errors = own;
        }
        double largest = Tensors.maxNorm(errors);
        Uncertainty all = new Uncertainty(largest < scale ? largest / scale : 1, largest, 0, 0);
        Expansion last = keep(errors, index -> shape(index, own));
        return new Outcome(last, iteration, new Verdict(all, all, List.of()), advice, warnings, "");
    }

    /** A mode has the root of its eigenvalue's error from the iteration, and mixes with a neighbour that is near. */
    private Uncertainty shape(int index, double[] errors) {
        double[] values = pairs.values();
        double gap = raised(values[index]);
        for (double other : values) {
            double distance = Math.abs(other - values[index]);
            gap = distance > 2 * errors[index] ? Math.min(gap, distance) : gap;
        }
        Uncertainty own = ModeErrors.ofShape(estimates.get(index));
        double height = dynamics.system()
                .completeEquations()
                .basis()
                .maxNorm(pairs.functions().get(index).coefficients(), workspace);
        double error = own.absolute() + height * (2 * Math.sqrt(solver.error(index) / gap) + errors[index] / gap);
        return new Uncertainty(Math.min(1, error / height), error, own.spread(), own.hiddenFlow());
    }

    /** Gives the keeper the modes as they stand, and returns the last. */
    private Expansion keep(double[] errors, IntFunction<Uncertainty> shapes) {
        List<Expansion> modes =
                pairs.functions().subList(0, count).stream().map(this::upright).toList();
        keeper.accept(new Result(
                pairs,
                new Spectrum(
                        Arrays.copyOf(pairs.values(), count),
                        errors,
                        modes,
                        IntStream.range(0, count).mapToObj(shapes).toList())));
        return modes.get(count - 1);
    }

    /** Of peaks that are equal but for the mode's error, the first sets the sign. */
    private Expansion upright(Expansion mode) {
        Basis basis = dynamics.system().completeEquations().basis();
        double[] values = basis.grid().fillHoles(basis.evaluate(basis.values(), mode.coefficients(), workspace), 0);
        double peak = 0.95 * Tensors.maxNorm(values);
        int first = 0;
        while (Math.abs(values[first]) < peak) {
            first++;
        }
        return values[first] >= 0
                ? mode
                : new Expansion(
                        mode.space(),
                        Arrays.stream(mode.coefficients()).map(c -> 0 - c).toArray(),
                        0);
    }

    @Override
    public double solves() {
        return (double) solver.applications() / Math.max(1, solver.iteration().count());
    }

    @Override
    public Diagnosis diagnosis(double goal) {
        ModeErrors gathered = new ModeErrors(solver.resolvent().system(), goal);
        List<ModeErrors.Parts> parts = parts(gathered);
        double allowance = goal * scale(errors(parts));
        boolean rounded = false;
        for (int j = 0; j < parts.size(); j++) {
            double room = Math.max(0, pairs.values()[j] - pairs.values()[count - 1]);
            gathered.require(estimates.get(j), parts.get(j), allowance + room);
            rounded |= solver.error(j) + rounding(j)
                    > Math.max(allowance, 10 * parts.get(j).total());
        }
        landscapeExcess(gathered);
        return gathered.diagnosis(rounded);
    }
}
