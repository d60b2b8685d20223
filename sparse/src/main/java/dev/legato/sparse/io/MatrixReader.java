package dev.legato.sparse.io;

import dev.legato.sparse.CsrBuilder;
import dev.legato.sparse.CsrMatrix;
import java.io.IOException;

/** Reads one file. Memory follows the entries that are there, never the sizes that the file declares. */
final class MatrixReader {
    private final Words words;
    private final Banner banner;
    private final int rows;
    private final int columns;
    private final long declared;
    private final long sizeLine;
    private final CsrBuilder builder;
    private long listed;
    private long stored;

    /** The sign of row − column in the off-diagonal entries so far, where only one triangle may be listed. */
    private int side;

    /** Reads the banner and the sizes. */
    MatrixReader(Words words) throws IOException {
        this.words = words;
        banner = Banner.read(words);
        if (!words.hasLine()) {
            throw words.error("the file ends before the line with the matrix's sizes");
        }
        rows = words.whole("the number of rows", 0, CsrMatrix.MAX_SIZE);
        columns = words.whole("the number of columns", 0, CsrMatrix.MAX_SIZE);
        declared = banner.layout() == Layout.ARRAY
                ? valuesOfArray()
                : words.whole("the number of entries", 0, CsrMatrix.MAX_SIZE);
        words.endLine();
        sizeLine = words.line();
        if (banner.symmetry() != Symmetry.GENERAL && rows != columns) {
            throw words.error("the banner declares a symmetry, but the matrix is " + shape());
        }
        if (declared > CsrMatrix.MAX_SIZE) {
            throw words.error("an array of " + shape() + " is past the limit of " + CsrMatrix.MAX_SIZE + " entries");
        }
        builder = CsrMatrix.builder(rows, columns);
    }

    private long valuesOfArray() {
        return switch (banner.symmetry()) {
            case GENERAL -> (long) rows * columns;
            case SYMMETRIC -> rows * (rows + 1L) / 2;
            case SKEW_SYMMETRIC -> rows * (rows - 1L) / 2;
        };
    }

    private String shape() {
        return rows + " x " + columns;
    }

    CsrMatrix matrix() throws IOException {
        readEntries();
        if (rows - stored > MatrixMarket.MAX_ROWS_BEYOND_ENTRIES) {
            throw words.error(
                    sizeLine,
                    "the matrix has " + rows + " rows and only " + stored + " entries; the limit is "
                            + MatrixMarket.MAX_ROWS_BEYOND_ENTRIES + " more rows than entries");
        }
        return build();
    }

    double[] vector(int length) throws IOException {
        if (!(rows == length && columns == 1) && !(rows == 1 && columns == length)) {
            throw words.error("expected a vector of " + length + " x 1, but this is " + shape());
        }
        readEntries();
        double[] vector = new double[length];
        build().forEach((row, column, value) -> vector[row + column] = value);
        return vector;
    }

    double[][] columns(int length) throws IOException {
        if (rows == 1 && columns == length) {
            return new double[][] {vector(length)};
        }
        if (rows != length || columns == 0) {
            throw words.error(
                    "expected a vector of " + length + " x 1, or several such columns, but this is " + shape());
        }
        readEntries();
        if (columns - stored > MatrixMarket.MAX_COLUMNS_BEYOND_ENTRIES) {
            throw words.error(
                    sizeLine,
                    "there are " + columns + " columns and only " + stored + " entries; the limit is "
                            + MatrixMarket.MAX_COLUMNS_BEYOND_ENTRIES + " more columns than entries");
        }
        double[][] vectors = new double[columns][length];
        build().forEach((row, column, value) -> vectors[column][row] = value);
        return vectors;
    }

    private CsrMatrix build() throws IOException {
        try {
            return builder.build();
        } catch (IllegalArgumentException overflow) {
            throw words.error("with its duplicates summed, " + overflow.getMessage());
        }
    }

    private void readEntries() throws IOException {
        if (banner.layout() == Layout.ARRAY) {
            for (int column = 0; listed < declared; column++) {
                for (int row = banner.symmetry().firstRow(column); row < rows; row++) {
                    startEntry();
                    finishEntry(row, column);
                }
            }
        }
        while (listed < declared) {
            startEntry();
            finishEntry(words.whole("a row index", 1, rows) - 1, words.whole("a column index", 1, columns) - 1);
        }
        if (words.hasLine()) {
            words.keyword("");
            throw words.unexpected("no more than the " + declared + " entries that line " + sizeLine + " declares");
        }
    }

    private void startEntry() throws IOException {
        if (!words.hasLine()) {
            throw words.error("the file ends after " + listed + " of the " + declared + " entries that line " + sizeLine
                    + " declares");
        }
        listed++;
    }

    private void finishEntry(int row, int column) throws IOException {
        double value = banner.type() == ValueType.PATTERN ? 1 : words.number("a value");
        words.endLine();
        builder.add(row, column, value);
        stored++;
        if (banner.symmetry() == Symmetry.SKEW_SYMMETRIC && row == column && value != 0) {
            throw words.error("a skew-symmetric matrix has zeros on its diagonal, but this entry is " + value);
        }
        if (banner.symmetry() != Symmetry.GENERAL && row != column) {
            // A whole matrix under a symmetric banner would otherwise be read with its off-diagonal doubled.
            if (side == Integer.signum(column - row)) {
                throw words.error("there are entries on both sides of the diagonal, but the banner declares a symmetry;"
                        + " list one triangle, or declare the matrix general");
            }
            side = Integer.signum(row - column);
            builder.add(column, row, banner.symmetry().mirror(value));
            stored++;
        }
    }
}
