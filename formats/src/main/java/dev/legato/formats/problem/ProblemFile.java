package dev.legato.formats.problem;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.formula.Graph;
import dev.legato.formats.internal.text.InputFiles;
import dev.legato.formats.internal.text.Text;
import dev.legato.solver.Options;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A problem file: −div(β∇u) + αu = f on a box, in TOML, with parameters and solver options.
 *
 * <p>The file and the samples that it names are read once. Each {@link #problem(Map)} then takes time in proportion to
 * the length of the formulas, and touches no disk. Instances are immutable and safe for any number of threads. The
 * serial form holds the text and the sampled files, so it can travel to a machine that has neither; serializing and
 * {@link #fingerprint()} read those files' bytes again.
 */
public final class ProblemFile implements Serializable {
    /** The most bytes in a problem file. */
    public static final int MAX_BYTES = 1 << 20;

    private static final long serialVersionUID = 1L;

    private final transient String name;
    private final transient String text;
    private final transient SampledFiles files;
    private final transient Places places;
    private final transient Parameters parameters;
    private final transient Geometry geometry;
    private final transient Equation equation;
    private final transient Map<String, String> settings;
    private final transient Problem outline;

    /** The serial form: the text, and the sampled files by the names that the text gives them. */
    private record Contents(String name, String text, TreeMap<String, byte[]> files) implements Serializable {
        private Object readResolve() {
            return new ProblemFile(name, text, files);
        }
    }

    private ProblemFile(String name, String text, Map<String, byte[]> shipped) {
        Entry document = Entry.document(text, name);
        Map<String, Entry> top = document.members(Keys.TOP);
        this.name = name;
        this.text = text;
        this.files = new SampledFiles(name, shipped);
        this.places = new Places(name, top);
        this.parameters = new Parameters(top.get("parameters"), name);
        this.settings = readSettings(top.get("solver"));
        Entry domain = top.get("domain");
        if (domain == null) {
            throw document.fault("the key domain is missing; begin with a line such as domain = [[0, 1], [0, 1]]");
        }
        this.geometry = new Geometry(domain, top.get("breaks"), top.get("grade"), parameters);
        this.equation = new Equation(top, geometry.dimension(), parameters, files);
        parameters.refuseMisplacedData("beta", "alpha", "f", "exact");
        try {
            this.outline = equation.shapes.outline(geometry.dimension());
        } catch (InvalidProblemException fault) {
            throw places.locate(fault);
        }
    }

    /**
     * Reads a problem file in any common encoding, and the sampled files that it names.
     *
     * @throws FormatException with the file, the line and the key, if one is missing, malformed or past a limit
     */
    public static ProblemFile read(Path file) {
        byte[] bytes;
        try (InputStream in = InputFiles.open(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException cause) {
            throw InputFiles.unreadable(file.toString(), cause);
        }
        requireSmall(bytes.length, file);
        return parse(Text.decode(bytes), file);
    }

    /**
     * Reads the text of a problem file.
     *
     * @param file its name in messages, beside which sampled files are found; it need not exist
     * @throws FormatException as {@link #read} does
     */
    public static ProblemFile parse(String text, Path file) {
        requireSmall(text.length(), file);
        return new ProblemFile(file.toString(), text, Map.of());
    }

    /** Returns the problem with the file's own parameters. */
    public Problem problem() {
        return problem(Map.of());
    }

    /**
     * Returns the problem with other values for some parameters. If the file has {@code exact}, an f or a g that it
     * leaves out is derived symbolically.
     *
     * @throws FormatException if a name is no parameter, or the values make the box, its breaks or a shape invalid
     */
    public Problem problem(Map<String, Double> overrides) {
        double[] values = parameters.values(overrides);
        Problem bare = bare(values);
        try {
            return new Binding(equation, values, bare.box()).complete(bare);
        } catch (InvalidProblemException fault) {
            throw locate(fault);
        } catch (Graph.TooLargeException fault) {
            throw new FormatException(name, String.valueOf(fault.getMessage()), fault);
        }
    }

    /**
     * Checks that the file states a steady problem.
     *
     * @throws FormatException if a formula uses the time t
     */
    public void checkForSolve() {
        parameters.refuseTime();
    }

    /**
     * Checks what only modes ask of the file.
     *
     * @throws FormatException if {@code rho} stands under [parameters], where nothing uses it
     */
    public void checkForModes() {
        parameters.refuseMisplacedData("rho");
    }

    /**
     * Checks what only an evolution asks of the file.
     *
     * @throws FormatException if a parameter is named t, or if {@code rho} or {@code initial} stands under
     *     [parameters], where nothing uses it
     */
    public void checkForEvolve() {
        parameters.refuseParameterT();
        parameters.refuseMisplacedData("rho", "initial");
    }

    /** Returns the box of {@link #problem(Map)}, without the work of compiling its data. */
    public Box box(Map<String, Double> overrides) {
        return bare(parameters.values(overrides)).box();
    }

    /** Returns the known solution of {@link #problem(Map)}, if the file gives one. It may be a {@code TimeField}. */
    public Optional<Field> exact(Map<String, Double> overrides) {
        return equation.exact == null
                ? Optional.empty()
                : Optional.of(new Binding(equation, parameters.values(overrides), box(overrides)).exact());
    }

    /** Returns where the problem file and then its sampled files were read from, so that no output replaces one. */
    public List<Path> files() {
        return files.paths();
    }

    /** Returns the number of axes. */
    public int dimension() {
        return geometry.dimension();
    }

    /** Returns the names of the parameters, in the file's order. */
    public List<String> parameters() {
        return parameters.names();
    }

    /** Returns {@link Problem#regionNames()}, which no parameter changes. */
    public List<String> regionNames() {
        return outline.regionNames();
    }

    /** Returns {@link Problem#fluxNames()}, which no parameter changes. */
    public List<String> fluxNames() {
        return outline.fluxNames();
    }

    /** Returns the options of the table [solver], with defaults for the rest. */
    public Options options() {
        return SolverSettings.options(settings);
    }

    /** Returns the table [solver] as {@link SolverSettings} reads it. The map is unmodifiable. */
    public Map<String, String> settings() {
        return settings;
    }

    /** Returns the solver's complaint about this problem, with the file and the line that it concerns. */
    public FormatException locate(InvalidProblemException fault) {
        return places.locate(fault);
    }

    /** Returns the SHA-256 of the text and the samples in hexadecimal. Moving the files does not change it. */
    public String fingerprint() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(text.getBytes(StandardCharsets.UTF_8));
            for (byte[] bytes : files.bytes().values()) {
                digest.update(
                        ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
                digest.update(bytes);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every JDK has SHA-256", impossible);
        }
    }

    private Problem bare(double[] values) {
        try {
            return geometry.bind(values);
        } catch (InvalidProblemException fault) {
            throw locate(fault);
        }
    }

    private Map<String, String> readSettings(@Nullable Entry table) {
        Map<String, String> read = new LinkedHashMap<>();
        Map<String, Entry> members = table == null ? Map.of() : table.members(Keys.SOLVER);
        for (Map.Entry<String, Entry> member : members.entrySet()) {
            List<String> parts = new ArrayList<>();
            for (Entry item : member.getValue().oneOrMore()) {
                if (!(item.value() instanceof Number || item.value() instanceof String)) {
                    throw item.expected("a number or a word in quotes");
                }
                parts.add(item.value().toString());
            }
            read.put(member.getKey(), String.join(",", parts));
        }
        try {
            SolverSettings.options(read);
        } catch (InvalidProblemException fault) {
            throw locate(fault);
        }
        return Collections.unmodifiableMap(read);
    }

    private static void requireSmall(int size, Path file) {
        if (size > MAX_BYTES) {
            throw new FormatException(
                    file.toString(),
                    "a problem file may have at most " + MAX_BYTES + " bytes; put data in a sampled file");
        }
    }

    private Object writeReplace() {
        return new Contents(name, text, new TreeMap<>(files.bytes()));
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a problem file is serialized as its contents");
    }
}
