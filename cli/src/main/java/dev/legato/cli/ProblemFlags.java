package dev.legato.cli;

import dev.legato.formats.FormatException;
import dev.legato.formats.problem.Formulas;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Legato;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;

/** The options that set a problem's parameters and ask for its values at points. */
final class ProblemFlags {
    private final OptionSpec set;
    private final OptionSpec at;

    ProblemFlags(Flags flags) {
        this.set = flags.repeated("--set", "NAME=VALUE", String.class, "Override a parameter. May repeat.");
        this.at = flags.repeated("--at", "X[,Y[,Z]]", String.class, "Give u at this point. May repeat.");
    }

    /** Returns the values of {@code --set}, each of which names a parameter of the file. */
    Map<String, Double> overrides(ProblemFile file) {
        Map<String, Double> overrides = new LinkedHashMap<>();
        for (String assignment : Flags.<String>all(set)) {
            String place = "--set " + assignment;
            int equals = assignment.indexOf('=');
            if (equals < 0) {
                throw new FormatException(place, "expected NAME=VALUE, as in --set k=2");
            }
            String name = assignment.substring(0, equals).strip();
            if (!file.parameters().contains(name)) {
                String known = file.parameters().isEmpty()
                        ? "the problem file has no [parameters]"
                        : "the problem file's parameters are " + String.join(", ", file.parameters());
                throw new FormatException(place, "there is no parameter \"" + name + "\"; " + known);
            }
            overrides.put(name, Formulas.constant(assignment.substring(equals + 1), place));
        }
        return overrides;
    }

    /** Returns the points of {@code --at} as they were typed. */
    List<String> typedPoints() {
        return Flags.all(at);
    }

    /** Returns the points of {@code --at}, each with so many coordinates. */
    List<double[]> points(int dimension) {
        List<double[]> parsed = new ArrayList<>();
        for (String typed : typedPoints()) {
            String[] parts = typed.split(",", -1);
            if (parts.length != dimension) {
                String form = "X,Y,Z".substring(0, 2 * dimension - 1);
                throw new FormatException("--at " + typed, "a point of a " + dimension + "-D problem is " + form);
            }
            double[] point = new double[dimension];
            for (int i = 0; i < dimension; i++) {
                point[i] = Formulas.constant(parts[i], "--at " + typed);
            }
            parsed.add(point);
        }
        return parsed;
    }

    /** Returns the points of {@code --at}, each in this box. */
    List<double[]> points(Box box) {
        List<double[]> parsed = points(box.dimension());
        for (int n = 0; n < parsed.size(); n++) {
            for (int i = 0; i < box.dimension(); i++) {
                if (!box.contains(box.axes().get(i), parsed.get(n)[i])) {
                    throw new FormatException("--at " + typedPoints().get(n), "the point is outside the box " + box);
                }
            }
        }
        return parsed;
    }

    /** Refuses a point of {@code --at} that is in a hole. */
    void requireInDomain(Problem problem) {
        List<double[]> parsed = points(problem.box());
        for (int n = 0; n < parsed.size(); n++) {
            try {
                Legato.requireInDomain(problem, parsed.get(n));
            } catch (InvalidProblemException fault) {
                throw fault; // The file is at fault, and not the point.
            } catch (IllegalArgumentException inHole) {
                throw new FormatException("--at " + typedPoints().get(n), String.valueOf(inHole.getMessage()), inHole);
            }
        }
    }
}
