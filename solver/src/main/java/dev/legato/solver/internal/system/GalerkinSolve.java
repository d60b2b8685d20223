package dev.legato.solver.internal.system;

import dev.legato.core.IterationListener;
import dev.legato.core.StopReason;
import dev.legato.core.internal.Norms;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.form.DirichletJumps;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Poles;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The solution of a {@link DiscreteSystem} for one right-hand side.
 *
 * <p>A small residual does not always mean a small error. Where β is huge in one place, or Dirichlet data enter through
 * a thin piece, those rows make up all of ‖F‖ and the stopping rule is blind to the rest. So the residual is turned
 * into an error by the preconditioner, and the iteration goes on if that is too large.
 *
 * <p>The flows depend on how u varies, and not on its size. Where u is nearly a constant, the iteration therefore goes
 * on with that constant taken out.
 */
public final class GalerkinSolve implements Approximation {
    /** The iteration should use up no more than this share of the accuracy. */
    private static final double SHARE_OF_ACCURACY = 0.2;

    /** Below this share of u, an error cannot be told from rounding. */
    private static final double ROUNDING = 1e-14;

    /** An error under this share of the accuracy need not be known closely. */
    private static final double NEGLIGIBLE = 0.01;

    private static final int MOST_REFINEMENTS = 4;

    /** Every edge of a box can have its own warning. */
    private static final int MOST_WARNINGS = 12;

    /** The constant is taken out of a u whose range is under this share of its size. */
    private static final double NEARLY_CONSTANT = 1e-3;

    /** The error is held to the accuracy of a function this many times as large as u's range, if u is larger still. */
    private static final double RANGES = 4;

    private final Model data;
    private final DiscreteSystem system;
    private final Settings settings;
    private final Iterations iterations;
    private final Workspace workspace;
    private final Rhs whole;
    private final double[] x;
    private Rhs rhs;

    /** The norm of the present load over that of the whole one, which residuals are reported against. */
    private double loadShare = 1;

    private StopReason stop = StopReason.ITERATION_LIMIT;

    private double algebraicError;
    private boolean bounded;
    private Field.Range range = new Field.Range(0, 0);

    private @Nullable Expansion solution;

    /** Solves for the f and g of a model, starting from a function on the same pieces if one is given. */
    public GalerkinSolve(
            Model data,
            DiscreteSystem system,
            @Nullable Expansion guess,
            IterationListener listener,
            Workspace workspace) {
        this.data = data;
        this.system = system;
        this.settings = system.settings();
        this.iterations = new Iterations(system, listener, workspace);
        this.workspace = workspace;
        this.whole = system.load(data, 0, workspace);
        this.rhs = whole;
        this.x = system.start(guess);
        iterate(settings.tolerance());
        boolean stalled = stop == StopReason.STAGNATION && system.definiteness() != Definiteness.UNKNOWN;
        measure(stop.converged() || stalled);
        if (settings.mayRefine() && !bounded && (stop.converged() || stalled)) {
            refine();
        }
        // In a very thin box rounding alone makes a large residual, while the solution keeps its digits.
        if (stop == StopReason.STAGNATION && stalled && relative(algebraicError) <= settings.accuracy()) {
            stop = StopReason.ROUNDING_FLOOR;
        }
    }

