package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Scheduled;
import dev.legato.solver.internal.field.Tiled;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.List;

/** A formula that uses t. It is compiled anew for each time, at which all that depends on t alone folds. Immutable. */
final class TimeFormula implements Scheduled, Tiled {
    private static final int MOST_VARIED = 4;

    private final int axes;
    private final Listing listing;
    private final Box box;

    /** Values to try for the sampled fields, which have no bounds on a region: each corner of their ranges. */
    private final double[][] extremes;

    TimeFormula(Node formula, Graph graph, Box box) {
        this.axes = formula.axes;
        this.listing = new Listing(formula, graph);
        this.box = box;
        List<Range> ranges = listing.sampledFields().stream()
                .map(field -> field instanceof Tabulated known ? known.extremes() : new Range(-1, 1))
                .toList();
        this.extremes = new double[1 << Math.min(ranges.size(), MOST_VARIED)][ranges.size()];
        for (int corner = 0; corner < extremes.length; corner++) {
            for (int i = 0; i < ranges.size(); i++) {
                extremes[corner][i] = (corner >> i % MOST_VARIED & 1) == 0
                        ? ranges.get(i).greatest()
                        : ranges.get(i).least();
            }
        }
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return listing.value(new double[] {x, y, z, t});
    }

    @Override
    public Field atTime(double t) {
        Graph graph = new Graph();
        Node formula = listing.atTime(t, graph);
        // A time that falls on the 0/0 of sin(t − 1)/(t − 1) moves to the next double.
        boolean failed = formula.postorder().stream().anyMatch(node -> node.isConstant() && Double.isNaN(node.value));
        return FormulaField.of(failed ? listing.atTime(Math.nextUp(t), graph) : formula, graph, box);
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
    public Schedule schedule(double[] lower, double[] upper) {
        return SwitchSearch.inTime(listing, lower, upper);
    }

    @Override
    public double roughnessInTime(double[] lower, double[] upper, double gap) {
        double steps = Math.max(1, (upper[TIME] - lower[TIME]) / gap);
        double roughness = 0;
        for (double[] sampled : extremes) {
            roughness = Math.max(roughness, listing.roughnessInTime(lower, upper, steps, sampled));
        }
        return roughness;
    }
}
