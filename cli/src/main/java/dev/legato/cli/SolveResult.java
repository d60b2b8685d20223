package dev.legato.cli;

import dev.legato.formats.problem.Deviation;
import dev.legato.solver.Report;
import dev.legato.solver.Singularity;
import dev.legato.solver.Transform;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What {@code legato solve} reports, for a script or for a person. */
final class SolveResult {
    /** An error this many times the accuracy is more than a loose estimate explains. */
    private static final double SUSPICIOUS = 100;

    private static final Field ZERO = Field.constant(0);

    private final TimedSolve run;
    private final Report report;
    private final @Nullable Deviation deviation;
    private final double accuracy;
    private final double[] values;
    private final double[] valueErrors;
    private final NamedFigures named;
    private final List<String> warnings;

    SolveResult(
            TimedSolve run, @Nullable Deviation deviation, List<double[]> points, boolean withFluxes, double accuracy) {
        this.run = run;
        this.report = run.solution().report();
        this.deviation = deviation;
        this.accuracy = accuracy;
        this.values = new double[points.size()];
        this.valueErrors = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = run.solution().at(points.get(i));
            valueErrors[i] = run.solution().errorAt(points.get(i));
        }
        this.named = new NamedFigures(run.solution(), withFluxes);
        this.warnings = new ArrayList<>(report.warnings());
        if (withFluxes && report.converged() && !run.solution().fluxesResolved()) {
            warnings.add("the fluxes are less accurate than was asked: the " + named.worstFlux());
        }
        if (deviation != null) {
            warnOfExact(deviation);
        }
    }

    List<String> warnings() {
        return warnings;
    }

    Json toJson() {
        Json seconds = new Json()
                .put("setup", run.setupSeconds())
                .put("solve", run.solveSeconds())
                .put("total", run.totalSeconds());
        List<String> notes = new ArrayList<>(warnings);
        if (run.shortfall() != null && !notes.contains(run.shortfall())) {
            notes.add(run.shortfall());
        }
        Json json = new Json()
                .put("converged", report.converged())
                .put("stop", report.stop())
                .put("degree", report.degree())
                .put("mesh", mesh())
                .put("unknowns", report.unknowns())
                .put("iterations", report.iterations())
                .put("residual", report.residual())
                .put("method", report.method())
                .put("preconditioner", report.preconditionerName())
                .put("transform", transform())
                .put("kernels", report.kernels())
                .put("kernels_reason", report.kernels().reason())
                .put("seconds", seconds)
                .put("resolved", report.resolved())
                .put("estimated_error", report.estimatedError())
                .put("estimated_error_elsewhere", report.estimatedErrorElsewhere())
                .put("singular", singular())
                .put("error", deviation == null ? null : deviation.maximum())
                .put("values", values)
                .put("value_errors", valueErrors)
                .put("integral", run.solution().integral())
                .put("max", run.solution().max())
                .put("max_at", run.solution().maxAt())
                .put("min", run.solution().min())
                .put("min_at", run.solution().minAt());
        named.addTo(json);
        return json.put("warnings", notes);
    }

    private List<Json> mesh() {
        List<Json> axes = new ArrayList<>();
        for (Axis axis : run.problem().box().axes()) {
            axes.add(new Json()
                    .put("breaks", run.solution().vertices(axis))
                    .put("degrees", run.solution().degrees(axis)));
        }
        return axes;
    }

    private List<Json> singular() {
        List<Json> places = new ArrayList<>();
        for (Singularity place : report.singularities()) {
            List<double[]> box = new ArrayList<>();
            for (int axis = 0; axis < place.lower().length; axis++) {
                box.add(new double[] {place.lower()[axis], place.upper()[axis]});
            }
            places.add(new Json().put("box", box).put("cause", place.cause()));
        }
        return places;
    }

    /** Returns the summary, given the points as the user typed them. */
    String toSummary(List<String> points) {
        Summary summary = new Summary()
                .row("degree", describeMesh() + ", " + Summary.count(report.unknowns(), "unknown"))
                .row(
                        "method",
                        report.method() + ", preconditioner " + report.preconditionerName() + ", " + transform()
                                + " transform, " + report.kernels() + " kernels")
                .row(
                        report.converged() ? "converged" : "NOT CONVERGED",
                        Summary.count(report.iterations(), "iteration") + ", residual "
                                + Summary.digits(report.residual(), 2))
                .row(
                        report.resolved() ? "resolved" : isResolvedElsewhere() ? "resolved in part" : "NOT RESOLVED",
                        describeError())
                .row(
                        "seconds",
                        Summary.digits(run.totalSeconds(), 3) + " (set-up " + Summary.digits(run.setupSeconds(), 3)
                                + ", solve " + Summary.digits(run.solveSeconds(), 3) + ")");
        if (deviation != null) {
            summary.row("max |u - exact|", Summary.digits(deviation.maximum(), 2));
        }
        summary.row("integral of u", Summary.digits(run.solution().integral(), Summary.VALUE_DIGITS));
        summary.row(
                "max u", Summary.extreme(run.solution().max(), run.solution().maxAt()));
        summary.row(
                "min u", Summary.extreme(run.solution().min(), run.solution().minAt()));
        for (int i = 0; i < values.length; i++) {
            summary.row("u(" + points.get(i) + ")", describeValue(i));
        }
        named.addTo(summary);
        return summary.toString();
    }

    /** At a point source the polynomial has a value, but it only grows with the mesh. */
    private String describeValue(int point) {
        boolean atSource = report.converged()
                && Double.isInfinite(valueErrors[point])
                && !run.problem().pointSources().isEmpty();
        return atSource ? "unbounded" : Summary.digits(values[point], Summary.VALUE_DIGITS);
    }

    private String describeMesh() {
        StringJoiner degrees = new StringJoiner(" x ");
        StringJoiner pieces = new StringJoiner(" x ");
        boolean even = true;
        boolean cut = false;
        for (Axis axis : run.problem().box().axes()) {
            int[] along = run.solution().degrees(axis);
            int highest = report.degree()[axis.ordinal()];
            degrees.add(Integer.toString(highest));
            pieces.add(Integer.toString(along.length));
            cut |= along.length > 1;
            for (int degree : along) {
                even &= degree == highest;
            }
        }
        return (even ? "" : "up to ") + degrees + (cut ? " on " + pieces + " pieces" : "");
    }

    private boolean isResolvedElsewhere() {
        return report.estimatedErrorElsewhere() <= accuracy;
    }

    private String describeError() {
        int places = report.singularities().size();
        return "estimated error " + Summary.digits(report.estimatedErrorElsewhere(), 2) + " of max |u|"
                + (places == 0 ? "" : ", but for " + Summary.count(places, "singular place"));
    }

    private Transform transform() {
        for (Axis axis : run.problem().box().axes()) {
            if (report.transform(axis) == Transform.FAST) {
                return Transform.FAST;
            }
        }
        return Transform.DENSE;
    }

    private void warnOfExact(Deviation measured) {
        if (measured.undefinedPoints() > 0) {
            warnings.add("exact is not finite at " + Summary.count(measured.undefinedPoints(), "point")
                    + " of the grid, which the error leaves out");
        }
        double allowed = SUSPICIOUS * accuracy * measured.size();
        if (!report.resolved() || measured.maximum() <= allowed) {
            return;
        }
        if (hasMeanZero(run.problem()) && measured.spread() <= allowed) {
            warnings.add("u and exact differ by a constant; with no Dirichlet or Robin face and alpha = 0,"
                    + " u has mean zero");
        } else {
            warnings.add("the error is far above its estimate; check that exact meets the equation and the boundary"
                    + " conditions, that it and its flux are continuous, and that the problem is not nearly singular");
        }
    }

    private static boolean hasMeanZero(Problem problem) {
        List<Boundary> walls = new ArrayList<>();
        boolean absorbs = !problem.alpha().equals(ZERO);
        for (Face face : problem.box().faces()) {
            walls.add(problem.boundary(face));
        }
        for (Patch patch : problem.patches()) {
            walls.add(patch.condition());
        }
        for (BlockRegion region : problem.regions()) {
            region.hole().ifPresent(walls::add);
            absorbs |= !region.alpha().orElse(ZERO).equals(ZERO);
        }
        for (Boundary condition : walls) {
            absorbs |= condition.kind() == Boundary.Kind.DIRICHLET
                    || !condition.h().equals(ZERO);
        }
        return !absorbs;
    }
}
