package dev.legato.formats.pictures;

import dev.legato.core.internal.io.WholeFile;
import dev.legato.formats.FormatException;
import dev.legato.solver.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/**
 * Draws solutions into PNG files, each written whole or not at all.
 *
 * <p>No display is needed, only a Java with its desktop module and one font. Where {@code DISPLAY} names a server that
 * is gone, start Java with {@code -Djava.awt.headless=true}. A picture costs one evaluation of the solution per pixel,
 * about a million. Thread-safe.
 */
public final class Pictures {
    /** The most solutions in one picture. */
    public static final int MAX_IN_SERIES = 12;

    private Pictures() {}

    /**
     * Finds out before a long solve whether a picture could be drawn into a file. It leaves nothing on the disk.
     *
     * @throws FormatException if the file's name does not end in .png
     * @throws IOException if its folder is missing, a permission is lacking, or this Java cannot draw text
     */
    public static void checkWritable(Path file) throws IOException {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
            throw new FormatException(file.toString(), "a picture's name must end in .png");
        }
        WholeFile.checkWritable(file);
        if (ModuleLayer.boot().findModule("java.desktop").isEmpty()) {
            throw new IOException("cannot draw " + file + ": this Java lacks the module java.desktop; use a full JDK");
        }
        Fonts.tryOut(file);
    }

    /**
     * Draws a solution: a curve in 1-D, a colour map with contours in 2-D, and three slices in 3-D. Holes are blank,
     * regions are outlined, and patches, point sources and contacts are marked.
     *
     * @param title a line of plain text for the top, which may be empty
     * @throws IOException as {@link #checkWritable} does, or if writing fails; an older file is then as it was
     */
    public static void writeSolution(Solution solution, String title, Path file) throws IOException {
        write(file, () -> SolutionFigure.draw(solution, title));
    }

    /**
     * Draws several solutions of one problem on one scale: as curves in 1-D, and otherwise as a map for each.
     *
     * @param solutions from 1 to {@link #MAX_IN_SERIES}
     * @param captions a few words of plain text for each
     * @throws IOException as {@link #writeSolution} does
     */
    public static void writeSeries(List<Solution> solutions, List<String> captions, String title, Path file)
            throws IOException {
        if (solutions.isEmpty() || solutions.size() > MAX_IN_SERIES || captions.size() != solutions.size()) {
            throw new IllegalArgumentException(
                    "a picture takes 1 to " + MAX_IN_SERIES + " solutions, and a caption for each");
        }
        write(file, () -> SeriesFigure.draw(solutions, captions, title));
    }

    /**
     * Draws the residual by iteration, and beside it the largest coefficient of each degree along each axis.
     *
     * @param title a line of plain text for the top, which may be empty
     * @throws IOException as {@link #checkWritable} does, or if writing fails; an older file is then as it was
     */
    public static void writeConvergence(Solution solution, String title, Path file) throws IOException {
        write(file, () -> ConvergenceFigure.draw(solution, title));
    }

    private static void write(Path file, Supplier<Canvas> figure) throws IOException {
        checkWritable(file);
        WholeFile.write(file, figure.get()::writePng);
    }
}
