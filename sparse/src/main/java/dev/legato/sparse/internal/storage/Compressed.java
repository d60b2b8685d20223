package dev.legato.sparse.internal.storage;

/** Other libraries' arrays: by rows, by columns or as triplets, in any order, with indices from 0 or 1. */
public final class Compressed {
    private final int rows;
    private final int columns;
    private final int base;
    private final Triplets triplets;

    /** Prepares to read one matrix of this shape, whose indices and offsets count from {@code base}. */
    public Compressed(int rows, int columns, int base) {
        Checks.shape(rows, columns);
        if (base != 0 && base != 1) {
            throw new IllegalArgumentException("base is " + base + "; it must be 0 or 1");
        }
        this.rows = rows;
        this.columns = columns;
        this.base = base;
        this.triplets = new Triplets(rows, columns);
    }

    /** Reads compressed rows. */
    public Csr byRows(int[] rowStart, int[] columnIndex, double[] values) {
        checkOffsets("rowStart", rowStart, rows, Math.min(columnIndex.length, values.length));
        for (int row = 0; row < rows; row++) {
            for (int at = rowStart[row] - base; at < rowStart[row + 1] - base; at++) {
                add(row, index("columnIndex", columnIndex, at, columns), values, at);
            }
        }
        return triplets.build();
    }

    /** Reads compressed columns. */
    public Csr byColumns(int[] columnStart, int[] rowIndex, double[] values) {
        checkOffsets("columnStart", columnStart, columns, Math.min(rowIndex.length, values.length));
        for (int col = 0; col < columns; col++) {
            for (int at = columnStart[col] - base; at < columnStart[col + 1] - base; at++) {
                add(index("rowIndex", rowIndex, at, rows), col, values, at);
            }
        }
        return triplets.build();
    }

    /** Reads three arrays of one length. */
    public Csr byEntries(int[] rowIndex, int[] columnIndex, double[] values) {
        Checks.length("rowIndex", rowIndex.length, values.length);
        Checks.length("columnIndex", columnIndex.length, values.length);
        for (int at = 0; at < values.length; at++) {
            add(index("rowIndex", rowIndex, at, rows), index("columnIndex", columnIndex, at, columns), values, at);
        }
        return triplets.build();
    }

    private void checkOffsets(String name, int[] start, int count, int entries) {
        Checks.length(name, start.length, count + 1);
        if (start[0] != base) {
            throw new IllegalArgumentException(name + "[0] is " + start[0] + "; it must be the base, " + base);
        }
        for (int k = 1; k <= count; k++) {
            if (start[k] < start[k - 1] || start[k] - base > entries) {
                throw new IllegalArgumentException(name + "[" + k + "] is " + start[k] + "; it must be from "
                        + start[k - 1] + " to " + (entries + base) + ", since the arrays hold " + entries + " entries");
            }
        }
    }

    private int index(String name, int[] indices, int at, int count) {
        if (indices[at] < base || indices[at] - base >= count) {
            throw new IllegalArgumentException(name + "[" + at + "] is " + indices[at] + "; it must be from " + base
                    + " to " + (count - 1 + base));
        }
        return indices[at] - base;
    }

    private void add(int row, int col, double[] values, int at) {
        if (!Double.isFinite(values[at])) {
            throw new IllegalArgumentException("values[" + at + "] is " + values[at] + "; it must be finite");
        }
        triplets.add(row, col, values[at]);
    }
}
