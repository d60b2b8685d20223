package dev.legato.solver.internal.time;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sums the series of a {@link Response} for the loads of one window, at one time or at many.
 *
 * <p>One time takes a solve for each term, by Clenshaw's recurrence. Many times share their solves: the loads are
 * reduced to a few independent ones, each of those gets its terms by the forward recurrence, and every time is a
 * combination of them.
 */
final class Propagator {
    /** The series' error is known in the mean square, and may be this many times as large at a point. */
    private static final double PEAK = 2;

    /** The sum is rounded by about this share of its terms. */
    private static final double ROUNDING = 1e-15;

    private final Resolvent resolvent;
    private final LinearOperator mass;
    private final Heat heat;
    private final Response response;
    private final double[][] loads;
    private final double[] sizes;
    private final double tolerance;
    private final Solves solves;
    private double error;

    /**
     * Prepares for a window.
     *
     * @param loads the impulse over the window's length, and then the coefficients of the load
     * @param tolerance the error to aim at, in the units of u
     */
    Propagator(
            Resolvent resolvent,
            LinearOperator mass,
            Heat heat,
            Response response,
            double[][] loads,
            double tolerance,
            Solves solves) {
        this.resolvent = resolvent;
        this.mass = mass;
        this.heat = heat;
        this.response = response;
        this.loads = loads;
        this.tolerance = tolerance;
        this.solves = solves;
        this.sizes = Arrays.stream(loads).mapToDouble(this::size).toArray();
    }

    private double size(double[] load) {
        return Tensors.maxNorm(load) == 0 ? 0 : PEAK * resolvent.size(load);
    }

    /** Returns the largest error of what it has summed. */
    double error() {
        return error;
    }

    /** Returns the change of u at some shares of the window. */
    double[][] at(double[] times) {
        double[][][] series = new double[times.length][][];
        Arrays.setAll(series, i -> response.at(times[i], loads.length - 2));
        int apart = 0;
        for (double[][] atTime : series) {
            apart += Response.termsFor(bounds(atTime), tolerance / 2);
        }
        if (times.length > 1) {
            List<Strand> strands = strands(series);
            if (strands.stream()
                            .mapToInt(strand -> Response.termsFor(strand.bounds, share(strands)))
                            .sum()
                    < apart) {
                return forward(strands, times.length);
            }
        }
        return Arrays.stream(series).map(this::clenshaw).toArray(double[][]::new);
    }

    /** Returns a bound on each term at one time. */
    private double[] bounds(double[][] series) {
        double[] bounds = new double[Response.TERMS];
        for (int j = 0; j < loads.length; j++) {
            for (int k = 0; k < bounds.length; k++) {
                bounds[k] += Math.abs(series[j][k]) * sizes[j];
            }
        }
        return bounds;
    }

    private static double leftOut(double[] bounds, int terms) {
        return Tensors.sum(Arrays.copyOfRange(bounds, terms, bounds.length)) + ROUNDING * Tensors.sum(bounds);
    }

    private double[] clenshaw(double[][] series) {
        double[] bounds = bounds(series);
        int terms = Response.termsFor(bounds, tolerance / 2);
        double[] next = new double[mass.size()];
        double[] afterNext = new double[mass.size()];
        double each = tolerance / 2 / Math.max(1, terms);
        for (int k = terms - 1; k >= 0; k--) {
            int term = k;
            double twice = k == 0 ? 1 : 2;
            double[] load = Chebyshev.combine(
                    Arrays.stream(series).mapToDouble(row -> row[term]).toArray(), loads);
            if (k < terms - 1) {
                Tensors.addMultiple(2 * twice, massTerm(next), load);
            }
            double[] sum = solves.solve(resolvent, heat, load, each);
            if (k == 0) {
                each = Math.max(each, resolvent.error(load, sum));
            }
            Tensors.addMultiple(-twice, next, sum);
            Tensors.addMultiple(-1, afterNext, sum);
            afterNext = next;
            next = sum;
        }
        error = Math.max(error, leftOut(bounds, terms) + terms * each);
        return next;
    }

    /** Returns the load whose solution is Z v over the largest z. */
    private double[] massTerm(double[] v) {
        double[] load = new double[v.length];
        mass.apply(v, load);
        double factor = resolvent.shift() / response.top();
        for (int i = 0; i < load.length; i++) {
            load[i] *= factor;
        }
        return load;
    }

