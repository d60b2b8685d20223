package dev.legato.formats.samples;

import dev.legato.formats.internal.text.CsvRow;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Looks for row or column numbers in a matrix that has no heading to give them away. Samples may count 0, 1, 2 too, so
 * such a line is suspect only if it is also unlike the rest, in its spelling or in its values.
 */
final class Numbering {
    /** A field that starts like √y makes a first step 2.41 times its second. */
    private static final double STEEPEST_START = 2.5;

    private static final double SHARE_OUT_OF_LINE = 0.05;
    private static final int FEWEST_THAT_COUNT = 3;
    private static final int FEWEST_ALWAYS_SUSPECT = 4;

    private final Line firstRow = new Line();
    private final Line firstColumn = new Line();
    private int rows;

    /** How the first row, or the first column, is spelt, and how the other cells are. */
    private static final class Line {
        private boolean isDigits = true;
        private boolean othersHaveDigits;
        private boolean othersHaveMarkedWhole;

        void add(boolean inLine, boolean digits, boolean whole) {
            isDigits &= digits || !inLine;
            othersHaveDigits |= digits && !inLine;
            othersHaveMarkedWhole |= whole && !digits && !inLine;
        }

        /** A program that writes 6.0 for a sample would not write 1 for another. */
        boolean isSpeltApart() {
            return !othersHaveDigits && othersHaveMarkedWhole;
        }
    }

    /** Tells whether some cells are 0, 1, 2… or 1, 2, 3…. */
    static boolean counts(List<String> cells) {
        int start = cells.get(0).equals("0") ? 0 : 1;
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(start + i)));
    }

    /** Takes note of how the samples of the next row are spelt, from a column on. */
    void add(CsvRow row, int from, double[] values) {
        for (int j = 0; j < values.length; j++) {
            boolean whole = values[j] == Math.rint(values[j]);
            boolean digits = whole && isInteger(row.text(from + j));
            firstRow.add(rows == 0, digits, whole);
            firstColumn.add(j == 0, digits, whole);
        }
        rows++;
    }

    private static boolean isInteger(String cell) {
        for (int i = cell.startsWith("-") ? 1 : 0; i < cell.length(); i++) {
            if (!Character.isDigit(cell.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** Tells whether the first row may be the column numbers of pandas. */
    boolean suspectsFirstRow(double[] values) {
        int width = values.length / rows;
        if (!firstRow.isDigits || IntStream.range(0, width).anyMatch(j -> values[j] != j)) {
            return false;
        }
        if (width >= FEWEST_ALWAYS_SUSPECT) {
            return true;
        }
        if (rows < 3) {
            return false;
        }
        if (width == 1) {
            return !firstRow.othersHaveDigits && (values[1] == 0 || startsWithLeap(values));
        }
        return firstRow.isSpeltApart()
                || ((width >= FEWEST_THAT_COUNT || !firstRow.othersHaveDigits)
                        && isOutOfLine(values, width, (line, j) -> line * width + j));
    }

    /** A lone 0 counts nothing, so it must stand out from the whole column. */
    private static boolean startsWithLeap(double[] column) {
        double leap = Math.abs(column[1] - column[0]);
        return column.length > FEWEST_THAT_COUNT
                && IntStream.range(2, column.length)
                        .allMatch(i -> leap > STEEPEST_START * Math.abs(column[i] - column[i - 1]));
    }

    /**
     * Tells whether the first column may be row numbers.
     *
     * @param hinted whether the line above leaves room for them, so that even two rows are enough to count
     */
    boolean suspectsFirstColumn(double[] values, boolean hinted) {
        int width = values.length / rows;
        if (width < 3
                || !firstColumn.isDigits
                || (values[0] != 0 && values[0] != 1)
                || IntStream.range(0, rows).anyMatch(i -> values[i * width] != values[0] + i)) {
            return false;
        }
        return firstColumn.isSpeltApart()
                || ((hinted || rows >= FEWEST_THAT_COUNT) && isOutOfLine(values, rows, (line, i) -> i * width + line));
    }

    /** Tells whether the step from line 0 to line 1 goes against the next step, or is far larger. */
    private static boolean isOutOfLine(double[] values, int length, IntBinaryOperator position) {
        double steps = 0;
        double excess = 0;
        for (int i = 0; i < length; i++) {
            double second = values[position.applyAsInt(1, i)];
            double step = second - values[position.applyAsInt(0, i)];
            double bound = STEEPEST_START * (values[position.applyAsInt(2, i)] - second);
            steps += Math.abs(step);
            excess += Math.max(0, Math.max(Math.min(0, bound) - step, step - Math.max(0, bound)));
        }
        return excess > SHARE_OUT_OF_LINE * steps;
    }
}
