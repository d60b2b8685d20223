package dev.legato.formats.sweep;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.RegionSummary;
import dev.legato.solver.Solution;
import java.util.ArrayList;
import java.util.List;

/** The groups of columns that a sweep adds on request, in the order in which they stand. */
enum Figures {
    FLUXES {
        @Override
        List<String> columns(ProblemFile file) {
            return file.fluxNames().stream().map(name -> "flux_" + name).toList();
        }

        @Override
        List<Double> of(Solution u, ProblemFile file) {
            return file.fluxNames().stream().map(u::fluxThrough).toList();
        }
    },

    EXTREMA {
        @Override
        List<String> columns(ProblemFile file) {
            List<String> columns = new ArrayList<>(List.of("max", "min"));
            for (String name : file.regionNames()) {
                columns.addAll(List.of("mean_" + name, "max_" + name));
            }
            return columns;
        }

        @Override
        List<Double> of(Solution u, ProblemFile file) {
            List<Double> figures = new ArrayList<>(List.of(u.max(), u.min()));
            for (String name : file.regionNames()) {
                RegionSummary region = u.region(name);
                figures.addAll(List.of(region.mean(), region.max()));
            }
            return figures;
        }
    },

    ERRORS {
        @Override
        List<String> columns(ProblemFile file) {
            return List.of(RESOLVED, "estimated_error");
        }

        @Override
        List<Double> of(Solution u, ProblemFile file) {
            return List.of(u.report().resolved() ? 1.0 : 0.0, u.report().estimatedError());
        }
    };

    /** The one column that is true or false. A result keeps it as 1 or 0. */
    static final String RESOLVED = "resolved";

    abstract List<String> columns(ProblemFile file);

    /** Returns a number for each of the columns. */
    abstract List<Double> of(Solution u, ProblemFile file);
}
