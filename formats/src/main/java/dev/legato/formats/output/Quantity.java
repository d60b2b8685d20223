package dev.legato.formats.output;

import dev.legato.formats.FormatException;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Something that a file can hold at each point. Users choose it by its name, so that more can be added. */
enum Quantity {
    U,
    GRADIENT,
    FLUX,
    BETA;

    /**
     * One number at each point.
     *
     * @param indices none for a scalar, the axis of a vector's component, or the row and column of a tensor's entry
     * @param onGrid gives the values on a tensor grid, with x varying slowest
     */
    record Component(Quantity quantity, List<Axis> indices, Function<double[][], double[]> onGrid) {}

    /** Returns the quantities in the order of their names, each once. */
    static List<Quantity> named(String... names) {
        if (names.length == 0) {
            throw new FormatException("fields", "name one or more of u, gradient, flux and beta");
        }
        return List.of(names).stream().map(Quantity::withName).distinct().toList();
    }

    private static Quantity withName(String name) {
        for (Quantity quantity : values()) {
            if (quantity.toString().equals(name)) {
                return quantity;
            }
        }
        throw new FormatException("fields", "there is no field '" + name + "'; there are u, gradient, flux and beta");
    }

    boolean isVector() {
        return this == GRADIENT || this == FLUX;
    }

    /** Returns the components along the box's own axes. A diagonal tensor has only its diagonal. */
    List<Component> components(Solution u) {
        List<Axis> axes = u.box().axes();
        return switch (this) {
            case U -> List.of(new Component(this, List.of(), u::onGrid));
            case GRADIENT ->
                axes.stream()
                        .map(axis -> new Component(this, List.of(axis), grid -> u.derivativeOnGrid(axis, grid)))
                        .toList();
            case FLUX ->
                axes.stream()
                        .map(axis -> new Component(this, List.of(axis), grid -> u.fluxOnGrid(axis, grid)))
                        .toList();
            case BETA -> entriesOfBeta(u, axes);
        };
    }

    private static List<Component> entriesOfBeta(Solution u, List<Axis> axes) {
        int count = u.betaComponents();
        if (count == 1) {
            return List.of(new Component(BETA, List.of(), grid -> u.betaOnGrid(Axis.X, Axis.X, grid)));
        }
        List<Component> entries = new ArrayList<>();
        for (Axis row : axes) {
            for (Axis column : count == axes.size() ? List.of(row) : axes) {
                entries.add(new Component(BETA, List.of(row, column), grid -> u.betaOnGrid(row, column, grid)));
            }
        }
        return entries;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
