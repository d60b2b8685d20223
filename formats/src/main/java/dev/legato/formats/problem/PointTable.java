package dev.legato.formats.problem;

import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.TimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A table {@code [[point]]}. Its source is taken at the point. */
record PointTable(List<Datum.Formula> at, Datum.Formula source) {
    private static final List<String> KEYS = List.of("at", "source");

    static PointTable read(Entry table, int dimension, Parameters parameters) {
        table.members(KEYS);
        String example = Collections.nCopies(dimension, "0.5").toString();
        Entry place = table.required("at", example);
        if (place.oneOrMore().size() != dimension) {
            throw place.expected("one coordinate for each axis, such as " + example);
        }
        List<Datum.Formula> at = new ArrayList<>();
        for (Entry coordinate : place.oneOrMore()) {
            at.add(parameters.formula(coordinate, 0));
        }
        return new PointTable(at, parameters.formula(table.required("source", "1"), dimension, true));
    }

    PointSource placed(double[] parameters, BoundData data) {
        double[] point = new double[at.size()];
        for (int i = 0; i < point.length; i++) {
            point[i] = at.get(i).constant(parameters);
        }
        Field strength = data.field(source);
        if (strength instanceof TimeField varying) {
            return PointSource.at(point).strengthInTime(varying);
        }
        double[] xyz = Arrays.copyOf(point, 3);
        return PointSource.at(point).strength(Formulas.finite(strength.at(xyz[0], xyz[1], xyz[2]), source.place()));
    }
}
