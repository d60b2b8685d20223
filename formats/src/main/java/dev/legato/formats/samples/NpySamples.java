package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.grid.AxisOrder;
import dev.legato.formats.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads NumPy's .npy format, versions 1 to 3, as {@code numpy.lib.format} describes it: a magic string, the version,
 * the header's length, a Python dictionary with the keys descr, fortran_order and shape, and the elements.
 */
final class NpySamples {
    static final int MAX_HEADER_BYTES = 1 << 20;

    private static final String MAGIC = "\u0093NUMPY";
    private static final int CHUNK_BYTES = 1 << 16;

    private final String file;
    private final InputStream in;
    private long remaining;

    private NpySamples(String file, InputStream in, long length) {
        this.file = file;
        this.in = in;
        this.remaining = length;
    }

    /** Reads a stream of the given length, which is checked against the header before anything is allocated. */
    static SampleGrid read(String file, InputStream in, long length, int dimension) throws IOException {
        return new NpySamples(file, in, length).read(dimension);
    }

    private SampleGrid read(int dimension) throws IOException {
        String header = header();
        String descr = entry(header, "descr", "\\[|'[^']*+'|\"[^\"]*+\"");
        if (descr.equals("[")) {
            throw NpyType.unsupported(file, "a structured array");
        }
        NpyType type = NpyType.parse(file, descr.substring(1, descr.length() - 1));
        boolean fortran = entry(header, "fortran_order", "True|False").equals("True");
        int[] shape = shape(entry(header, "shape", "\\([\\d\\s,L]{0,1000}+\\)"), dimension);
        int count = SampleGrid.stride(shape, -1);
        long expected = (long) count * type.bytes();
        if (remaining != expected) {
            throw new FormatException(
                    file,
                    (remaining < expected ? "the file is cut short" : "the file goes on after its array") + ": " + count
                            + " samples take " + expected + " bytes, but " + remaining + " follow the header");
        }
        SampleGrid.requireRoom(file, count, SampleGrid.BYTES_PER_SAMPLE);
        double[] values = elements(type, count);
        return new SampleGrid(shape, fortran ? AxisOrder.reversed(values, shape) : values, List.of())
                .requireFinite(file);
    }

    private String header() throws IOException {
        String start = latin1(take((int) Math.min(remaining, MAGIC.length())));
        if (!start.equals(MAGIC)) {
            throw new FormatException(
                    file,
                    start.isEmpty()
                            ? "the file is empty"
                            : "this is " + (start.startsWith("PK") ? "an archive (.npz), " : "")
                                    + "not a .npy file; write one array with numpy.save");
        }
        ByteBuffer version = take(2);
        int major = Byte.toUnsignedInt(version.get());
        int minor = Byte.toUnsignedInt(version.get());
        if (major < 1 || major > 3 || minor != 0) {
            throw new FormatException(file, "its .npy version is " + major + "." + minor + "; 1.0 to 3.0 are known");
        }
        long length = major == 1 ? take(2).getChar() : Integer.toUnsignedLong(take(4).getInt());
        if (length > MAX_HEADER_BYTES) {
            throw new FormatException(file, "its header has " + length + " bytes; the limit is " + MAX_HEADER_BYTES);
        }
        // Version 3 is UTF-8, but only the field names of structured arrays go beyond ASCII.
        return latin1(take((int) length));
    }

    private String entry(String header, String key, String valuePattern) {
        Matcher entry = Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+(" + valuePattern + ")")
                .matcher(header);
        if (!entry.find()) {
            throw new FormatException(file, "its header is damaged: it has no valid '" + key + "'");
        }
        return entry.group(1);
    }

    private int[] shape(String tuple, int dimension) {
        // Python 2 wrote 3L for a long.
        String[] words = tuple.replaceAll("[(),L]", " ").strip().split("\\s+");
        double[] given = Arrays.stream(words)
                .filter(word -> !word.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
        // A column of shape (n, 1) is as good as a vector in 1-D, but in 2-D it is one layer of cells.
        double[] sizes = given.length == dimension
                ? given
                : Arrays.stream(given).filter(size -> size != 1).toArray();
        if (sizes.length != dimension || Arrays.stream(sizes).anyMatch(size -> size == 0)) {
            throw new FormatException(
                    file,
                    "its shape is " + Text.quote(tuple) + "; " + dimension + "-D data need " + dimension
                            + (dimension == 1 ? " axis" : " axes") + " of at least two samples, or one cell");
        }
        SampleGrid.requireRoom(file, Arrays.stream(sizes).reduce(1, (a, b) -> a * b), 0);
        return Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
    }

    private double[] elements(NpyType type, int count) throws IOException {
        double[] values = new double[count];
        for (int i = 0; i < count; ) {
            ByteBuffer chunk = take((int) Math.min(remaining, CHUNK_BYTES)).order(type.order());
            while (chunk.hasRemaining()) {
                values[i++] = type.read(chunk);
            }
        }
        return values;
    }

    private ByteBuffer take(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new FormatException(file, "the file is cut short");
        }
        remaining -= count;
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String latin1(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1.decode(bytes).toString();
    }
}
