package dev.legato.cli;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Puts back the carets that Windows' cmd takes for escapes on their way through {@code legato.bat}, where {@code
 * k=10^3} would become {@code k=103}.
 */
final class Carets {
    /** Where {@code legato.bat} leaves the line that cmd was started with, as by PowerShell or a script. */
    static final String TYPED_LINE = "LEGATO_TYPED_LINE";

    /** A caret before anything else escapes a character that is special to cmd. */
    private static final Pattern POWER = Pattern.compile("\\^+(?=[\\w(.+-])");

    private Carets() {}

    /** Returns the arguments, each with the carets of its word in the line, if it has one there. */
    static String[] restore(String[] arguments, String line) {
        List<String> words = List.of(line.split("[\\s\"]+", -1));
        String[] restored = arguments.clone();
        int next = 0;
        for (int i = 0; i < arguments.length; i++) {
            for (int w = next; w < words.size(); w++) {
                String word = words.get(w);
                if (word.equals(arguments[i])
                        || POWER.matcher(word).replaceAll("").equals(arguments[i])) {
                    restored[i] = word.equals(arguments[i])
                            ? word
                            : POWER.matcher(word).replaceAll("^");
                    next = w + 1;
                    break;
                }
            }
        }
        return restored;
    }
}
