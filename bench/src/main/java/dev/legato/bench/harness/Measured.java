package dev.legato.bench.harness;

import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * A measured figure with its error bar, and any reasons to distrust it. What is computed from it inherits both.
 *
 * @param value the figure, or NaN if it was not measured
 * @param error half the width of its 95% confidence interval, or the bar of {@link Turns}; NaN if it is unknown
 * @param flags the reasons to distrust it
 */
public record Measured(double value, double error, Set<Flag> flags) {
    /** A gap in a table. */
    public static final Measured NONE = new Measured(Double.NaN, Double.NaN, Set.of());

    /** Returns a figure that is known without error, such as a count. */
    public static Measured exactly(double value) {
        return new Measured(value, 0, Set.of());
    }

    /** Returns the mean of some samples, with Student's interval. */
    static Measured mean(double... samples) {
        SummaryStatistics statistics = new SummaryStatistics();
        for (double sample : samples) {
            statistics.addValue(sample);
        }
        int n = samples.length;
        double t = n < 2 ? Double.NaN : new TDistribution(n - 1).inverseCumulativeProbability(0.975);
        return new Measured(statistics.getMean(), t * statistics.getStandardDeviation() / Math.sqrt(n), Set.of());
    }

    /** Returns the geometric mean of independent, positive figures. */
    public static Measured geometricMean(List<Measured> figures) {
        Measured inverse = figures.stream().reduce(exactly(1), Measured::over);
        double mean = Math.pow(inverse.value, -1.0 / figures.size());
        return new Measured(mean, mean * inverse.relativeError() / figures.size(), inverse.flags);
    }

    /** Returns this figure times a positive factor. */
    public Measured times(double factor) {
        return new Measured(factor * value, factor * error, flags);
    }

    /** Returns the quotient by an independent figure: their relative errors add in squares. */
    public Measured over(Measured divisor) {
        double quotient = value / divisor.value;
        double relative = Math.hypot(relativeError(), divisor.relativeError());
        return new Measured(quotient, Math.abs(quotient) * relative, flags).flagged(divisor.flags);
    }

    /** Returns the larger figure, or the only one. It has the flags of both, since either may be misjudged. */
    public Measured max(Measured other) {
        return Double.isNaN(value) || other.value > value ? other.flagged(flags) : flagged(other.flags);
    }

    double relativeError() {
        return error / Math.abs(value);
    }

    Measured flagged(Collection<Flag> more) {
        Set<Flag> all = EnumSet.noneOf(Flag.class);
        all.addAll(flags);
        all.addAll(more);
        return new Measured(value, error, all);
    }
}
