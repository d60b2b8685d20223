package dev.legato.cli;

import dev.legato.formats.problem.Deviation;
import dev.legato.solver.Report;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code legato solve} reports, for a script or for a person. */
final class SolveResult implements Result {
    /** An error this many times the accuracy is more than a loose estimate explains. */
    private static final double SUSPICIOUS = 100;

    private static final Field ZERO = Field.constant(0);

    private final Timed<Solution> run;
    private final Report report;
    private final @Nullable Deviation deviation;
    private final double accuracy;
    private final double[] values;
    private final double[] valueErrors;
    private final NamedFigures named;
    private final List<String> warnings;

    SolveResult(
            Timed<Solution> run,
            @Nullable Deviation deviation,
            List<double[]> points,
            boolean withFluxes,
            double accuracy) {
        this.run = run;
        this.report = run.answer().report();
        this.deviation = deviation;
        this.accuracy = accuracy;
        this.values = new double[points.size()];
        this.valueErrors = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = run.answer().at(points.get(i));
            valueErrors[i] = run.answer().errorAt(points.get(i));
        }
        this.named = new NamedFigures(run.answer(), withFluxes);
        this.warnings = new ArrayList<>(report.warnings());
        if (withFluxes && report.converged() && !run.answer().fluxesResolved()) {
            warnings.add("the fluxes are less accurate than was asked: the " + named.worstFlux());
        }
        if (deviation != null) {
            warnOfExact(deviation);
        }
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Json toJson() {
        Json json = new Overview(run, run.answer())
                .toJson()
                .put("error", deviation == null ? null : deviation.maximum())
                .put("values", values)
                .put("value_errors", valueErrors)
                .put("integral", run.answer().integral())
                .put("max", run.answer().max())
                .put("max_at", run.answer().maxAt())
                .put("min", run.answer().min())
                .put("min_at", run.answer().minAt());
        named.addTo(json);
        return json;
    }

    @Override
    public String toSummary(List<String> points) {
        Summary summary = new Overview(run, run.answer()).toSummary("", "max |u|", accuracy);
        if (deviation != null) {
            summary.row("max |u - exact|", Summary.digits(deviation.maximum(), 2));
        }
        summary.row("integral of u", Summary.digits(run.answer().integral(), Summary.VALUE_DIGITS));
        summary.row("max u", Summary.extreme(run.answer().max(), run.answer().maxAt()));
        summary.row("min u", Summary.extreme(run.answer().min(), run.answer().minAt()));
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
