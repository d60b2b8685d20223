package dev.legato.bench.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/**
 * What the user asked of {@code bench/run}.
 *
 * @param arguments the command line, as typed
 * @param studies the names of the studies; none means all
 * @param quick whether to run small sizes briefly
 * @param sizes the user's sizes; none means each study's own
 * @param output the user's folder for the results
 * @param jmhArguments the arguments left for JMH
 */
public record Request(
        List<String> arguments,
        List<String> studies,
        boolean quick,
        List<Integer> sizes,
        @Nullable Path output,
        List<String> jmhArguments) {

    /** These arguments choose which tables are made, and change none of them. */
    private static final Pattern PICKS_TABLES = Pattern.compile("-p|(part|cases)=.*");

    /**
     * Reads a command line.
     *
     * @throws IllegalArgumentException if neither this nor JMH knows an argument
     */
    public static Request parse(List<String> arguments, Set<String> studyNames) {
        List<String> studies = new ArrayList<>();
        List<String> jmh = new ArrayList<>();
        List<Integer> sizes = List.of();
        boolean quick = false;
        Path output = null;
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            switch (argument) {
                case "--quick" -> quick = true;
                case "--sizes" -> sizes = parseSizes(value(argument, rest));
                case "--output" -> output = Path.of(value(argument, rest));
                default -> (studyNames.contains(argument) ? studies : jmh).add(argument);
            }
        }
        Request request = new Request(arguments, studies, quick, sizes, output, jmh);
        List<String> strays = request.jmhOptions().getIncludes();
        if (!strays.isEmpty()) {
            throw new IllegalArgumentException(
                    "there is no study '" + strays.get(0) + "'; there are " + String.join(", ", studyNames));
        }
        return request;
    }

    private static String value(String option, Iterator<String> rest) {
        if (!rest.hasNext()) {
            throw new IllegalArgumentException(option + " needs a value");
        }
        return rest.next();
    }

    private static List<Integer> parseSizes(String list) {
        if (!list.matches("[1-9]\\d{0,8}(,[1-9]\\d{0,8})*")) {
            throw new IllegalArgumentException("--sizes is '" + list + "'; it must be positive integers, as in 32,64");
        }
        return Arrays.stream(list.split(",")).map(Integer::valueOf).distinct().toList();
    }

    CommandLineOptions jmhOptions() {
        try {
            return new CommandLineOptions(jmhArguments.toArray(String[]::new));
        } catch (CommandLineOptionException e) {
            throw new IllegalArgumentException(e.getMessage() + "; bench/run jmh -h lists JMH's options", e);
        }
    }

    /** Returns whether a study is to run. */
    public boolean includes(Study study) {
        return studies.isEmpty() ? !study.onlyByName() : studies.contains(study.name());
    }

    /** Returns the command for the line under a table, which may be published: it shows no path of this machine. */
    String command() {
        String line = "bench/run";
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).equals("--output")) {
                i++;
            } else {
                line += " " + arguments.get(i).replaceFirst("(cases|against)=.*", "$1=FOLDER");
            }
        }
        return line;
    }

    /** Only a standard full run lands in the folder of its JDK, from which the manual's figures are taken. */
    Path folder(Path results) {
        if (output != null) {
            return output;
        }
        if (quick) {
            return results.resolve("quick");
        }
        boolean standard = sizes.isEmpty() && jmhArguments.stream().allMatch(PICKS_TABLES.asMatchPredicate());
        return results.resolve(standard ? "jdk" + Runtime.version().feature() : "custom");
    }
}
