package dev.legato.formats.problem;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.formula.Spelling;
import dev.legato.formats.internal.text.Text;
import dev.legato.solver.Options;
import dev.legato.solver.Transform;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Solver options as text, in the form that the table [solver] and the command line share: {@code degree} to
 * {@code 24,32}, {@code max_iterations} to {@code 100}. Any thread may call these methods.
 */
public final class SolverSettings {
    private SolverSettings() {}

    /** Returns the keys, as a problem file spells them. */
    public static List<String> keys() {
        return Keys.SOLVER;
    }

    /**
     * Returns the default options, changed by these settings.
     *
     * @throws InvalidProblemException for an unknown key or a bad value; its subject is the key
     */
    public static Options options(Map<String, String> settings) {
        Options options = Options.defaults();
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            options = apply(options, setting.getKey(), setting.getValue().strip());
        }
        return options;
    }

    private static Options apply(Options options, String key, String text) {
        return switch (key) {
            case "degree" -> {
                if (text.equalsIgnoreCase("auto")) {
                    yield options.automaticDegree();
                }
                int[] degrees = integers(key, text, "a whole number, one for each axis, or auto");
                yield options.degree(degrees[0], rest(degrees));
            }
            case "beta_degree" -> {
                int[] degrees = integers(key, text, "a whole number, or one for each axis");
                yield options.betaDegree(degrees[0], rest(degrees));
            }
            case "mesh" ->
                options.automaticMesh(
                        choice(key, text, List.of("auto", "given")).equals("auto"));
            case "accuracy" -> options.accuracy(real(key, text, text, "a number, such as 1e-8"));
            case "look_nodes" -> options.lookNodes(integer(key, text, text, "a whole number"));
            case "tolerance" -> options.tolerance(real(key, text, text, "a number, such as 1e-12"));
            case "max_iterations" -> options.maxIterations(integer(key, text, text, "a whole number"));
            case "alpha_degree" -> options.alphaDegree(integer(key, text, text, "a whole number"));
            case "threads" -> options.threads(integer(key, text, text, "a whole number"));
            case "preconditioner" -> options.preconditionerNamed(choice(key, text, Options.preconditionerNames()));
            case "transform" -> options.transform(choice(key, text, List.of(Transform.values())));
            default -> throw new InvalidProblemException(key, "is no solver option" + Spelling.advice(key, keys()));
        };
    }

    private static int[] rest(int[] values) {
        return Arrays.copyOfRange(values, 1, values.length);
    }

    private static int[] integers(String key, String text, String form) {
        String[] parts = text.split(",", -1);
        int[] values = new int[parts.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = integer(key, parts[i], text, form);
        }
        return values;
    }

    private static int integer(String key, String part, String text, String form) {
        double value = real(key, part, text, form);
        if (value != Math.rint(value)) {
            throw malformed(key, text, form);
        }
        if (value != (int) value) {
            throw new InvalidProblemException(key, "is " + Text.quote(text) + ", which is far out of range");
        }
        return (int) value;
    }

    private static double real(String key, String part, String text, String form) {
        try {
            return Formulas.constant(part, key);
        } catch (FormatException notANumber) {
            throw malformed(key, text, form);
        }
    }

    private static InvalidProblemException malformed(String key, String text, String form) {
        return new InvalidProblemException(key, "is " + Text.quote(text) + "; it must be " + form);
    }

    private static <T> T choice(String key, String text, List<T> choices) {
        List<String> names = new ArrayList<>();
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(text)) {
                return choice;
            }
            names.add(choice.toString());
        }
        throw malformed(key, text, "one of " + String.join(", ", names));
    }
}
