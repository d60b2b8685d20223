package dev.legato.cli;

import dev.legato.formats.problem.Deviation;
import dev.legato.solver.Evolution;
import dev.legato.solver.Frame;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.TimeField;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what {@code legato evolve} reports, frame by frame. */
final class EvolveResult {
    /** An error this many times the accuracy is more than a loose estimate explains. */
    private static final double SUSPICIOUS = 100;

    private final SeriesFigures figures;
    private final @Nullable Field exact;
    private final double accuracy;
    private final List<Double> times = new ArrayList<>();
    private final List<Double> integrals = new ArrayList<>();
    private final List<Double> heats = new ArrayList<>();
    private double error;
    private double exactSize;

    /** Starts with no frame, and with the known solution if there is one. */
    EvolveResult(SeriesFigures figures, @Nullable Field exact, double accuracy) {
        this.figures = figures;
        this.exact = exact;
        this.accuracy = accuracy;
    }

    void add(Frame frame) {
        Solution u = frame.solution();
        times.add(frame.time());
        integrals.add(u.integral());
        heats.add(frame.heat());
        figures.add(u);
        if (exact != null) {
            Deviation deviation = Deviation.of(
                    u, u.problem(), exact instanceof TimeField varying ? varying.atTime(frame.time()) : exact);
            error = Math.max(error, deviation.maximum());
            exactSize = Math.max(exactSize, deviation.size());
        }
    }

    /** Returns the result, once the run has ended. */
    Result of(Timed<Evolution> run) {
        Evolution evolution = run.answer();
        Overview overview = new Overview(run, evolution.last().solution());
        List<String> warnings = new ArrayList<>(evolution.report().warnings());
        // The initial data may be far larger than any frame, and the accuracy is a share of them too.
        if (exact != null
                && evolution.report().resolved()
                && error > SUSPICIOUS * accuracy * Math.max(exactSize, initialSize(run, exact))) {
            warnings.add("the error is far above its estimate; check that exact meets the equation, the boundary"
                    + " conditions and the initial data, and that it and its flux are continuous");
        }
        return new Result() {
            @Override
            public List<String> warnings() {
                return warnings;
            }

            @Override
            public Json toJson() {
                return figures.addTo(overview.toJson()
                        .put("steps", evolution.steps())
                        .put("solves", evolution.solves())
                        .put("error", exact == null ? null : error)
                        .put("times", times)
                        .put("integrals", integrals)
                        .put("heat", heats));
            }

            @Override
            public String toSummary(List<String> points) {
                String work =
                        Summary.count(evolution.steps(), "step") + ", " + Summary.count(evolution.solves(), "solve");
                return addFrames(overview.toSummary(work, "max |u|", accuracy), points)
                        .toString();
            }
        };
    }

    private static double initialSize(Timed<Evolution> run, Field exact) {
        return Deviation.of(
                        run.answer().last().solution(),
                        run.problem(),
                        exact instanceof TimeField varying ? varying.atTime(0) : exact)
                .size();
    }

    private Summary addFrames(Summary summary, List<String> points) {
        if (exact != null) {
            summary.row("max |u - exact|", Summary.digits(error, 2));
        }
        for (int i = 0; i < times.size(); i++) {
            summary.row(
                    "t = " + Summary.digits(times.get(i), Summary.VALUE_DIGITS),
                    "integral of u " + Summary.digits(integrals.get(i), Summary.VALUE_DIGITS));
            figures.addTo(summary, i, points);
        }
        return summary;
    }
}
