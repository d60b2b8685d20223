package dev.legato.formats.problem;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary.Kind;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The data of the equation, its boundary conditions and its shapes, as the file gives them. */
final class Equation {
    /** What holds outside the regions. It always has a β. */
    final Material material;

    final @Nullable Datum exact;
    final @Nullable Datum initial;

    /** The conditions in the order of {@link Box#faces()}. */
    final List<Condition> conditions = new ArrayList<>();

    final ShapeTables shapes;

    /** The table [fields], in its order. */
    final List<Datum> fields;

    private final int dimension;

    Equation(Map<String, Entry> top, int dimension, Parameters parameters, SampledFiles files) {
        this.dimension = dimension;

        DataReader reader = new DataReader(dimension, parameters, files);
        this.fields = reader.readFields(top.get("fields"));
        Entry exactEntry = top.get("exact");
        this.material = reader.read(top).orUnitBeta(dimension);
        this.exact = exactEntry == null ? null : parameters.formula(exactEntry, dimension, true);
        if (exactEntry != null && exact != null && exact.isSampled()) {
            throw exactEntry.fault("it uses a field of samples, which has no derivative");
        }
        Entry initialEntry = top.get("initial");
        this.initial = initialEntry == null ? null : reader.readDatum(initialEntry, Datum.Sign.ANY);
        if (exactEntry != null && material.source() == null && material.isBetaSampled()) {
            throw exactEntry.fault("f cannot be derived from it, as a sampled beta has no derivative; give f too");
        }
        readConditions(Keys.places(top.get("boundary"), Keys.BOUNDARY, dimension), reader);
        this.shapes = ShapeTables.read(top, dimension, parameters, reader);
        if (exact != null) {
            for (RegionTable region : shapes.regions()) {
                region.requireDerivable(material.source() == null);
            }
        }
    }

    private void readConditions(Map<String, Entry> members, DataReader reader) {
        List<Face> faces = Box.reference(dimension).faces();
        Map<String, Entry> unread = new LinkedHashMap<>(members);
        for (Face face : faces) {
            Entry entry = Keys.covering(face, members);
            conditions.add(entry == null ? Condition.DEFAULT : Condition.read(entry, reader, face.axis()));
            unread.values().remove(entry);
        }
        // Even a condition that narrower ones override must make sense.
        unread.forEach((key, entry) -> Condition.read(entry, reader, Axis.of(Math.max(0, Keys.AXES.indexOf(key)))));
        for (int i = 0; i < faces.size(); i++) {
            int opposite = i ^ 1;
            Entry entry = Keys.covering(faces.get(i), members);
            if (entry != null && isPeriodic(i) && !isPeriodic(opposite)) {
                throw entry.fault(faces.get(i) + " is periodic but " + faces.get(opposite)
                        + " is not; a periodic axis needs both its faces, as in "
                        + faces.get(i).axis() + " = \"periodic\"");
            }
        }
    }

    private boolean isPeriodic(int face) {
        return conditions.get(face).kind() == Kind.PERIODIC;
    }
}
