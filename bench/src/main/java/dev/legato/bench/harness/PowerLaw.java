package dev.legato.bench.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Fits y = c xᵖ by least squares on logarithms. */
public final class PowerLaw {
    private final List<Double> logX = new ArrayList<>();
    private final List<Measured> ys = new ArrayList<>();

    /** Adds a point that has no error bar. */
    public PowerLaw add(double x, double y) {
        return add(x, Measured.exactly(y));
    }

    /** Adds a point, unless y is a gap. */
    public PowerLaw add(double x, Measured y) {
        if (!Double.isNaN(y.value())) {
            logX.add(Math.log(x));
            ys.add(y);
        }
        return this;
    }

    /**
     * Returns p, or a gap with fewer than two points. It has the points' flags, and the error that their errors cause,
     * which says nothing of how well a power fits them.
     */
    public Measured exponent() {
        if (ys.size() < 2) {
            return Measured.NONE;
        }
        double centre = logX.stream().mapToDouble(x -> x).sum() / logX.size();
        double spread =
                logX.stream().mapToDouble(x -> (x - centre) * (x - centre)).sum();
        double slope = 0;
        double error = 0;
        for (int i = 0; i < ys.size(); i++) {
            double weight = (logX.get(i) - centre) / spread;
            slope += weight * Math.log(ys.get(i).value());
            error = Math.hypot(error, weight * ys.get(i).relativeError());
        }
        return new Measured(slope, error, Set.of())
                .flagged(ys.stream().flatMap(y -> y.flags().stream()).toList());
    }
}
