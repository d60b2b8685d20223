package dev.legato.formats.output;

import dev.legato.core.internal.io.Destination;
import dev.legato.core.internal.io.WholeFile;
import dev.legato.formats.FormatException;
import dev.legato.formats.output.Quantity.Component;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;

/**
 * A file that is to hold a solution on a uniform grid with the faces. Its extension names the format:
 *
 * <ul>
 *   <li>{@code .npy}: an array of float64 whose first index is x;
 *   <li>{@code .csv}: a table with the header {@code x[,y[,z]],value} and one row per point;
 *   <li>{@code .vti}: VTK image data with the point array {@code u};
 *   <li>{@code .pvd}: a series for ParaView, which lists such files beside it.
 * </ul>
 *
 * <p>All but the first can hold other {@linkplain #fields fields} too. Inside a hole, every value is NaN.
 *
 * <p>Every format keeps all bits of each value, and is the same in every locale. The solution is evaluated in blocks of
 * a million values, so memory does not grow with the grid. The file is written whole or not at all. A stream
 * that is open already, such as {@code /dev/stdout}, is added to, and gets the table unless its name says otherwise.
 *
 * <p>Immutable and thread-safe.
 */
public final class GridFile {
    private final Path file;
    private final GridFormat format;
    private final UniformGrid grid;
    private final List<Quantity> fields;

    private GridFile(Path file, GridFormat format, UniformGrid grid, List<Quantity> fields) {
        this.file = file;
        this.format = format;
        this.grid = grid;
        this.fields = fields;
    }

    /**
     * Describes a file, without changing the disk.
     *
     * @param points the number of points on every axis, or on each: from 2 to 10⁷, and at most 2³¹ in all
     * @throws FormatException if the extension is unknown, or the numbers of points are not such
     */
    public static GridFile of(Path file, Box box, int... points) {
        return new GridFile(file, formatOf(file), new UniformGrid(box, points), List.of(Quantity.U));
    }

    /**
     * Returns the same file with these fields, in this order, in place of u alone.
     *
     * @param names one or more of {@code u}, {@code gradient}, {@code flux}, which is −β∇u, and {@code beta}
     * @throws FormatException if a name is unknown, or is not {@code u} and the format {@linkplain #takesFields takes
     *     no other}
     */
    public GridFile fields(String... names) {
        List<Quantity> chosen = Quantity.named(names);
        if (!takesFields() && !chosen.equals(List.of(Quantity.U))) {
            throw new FormatException(file.toString(), "a .npy file holds u alone; other fields need .vti or .csv");
        }
        return new GridFile(file, format, grid, chosen);
    }

    /** Returns whether the format can hold {@linkplain #fields fields} other than u, as .csv and .vti can. */
    public boolean takesFields() {
        return format.takesFields();
    }

    private static GridFormat formatOf(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.length() - ".npy".length()))) {
            case ".npy" -> new NpyFormat();
            case ".csv" -> new CsvFormat();
            case ".vti", ".pvd" -> new VtiFormat();
            default -> {
                if (!Destination.isStream(file)) {
                    throw new FormatException(file.toString(), "an output's name must end in .npy, .csv, .vti or .pvd");
                }
                yield new CsvFormat();
            }
        };
    }

    /** Returns the file's path. */
    public Path path() {
        return file;
    }

    /** Returns the number of points in the grid. */
    public long size() {
        return grid.size();
    }

    /**
     * Finds out before a long solve whether the file could be written. It leaves nothing on the disk.
     *
     * @throws IOException if its folder is missing, a permission is lacking, or the disk is plainly too small
     */
    public void checkWritable() throws IOException {
        checkWritable(1);
    }

    /** Does the same for a file of so many solutions. */
    void checkWritable(int solutions) throws IOException {
        WholeFile.checkWritable(file);
        // CSV takes more, by an amount that depends on the values.
        long needed = format.leastBytes(fields) * size() * solutions;
        long free = (Files.exists(file) ? file : file.toAbsolutePath().resolveSibling("."))
                .toFile()
                .getUsableSpace();
        if (free > 0 && needed > free) { // 0 is also what a file system says that does not know
            throw new IOException("cannot write " + file + ": it needs " + (needed >> 20) + " MB or more, and "
                    + (free >> 20) + " MB are free");
        }
    }

    /**
     * Creates or replaces the file.
     *
     * @throws IOException if it cannot be written; an older file is then as it was
     * @throws IllegalArgumentException if the grid is not inside the solution's box
     */
    public void write(Solution solution) throws IOException {
        write(solution, done -> {});
    }

    /**
     * Does as {@link #write(Solution)}, and after each block tells a listener how many points are written. Where the
     * fields follow one another, each counts for its share of a point.
     */
    public void write(Solution solution, LongConsumer progress) throws IOException {
        if (isCollection()) {
            try (GridSeries.Writer series = GridSeries.of(this, "t", 0).open()) {
                series.add(solution);
                series.finish();
            }
            return;
        }
        WholeFile.write(file, out -> writeWhole(solution, progress, out));
    }

    /** Returns whether it is a list of other files, one for each solution. */
    boolean isCollection() {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".pvd");
    }

    void writeWhole(Solution solution, LongConsumer progress, OutputStream out) throws IOException {
        writeHead(solution, Stack.SINGLE, out);
        writeValues(solution, "", progress, out);
        writeTail(out);
    }

    void writeHead(Solution first, Stack stack, OutputStream out) throws IOException {
        format.writeHead(grid, stack, parts(first), out);
    }

    void writeTail(OutputStream out) throws IOException {
        format.writeTail(out);
    }

    private List<List<Component>> parts(Solution solution) {
        return format.parts(fields.stream()
                .flatMap(field -> field.components(solution).stream())
                .toList());
    }

    void writeValues(Solution solution, String label, LongConsumer progress, OutputStream out) throws IOException {
        List<List<Component>> parts = parts(solution);
        long done = 0;
        for (List<Component> part : parts) {
            format.startPart(grid, part, out);
            for (double[][] block : grid.blocks(format.isXFastest(), part.size())) {
                double[][] values = part.stream()
                        .map(component -> component.onGrid().apply(block))
                        .toArray(double[][]::new);
                format.writeBlock(label, block, part, values, out);
                done += values[0].length;
                progress.accept(done / parts.size());
            }
        }
    }
}
