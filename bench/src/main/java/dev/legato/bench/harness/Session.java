package dev.legato.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One run of {@code bench/run}, as a study sees it: the user's choices, the means to measure, and the results. */
public final class Session implements AutoCloseable {
    private final Request request;
    private final Path root;
    private final Path folder;
    private final Path scratch;
    private final Map<String, Integer> runs = new HashMap<>();
    private final Map<List<String>, String> pythons = new HashMap<>();
    private final String machine = Machine.describe();

    /** Starts a run in the checkout at {@code root}. */
    public Session(Request request, Path root) throws IOException {
        this.request = request;
        this.root = root;
        this.folder = Files.createDirectories(request.folder(root.resolve("bench/results")));
        Files.createDirectories(folder.resolve("jmh"));
        this.scratch = Files.createTempDirectory("legato-bench");
    }

    /** Returns whether this run only has to show, in seconds, that the study works. */
    public boolean quick() {
        return request.quick();
    }

    /** Returns one value in a full run and the other in a quick one. */
    public <T> T pick(T full, T quick) {
        return quick() ? quick : full;
    }

    /** Returns the user's {@code --sizes}, or else the study's own for this kind of run. */
    public List<Integer> sizes(List<Integer> full, List<Integer> quick) {
        return request.sizes().isEmpty() ? pick(full, quick) : request.sizes();
    }

    /** Returns false if the user gave {@code -p NAME=…} without this value, for a parameter that a study loops over. */
    public boolean wants(String name, Object value) {
        return given(name).isEmpty() || given(name).contains(value.toString());
    }

    /** Returns the values that the user gave by {@code -p NAME=…}, if any. */
    public List<String> given(String name) {
        return List.copyOf(request.jmhOptions().getParameter(name).orElse(List.of()));
    }

    /** Throws {@link IllegalArgumentException} if the user's {@code -p NAME=…} leaves none of a study's choices. */
    public void requireAny(String name, List<String> choices) {
        if (choices.stream().noneMatch(choice -> wants(name, choice))) {
            throw new IllegalArgumentException("there is no " + name + " '" + String.join(",", given(name))
                    + "'; there are " + String.join(", ", choices));
        }
    }

    /** Returns the numbers of threads to compare: one, and one for each core. */
    public List<Integer> threads() {
        return Stream.of(1, Runtime.getRuntime().availableProcessors())
                .distinct()
                .toList();
    }

    /** Prepares a JMH run of the benchmarks in a class. */
    public Jmh jmh(Class<? extends WarmState> benchmarks) {
        String name = benchmarks.getSimpleName();
        return new Jmh(
                benchmarks,
                request.jmhOptions(),
                quick(),
                () -> folder.resolve("jmh").resolve(name + "-" + runs.merge(name, 1, Integer::sum) + ".log"));
    }

    /** Prepares a run of {@code ./legato} on this JDK. */
    public Command legato(Object... arguments) {
        return program(root.resolve("legato"), arguments);
    }

    /** Prepares a run of any program, such as another build's {@code legato}, on this JDK. */
    public Command program(Path program, Object... arguments) {
        return new Command(scratch, List.of(program), Arrays.asList(arguments));
    }

    /** Prepares a run of a class of the studies in a JVM of its own. */
    public Command java(Class<?> main) {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        return new Command(
                scratch, List.of(java), List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    }

    /** Prepares a run of a script in {@code bench/peers}, by a Python that has the modules named. */
    public Command peer(String script, List<String> modules, Object... arguments) throws IOException {
        List<Object> program =
                List.of(python(modules), root.resolve("bench/peers").resolve(script));
        return new Command(scratch, program, Arrays.asList(arguments));
    }

    /** The system's own Python often has packages that the one first on the PATH lacks. */
    private String python(List<String> modules) throws IOException {
        if (pythons.containsKey(modules)) {
            return pythons.get(modules);
        }
        String chosen = System.getenv("PYTHON");
        List<String> candidates = chosen != null ? List.of(chosen) : List.of("/usr/bin/python3", "python3");
        List<String> probe = List.of("-c", "import " + String.join(", ", modules));
        for (String python : candidates) {
            if (new Command(scratch, List.of(python), probe).succeeds()) {
                pythons.put(modules, python);
                return python;
            }
        }
        throw new IOException("found no Python with " + String.join(" and ", modules) + "; set PYTHON to one");
    }

    /** Returns the top of the checkout. */
    public Path root() {
        return root;
    }

    /** Returns a folder that is deleted at the end of the run. */
    public Path scratch() {
        return scratch;
    }

    /** Returns the folder of the results. */
    public Path folder() {
        return folder;
    }

    /** Prints a table with a warning for each flagged cell, and writes it as NAME.csv and NAME.md. */
    public void write(String name, Table table) throws IOException {
        String caveat = quick() ? " A quick run ends before Java has compiled the kernels: ignore its times." : "";
        String markdown = table.markdown() + "\n`" + request.command() + "`: " + machine + "." + caveat + "\n";
        Files.writeString(folder.resolve(name + ".md"), markdown);
        Files.writeString(folder.resolve(name + ".csv"), table.csv(Machine.facts()));
        System.out.println("\n" + markdown);
        if (!quick()) {
            table.warnings().forEach(warning -> System.err.println("bench: warning: " + name + ": " + warning));
        }
    }

    /** Writes a plot as NAME.png. */
    public void write(String name, Plot plot) throws IOException {
        plot.write(folder.resolve(name + ".png"), machine);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> paths = Files.walk(scratch)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
