package dev.legato.solver;

import dev.legato.core.IterationListener;
import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.SeriesDegrees;
import dev.legato.solver.internal.precondition.kinds.Preconditioners;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.system.Settings;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * How to solve a problem. The defaults need no tuning.
 *
 * <p>Immutable: each method that sets an option returns new options, and throws {@link InvalidProblemException} for a
 * value out of range.
 */
public final class Options {
    /** The highest degree on a piece. */
    public static final int MAX_DEGREE = (1 << 24) - 1;

    /** The highest degree of a series of β or α for {@link Preconditioner#ILU}. */
    public static final int MAX_SERIES_DEGREE = 32;

    private static final int CHOSEN = -1;
    private static final double DEFAULT_TOLERANCE = 1e-12;

    // Assigned only on a fresh copy, before it is returned.
    private int[] degree = {};
    private boolean automaticMesh = true;
    private double accuracy = 1e-8;
    private int lookNodes = CHOSEN;
    private double tolerance = DEFAULT_TOLERANCE;
    private int maxIterations = 5000;
    private InverseFactory preconditioner = Preconditioners.AUTO;
    private int[] betaDegree = {};
    private int alphaDegree = CHOSEN;
    private Transform transform = Transform.AUTO;
    private int threads = Math.min(Runtime.getRuntime().availableProcessors(), Workers.MAX_THREADS);
    private boolean simd = true;
    private IterationListener listener = (iteration, residual) -> true;

    private Options() {}

    private Options copy() {
        Options copy = new Options();
        copy.degree = degree;
        copy.automaticMesh = automaticMesh;
        copy.accuracy = accuracy;
        copy.lookNodes = lookNodes;
        copy.tolerance = tolerance;
        copy.maxIterations = maxIterations;
        copy.preconditioner = preconditioner;
        copy.betaDegree = betaDegree;
        copy.alphaDegree = alphaDegree;
        copy.transform = transform;
        copy.threads = threads;
        copy.simd = simd;
        copy.listener = listener;
        return copy;
    }

    /** Returns the defaults: an automatic degree for an accuracy of 1e-8, on all cores. */
    public static Options defaults() {
        return new Options();
    }

    /** Fixes the polynomial degree on each piece, at least 2: one value for all axes, or one for each. */
    public Options degree(int first, int... others) {
        Options copy = copy();
        copy.degree = perAxis("degree", first, others, 2, MAX_DEGREE);
        return copy;
    }

    /** Returns a copy of the fixed degrees as they were given, which is empty if the degree is automatic. */
    public int[] degree() {
        return degree.clone();
    }

    /** Lets the solver choose the degree of each piece, to reach the accuracy. This is the default. */
    public Options automaticDegree() {
        Options copy = copy();
        copy.degree = new int[0];
        return copy;
    }

    /**
     * Sets whether an automatic degree may also add breaks and grading, as it does by default. If not, it keeps to
     * those that the problem gives, as a fixed degree and the preconditioners {@code ilu} and {@code none} always do.
     */
    public Options automaticMesh(boolean automatic) {
        Options copy = copy();
        copy.automaticMesh = automatic;
        return copy;
    }

    /** Returns whether an automatic degree may add breaks and grading. */
    public boolean automaticMesh() {
        return automaticMesh;
    }

    /** Sets the largest error, over the maximum of |u|, at which a solution counts as resolved. */
    public Options accuracy(double accuracy) {
        Options copy = copy();
        copy.accuracy = fraction("accuracy", accuracy);
        return copy;
    }

    /** Returns the accuracy; by default 1e-8. */
    public double accuracy() {
        return accuracy;
    }

    /**
     * Limits the finer grid on which a solution is checked to so many nodes along an axis, at least 1. That grid still
     * has a quarter more nodes than the solver's own.
     *
     * <p>A formula tells how many nodes it needs. A lambda cannot, and so gets 8193, 769 or 97 in one, two or three
     * dimensions, which is most of the time of a small solve. Ask for fewer only if your data have no spot that could
     * fall between them, since a solution that misses one may be called resolved.
     */
    public Options lookNodes(int nodes) {
        Options copy = copy();
        copy.lookNodes = within("look_nodes", nodes, 1, Integer.MAX_VALUE);
        return copy;
    }

