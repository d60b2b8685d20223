package dev.legato.transforms.internal.dense;

/**
 * The shape of a product C = A B, and where its matrices lie in their arrays. A is in the bands of a
 * {@link PackedBlock}, and B and C each have a first entry and a step from row to row. It is filled in again for each
 * call of a tile, so that a sweep allocates nothing.
 */
final class Product {
    int rows;
    int depth;
    int columns;

    /** A's first row and first column within its bands, and the columns that those have. */
    private int aRow;

    private int aColumn;
    private int aColumns;

    int bAt;
    int bStep;

    /** How far the second and the third vector of a row of B are from the first. */
    int bSecond;

    int bThird;

    int cAt;
    int cStep;

    /** Whether the sums go on from what C holds. */
    boolean resumes;

    Product shape(int height, int terms, int width) {
        rows = height;
        depth = terms;
        columns = width;
        resumes = false;
        return this;
    }

    /** Takes all the columns of some bands, from a row on. */
    Product a(int firstRow) {
        aRow = firstRow;
        aColumn = 0;
        aColumns = depth;
        return this;
    }

    Product b(int at, int step, int second, int third) {
        bAt = at;
        bStep = step;
        bSecond = second;
        bThird = third;
        return this;
    }

    Product c(int at, int step) {
        cAt = at;
        cStep = step;
        return this;
    }

    /** Returns where a row of A starts. */
    int aStart(int row, int band) {
        return PackedBlock.start(aRow + row, aColumns, band) + aColumn * band;
    }

    /** Moves on to the terms after these. */
    void resume() {
        aColumn += depth;
        bAt += depth * bStep;
        resumes = true;
    }
}
