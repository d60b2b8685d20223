package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.internal.support.Tables;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Makes one field of each datum, from the problem's own and those of its regions. In the holes it is a value that it
 * has in the domain, so that a formula need be neither finite nor smooth there.
 */
final class Materials {
    /** That value is taken so far through a cell, where no formula is likely to be singular. */
    private static final double OFF_CENTRE = 0.4142135623730951;

    private final Problem problem;
    private final Layout layout;
    private final Domain domain;
    private final Map<List<Optional<Field>>, Field> entries = new HashMap<>();

    Materials(Problem problem, Layout layout, Domain domain) {
        this.problem = problem;
        this.layout = layout;
        this.domain = domain;
    }

    /** Returns an entry of β. Entries that are equal in every region are one field, which keeps a scalar β scalar. */
    Field beta(Axis row, Axis column) {
        Field base = Loads.requireFixed(problem.beta(row, column), "beta");
        if (problem.regions().isEmpty()) {
            return base;
        }
        List<Optional<Field>> own = ofRegions("beta", region -> region.beta(row, column), Loads::requireFixed);
        List<Optional<Field>> key = new ArrayList<>(own);
        key.add(Optional.of(base));
        return entries.computeIfAbsent(key, same -> join("beta", base, own));
    }

    Field alpha() {
        return of("alpha", problem.alpha(), BlockRegion::alpha, Loads::requireFixed);
    }

    Field rho() {
        return of("rho", problem.rho(), BlockRegion::rho, Loads::requireFixed);
    }

    Field source(Loads loads) {
        return of("f", problem.source(), BlockRegion::source, loads::of);
    }

    Field initial(Loads loads) {
        return of("initial", loads.initial(problem), region -> Optional.empty(), Loads::requireFixed);
    }

    /** Turns a field that the user gave into the model's, or refuses it by its key. */
    private interface Reading {
        Field of(Field given, String subject);
    }

    private Field of(String key, Field base, Function<BlockRegion, Optional<Field>> datum, Reading reading) {
        Field read = reading.of(base, key);
        return problem.regions().isEmpty() ? read : join(key, read, ofRegions(key, datum, reading));
    }

    private List<Optional<Field>> ofRegions(String key, Function<BlockRegion, Optional<Field>> datum, Reading reading) {
        List<Optional<Field>> own = new ArrayList<>();
        for (BlockRegion region : problem.regions()) {
            own.add(datum.apply(region)
                    .map(field -> reading.of(field, Tables.subject("region", own.size()) + "." + key)));
        }
        return own;
    }

    private Field join(String key, Field base, List<Optional<Field>> own) {
        Tiling tiling = layout.tiling();
        List<Patchwork.Part> parts = new ArrayList<>(List.of(new Patchwork.Part(base, key)));
        int[] labels = new int[tiling.size()];
        for (int i = 0; i < own.size(); i++) {
            if (own.get(i).isPresent()) {
                Block block = layout.regions().get(i);
                tiling.paint(block.lower(), block.upper(), parts.size(), labels);
                parts.add(new Patchwork.Part(own.get(i).get(), Tables.subject("region", i) + "." + key));
            }
        }
        int first = 0;
        while (domain.parts().of(first) == Labels.NONE) {
            first++;
        }
        Patchwork.Part rest = parts.get(labels[first]);
        // A constant fills the holes as it stands, which may keep the field from varying along an axis.
        int filling = rest.field().isConstant() ? labels[first] : Labels.NONE;
        for (int cell = 0; cell < labels.length; cell++) {
            labels[cell] = domain.parts().of(cell) == Labels.NONE ? filling : labels[cell];
        }
        Labels owners = new Labels(tiling, labels);
        if (owners.isWhole()
                && Patchwork.used(owners, parts).stream()
                        .allMatch(part -> part.field().equals(base))) {
            return base;
        }
        double[] point = tiling.pointIn(first, OFF_CENTRE);
        Field value = Field.constant(rest.field().at(point[0], point[1], point[2]));
        return Patchwork.of(owners, parts, new Patchwork.Part(value, rest.subject()));
    }
}
