package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Conditional;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** The zeros and changes of sign of a function of one coordinate, isolated to the last bit by interval bisection. */
final class Zeros {
    /** The evaluations allowed before a zero is found. One at 0 can take a few in each of 2000 binades. */
    private static final int FIRST_EVALUATIONS = 40_000;

    private static final int EVALUATIONS_PER_ZERO = 1000;

    /** Rounding flattens a double zero over about 1e-8 of the scale, and nothing this much wider is put down to it. */
    private static final double WIDEST_PLATEAU = 1e-6;

    /** A value within this many times its rounding cannot be told from 0. */
    private static final int NOISE = 8;

    private static final int MOST_DIGITS = 17;

    private final Listing function;
    private final int axis;
    private final double start;
    private final double end;
    private final double scale;

    /** The ascending intervals, each as its two ends, outside which the function is not 0 and keeps its sign. */
    private final List<double[]> brackets = new ArrayList<>();

    private long evaluations;

    /** The sign on the last interval that was settled, or 0 if that was a bracket. */
    private double sign;

    Zeros(Listing function, int axis, double start, double end) {
        this.function = function;
        this.axis = axis;
        this.start = start;
        this.end = end;
        this.scale = Math.max(-start, end);
    }

    long evaluations() {
        return evaluations;
    }

    /** Brackets the zeros with at most about so many evaluations, and returns whether it has them all. */
    boolean isolate(long allowed) {
        return bisect(start, end, allowed);
    }

    /** Each call halves the number of doubles in the interval, so the depth is at most 64. */
    private boolean bisect(double from, double to, long allowed) {
        long earned = FIRST_EVALUATIONS + (long) EVALUATIONS_PER_ZERO * brackets.size();
        // Two of the brackets may be on the faces.
        if (evaluations > Math.min(allowed, earned) || brackets.size() > Conditional.MOST_PLANES + 2) {
            return false;
        }
        evaluations++;
        Interval range = function.bounds(point(from), point(to));
        if (!range.holdsZero()) {
            // At a pole that is a double, each side's bounds have one sign.
            if (sign == -Math.signum(range.low())) {
                add(from, from);
            }
            sign = Math.signum(range.low());
            return true;
        }
        if (range.width() == 0 || Math.nextUp(from) >= to) {
            add(from, to);
            sign = 0;
            return true;
        }
        double middle = median(from, to);
        return bisect(from, middle, allowed) && bisect(middle, to, allowed);
    }

    private void add(double from, double to) {
        if (!brackets.isEmpty()) {
            double[] last = brackets.get(brackets.size() - 1);
            if (isNoiseBetween(last[1], from)) {
                last[1] = to;
                return;
            }
        }
        brackets.add(new double[] {from, to});
    }

    /**
     * Returns one position for each zero, and the ends of each interval on which the function is 0, but for those at
     * the start and the end.
     *
     * @param relation how the formula compares the function with 0
     */
    List<Double> positions(Op relation) {
        List<Double> positions = new ArrayList<>();
        for (double[] bracket : brackets) {
            double from = bracket[0];
            double to = bracket[1];
            boolean atStart = isNoiseBetween(start, from);
            boolean atEnd = isNoiseBetween(to, end);
            if (isOneZero(from, to, atStart, atEnd)) {
                if (!atStart && !atEnd) {
                    positions.add(position(from, to, relation));
                }
                continue;
            }
            if (!atStart) {
                positions.add(shortestDecimal(from, from + 2 * Math.ulp(from)));
            }
            if (!atEnd) {
                positions.add(shortestDecimal(to - 2 * Math.ulp(to), to));
            }
        }
        return positions;
    }

    /** Rounding makes a plateau of a zero. Unlike a true one, it is still near 0 as far again from its ends. */
    private boolean isOneZero(double from, double to, boolean atStart, boolean atEnd) {
        double width = to - from;
        return width <= NOISE * Math.ulp(Math.max(-from, to))
                || (width <= WIDEST_PLATEAU * scale
                        && (atStart || isNoise(from - width / 2))
                        && (atEnd || isNoise(to + width / 2)));
    }

    /** Where the plateau is wider than the coordinates' own rounding, an inequality switches at one end of it. */
    private double position(double from, double to, Op relation) {
        double slack = 2 * Math.ulp(scale);
        double before = relation.apply(value(from), 0, 0);
        if (to - from <= slack || relation == Op.EQUAL || before == relation.apply(value(to), 0, 0)) {
            return shortestDecimal(from, to);
        }
        double low = from;
        double high = to;
        while (Math.nextUp(low) < high) {
            double middle = median(low, high);
            if (relation.apply(value(middle), 0, 0) == before) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return shortestDecimal(Math.max(from, high - slack), Math.min(to, low + slack));
    }

    private boolean isNoiseBetween(double from, double to) {
        // The middle is avoided, since symmetry may put a pole there, whose rounding is as large as its value.
        return from >= to || (to - from <= WIDEST_PLATEAU * scale && isNoise(from + 0.4 * (to - from)));
    }

    private boolean isNoise(double position) {
        evaluations++;
        double rounding = function.rounding(point(position));
        return Double.isFinite(rounding) && Math.abs(value(position)) <= NOISE * rounding;
    }

    private double value(double position) {
        evaluations++;
        double[] point = point(position);
        return function.bounds(point, point).low();
    }

    private double[] point(double position) {
        double[] point = new double[axis + 1];
        point[axis] = position;
        return point;
    }

    /** Returns the double that has as many others between it and each end. */
    private static double median(double from, double to) {
        if (from < 0 && to > 0) {
            return 0;
        }
        long bits = (Double.doubleToLongBits(Math.abs(from)) + Double.doubleToLongBits(Math.abs(to))) >>> 1;
        return from < 0 ? -Double.longBitsToDouble(bits) : Double.longBitsToDouble(bits);
    }

    /** Returns the number of a closed interval that takes the fewest digits to write. */
    static double shortestDecimal(double from, double to) {
        if (from <= 0 && to >= 0) {
            return 0;
        }
        double middle = from + (to - from) / 2;
        BigDecimal exact = new BigDecimal(middle);
        for (int digits = 1; digits < MOST_DIGITS; digits++) {
            double rounded = exact.round(new MathContext(digits)).doubleValue();
            if (from <= rounded && rounded <= to) {
                return rounded;
            }
        }
        return middle;
    }
}
