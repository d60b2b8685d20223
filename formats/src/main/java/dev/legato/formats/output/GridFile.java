package dev.legato.formats.output;

import dev.legato.core.internal.io.Destination;
import dev.legato.core.internal.io.WholeFile;
import dev.legato.formats.FormatException;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongConsumer;

/**
 * A file that is to hold a solution on a uniform grid with the faces. Its extension names the format:
 *
 * <ul>
 *   <li>{@code .npy}: an array of float64 whose first index is x;
 *   <li>{@code .csv}: a table with the header {@code x[,y[,z]],value} and one row per point;
 *   <li>{@code .vti}: VTK image data with the point array {@code u}.
 * </ul>
 *
 * <p>Every format keeps all bits of each value, and is the same in every locale. The solution is evaluated in blocks of
 * a million points, so memory does not grow with the grid. The file is written whole or not at all. A stream
 * that is open already, such as {@code /dev/stdout}, is added to, and gets the table unless its name says otherwise.
 *
 * <p>Immutable and thread-safe.
 */
public final class GridFile {
    private final Path file;
    private final GridFormat format;
    private final UniformGrid grid;

    private GridFile(Path file, GridFormat format, UniformGrid grid) {
        this.file = file;
        this.format = format;
        this.grid = grid;
    }

    /**
     * Describes a file, without changing the disk.
     *
     * @param points the number of points on every axis, or on each: from 2 to 10⁷, and at most 2³¹ in all
     * @throws FormatException if the extension is unknown, or the numbers of points are not such
     */
    public static GridFile of(Path file, Box box, int... points) {
        return new GridFile(file, formatOf(file), new UniformGrid(box, points));
    }

    private static GridFormat formatOf(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return switch (name.substring(Math.max(0, name.length() - ".npy".length()))) {
            case ".npy" -> new NpyFormat();
            case ".csv" -> new CsvFormat();
            case ".vti" -> new VtiFormat();
            default -> {
                if (!Destination.isStream(file)) {
                    throw new FormatException(file.toString(), "an output's name must end in .npy, .csv or .vti");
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
        WholeFile.checkWritable(file);
        long needed = Double.BYTES * size(); // CSV takes more, by an amount that depends on the values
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

    /** Does as {@link #write(Solution)}, and after each block tells a listener how many points are written. */
    public void write(Solution solution, LongConsumer progress) throws IOException {
        WholeFile.write(file, out -> {
            format.writeHead(grid, out);
            long done = 0;
            for (double[][] block : grid.blocks(format.isXFastest())) {
                double[] values = solution.onGrid(block);
                format.writeBlock(block, values, out);
                done += values.length;
                progress.accept(done);
            }
            format.writeTail(out);
        });
    }
}
