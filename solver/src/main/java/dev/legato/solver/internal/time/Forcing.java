package dev.legato.solver.internal.time;

import dev.legato.solver.internal.form.DirichletData;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.Dynamics;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * The load F and the Dirichlet lift G in a window, as Chebyshev series in time. The arrays are shared, not copied.
 *
 * @param loads the coefficients of F, on the unknowns; only one if it is constant
 * @param lifts those of G, on the complete space; none if it is 0
 */
record Forcing(double[][] loads, double[][] lifts) {
    static final int DEGREE = 16;
    static final double[] POINTS = Chebyshev.points(DEGREE);
    static final double[][] INTERPOLATION = Chebyshev.interpolation(DEGREE);

    /** Returns the forcing at one time, as a constant. */
    static Forcing of(Model data, Dynamics dynamics, Workspace workspace) {
        DiscreteSystem system = dynamics.system();
        double[] lift = new DirichletData(data, 0, system.completeSpace(), system.grid(), workspace).lift();
        double[] load = dynamics.restrict(system.completeEquations().load(data, 0, workspace));
        return new Forcing(new double[][] {load}, lift == null ? new double[0][] : new double[][] {lift});
    }

    /** Interpolates the forcing between two times. */
    static Forcing between(double from, double to, DoubleFunction<Forcing> atTime, int completeSize) {
        double[][] loads = new double[POINTS.length][];
        double[][] lifts = new double[POINTS.length][];
        double[] zero = new double[completeSize];
        boolean lifted = false;
        for (int i = 0; i < POINTS.length; i++) {
            Forcing sample = atTime.apply(time(from, to, POINTS[i]));
            loads[i] = sample.loads[0];
            lifts[i] = sample.lifts.length == 0 ? zero : sample.lifts[0];
            lifted |= sample.lifts.length > 0;
        }
        return new Forcing(series(loads), lifted ? series(lifts) : new double[0][]);
    }

    /** Returns the time at a share of a window. Its ends are moved just inside, since the data may switch on them. */
    static double time(double from, double to, double share) {
        double inset = Math.min((to - from) / 4, Math.max(4 * Math.ulp(to), Math.ulp(1.0) * (to - from)));
        return Math.max(from + inset, Math.min(to - inset, from + share * (to - from)));
    }

    /** The first value is taken out, so that entries which do not change have no rounding in their higher terms. */
    private static double[][] series(double[][] values) {
        double[] first = values[0];
        if (Arrays.stream(values).allMatch(value -> Arrays.equals(value, first))) {
            return new double[][] {first};
        }
        double[][] changes = new double[values.length][];
        for (int i = 0; i < values.length; i++) {
            changes[i] = values[i].clone();
            Tensors.addMultiple(-1, first, changes[i]);
        }
        double[][] series = new double[values.length][];
        Arrays.setAll(series, j -> Chebyshev.combine(INTERPOLATION[j], changes));
        Tensors.addMultiple(1, first, series[0]);
        return series;
    }

    /** Returns the higher degree of the two. */
    int degree() {
        return Math.max(loads.length, lifts.length) - 1;
    }

    /** Returns the sum of the magnitudes of a series' last two coefficients, which stands for what it misses. */
    static double[] tail(double[][] series) {
        double[] tail = new double[series[0].length];
        for (int j = DEGREE - 1; j < series.length; j++) {
            double[] last = series[j];
            Arrays.setAll(tail, i -> tail[i] + (tail[i] * last[i] < 0 ? -last[i] : last[i]));
        }
        return tail;
    }

    /** Adds a multiple of G at a share of the window to a function of the complete space. */
    void addLift(double factor, double share, double[] u) {
        double[] values = Chebyshev.values(DEGREE, share);
        for (int j = 0; j < lifts.length; j++) {
            Tensors.addMultiple(factor * values[j], lifts[j], u);
        }
    }

    /** Returns the series of ∂G/∂t in a window of some length, which is empty if that is 0. */
    double[][] liftRates(double length) {
        double[][] factors = Chebyshev.differentiation(DEGREE);
        double[][] rates = new double[lifts.length > 1 ? lifts.length : 0][];
        for (int j = 0; j < rates.length; j++) {
            rates[j] = Chebyshev.combine(
                    Arrays.stream(factors[j]).map(factor -> factor / length).toArray(), lifts);
        }
        return rates;
    }
}
