package dev.legato.cli;

import dev.legato.core.StopReason;
import dev.legato.solver.Report;
import dev.legato.solver.Singularity;
import dev.legato.solver.Solution;
import dev.legato.solver.Transform;
import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** What every command reports of how its job went: the mesh, the method, the time and the estimated error. */
final class Overview {
    private final Timed<?> run;
    private final Solution u;
    private final Report report;

    /** Takes any of the job's solutions. */
    Overview(Timed<?> run, Solution u) {
        this.run = run;
        this.u = u;
        this.report = u.report();
    }

    /** Returns the keys that come first. */
    Json toJson() {
        Json seconds = new Json()
                .put("setup", run.setupSeconds())
                .put("solve", run.solveSeconds())
                .put("total", run.totalSeconds());
        return new Json()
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
                .put("singular", singular());
    }

    /**
     * Returns the rows that come first.
     *
     * @param work what the iteration did, or "" for its count and its residual
     * @param scale what the error is a share of
     */
    Summary toSummary(String work, String scale, double accuracy) {
        int places = report.singularities().size();
        return new Summary()
                .row("degree", describeMesh() + ", " + Summary.count(report.unknowns(), "unknown"))
                .row(
                        "method",
                        report.method() + ", preconditioner " + report.preconditionerName() + ", " + transform()
                                + " transform, " + report.kernels() + " kernels")
                .row(
                        report.converged() ? "converged" : "NOT CONVERGED",
                        work.isEmpty()
                                ? Summary.count(report.iterations(), "iteration") + ", residual "
                                        + Summary.digits(report.residual(), 2)
                                        + (report.stop() == StopReason.ROUNDING_FLOOR
                                                ? ", as low as rounding allows"
                                                : "")
                                : work)
                .row(
                        report.resolved()
                                ? "resolved"
                                : report.estimatedErrorElsewhere() <= accuracy ? "resolved in part" : "NOT RESOLVED",
                        "estimated error " + Summary.digits(report.estimatedErrorElsewhere(), 2) + " of " + scale
                                + (places == 0 ? "" : ", but for " + Summary.count(places, "singular place")))
                .row(
                        "seconds",
                        Summary.digits(run.totalSeconds(), 3) + " (set-up " + Summary.digits(run.setupSeconds(), 3)
                                + ", solve " + Summary.digits(run.solveSeconds(), 3) + ")");
    }

    private List<Json> mesh() {
        List<Json> axes = new ArrayList<>();
        for (Axis axis : run.problem().box().axes()) {
            axes.add(new Json().put("breaks", u.vertices(axis)).put("degrees", u.degrees(axis)));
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

    private String describeMesh() {
        StringJoiner degrees = new StringJoiner(" x ");
        StringJoiner pieces = new StringJoiner(" x ");
        boolean even = true;
        boolean cut = false;
        for (Axis axis : run.problem().box().axes()) {
            int[] along = u.degrees(axis);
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

    private Transform transform() {
        for (Axis axis : run.problem().box().axes()) {
            if (report.transform(axis) == Transform.FAST) {
                return Transform.FAST;
            }
        }
        return Transform.DENSE;
    }
}
