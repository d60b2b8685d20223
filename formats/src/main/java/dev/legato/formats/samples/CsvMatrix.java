package dev.legato.formats.samples;

import dev.legato.formats.internal.text.CsvReader;
import dev.legato.formats.internal.text.CsvRow;
import dev.legato.formats.internal.text.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Reads a bare matrix, with one row per x. Nothing in it says where a sample lies, so a row wrongly dropped or kept
 * would shift all the others unseen. So a file in which that could happen is refused, here or by {@link Margins}.
 */
final class CsvMatrix {
    /** A cell that was meant as a number, even if it is not one. */
    private static final Pattern MEANT_AS_NUMBER = Pattern.compile(
            "(?i)[-+−–(.,]*+\\d[-+−().,;'%\\de\\h]*+|[-+]?(?:nan|inf|infinity)|n/?a|null|none|[-?]|#\\S*[!?]|#n/a");

    private CsvMatrix() {}

    static boolean isMeantAsNumber(String cell) {
        return CsvRow.isNumber(cell)
                || isBoolean(cell)
                || MEANT_AS_NUMBER.matcher(cell).matches();
    }

    private static boolean isBoolean(String cell) {
        return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
    }

    /** Returns the number in a column, or 1 for true and 0 for false. */
    static double sample(CsvRow row, int column) {
        String cell = row.text(column);
        if (isBoolean(cell)) {
            return Boolean.parseBoolean(cell) ? 1 : 0;
        }
        return row.number(column);
    }

    /** Tells a matrix's first row from a title: it is mostly numbers, or heads the one column of a 1-D problem. */
    static boolean isStart(List<String> cells, int dimension) {
        if (dimension == 1 && cells.size() == 1 && CsvTable.isValue(cells.get(0))) {
            return true;
        }
        return 2 * cells.stream().filter(CsvMatrix::isMeantAsNumber).count() > cells.size();
    }

    static SampleGrid read(CsvReader csv, List<String> axes) {
        int dimension = axes.size();
        CsvRow first = csv.first();
        if (dimension == 3) {
            throw first.error("3-D data need a table under the header " + CsvTable.header(axes) + ", or .npy");
        }
        Margins margins = Margins.of(csv, axes);
        int from = margins.hasRowNames() ? 1 : 0;
        double[] samples = new double[first.cells().size() - from];
        DoubleStream.Builder numbers = DoubleStream.builder();
        Numbering numbering = new Numbering();
        CsvRow top = null;
        int rows = 0;
        boolean gap = false;
        for (CsvRow row = margins.startsWithHeadings() ? csv.next() : first; row != null; row = csv.next()) {
            gap |= row.afterGap();
            if (row.isComment()) {
                continue;
            }
            boolean belowText =
                    rows == 0 && (margins.startsWithHeadings() || !csv.titles().isEmpty());
            if (first.cells().size() == 1 && gap && !belowText) {
                throw row.error("the empty line above may be a missing sample; fill it in or delete it");
            }
            top = top == null ? row : top;
            row.requireWidthOf(first);
            if (margins.hasRowNames()) {
                Margins.requireRowName(row, rows, top);
            }
            for (int j = 0; j < samples.length; j++) {
                samples[j] = sample(row, from + j);
                requireOneKind(top, from, row, from + j);
                numbers.add(samples[j]);
            }
            numbering.add(row, from, samples);
            rows++;
            gap = false;
        }
        if (top == null) {
            throw first.error("there are no samples below the header");
        }
        double[] values = numbers.build().toArray();
        int[] shape = shape(first, rows, samples.length, dimension);
        if (dimension == 2 && samples.length == 3 && !isBoolean(top.text(from)) && startsWithGridPoints(values)) {
            throw first.error("the first two columns look like coordinates; if they are, add the header "
                    + CsvTable.header(axes) + ", and if not, give the samples as .npy or as such a table");
        }
        if (!margins.areKnown() && rows > 1) {
            requireNoNumbering(top, numbering, values, margins);
        }
        return new SampleGrid(shape, values, List.of());
    }

    /** Numbers beside true and false are most likely an index, however few they are. */
    private static void requireOneKind(CsvRow top, int from, CsvRow row, int column) {
        if (isBoolean(row.text(column)) != isBoolean(top.text(from))) {
            throw row.error("column " + (column + 1) + ": " + Text.quote(row.text(column)) + " is not of a kind with "
                    + Text.quote(top.text(from)) + " on line " + top.line() + "; a matrix holds numbers, or true and"
                    + " false, so delete any row or column numbers");
        }
    }

    private static void requireNoNumbering(CsvRow top, Numbering numbering, double[] values, Margins margins) {
        if (numbering.suspectsFirstRow(values)) {
            throw top.error((top.cells().size() == 1
                            ? "0 may be a sample or the column number"
                            : "0,1,2,... may be samples or the column numbers")
                    + " that pandas writes; delete the row, or write 0.0 for 0 to keep it");
        }
        if (numbering.suspectsFirstColumn(values, margins.hintsAtRowNames())) {
            throw top.error("the first column counts the rows, so it may be samples or an index; delete the column, or"
                    + " write " + top.text(0) + ".0 for " + top.text(0) + " to keep it");
        }
    }

    private static int[] shape(CsvRow first, int rows, int width, int dimension) {
        String found = "the matrix is " + rows + " by " + width + "; " + dimension + "-D data need ";
        if (dimension == 2) {
            if (rows < 2 || width < 2) {
                throw first.error(found + "at least two rows (x) and two columns (y)");
            }
            return new int[] {rows, width};
        }
        if ((rows == 1) == (width == 1)) {
            throw first.error(found + "one row or column of at least two samples, or the header x,value"
                    + (width == 2 ? "; if the commas are decimal marks, put the header value above them" : ""));
        }
        return new int[] {rows * width};
    }

    /** Tells whether the first two of three columns hold distinct points that fill most of a grid. */
    private static boolean startsWithGridPoints(double[] values) {
        long rows = values.length / 3;
        long xs = distinctIn(values, 0);
        long ys = distinctIn(values, 1);
        // Three rows fill no grid, and over a third of all 3 by 3 images of two labels would pass for most of one.
        if (rows < 4 || xs < 2 || ys < 2 || xs * ys < rows || 2 * xs * ys > 3 * rows) {
            return false;
        }
        Set<List<Double>> points = new HashSet<>();
        // The first rows tell as much as all of them, in bounded memory.
        for (int row = 0; row < Math.min(rows, 10_000); row++) {
            if (!points.add(List.of(values[3 * row], values[3 * row + 1]))) {
                return false;
            }
        }
        return true;
    }

    private static long distinctIn(double[] values, int column) {
        double[] sorted = IntStream.range(0, values.length / 3)
                .mapToDouble(row -> values[3 * row + column])
                .sorted()
                .toArray();
        return 1
                + IntStream.range(1, sorted.length)
                        .filter(i -> sorted[i] != sorted[i - 1])
                        .count();
    }
}
