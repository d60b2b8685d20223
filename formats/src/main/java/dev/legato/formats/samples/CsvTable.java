package dev.legato.formats.samples;

import static dev.legato.formats.samples.SampleGrid.AXES;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.CsvReader;
import dev.legato.formats.internal.text.CsvRow;
import dev.legato.formats.internal.text.Heading;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Reads a table with one row per sample, in any order, under the header {@code x[,y[,z]],value}. */
final class CsvTable {
    private static final String VALUE = "value";

    /** R heads any vector x, beside its row names. */
    private static final List<String> VECTOR_FROM_R = List.of("", "x");

    /** Each column is held twice as it becomes an array, and one coordinate is sorted. */
    static final int BYTES_PER_ROW = 80;

    private CsvTable() {}

    static String header(List<String> axes) {
        return String.join(",", axes) + "," + VALUE;
    }

    static boolean isHeader(List<String> cells) {
        if (cells.equals(VECTOR_FROM_R)) {
            return false;
        }
        boolean namesAxis = false;
        for (String cell : cells) {
            if (CsvRow.isNumber(cell)) {
                return false;
            }
            namesAxis |= AXES.contains(nameOf(cell));
        }
        return namesAxis;
    }

    static boolean isValue(String cell) {
        return nameOf(cell).equals(VALUE);
    }

    private static String nameOf(String cell) {
        return Heading.of(cell).name().toLowerCase(Locale.ROOT);
    }

    static SampleGrid read(String file, CsvReader csv, List<String> axes) {
        int dimension = axes.size();
        int[] columns = columns(csv.first(), axes);
        List<DoubleStream.Builder> numbers = new ArrayList<>();
        while (numbers.size() < columns.length) {
            numbers.add(DoubleStream.builder());
        }
        LongStream.Builder lines = LongStream.builder();
        boolean startsWithLabel = Arrays.stream(columns).noneMatch(column -> column == 0);
        int rows = 0;
        for (CsvRow row = csv.next(); row != null; row = csv.next()) {
            if (row.isComment() && (!startsWithLabel || row.isRagged(csv.first()))) {
                continue;
            }
            row.requireWidthOf(csv.first());
            if (row.line() == csv.first().line() + 1 && holdsUnits(row)) {
                continue;
            }
            rows++;
            for (int i = 0; i < columns.length; i++) {
                numbers.get(i).add(i < dimension ? row.number(columns[i]) : CsvMatrix.sample(row, columns[i]));
            }
            lines.add(row.line());
        }
        if (rows == 0) {
            throw csv.first().error("there are no samples below the header");
        }
        double[][] table = new double[columns.length][];
        for (int i = 0; i < columns.length; i++) {
            table[i] = numbers.remove(0).build().toArray();
        }
        return arrange(file, axes, table, lines.build().toArray());
    }

    private static boolean holdsUnits(CsvRow row) {
        return row.cells().stream().allMatch(cell -> cell.equals("-") || !CsvMatrix.isMeantAsNumber(cell));
    }

    /** Returns the column of each coordinate, then that of the value, which needs its name only among several. */
    private static int[] columns(CsvRow header, List<String> axes) {
        int dimension = axes.size();
        List<String> names = header.cells().stream().map(CsvTable::nameOf).toList();
        String advice = "; " + dimension + "-D data need the header " + header(axes);
        for (String axis : AXES) {
            if (names.contains(axis) && !axes.contains(axis)) {
                throw header.error("there is a column " + axis + advice);
            }
        }
        List<String> others = names.stream()
                .filter(name -> !name.isEmpty() && !AXES.contains(name))
                .toList();
        int[] columns = new int[dimension + 1];
        for (int i = 0; i <= dimension; i++) {
            String name = i < dimension ? axes.get(i) : others.size() == 1 ? others.get(0) : VALUE;
            columns[i] = names.indexOf(name);
            if (columns[i] < 0 || columns[i] != names.lastIndexOf(name)) {
                throw header.error("there is " + (columns[i] < 0 ? "no" : "a second") + " column " + name + advice);
            }
        }
        return columns;
    }

    private static SampleGrid arrange(String file, List<String> names, double[][] table, long[] lines) {
        int dimension = table.length - 1;
        List<SampledAxis> axes = new ArrayList<>();
        int[] shape = new int[dimension];
        double points = 1;
        for (int axis = 0; axis < dimension; axis++) {
            axes.add(SampledAxis.of(file, names.get(axis), table[axis], lines));
            shape[axis] = axes.get(axis).size();
            points *= shape[axis];
        }
        if (points > 2.0 * lines.length) {
            throw new FormatException(
                    file,
                    lines[lines.length - 1],
                    "the file ends after " + lines.length + " samples, but their coordinates span a grid of "
                            + SampleGrid.show(points) + " points");
        }
        double[] values = new double[(int) points];
        long[] lineAt = new long[values.length];
        for (int row = 0; row < lines.length; row++) {
            int position = 0;
            for (int axis = 0; axis < dimension; axis++) {
                position = position * shape[axis] + axes.get(axis).indexOf(table[axis][row]);
            }
            if (lineAt[position] != 0) {
                throw new FormatException(
                        file,
                        lines[row],
                        "line " + lineAt[position] + " already has the sample at "
                                + SampleGrid.place(position, shape, axes));
            }
            lineAt[position] = lines[row];
            values[position] = table[dimension][row];
        }
        requireFull(file, lineAt, shape, axes);
        return new SampleGrid(shape, values, List.copyOf(axes));
    }

    private static void requireFull(String file, long[] lineAt, int[] shape, List<SampledAxis> axes) {
        for (int missing = 0; missing < lineAt.length; missing++) {
            if (lineAt[missing] == 0) {
                int neighbour = Math.max(0, missing - 1);
                while (lineAt[neighbour] == 0) {
                    neighbour++;
                }
                throw new FormatException(
                        file,
                        lineAt[neighbour],
                        "the sample at " + SampleGrid.place(missing, shape, axes) + " is missing; it comes "
                                + (missing > 0 ? "after" : "before") + " this line's");
            }
        }
    }
}
