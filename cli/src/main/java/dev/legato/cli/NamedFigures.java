package dev.legato.cli;

import dev.legato.solver.RegionSummary;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code legato solve} reports by name: u in each region, and the flow through each face, patch and hole. */
final class NamedFigures {
    private final Map<String, RegionSummary> regions = new LinkedHashMap<>();
    private final List<Flow> flows = new ArrayList<>();

    /** A flow out of the domain, with the words that tell a person its direction. */
    private record Flow(String name, String label, double value, double error) {}

    NamedFigures(Solution u, boolean withFluxes) {
        Problem problem = u.problem();
        for (String name : problem.regionNames()) {
            regions.put(name, u.region(name));
        }
        for (String name : withFluxes ? problem.fluxNames() : List.<String>of()) {
            flows.add(new Flow(
                    name, flowLabel(problem, flows.size(), name), u.fluxThrough(name), u.fluxErrorThrough(name)));
        }
    }

    /** What leaves the domain enters a hole, so "out of" would give a reader the wrong sign there. */
    static String flowLabel(Problem problem, int place, String name) {
        int faces = problem.box().faces().size();
        String way =
                place < faces ? "out of " : place < faces + problem.patches().size() ? "out through " : "into ";
        return "flow " + way + Summary.printable(name);
    }

    void addTo(Json json) {
        Json byRegion = new Json();
        for (Map.Entry<String, RegionSummary> named : regions.entrySet()) {
            RegionSummary region = named.getValue();
            byRegion.put(
                    named.getKey(),
                    new Json()
                            .put("mean", region.mean())
                            .put("max", region.max())
                            .put("min", region.min()));
        }
        json.put("regions", byRegion);
        if (!flows.isEmpty()) {
            Json values = new Json();
            Json errors = new Json();
            for (Flow flow : flows) {
                values.put(flow.name, flow.value);
                errors.put(flow.name, flow.error);
            }
            json.put("fluxes", values).put("flux_errors", errors);
        }
    }

    void addTo(Summary summary) {
        for (Map.Entry<String, RegionSummary> named : regions.entrySet()) {
            addRegion(summary, "", named.getKey(), named.getValue());
        }
        for (Flow flow : flows) {
            summary.row(flow.label, Summary.digits(flow.value, Summary.VALUE_DIGITS));
        }
    }

    /** Adds the rows of a region, with their labels indented. */
    static void addRegion(Summary summary, String indent, String name, RegionSummary region) {
        String where = " u in " + Summary.printable(name);
        if (Double.isNaN(region.mean())) {
            summary.row(indent + "mean" + where, "none, as holes cover it");
        } else {
            summary.row(indent + "mean" + where, Summary.digits(region.mean(), Summary.VALUE_DIGITS))
                    .row(indent + "max" + where, Summary.extreme(region.max(), region.maxAt()))
                    .row(indent + "min" + where, Summary.extreme(region.min(), region.minAt()));
        }
    }

    /** Names the flow with the largest error, and that error. It needs the fluxes. */
    String worstFlux() {
        Flow worst = flows.get(0);
        for (Flow flow : flows) {
            worst = flow.error > worst.error ? flow : worst;
        }
        return worst.label + " may be off by " + Summary.digits(worst.error, 2);
    }
}
