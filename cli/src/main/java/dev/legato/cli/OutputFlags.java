package dev.legato.cli;

import dev.legato.core.internal.io.Destination;
import dev.legato.formats.FormatException;
import dev.legato.formats.output.GridFile;
import dev.legato.formats.output.GridSeries;
import dev.legato.formats.pictures.Pictures;
import dev.legato.formats.progress.ProgressMeter;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;

/** The options that write a solution to files and pictures. Without them, no class that does so is loaded. */
final class OutputFlags {
    private static final String DEFAULT_GRID = "101";

    private final OptionSpec outputOption;
    private final OptionSpec gridOption;
    private final OptionSpec fieldsOption;
    private final OptionSpec plot;
    private final OptionSpec convergencePlot;

    OutputFlags(Flags flags) {
        this.outputOption = flags.repeated(
                "--output", "FILE", Path.class, "Write u on a uniform grid, as .npy, .csv, .vti or .pvd. May repeat.");
        this.gridOption = flags.repeated(
                "--grid",
                "M[,M[,M]]",
                String.class,
                "The points of that grid, faces included (" + DEFAULT_GRID + "). Once, or once per --output.");
        this.fieldsOption = flags.repeated(
                "--fields",
                "NAME[,NAME...]",
                String.class,
                "What .csv and .vti outputs hold: u (the default), gradient, flux, beta.");
        this.plot = flags.single("--plot", "FILE.png", Path.class, "Draw u.");
        this.convergencePlot = flags.single(
                "--plot-convergence",
                "FILE.png",
                Path.class,
                "Draw the residual by iteration, and the decay of the coefficients.");
    }

    private List<Path> outputs() {
        return Flags.all(outputOption);
    }

    private List<String> grids() {
        return Flags.all(gridOption);
    }

    private List<String> fields() {
        return Flags.all(fieldsOption);
    }

    /** Refuses, before the solve, whatever could not be written after it, or would replace one of the inputs. */
    void check(Box box, List<Path> inputs) throws IOException {
        if (grids().size() > 1 && grids().size() != outputs().size()) {
            throw new FormatException("--grid", "give it once, or once for each --output");
        }
        List<GridFile> gridFiles = new ArrayList<>();
        for (int i = 0; i < outputs().size(); i++) {
            gridFiles.add(GridOption.file(outputs().get(i), gridOf(i), box));
        }
        if (!fields().isEmpty()) {
            new FieldsOption(fields()).check(gridFiles, box);
        }
        for (GridFile file : gridFiles) {
            new FieldsOption(fields()).applyTo(file).checkWritable();
        }
        List<Path> files = files();
        for (Path picture : files.subList(outputs().size(), files.size())) {
            System.setProperty("java.awt.headless", "true"); // or a stale DISPLAY would stop the drawing
            Pictures.checkWritable(picture);
        }
        for (int i = 0; i < files.size(); i++) {
            requireNotAmong(files.get(i), inputs, "it is an input of this problem, and would be lost");
            requireNotAmong(files.get(i), files.subList(0, i), "it is named as two outputs");
        }
    }

    /**
     * Checks as {@link #check} does, and returns what writes many solutions.
     *
     * @param index what tells them apart
     * @param labels its value for each
     */
    SeriesOutputs series(Box box, List<Path> inputs, String index, double[] labels) throws IOException {
        check(box, inputs);
        Map<Path, GridSeries> series = new LinkedHashMap<>();
        for (int i = 0; i < outputs().size(); i++) {
            GridSeries each = GridSeries.of(gridFile(i, box), index, labels);
            each.checkWritable();
            List<Path> images = files().stream()
                    .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".vti"))
                    .toList();
            each.members()
                    .forEach(member ->
                            requireNotAmong(member, images, "it is named as an output, and is part of a series"));
            series.put(outputs().get(i), each);
        }
        return new SeriesOutputs(this, series);
    }

    private GridFile gridFile(int output, Box box) {
        return new FieldsOption(fields()).applyTo(GridOption.file(outputs().get(output), gridOf(output), box));
    }

    boolean drawsSolution() {
        return plot.getValue() != null;
    }

    /** Returns the files of --output, and then the pictures. */
    private List<Path> files() {
        List<Path> files = new ArrayList<>(outputs());
        for (Path picture : new Path[] {plot.getValue(), convergencePlot.getValue()}) {
            if (picture != null) {
                files.add(picture);
            }
        }
        return files;
    }

    private static void requireNotAmong(Path file, List<Path> others, String reason) {
        for (Path other : others) {
            if (Destination.collides(file, other)) {
                throw new FormatException(file.toString(), reason);
            }
        }
    }

    /** Tells whether one of the files goes to standard output. */
    boolean takesStandardOutput() {
        for (Path file : files()) {
            if (Destination.isStandardOutput(file)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Writes every file that can be written.
     *
     * @param solved if false, u replaces no earlier file; the picture of convergence always does, as it shows why
     * @param warnings takes remarks about the files
     */
    Writes write(Solution u, boolean solved, String title, List<String> warnings, PrintWriter err) {
        Writes writes = new Writes();
        warnOfOptions(u.box(), warnings);
        for (int i = 0; i < outputs().size(); i++) {
            int output = i;
            if (mayWrite(outputs().get(i), solved, warnings)) {
                writes.attempt(outputs().get(i), () -> {
                    GridFile file = gridFile(output, u.box());
                    try (ProgressMeter meter = Terminal.progress(err, "Writing", file.size())) {
                        file.write(u, meter::update);
                    }
                });
            }
        }
        draw((heading, picture) -> Pictures.writeSolution(u, heading, picture), u, solved, title, warnings, writes);
        return writes;
    }

    /** Warns of options that do not do what they seem to. */
    void warnOfOptions(Box box, List<String> warnings) {
        if (outputs().isEmpty() && !grids().isEmpty()) {
            warnings.add("--grid has no effect without --output");
        }
        if (outputs().isEmpty() && !fields().isEmpty()) {
            warnings.add("--fields has no effect without --output");
        }
        for (int i = 0; i < outputs().size(); i++) {
            new FieldsOption(fields()).warnOf(gridFile(i, box), warnings);
        }
    }

    /** Draws the picture of {@code --plot}. */
    interface Drawing {
        void draw(String heading, Path picture) throws IOException;
    }

    /** Draws the pictures that were asked for, that of convergence from one solution. */
    void draw(Drawing drawing, Solution u, boolean solved, String title, List<String> warnings, Writes writes) {
        String heading = solved ? title : title + " (not solved)";
        Path picture = plot.getValue();
        if (picture != null && mayWrite(picture, solved, warnings)) {
            writes.attempt(picture, () -> drawing.draw(heading, picture));
        }
        Path convergence = convergencePlot.getValue();
        if (convergence != null) {
            writes.attempt(convergence, () -> Pictures.writeConvergence(u, heading, convergence));
        }
    }

    static boolean mayWrite(Path file, boolean solved, List<String> warnings) {
        if (solved || !Files.exists(file) || Destination.isStream(file)) {
            return true;
        }
        warnings.add(file + " is left as it was, since the solve failed; name a new file to get this answer");
        return false;
    }

    private String gridOf(int output) {
        return grids().isEmpty() ? DEFAULT_GRID : grids().get(grids().size() == 1 ? 0 : output);
    }
}