    private void refine() {
        double actual = spread() < NEARLY_CONSTANT * size() ? takeOutConstant() : residual();
        // The last mesh's solution can meet the tolerance in a thin piece's rows and still miss the flow through it.
        double thin = iterations() == 0 ? 0 : NEGLIGIBLE;
        double share = settings.mesh() == null && system.mesh().isCut() ? thin : SHARE_OF_ACCURACY;
        double before = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            double goal = Math.max(ROUNDING * sizeLessOffset(), share * settings.accuracy() * scale());
            if (bounded || algebraicError <= goal || algebraicError > before / 2 || actual == 0) {
                return;
            }
            before = algebraicError;
            StopReason first = stop;
            iterate(actual * Math.max(1e-10, goal / algebraicError / 100));
            if (stop == StopReason.CANCELLED || stop == StopReason.INTERRUPTED || stop == StopReason.NOT_FINITE) {
                return;
            }
            stop = residual() <= settings.tolerance() ? StopReason.TOLERANCE : stop.converged() ? stop : first;
            stop = stop == StopReason.TOLERANCE && residual() > settings.tolerance() ? StopReason.ROUNDING_FLOOR : stop;
            actual = residual();
            measure(true);
        }
    }

    /** Goes on with u less the middle of its range, and returns the relative residual, which now has more digits. */
    private double takeOutConstant() {
        double middle = range.least() + spread() / 2;
        rhs = system.load(data, middle, workspace);
        Tensors.addMultiple(-middle, Tensors.outerProduct(system.space().one()), x);
        system.project(x);
        solution = null;
        double wholeNorm = Norms.rootOfDot(whole.load(), whole.load());
        loadShare = Norms.rootOfDot(rhs.load(), rhs.load()) / wholeNorm;
        if (loadShare == 0) {
            Arrays.fill(x, 0);
        }
        measure(true);
        double[] r = residualVector();
        return Norms.rootOfDot(r, r) / wholeNorm;
    }

    private void iterate(double tolerance) {
        double error = settings.mayRefine() ? SHARE_OF_ACCURACY * settings.accuracy() / RANGES : 1;
        stop = iterations.run(rhs.load(), x, Math.min(tolerance, settings.tolerance()), loadShare, error);
        solution = null;
    }

    private void measure(boolean usable) {
        range = Poles.rangeAway(data, basis(), function().coefficients(), workspace);
        // In the paper's space every row has its fair share of ‖F‖, but for the contrast of β.
        boolean plain = rhs.offset() == 0
                && rhs.lift() == null
                && hasOnlyBubbles()
                && system.definiteness() == Definiteness.POSITIVE;
        // What rounding adds to the recomputed residual is rough, and moves u by no more than rounding does.
        double bound = history()[iterations()] * system.contrast();
        bounded = usable && plain && bound <= settings.accuracy() / 2;
        if (!usable) {
            algebraicError = Double.POSITIVE_INFINITY;
        } else if (bounded) {
            algebraicError = bound * size();
        } else {
            double[] r = residualVector();
            // Dirichlet data lose the constant before they are rounded into the load; f and g lose it only after.
            addRounding(data.dirichletWalls().isEmpty() ? whole.load() : rhs.load(), r);
            algebraicError = system.equations().basis().maxNorm(iterations.bound(r), workspace);
            if (iterations.isBoundLoose() && algebraicError > NEGLIGIBLE * settings.accuracy() * scale()) {
                algebraicError = errorOf(r);
            }
        }
    }

    /** Returns about how far, at most, the solution would move if a residual of the unknowns were removed. */
    public double errorOf(double[] residual) {
        return system.equations().basis().maxNorm(correction(residual), workspace);
    }

    @Override
    public double[] correction(double[] residual) {
        return iterations.correction(residual);
    }

    private double[] residualVector() {
        double[] r = new double[x.length];
        system.matrix(workspace).apply(x, r);
        Tensors.addMultiple(-1, rhs.load(), r);
        return r;
    }

    /** The load is itself rounded, which no residual shows, and an ill-conditioned matrix magnifies. */
    private static void addRounding(double[] load, double[] residual) {
        SplittableRandom random = new SplittableRandom(0);
        for (int i = 0; i < load.length; i++) {
            // Mostly of one sign, since the lowest mode is.
            residual[i] += (load[i] == 0 ? 0 : Math.ulp(load[i])) * random.nextDouble(-1, 3);
        }
    }

    private boolean hasOnlyBubbles() {
        boolean only = true;
        for (int axis = 0; axis < system.space().dimension(); axis++) {
            only &= system.space().axis(axis).size()
                    == system.space().axis(axis).bubbles();
        }
        return only;
    }

    @Override
    public Model data() {
        return data;
    }

    @Override
    public DiscreteSystem system() {
        return system;
    }

    @Override
    public List<DirichletJumps.Jump> jumps() {
        return whole.jumps();
    }

    /** Returns what the user should know about the data and the set-up. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(data.geometry().warnings());
        for (DirichletJumps.Jump jump :
                whole.jumps().subList(0, Math.min(MOST_WARNINGS, whole.jumps().size()))) {
            warnings.add(jump.warning());
        }
        if (whole.jumps().size() > MOST_WARNINGS) {
            warnings.add("the Dirichlet data jump at " + (whole.jumps().size() - MOST_WARNINGS) + " more places");
        }
        warnings.addAll(system.warnings());
        return warnings;
    }

    @Override
    public Equations equationsOn(Mesh finer) {
        return system.completeEquationsOn(finer, workspace);
    }

    @Override
    public double[] residual(Equations finer) {
        return finer.residual(data, solution(), workspace);
    }

    @Override
    public Expansion solution() {
        if (solution == null) {
            double[] coefficients = system.space().transfer(x, system.completeSpace());
            double[] lift = rhs.lift();
            if (lift != null) {
                Tensors.addMultiple(1, lift, coefficients);
            }
            solution = new Expansion(system.completeSpace(), coefficients, rhs.offset());
        }
        return solution;
    }

    @Override
    public Expansion function() {
        return rhs.lift() == null ? new Expansion(system.space(), x, rhs.offset()) : solution();
    }

    @Override
    public Basis basis() {
        return rhs.lift() == null
                ? system.equations().basis()
                : system.completeEquations().basis();
    }

    /** Returns why the iteration stopped. */
    public StopReason stop() {
        return stop;
    }

    /** Returns the number of iterations. */
    public int iterations() {
        return iterations.count();
    }

    /** Returns the relative residual before the first iteration and after each. */
    public double[] history() {
        return iterations.history();
    }

    /** Returns the relative residual, recomputed from the solution. */
    public double residual() {
        return iterations.residual();
    }

    @Override
    public double size() {
        return Math.max(Math.abs(rhs.offset() + range.least()), Math.abs(rhs.offset() + range.greatest()));
    }

    @Override
    public double sizeLessOffset() {
        return Math.max(Math.abs(range.least()), Math.abs(range.greatest()));
    }

    @Override
    public double spread() {
        return range.greatest() - range.least();
    }

    @Override
    public double scale() {
        // A range far under the last bit of u is rounding in the data.
        return Math.min(size(), Math.max(RANGES * spread(), Math.ulp(size()) / 64 / settings.accuracy()));
    }

    @Override
    public double algebraicError() {
        return stop.converged() ? algebraicError : Double.POSITIVE_INFINITY;
    }

    /** Returns the time spent iterating. */
    public long iterationNanos() {
        return iterations.nanos();
    }

    /** Returns the name of the preconditioner that it ended with. */
    public String preconditionerName() {
        return iterations.preconditionerName();
    }
}
