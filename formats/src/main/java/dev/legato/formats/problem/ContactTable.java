package dev.legato.formats.problem;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A table {@code [[contact]]}. */
record ContactTable(Axis axis, Datum.Formula position, Datum resistance) {
    private static final List<String> KEYS = List.of("x", "y", "z", "resistance");

    static ContactTable read(Entry table, int dimension, Parameters parameters, DataReader reader) {
        Map<String, Entry> members = Keys.places(table, KEYS, dimension);
        List<String> axes = new ArrayList<>(Keys.AXES);
        axes.retainAll(members.keySet());
        if (axes.size() != 1) {
            throw table.fault("a contact is a whole plane, so it takes exactly one of x, y and z, as in x = 0.5");
        }
        Axis normal = Axis.of(Keys.AXES.indexOf(axes.get(0)));
        return new ContactTable(
                normal,
                parameters.formula(table.required(axes.get(0), "0.5"), 0),
                reader.read(table.required("resistance", "1e-4"), Datum.Sign.POSITIVE, normal, false));
    }

    /** Returns the contact, given what its resistance has become. */
    Contact placed(double[] parameters, Field bound) {
        return Contact.at(axis, position.constant(parameters), bound);
    }
}
