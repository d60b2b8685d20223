package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Smoothness;
import dev.legato.solver.internal.field.Tiled;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A formula as the solver sees it. Immutable. Two are equal if their formulas are, once constants are folded. */
public final class FormulaField implements Inspectable, Conditional, Tiled {
    /** About the error of a {@link Limit}, as a share of its value. */
    private static final double MENDED = 1e-9;

    private final int axes;
    private final Listing listing;
    private final Program program;
    private final @Nullable Limit limit;
    private final @Nullable Program nearness;

    private FormulaField(Node formula, Graph graph, Box box) {
        double[] reach = new double[box.dimension()];
        for (int i = 0; i < reach.length; i++) {
            reach[i] = Math.max(-box.lower(Axis.of(i)), box.upper(Axis.of(i)));
        }
        this.axes = formula.axes;
        this.listing = new Listing(formula, graph);
        this.limit = listing.mayBeIndeterminate() ? new Limit(listing, Arrays.copyOf(reach, 3)) : null;
        Node near = limit == null ? null : Denominators.nearness(formula, graph, box);
        this.nearness = near == null ? null : Assembler.assemble(near, graph);
        this.program = Assembler.assemble(Separation.of(formula, graph, reach), graph);
    }

    /** Compiles a formula whose parameters are bound, for the points of a box. */
    public static Field of(Node formula, Graph graph, Box box) {
        return switch (formula.op) {
            // Adding 0 turns −0 into 0, which it must equal.
            case CONSTANT -> Field.constant(formula.value + 0.0);
            case SAMPLED -> graph.fieldOf(formula);
            default ->
                formula.isTimed()
                        ? new TimeFormula(formula, graph, box)
                        : new FormulaField(formula, graph, box).orImage();
        };
    }

    private Field orImage() {
        return listing.isCellwise() ? new CellFormula(this) : this;
    }

    @Override
    public double at(double x, double y, double z) {
        double[] value = new double[1];
        sample(new double[] {x}, new double[] {y}, new double[] {z}, value);
        return value[0];
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        program.sample(xs, ys, zs, values);
        if (limit == null) {
            return;
        }
        int count = xs.length * ys.length * zs.length;
        double[] near = new double[nearness == null ? 0 : count];
        if (nearness != null) {
            nearness.sample(xs, ys, zs, near);
        }
        for (int i = nextDoubt(values, near, 0, count); i < count; i = nextDoubt(values, near, i + 1, count)) {
            double[] point = {xs[i / zs.length / ys.length], ys[i / zs.length % ys.length], zs[i % zs.length]};
            values[i] = limit.at(point, values[i]);
        }
    }

    private static int nextDoubt(double[] values, double[] nearness, int from, int to) {
        int place = from;
        while (place < to && Double.isFinite(values[place]) && !(nearness.length > 0 && nearness[place] < 1)) {
            place++;
        }
        return place;
    }

    @Override
    public double[] edges(Axis axis) {
        return listing.edges(axis);
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // An axis's ordinal is its documented place in a point.
    public boolean dependsOn(Axis axis) {
        return (axes >> axis.ordinal() & 1) != 0;
    }

    @Override
    public int sampleCount(Axis axis) {
        int most = 0;
        for (Field sampled : listing.sampledFields()) {
            most = Math.max(most, sampled.sampleCount(axis));
        }
        return most;
    }

    @Override
    public double samplingError() {
        double largest = 0;
        for (Field sampled : listing.sampledFields()) {
            largest = Math.max(largest, sampled.samplingError());
        }
        return largest;
    }

    @Override
    public Optional<Range> bounds(double[] lower, double[] upper) {
        if (!listing.sampledFields().isEmpty()) {
            return Optional.empty();
        }
        Interval bounds = listing.bounds(lower, upper);
        return Optional.of(new Range(bounds.low(), bounds.high()));
    }

    @Override
    public OptionalDouble roughness(double[] lower, double[] upper, double[] gaps) {
        if (!listing.sampledFields().isEmpty()) {
            return OptionalDouble.empty();
        }
        double roughness = listing.roughness(lower, upper, gaps);
        return OptionalDouble.of(roughness > 0 && isMendedSegment(lower, upper) ? 0 : roughness);
    }

    /** Bounds show a pole at a removable singularity, where the mended values are smooth and costly to sample. */
    private boolean isMendedSegment(double[] lower, double[] upper) {
        if (nearness == null
                || limit == null
                || IntStream.range(0, 3)
                                .filter(axis -> upper[axis] > lower[axis])
                                .count()
                        > 1) {
            return false;
        }
        double[] middle = new double[3];
        Arrays.setAll(middle, axis -> lower[axis] + 0.4 * (upper[axis] - lower[axis]));
        return limit.mends(middle) && limit.mends(lower) && limit.mends(upper);
    }

    @Override
    public Smoothness smoothness(double[] lower, double[] upper) {
        return listing.sampledFields().isEmpty() ? listing.smoothness(lower, upper) : Smoothness.UNKNOWN;
    }

    @Override
    public Switches switches(double[] lower, double[] upper) {
        return listing.hasConditions() ? SwitchSearch.of(listing, lower, upper) : new Switches(new double[3][0], false);
    }

    @Override
    public int operations() {
        return listing.length();
    }

    @Override
    public List<double[]> landmarks() {
        List<double[]> landmarks = new ArrayList<>();
        for (Field sampled : listing.sampledFields()) {
            if (sampled instanceof Inspectable known) {
                landmarks.addAll(known.landmarks());
            }
        }
        return landmarks;
    }

    @Override
    public double noise(double[] lower, double[] upper) {
        double ripple = Math.max(listing.ripple(lower, upper, lower), listing.ripple(lower, upper, upper));
        if (nearness == null) {
            return ripple;
        }
        // Beside a removable singularity, the values have been mended.
        double mended = MENDED
                * Math.max(Math.abs(at(lower[0], lower[1], lower[2])), Math.abs(at(upper[0], upper[1], upper[2])));
        return Double.isFinite(ripple) ? ripple : mended;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FormulaField field && listing.equals(field.listing);
    }

    @Override
    public int hashCode() {
        return listing.hashCode();
    }
}