    /** Returns the limit on the finer grid's nodes along an axis, or nothing if the solver is to choose. */
    public OptionalInt lookNodes() {
        return lookNodes == CHOSEN ? OptionalInt.empty() : OptionalInt.of(lookNodes);
    }

    /** Sets ε in the stopping rule ‖r‖₂ ≤ ε‖F‖₂, where F is the load vector. */
    public Options tolerance(double tolerance) {
        Options copy = copy();
        copy.tolerance = fraction("tolerance", tolerance);
        return copy;
    }

    /** Returns the tolerance; by default 1e-12. */
    public double tolerance() {
        return tolerance;
    }

    /** Sets the most iterations at one degree. */
    public Options maxIterations(int maxIterations) {
        Options copy = copy();
        copy.maxIterations = within("max_iterations", maxIterations, 0, Integer.MAX_VALUE);
        return copy;
    }

    /** Returns the most iterations; by default 5000. */
    public int maxIterations() {
        return maxIterations;
    }

    /** Sets the preconditioner. */
    public Options preconditioner(Preconditioner preconditioner) {
        return preconditionerNamed(
                Objects.requireNonNull(preconditioner, "preconditioner").toString());
    }

    /**
     * Returns the preconditioner; by default {@link Preconditioner#AUTO}. One that has no constant is given as {@link
     * Preconditioner#RECIPROCAL}; see {@link #preconditionerName()}.
     */
    public Preconditioner preconditioner() {
        return Preconditioner.nearest(preconditioner.name());
    }

    /** Sets the preconditioner by one of the {@linkplain #preconditionerNames names}, in either case. */
    public Options preconditionerNamed(String name) {
        Optional<InverseFactory> named = Preconditioners.named(Objects.requireNonNull(name, "name"));
        if (named.isEmpty()) {
            throw new InvalidProblemException(
                    "preconditioner",
                    "is '" + name + "'; it must be one of " + String.join(", ", preconditionerNames()));
        }
        Options copy = copy();
        copy.preconditioner = named.get();
        return copy;
    }

    /** Returns the name of the preconditioner; by default {@code auto}. */
    public String preconditionerName() {
        return preconditioner.name();
    }

    /** Returns the names of all the preconditioners, to which later releases may add. */
    public static List<String> preconditionerNames() {
        return Preconditioners.names();
    }

    /** Sets the degree of β's series for {@link Preconditioner#ILU}: one value, or one for each diagonal entry. */
    public Options betaDegree(int first, int... others) {
        Options copy = copy();
        copy.betaDegree = perAxis("beta_degree", first, others, 0, MAX_SERIES_DEGREE);
        return copy;
    }

    /** Returns a copy of the degrees of β's series, which is empty if the solver is to choose. */
    public int[] betaDegree() {
        return betaDegree.clone();
    }

    /** Sets the degree of α's series for {@link Preconditioner#ILU}. */
    public Options alphaDegree(int degree) {
        Options copy = copy();
        copy.alphaDegree = within("alpha_degree", degree, 0, MAX_SERIES_DEGREE);
        return copy;
    }

    /** Returns the degree of α's series, or nothing if the solver is to choose. */
    public OptionalInt alphaDegree() {
        return alphaDegree == CHOSEN ? OptionalInt.empty() : OptionalInt.of(alphaDegree);
    }

    /** Sets the kind of Legendre transform. */
    public Options transform(Transform transform) {
        Options copy = copy();
        copy.transform = Objects.requireNonNull(transform, "transform");
        return copy;
    }

    /** Returns the kind of transform; by default {@link Transform#AUTO}. */
    public Transform transform() {
        return transform;
    }

