package dev.legato.formats.sweep;

import dev.legato.formats.FormatException;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Report;
import dev.legato.solver.Solution;
import dev.legato.solver.UnsolvedException;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A problem file to be solved for many values of its parameters, and what to take from each solution: ∫u, u at some
 * points, and on request the fluxes, the extremes and the error. {@link #solve} does one case, and {@link CsvSweep} a
 * file of them.
 *
 * <p>A case costs one solve on one thread. Cases whose parameters leave the box, the breaks, the blocks, the contacts,
 * β, α and h unchanged share one set-up; the 32 used last are kept while memory allows. A result depends on no other
 * case, bit for bit.
 *
 * <p>Immutable and thread-safe: each method that sets something returns a new sweep. The serialized form, which holds
 * the problem with its samples, is for Spark, and holds only within one version of Legato.
 */
public final class Sweep implements Serializable {
    private static final long serialVersionUID = 1;

    private final ProblemFile file;
    private final Plan plan;
    private final int threads;
    private final transient SetUps setUps;
    private final transient List<String> columns;

    private Sweep(ProblemFile file, Plan plan, int threads) {
        this.file = file;
        this.plan = plan;
        this.threads = threads;
        this.setUps = new SetUps(plan.options());
        this.columns = listColumns(file, plan);
    }

    /** Returns the sweep of a problem, with the options of its table [solver] and no points. */
    public static Sweep of(ProblemFile file) {
        return new Sweep(file, new Plan(Map.of(), true, Map.of(), List.of(), List.of()), 1).options(file.options());
    }

    /**
     * Replaces the solver's options. Their threads are the number of cases that {@link CsvSweep} solves at once, and
     * their listener is not called.
     *
     * @throws InvalidProblemException if the degrees do not suit the number of axes
     */
    public Sweep options(Options options) {
        requirePerAxis("degree", options.degree().length);
        requirePerAxis("beta_degree", options.betaDegree().length);
        return new Sweep(file, plan.with(options), options.threads());
    }

    /** The solver would find this too, but as the failure of every case. */
    private void requirePerAxis(String option, int values) {
        if (values > 1 && values != file.dimension()) {
            throw new InvalidProblemException(
                    option, "has " + values + " values, but the problem is " + file.dimension() + "-D");
        }
    }

    /**
     * Overrides a parameter in every case.
     *
     * @throws IllegalArgumentException if the problem has no such parameter
     */
    public Sweep set(String parameter, double value) {
        if (!file.parameters().contains(parameter)) {
            throw new IllegalArgumentException("cannot set " + parameter + ": " + describeParameters());
        }
        Map<String, Double> fixed = new HashMap<>(plan.fixed());
        fixed.put(parameter, value);
        return new Sweep(file, new Plan(plan.settings(), plan.simd(), fixed, plan.points(), plan.figures()), threads);
    }

    /**
     * Adds a point at which u is wanted, and copies it. A case whose domain does not hold it fails.
     *
     * @throws IllegalArgumentException unless there is one coordinate for each axis
     */
    public Sweep at(double... point) {
        if (point.length != file.dimension()) {
            throw new IllegalArgumentException("the point " + Arrays.toString(point) + " is " + point.length
                    + "-D, but the problem is " + file.dimension() + "-D");
        }
        List<double[]> points = new ArrayList<>(plan.points());
        points.add(point.clone());
        return new Sweep(file, new Plan(plan.settings(), plan.simd(), plan.fixed(), points, plan.figures()), threads);
    }

    /** Adds a column {@code flux_NAME} for each of {@link ProblemFile#fluxNames()}, with the outward flow there. */
    public Sweep fluxes() {
        return new Sweep(file, plan.adding(Figures.FLUXES), threads);
    }

    /** Adds {@code max} and {@code min}, then {@code mean_NAME} and {@code max_NAME} for each named region. */
    public Sweep extrema() {
        return new Sweep(file, plan.adding(Figures.EXTREMA), threads);
    }

    /** Adds the columns {@code resolved} and {@code estimated_error}, as in a {@link Report}. */
    public Sweep errors() {
        return new Sweep(file, plan.adding(Figures.ERRORS), threads);
    }

    /**
     * Returns {@code status}, {@code iterations}, {@code residual}, {@code integral}, then {@code u1}, {@code u2}…, and
     * then any columns of {@link #fluxes}, {@link #extrema} and {@link #errors}, in that order.
     */
    public List<String> resultColumns() {
        return columns;
    }

    private static List<String> listColumns(ProblemFile file, Plan plan) {
        List<String> columns = new ArrayList<>(List.of("status", "iterations", "residual", "integral"));
        for (int i = 1; i <= plan.points().size(); i++) {
            columns.add("u" + i);
        }
        plan.figures().forEach(group -> columns.addAll(group.columns(file)));
        return List.copyOf(columns);
    }

    /**
     * Returns a result of this sweep by its {@linkplain #resultColumns columns}, in their order and in a new map. The
     * status is a string, {@code iterations} an integer, {@code resolved} a boolean, and the rest are doubles. A case
     * with no solution has only its status.
     *
     * @throws IllegalArgumentException if the result is of a sweep with another number of columns
     */
    public Map<String, Object> row(CaseResult result) {
        List<Object> cells = new ArrayList<>(List.of(result.status()));
        if (result.hasSolution()) {
            cells.addAll(List.of(result.iterations(), result.residual(), result.integral()));
            Arrays.stream(result.values()).forEach(cells::add);
            Arrays.stream(result.figures()).forEach(cells::add);
            if (cells.size() != columns.size()) {
                throw new IllegalArgumentException(
                        "the result has " + cells.size() + " columns, but this sweep has " + columns.size());
            }
        }
        Map<String, Object> row = new LinkedHashMap<>();
        for (int i = 0; i < cells.size(); i++) {
            String column = columns.get(i);
            row.put(column, column.equals(Figures.RESOLVED) ? cells.get(i).equals(1.0) : cells.get(i));
        }
        return row;
    }

    /**
     * Returns the parameters that a table's header names, each with its column from 0, in the header's order. A name in
     * another letter case, after a comment mark or before a unit in brackets counts where it can mean only one
     * parameter, and no column spells that one more closely.
     *
     * @throws IllegalArgumentException if it names none, one twice, or one that is {@link #set}; or if a heading such
     *     as {@code k W/mK} may be meant for a parameter that nothing else sets
     */
    public Map<String, Integer> parameterColumns(List<String> header) {
        return findColumns(header, column -> true);
    }

    Map<String, Integer> findColumns(List<String> header, IntPredicate holdsNumbers) {
        Map<String, Integer> found =
                new Columns(file.parameters()).find(header, plan.fixed().keySet(), holdsNumbers);
        if (found.isEmpty()) {
            throw new IllegalArgumentException("no column names a parameter: " + describeParameters());
        }
        return found;
    }

    String describeParameters() {
        return file.parameters().isEmpty()
                ? "the problem has no table [parameters]"
                : "the problem has " + String.join(", ", file.parameters());
    }

    /**
     * Solves one case on the calling thread. Whatever is wrong with the case is in the result's status.
     *
     * @param parameters values for some parameters; the rest keep those of {@link #set} or of the file
     * @throws CancellationException if the thread is interrupted, which it stays
     */
    public CaseResult solve(Map<String, Double> parameters) {
        CaseResult result = attempt(parameters);
        // An interrupted solve looks like one that failed, and must not be recorded as the case's result.
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the sweep was interrupted");
        }
        return result;
    }

    private CaseResult attempt(Map<String, Double> parameters) {
        for (String name : file.parameters()) {
            if (!Double.isFinite(parameters.getOrDefault(name, 0.0))) {
                return CaseResult.refused(name + " is not a finite number");
            }
        }
        try {
            Problem problem = problem(parameters);
            Optional<String> stray = strayPoint(problem);
            return stray.isPresent() ? CaseResult.refused(stray.get()) : solve(problem);
        } catch (InvalidProblemException fault) {
            return refused(file.locate(fault));
        } catch (FormatException fault) {
            return refused(fault);
        } catch (RuntimeException bug) {
            // Even this must stop no other case: a resumed run would meet it again, and never end.
            return CaseResult.refused("a fault in Legato: " + bug);
        }
    }

    /** Gives the key at fault but not its file, so that the results do not depend on how a path was spelt. */
    private CaseResult refused(FormatException fault) {
        Matcher key = Pattern.compile(Pattern.quote(file.files().get(0).toString()) + ":\\d+: (.+)")
                .matcher(fault.place());
        return CaseResult.refused(key.matches() ? key.group(1) + ": " + fault.reason() : fault.reason());
    }

    private CaseResult solve(Problem problem) {
        try {
            return describe(CaseResult.OK, setUps.solverFor(problem).solve(problem));
        } catch (UnsolvedException failure) {
            return describe(String.valueOf(failure.getMessage()), failure.best());
        }
    }

    private CaseResult describe(String status, Solution u) {
        Report report = u.report();
        double[] figures = plan.figures().stream()
                .flatMap(group -> group.of(u, file).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
        List<String> warnings = new ArrayList<>(report.warnings());
        if (plan.figures().contains(Figures.FLUXES) && report.converged() && !u.fluxesResolved()) {
            warnings.add("the fluxes are less accurate than was asked");
        }
        return new CaseResult(
                status,
                report.iterations(),
                report.residual(),
                u.integral(),
                plan.points().stream().mapToDouble(u::at).toArray(),
                figures,
                report.kernels().toString(),
                warnings);
    }

    Problem problem(Map<String, Double> parameters) {
        Map<String, Double> overrides = new HashMap<>(plan.fixed());
        overrides.putAll(parameters);
        return file.problem(overrides);
    }

    /**
     * Returns a complaint about the first point that is outside the box, or in a hole.
     *
     * @throws InvalidProblemException if the problem's shapes do not fit together
     */
    Optional<String> strayPoint(Problem problem) {
        Box box = problem.box();
        for (double[] point : plan.points()) {
            for (Axis axis : box.axes()) {
                if (!box.contains(axis, point[axis.ordinal()])) {
                    return Optional.of("the point " + Arrays.toString(point) + " is outside the box " + box);
                }
            }
            // Only a region can be a hole, and looking for one lays the whole problem out.
            if (problem.regions().isEmpty()) {
                continue;
            }
            try {
                Legato.requireInDomain(problem, point);
            } catch (InvalidProblemException fault) {
                throw fault;
            } catch (IllegalArgumentException inHole) {
                return Optional.of(String.valueOf(inHole.getMessage()));
            }
        }
        return Optional.empty();
    }

    ProblemFile file() {
        return file;
    }

    Plan plan() {
        return plan;
    }

    int threads() {
        return threads;
    }

    private Object readResolve() {
        return new Sweep(file, plan, threads);
    }
}
