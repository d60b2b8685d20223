package dev.legato.solver.problem;

import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Describes problems and their data for people. It calls no field that is not constant. */
final class Descriptions {
    private Descriptions() {}

    /** Returns a constant's value, or else the coordinates that a field may depend on. */
    static String of(Field field) {
        return of(field, List.of(Axis.values()));
    }

    private static String of(Field field, List<Axis> axes) {
        if (field.isConstant()) {
            return Double.toString(field.at(0, 0, 0)).replaceFirst("\\.0$", "");
        }
        StringJoiner variables = new StringJoiner(", ", "field(", ")");
        axes.stream().filter(field::dependsOn).forEach(axis -> variables.add(axis.toString()));
        return (field instanceof TimeField ? variables.add("t") : variables).toString();
    }

    static String of(Problem problem) {
        List<Axis> axes = problem.box().axes();
        StringJoiner parts = new StringJoiner(", ", "problem on " + problem.box() + ": ", "");
        parts.add("beta = " + beta(problem, axes))
                .add("alpha = " + of(problem.alpha(), axes))
                .add("f = " + of(problem.source(), axes));
        if (!problem.rho().equals(Field.constant(1))) {
            parts.add("rho = " + of(problem.rho(), axes));
        }
        if (!problem.initial().equals(Field.constant(0))) {
            parts.add("initial = " + of(problem.initial(), axes));
        }
        StringJoiner text = new StringJoiner("; ").add(parts.toString());
        problem.box().faces().forEach(face -> text.add(face + " " + problem.boundary(face)));
        count(problem.regions().size(), "region", "regions", text);
        count(problem.patches().size(), "patch", "patches", text);
        count(problem.pointSources().size(), "point source", "point sources", text);
        count(problem.contacts().size(), "contact", "contacts", text);
        return text.toString();
    }

    private static String beta(Problem problem, List<Axis> axes) {
        boolean diagonal = axes.stream()
                .allMatch(row -> axes.stream()
                        .allMatch(column ->
                                row == column || problem.beta(row, column).equals(Field.constant(0))));
        if (!diagonal) {
            return axes.stream()
                    .map(row -> axes.stream()
                            .map(column -> of(problem.beta(row, column), axes))
                            .toList())
                    .toList()
                    .toString();
        }
        List<Field> entries =
                axes.stream().map(axis -> problem.beta(axis, axis)).toList();
        return Set.copyOf(entries).size() == 1
                ? of(entries.get(0), axes)
                : entries.stream().map(entry -> of(entry, axes)).toList().toString();
    }

    private static void count(int count, String one, String many, StringJoiner text) {
        if (count > 0) {
            text.add(count + " " + (count == 1 ? one : many));
        }
    }
}
