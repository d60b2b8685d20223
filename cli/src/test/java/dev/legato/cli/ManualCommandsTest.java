package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every problem and every command that the manual shows. */
class ManualCommandsTest {
    private static final Pattern BLOCK =
            Pattern.compile("(?s)(?:\\(\\.\\./(examples/[\\w-]+\\.toml)\\):\\s*)?```(\\w*)\\R(.*?)```");
    private static final Pattern COMMAND =
            Pattern.compile("(?m)^(\\$ )?(?:\\./)?legato ([^#>\\n]*).*\\n((?:(?!\\$ ).*\\n)*?)(?=\\$ |\\./|\\z)");
    private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*(?:e-?\\d+)?");

    /** The rows that tell how a result was found, which any release may change. */
    private static final Pattern HOW = Pattern.compile("(degree|method|converged|seconds|max \\|u).*|\\.\\.\\.");

    @TempDir
    Path folder;

    private record Block(String page, @Nullable String file, String language, String text) {}

    private static Stream<Block> blocks() throws IOException {
        List<Block> blocks = new ArrayList<>();
        try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
            for (Path page : Stream.concat(
                            docs.filter(Files::isRegularFile).sorted(), Stream.of(Path.of("../README.md")))
                    .toList()) {
                BLOCK.matcher(Files.readString(page))
                        .results()
                        .forEach(found -> blocks.add(new Block(
                                page.getFileName().toString(), found.group(1), found.group(2), found.group(3))));
            }
        }
        return blocks.stream();
    }

    static Stream<Arguments> problems() throws IOException {
        return blocks().filter(block -> block.language.equals("toml"))
                .map(block -> Arguments.of(block.page, block.file, block.text));
    }

    static Stream<Arguments> commands() throws IOException {
        return blocks().flatMap(block -> COMMAND.matcher(block.text).results())
                .map(found -> Arguments.of(found.group(2).strip(), found.group(1) == null ? "" : found.group(3)));
    }

    /** A copy of an example must equal it, and a command of its page runs that. Any other problem is solved here. */
    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("problems")
    void eachProblemIsSolved(String page, @Nullable String file, String text) throws IOException {
        if (file != null) {
            assertEquals(Files.readString(Path.of("..", file)), text);
            assertTrue(Pattern.compile("legato \\w+ " + file)
                    .matcher(Files.readString(Path.of("../docs", page)))
                    .find());
            return;
        }
        try (Stream<Path> examples = Files.list(Path.of("../examples"))) {
            for (Path example : examples.filter(Files::isRegularFile).toList()) {
                Files.copy(example, folder.resolve(example.getFileName()));
            }
        }
        Run run = Run.of(
                        "solve",
                        Files.writeString(folder.resolve("p.toml"), text).toString())
                .exiting(0);
        assertFalse(run.out().contains("NOT RESOLVED"), run.out());
    }

    /** Files go to a folder of the test's own, and Spark's master is left to the tests of that module. */
    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void eachCommandPrintsWhatItShows(String command, String shown) {
        Run run = Run.of(Stream.of(command.replaceFirst(" --master \\S+", "")
                                .replace("/dev/stdout", "out.csv")
                                .split(" +"))
                        .map(word -> word.startsWith("examples/")
                                ? "../" + word
                                : word.matches("[\\w-]+\\.[a-z]{3}")
                                        ? folder.resolve(word).toString()
                                        : word)
                        .toArray(String[]::new))
                .exiting(shown.startsWith("legato: ") ? 2 : 0);
        String printed = (run.out() + run.err()).replace("../examples", "examples");
        assertFalse(printed.contains("NOT RESOLVED"), printed);
        for (String line :
                shown.lines().filter(line -> !HOW.matcher(line).matches()).toList()) {
            assertTrue(printed.lines().anyMatch(other -> agree(line, other)), line + " is not in\n" + printed);
        }
    }

    /** The words must be the same, and the numbers must agree to three digits, but for estimates and places. */
    private static boolean agree(String shown, String printed) {
        String[] rows = Stream.of(shown, printed)
                .map(row -> row.replaceFirst("(estimated error| at \\(| \\(within).*", "")
                        .replaceAll(" +", " "))
                .toArray(String[]::new);
        double[][] numbers = Stream.of(rows)
                .map(row -> NUMBER.matcher(row)
                        .results()
                        .mapToDouble(found -> Double.parseDouble(found.group()))
                        .toArray())
                .toArray(double[][]::new);
        return NUMBER.matcher(rows[0])
                        .replaceAll("#")
                        .equals(NUMBER.matcher(rows[1]).replaceAll("#"))
                && IntStream.range(0, numbers[0].length)
                        .allMatch(
                                i -> Math.abs(numbers[0][i] - numbers[1][i]) <= 1e-3 * Math.abs(numbers[0][i]) + 1e-9);
    }
}
