package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;

/** A formula that uses t. It is compiled anew for each time, at which all that depends on t alone folds. Immutable. */
final class TimeFormula implements Scheduled {
    private final int axes;
    private final Listing listing;
    private final Box box;

    TimeFormula(Node formula, Graph graph, Box box) {
        this.axes = formula.axes;
        this.listing = new Listing(formula, graph);
        this.box = box;
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return listing.value(new double[] {x, y, z, t});
    }

    @Override
    public Field atTime(double t) {
        Graph graph = new Graph();
        return FormulaField.of(listing.atTime(t, graph, box.dimension()), graph, box);
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // An axis's ordinal is its documented place in a point.
    public boolean dependsOn(Axis axis) {
        return (axes >> axis.ordinal() & 1) != 0;
    }

    @Override
    public Schedule schedule(double[] lower, double[] upper) {
        return SwitchSearch.inTime(listing, lower, upper);
    }

    @Override
    public double roughnessInTime(double[] lower, double[] upper, double gap) {
        return listing.roughnessInTime(lower, upper, Math.max(1, (upper[TIME] - lower[TIME]) / gap));
    }
}
