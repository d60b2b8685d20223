package dev.legato.cli;

import dev.legato.solver.RegionSummary;
import dev.legato.solver.Solution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What is reported of each of many solutions. It keeps the numbers, and none of the solutions. */
final class SeriesFigures {
    private final List<double[]> points;
    private final boolean withFluxes;
    private final boolean withExtrema;
    private final List<double[]> values = new ArrayList<>();
    private final List<double[]> valueErrors = new ArrayList<>();
    private final Map<String, List<Double>> fluxes = new LinkedHashMap<>();
    private final Map<String, List<Double>> fluxErrors = new LinkedHashMap<>();
    private final Map<String, String> fluxLabels = new HashMap<>();
    private final List<Extreme> maxima = new ArrayList<>();
    private final List<Extreme> minima = new ArrayList<>();
    private final Map<String, List<RegionSummary>> regions = new LinkedHashMap<>();

    private record Extreme(double value, double[] point) {}

    SeriesFigures(List<double[]> points, boolean withFluxes, boolean withExtrema) {
        this.points = points;
        this.withFluxes = withFluxes;
        this.withExtrema = withExtrema;
    }

    /** Takes the figures of the next solution. */
    void add(Solution u) {
        values.add(points.stream().mapToDouble(u::at).toArray());
        valueErrors.add(points.stream().mapToDouble(u::errorAt).toArray());
        List<String> outlets = withFluxes ? u.problem().fluxNames() : List.of();
        for (int i = 0; i < outlets.size(); i++) {
            String name = outlets.get(i);
            fluxes.computeIfAbsent(name, first -> new ArrayList<>()).add(u.fluxThrough(name));
            fluxErrors.computeIfAbsent(name, first -> new ArrayList<>()).add(u.fluxErrorThrough(name));
            fluxLabels.putIfAbsent(name, NamedFigures.flowLabel(u.problem(), i, name));
        }
        if (withExtrema) {
            maxima.add(new Extreme(u.max(), u.maxAt()));
            minima.add(new Extreme(u.min(), u.minAt()));
            for (String name : u.problem().regionNames()) {
                regions.computeIfAbsent(name, first -> new ArrayList<>()).add(u.region(name));
            }
        }
    }

    /** Adds a list with an item for each solution under each key, and returns the object. */
    Json addTo(Json json) {
        json.put("values", values).put("value_errors", valueErrors);
        if (withExtrema) {
            json.put("max", each(maxima, Extreme::value)).put("max_at", each(maxima, Extreme::point));
            json.put("min", each(minima, Extreme::value)).put("min_at", each(minima, Extreme::point));
            Json byRegion = new Json();
            regions.forEach((name, all) -> byRegion.put(
                    name,
                    new Json()
                            .put("mean", each(all, RegionSummary::mean))
                            .put("max", each(all, RegionSummary::max))
                            .put("min", each(all, RegionSummary::min))));
            json.put("regions", byRegion);
        }
        return withFluxes ? json.put("fluxes", byName(fluxes)).put("flux_errors", byName(fluxErrors)) : json;
    }

    private static <T> List<Object> each(List<T> items, Function<T, Object> figure) {
        return items.stream().map(figure).toList();
    }

    private static Json byName(Map<String, List<Double>> figures) {
        Json json = new Json();
        figures.forEach(json::put);
        return json;
    }

    /** Adds the rows of one solution, given the points as the user typed them. */
    void addTo(Summary summary, int index, List<String> typed) {
        if (withExtrema) {
            summary.row("  max u", Summary.extreme(maxima.get(index).value, maxima.get(index).point));
            summary.row("  min u", Summary.extreme(minima.get(index).value, minima.get(index).point));
        }
        for (int i = 0; i < typed.size(); i++) {
            double value = values.get(index)[i];
            summary.row(
                    "  u(" + typed.get(i) + ")",
                    Double.isInfinite(value) ? "unbounded" : Summary.digits(value, Summary.VALUE_DIGITS));
        }
        regions.forEach((name, all) -> NamedFigures.addRegion(summary, "  ", name, all.get(index)));
        fluxes.forEach((name, all) -> {
            // The initial data have no flows.
            if (!all.get(index).isNaN()) {
                summary.row("  " + fluxLabels.get(name), Summary.digits(all.get(index), Summary.VALUE_DIGITS));
            }
        });
    }
}
