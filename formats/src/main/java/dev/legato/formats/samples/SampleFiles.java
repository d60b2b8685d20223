package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.InputFiles;
import dev.legato.solver.problem.Axis;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives a file of samples to the reader of its format. A normal is the axis that the samples lack, if any. */
final class SampleFiles {
    private SampleFiles() {}

    static Samples read(Path file, int dimension, @Nullable Axis normal) {
        if (InputFiles.isPipe(file)) {
            return read(file.toString(), InputFiles.bytes(file, "samples from a pipe"), dimension, normal);
        }
        try {
            return Samples.of(
                    file.toString(),
                    grid(file.toString(), () -> InputFiles.open(file), Files.size(file), axes(dimension, normal)),
                    normal);
        } catch (IOException cause) {
            throw InputFiles.unreadable(file.toString(), cause);
        }
    }

    static Samples read(String name, byte[] content, int dimension, @Nullable Axis normal) {
        try {
            return Samples.of(
                    name,
                    grid(name, () -> new ByteArrayInputStream(content), content.length, axes(dimension, normal)),
                    normal);
        } catch (IOException cause) {
            throw InputFiles.unreadable(name, cause);
        }
    }

    private static List<String> axes(int dimension, @Nullable Axis normal) {
        if (dimension < 1 || dimension > 3) {
            throw new IllegalArgumentException("dimension is " + dimension + "; it must be 1, 2 or 3");
        }
        List<String> axes = new ArrayList<>(SampleGrid.AXES.subList(0, dimension));
        if (normal != null && (!axes.remove(normal.toString()) || axes.isEmpty())) {
            throw new IllegalArgumentException(
                    "a " + dimension + "-D box has no plane with axes that is normal to " + normal);
        }
        return axes;
    }

    private static SampleGrid grid(String name, Supplier<InputStream> content, long length, List<String> axes)
            throws IOException {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        if (lowerCase.endsWith(".npy") || lowerCase.endsWith(".png")) {
            try (InputStream in = content.get()) {
                return lowerCase.endsWith(".npy")
                        ? NpySamples.read(name, in, length, axes.size())
                        : PngSamples.read(name, in, length, axes.size());
            }
        }
        if (!lowerCase.endsWith(".csv") && !lowerCase.endsWith(".tsv") && !lowerCase.endsWith(".txt")) {
            throw new FormatException(name, "the name of a file of samples must end in .npy, .csv or .png");
        }
        return CsvSamples.read(name, content, length, axes);
    }
}
