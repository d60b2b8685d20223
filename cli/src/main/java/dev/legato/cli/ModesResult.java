package dev.legato.cli;

import dev.legato.solver.Modes;
import java.util.ArrayList;
import java.util.List;

/** What {@code legato modes} reports. */
final class ModesResult implements Result {
    private final Modes modes;
    private final Overview overview;
    private final SeriesFigures figures;
    private final double accuracy;
    private final List<String> warnings;

    ModesResult(Timed<Modes> run, SeriesFigures figures, double accuracy) {
        this.modes = run.answer();
        this.overview = new Overview(run, modes.mode(0));
        this.figures = figures;
        this.accuracy = accuracy;
        this.warnings = new ArrayList<>(modes.report().warnings());
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public Json toJson() {
        return figures.addTo(overview.toJson()
                .put("eigenvalues", modes.eigenvalues())
                .put("estimated_errors", modes.estimatedErrors()));
    }

    @Override
    public String toSummary(List<String> points) {
        Summary summary = overview.toSummary("", "the largest eigenvalue", accuracy);
        double[] errors = modes.estimatedErrors();
        for (int j = 0; j < modes.count(); j++) {
            summary.row(
                    "eigenvalue " + (j + 1),
                    Summary.digits(modes.eigenvalue(j), Summary.VALUE_DIGITS) + " (within "
                            + Summary.digits(errors[j], 2) + ")");
            figures.addTo(summary, j, points);
        }
        return summary.toString();
    }
}
