package dev.legato.formats.internal.text;

import dev.legato.formats.FormatException;
import java.util.List;

/** A row of a table, with at least one cell that is not empty. Immutable, so it may go to another thread. */
public final class CsvRow {
    private final String file;
    private final long line;
    private final List<String> cells;
    private final int paddedWidth;
    private final boolean afterGap;
    private final boolean comment;
    private final Numbers numbers;

    CsvRow(String file, long line, List<String> paddedCells, boolean afterGap, char delimiter, Numbers numbers) {
        this.file = file;
        this.line = line;
        this.cells = List.copyOf(Dialect.withoutPadding(paddedCells));
        this.paddedWidth = paddedCells.size();
        this.afterGap = afterGap;
        this.comment = Comments.isComment(cells, delimiter);
        this.numbers = numbers;
    }

    /** Tells whether a cell is spelt as a number, with either decimal mark. */
    public static boolean isNumber(String cell) {
        return Numbers.isNumber(cell);
    }

    /** Returns the line on which the row starts, from 1. */
    public long line() {
        return line;
    }

    /** Returns the cells, with no space around them, up to the last that is not empty. */
    public List<String> cells() {
        return cells;
    }

    /** Tells whether an empty row stands just above this one. */
    public boolean afterGap() {
        return afterGap;
    }

    /** Tells whether the row starts with a comment mark and a space. Among labels, it may be one of them instead. */
    public boolean isComment() {
        return comment;
    }

    /** Returns the cell in a column, from 0; past the row's end it is empty. */
    public String text(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /**
     * Returns the finite number in a column, from 0.
     *
     * @throws FormatException with the file, line, column and cause, if the cell is anything else or is ambiguous
     */
    public double number(int column) {
        try {
            return numbers.parse(text(column));
        } catch (NumberFormatException cause) {
            throw error("column " + (column + 1) + ": " + cause.getMessage());
        }
    }

    /**
     * Checks that the row is as wide as the table's first. Empty cells at its end may pad it, or be left over.
     *
     * @throws FormatException if the row is ragged
     */
    public void requireWidthOf(CsvRow first) {
        if (isRagged(first)) {
            int width = first.cells.size();
            String advice = "";
            if (OpenQuotes.spanLines(cells)) {
                advice = "; a quote in it may be left open";
            } else if (cells.size() == width + 1 && line == first.line + 1 && text(0).matches("[01]")) {
                advice = "; if the first is the row's number, give that column a heading";
            }
            throw error("the row has " + cells.size() + (cells.size() == 1 ? " cell" : " cells") + ", but line "
                    + first.line + " has " + width + advice);
        }
    }

    /** Tells whether {@link #requireWidthOf} would refuse the row. */
    public boolean isRagged(CsvRow first) {
        return cells.size() > first.cells.size() || paddedWidth < first.cells.size();
    }

    /** Returns an exception that gives this row's file and line, then the cause. */
    public FormatException error(String cause) {
        return new FormatException(file, line, cause);
    }
}
