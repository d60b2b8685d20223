package dev.legato.formats.problem;

import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.TimeField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A table {@code [[point]]}. */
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
        return new PointTable(at, parameters.formula(table.required("source", "1"), 0, true));
    }

    PointSource placed(double[] parameters, BoundData data) {
        double[] point = new double[at.size()];
        for (int i = 0; i < point.length; i++) {
            point[i] = at.get(i).constant(parameters);
        }
        return source.node().isTimed() && data.field(source) instanceof TimeField varying
                ? PointSource.at(point).strengthInTime(varying)
                : PointSource.at(point).strength(source.constant(parameters));
    }
}
