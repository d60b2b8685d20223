package dev.legato.formats.problem;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.InputFiles;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.problem.Axis;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of samples that a problem file names: on the disk beside it, or shipped with it as bytes. */
final class SampledFiles {
    private final String problemFile;

    /** The bytes of the files that cannot be read again: those that were shipped, and pipes. */
    private final Map<String, byte[]> held;

    /** By name, and then by the normal of the plane that they were read for. */
    private final Map<String, Map<Optional<Axis>, Samples>> loaded = new TreeMap<>();

    private final Map<String, List<Long>> stamps = new TreeMap<>();

    SampledFiles(String problemFile, Map<String, byte[]> shipped) {
        this.problemFile = problemFile;
        this.held = new TreeMap<>(shipped);
    }

    /** Reads a file, once however often it is named. Only the problem file's constructor may call this. */
    Samples load(String name, int dimension, @Nullable Axis normal) {
        Map<Optional<Axis>, Samples> readings = loaded.computeIfAbsent(name, first -> new HashMap<>());
        Samples samples = readings.get(Optional.ofNullable(normal));
        if (samples == null) {
            if (!held.containsKey(name) && InputFiles.isPipe(pathOf(name))) {
                held.put(name, InputFiles.bytes(pathOf(name), "samples from a pipe"));
            }
            byte[] bytes = held.get(name);
            if (bytes == null) {
                stamps.put(name, stamp(pathOf(name)));
            }
            if (normal == null) {
                samples = bytes == null ? Samples.read(pathOf(name), dimension) : Samples.read(name, bytes, dimension);
            } else {
                samples = bytes == null
                        ? Samples.readOnPlane(pathOf(name), dimension, normal)
                        : Samples.readOnPlane(name, bytes, dimension, normal);
            }
            readings.put(Optional.ofNullable(normal), samples);
        }
        return samples;
    }

    /** Returns the problem file and those loaded from beside it. */
    List<Path> paths() {
        List<Path> paths = new ArrayList<>(List.of(Path.of(problemFile)));
        for (String name : loaded.keySet()) {
            paths.add(pathOf(name));
        }
        return List.copyOf(paths);
    }

    /** Returns each file's bytes by name. They are not kept from loading, since most problems never travel. */
    SortedMap<String, byte[]> bytes() {
        SortedMap<String, byte[]> bytes = new TreeMap<>(held);
        for (String name : loaded.keySet()) {
            bytes.computeIfAbsent(name, this::readBytes);
        }
        return bytes;
    }

    private byte[] readBytes(String name) {
        Path path = pathOf(name);
        byte[] bytes = InputFiles.bytes(path, "a file of samples in a sweep");
        if (!stamp(path).equals(stamps.get(name))) {
            throw new FormatException(path.toString(), "the file has changed since the problem was read");
        }
        return bytes;
    }

    /** Other bytes than those loaded would give a sweep's executors another problem than its driver has. */
    private static List<Long> stamp(Path path) {
        return List.of(path.toFile().length(), path.toFile().lastModified());
    }

    private Path pathOf(String name) {
        try {
            return Path.of(problemFile).resolveSibling(name);
        } catch (InvalidPathException invalid) {
            throw new FormatException(problemFile, "a sampled file's name is no path here: " + invalid.getReason());
        }
    }
}