    /**
     * One of the independent loads.
     *
     * @param size a bound on its solution
     * @param series its coefficients at each time
     * @param bounds a bound on each term, at any of them
     */
    private record Strand(double[] load, double size, double[][] series, double[] bounds) {}

    /** Returns the error that each strand may leave out, and as much again for its solves. */
    private double share(List<Strand> strands) {
        return tolerance / 3 / Math.max(1, strands.size());
    }

    /** Orthogonalizes the loads by Gram and Schmidt, the largest first, in the inner product of the preconditioner. */
    private List<Strand> strands(double[][][] series) {
        double[][] rest = Arrays.stream(loads).map(double[]::clone).toArray(double[][]::new);
        double[][] gauges = Arrays.stream(rest).map(resolvent::gauge).toArray(double[][]::new);
        List<Strand> strands = new ArrayList<>();
        for (int step = 0; step < rest.length; step++) {
            double[] heights =
                    Arrays.stream(gauges).mapToDouble(Tensors::maxNorm).toArray();
            int pivot = Tensors.largest(heights, heights.length);
            double[] load = new double[rest[pivot].length];
            double[] gauge = new double[load.length];
            Tensors.addMultiple(1 / heights[pivot], rest[pivot], load);
            Tensors.addMultiple(1 / heights[pivot], gauges[pivot], gauge);
            double energy = Tensors.dot(load, gauge);
            if (!(heights[pivot] > ROUNDING * Tensors.maxNorm(sizes) && energy > 0)) {
                break;
            }
            double[] factors = new double[rest.length];
            for (int j = 0; j < rest.length; j++) {
                factors[j] = Tensors.dot(rest[j], gauge) / energy;
                Tensors.addMultiple(-factors[j], load, rest[j]);
                Tensors.addMultiple(-factors[j], gauge, gauges[j]);
            }
            Strand strand = strand(load, factors, series);
            strands.add(strand);
            // A preconditioner in single precision is linear only to its own rounding.
            Arrays.setAll(
                    gauges,
                    j -> heights[j] > 0 && Tensors.maxNorm(gauges[j]) < 1e-4 * heights[j]
                            ? resolvent.gauge(rest[j])
                            : gauges[j]);
        }
        return strands;
    }

    private Strand strand(double[] load, double[] factors, double[][][] series) {
        double size = size(load);
        double[][] own = Arrays.stream(series)
                .map(atTime -> Chebyshev.combine(factors, atTime))
                .toArray(double[][]::new);
        double[] bounds = new double[Response.TERMS];
        for (double[] atTime : own) {
            Arrays.setAll(bounds, k -> Math.max(bounds[k], size * Math.abs(atTime[k])));
        }
        return new Strand(load, size, own, bounds);
    }

    private double[][] forward(List<Strand> strands, int times) {
        double[][] sums = new double[times][mass.size()];
        double total = 0;
        for (Strand strand : strands) {
            int terms = Response.termsFor(strand.bounds, share(strands));
            double each = share(strands) / Math.max(1, terms);
            double[] last = new double[mass.size()];
            double[] beforeLast = last;
            for (int k = 0; k < terms; k++) {
                // The error of a term's solve comes back in each later one, as a polynomial of the second kind.
                double weight = 0;
                for (int later = k; later < terms; later++) {
                    weight += (later - k + 1) * strand.bounds[later] / strand.size;
                }
                double factor = k < 2 ? k + 1 : 4;
                double[] load = k == 0 ? strand.load : massTerm(last);
                double[] term = solves.solve(resolvent, heat, load, each / weight / factor);
                total += k == 0 ? Math.max(each, weight * resolvent.error(load, term)) : each;
                for (int i = 0; k > 0 && i < term.length; i++) {
                    term[i] = k == 1 ? 2 * term[i] - last[i] : 4 * term[i] - 2 * last[i] - beforeLast[i];
                }
                for (int time = 0; time < times; time++) {
                    Tensors.addMultiple(strand.series[time][k], term, sums[time]);
                }
                beforeLast = last;
                last = term;
            }
            total += leftOut(strand.bounds, terms);
        }
        error = Math.max(error, total);
        return sums;
    }
}