    /** Sets the number of threads. The answer is the same, bit for bit, for any number. */
    public Options threads(int threads) {
        Options copy = copy();
        copy.threads = within("threads", threads, 1, Workers.MAX_THREADS);
        return copy;
    }

    /** Returns the number of threads; by default one for each core. */
    public int threads() {
        return threads;
    }

    /** Sets the kernels. */
    public Options kernels(Kernels kernels) {
        Options copy = copy();
        copy.simd = kernels.isSimd();
        return copy;
    }

    /** Returns the kernels; by default {@link Kernels#best()}. */
    public Kernels kernels() {
        return simd ? Kernels.best() : Kernels.scalar();
    }

    /** Sets a listener that sees each iteration and may cancel. Its count starts again at each degree tried. */
    public Options listener(IterationListener listener) {
        Options copy = copy();
        copy.listener = Objects.requireNonNull(listener, "listener");
        return copy;
    }

    /** Returns the listener; by default one that never cancels. */
    public IterationListener listener() {
        return listener;
    }

    /** Checks these options against a problem, and states them for the solver. */
    Settings settings(Model model) {
        SeriesDegrees series = new SeriesDegrees(spread("beta_degree", betaDegree, model.dimension()), alphaDegree());
        Mesh mesh = degree.length == 0 ? null : model.mesh(spread("degree", degree, model.dimension()));
        // A user who fixes the degree, and loosens the tolerance or picks the preconditioner, studies the iteration.
        boolean mayRefine =
                mesh == null || (tolerance <= DEFAULT_TOLERANCE && preconditioner.equals(Preconditioners.AUTO));
        Boolean fast = transform == Transform.AUTO ? null : Boolean.valueOf(transform == Transform.FAST);
        return new Settings(
                mesh,
                automaticMesh && preconditioner.followsBreaks(),
                accuracy,
                lookNodes().orElse(Integer.MAX_VALUE),
                tolerance,
                mayRefine,
                maxIterations,
                preconditioner,
                series,
                fast,
                threads,
                listener,
                0);
    }

    /** Spreads an option that has one value, or one for each axis, over the axes. None stays none. */
    private static int[] spread(String name, int[] values, int dimension) {
        if (values.length > 1 && values.length != dimension) {
            throw new InvalidProblemException(
                    name,
                    "has " + values.length + " values, but the problem is " + dimension
                            + "-D; give one, or one per axis");
        }
        int[] spread = Arrays.copyOf(values, values.length == 0 ? 0 : dimension);
        if (values.length == 1) {
            Arrays.fill(spread, values[0]);
        }
        return spread;
    }

    private static int[] perAxis(String name, int first, int[] others, int least, int most) {
        if (others.length > 2) {
            throw new InvalidProblemException(name, "has " + (others.length + 1) + " values; there are 3 axes at most");
        }
        int[] values = new int[others.length + 1];
        for (int i = 0; i < values.length; i++) {
            values[i] = within(name, i == 0 ? first : others[i - 1], least, most);
        }
        return values;
    }

    private static int within(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InvalidProblemException(name, "is " + value + "; it must be from " + least + " to " + most);
        }
        return value;
    }

    private static double fraction(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new InvalidProblemException(name, "is " + value + "; it must be above 0 and below 1");
        }
        return value;
    }

    @Override
    public String toString() {
        return "degree "
                + (degree.length == 0 ? "auto, mesh " + (automaticMesh ? "auto" : "given") : Arrays.toString(degree))
                + ", accuracy " + Wording.rounded(accuracy, 6) + ", tolerance " + Wording.rounded(tolerance, 6)
                + ", max iterations " + maxIterations + ", preconditioner " + preconditionerName()
                + (betaDegree.length == 0 ? "" : ", beta degree " + Arrays.toString(betaDegree))
                + (alphaDegree == CHOSEN ? "" : ", alpha degree " + alphaDegree)
                + (lookNodes == CHOSEN ? "" : ", look nodes " + lookNodes)
                + ", transform " + transform + ", threads " + threads + ", kernels " + kernels();
    }
}
