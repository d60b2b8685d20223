package dev.legato.transforms.internal.dense;

/**
 * The shape of a product C = A B, and where its matrices lie in their arrays. A is in the bands of a
 * {@link PackedBlock}, and B and C each have a first entry and a step from row to row. It is filled in again for each
 * call of a tile, so that a sweep allocates nothing.
 */
final class Product {
    /** So many rows of three wide vectors fill about half of the first-level cache. */
    private static final int DEEPEST_STAGE = 136;

    int rows;
    int depth;
    int columns;

    /** A's first row and first column within its bands, and the columns that those have. */
    private int aRow;

    private int aColumn;
    private int aColumns;

    /** Where A is lines instead: the place of its first entry, and the distance to the next in a line. */
    int aInLine;

    int aGap;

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

    Product a(int firstRow, int firstColumn, int columnsOfBands) {
        aRow = firstRow;
        aColumn = firstColumn;
        aColumns = columnsOfBands;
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

    /** Moves B and C, each by a distance. */
    void shift(int inB, int inC) {
        bAt += inB;
        cAt += inC;
    }

    /**
     * Returns where a row of A starts. It repeats {@link PackedBlock#start}, because JDK 25 often has no profile of a
     * call from here and leaves it a call, around which a tile spills its indices and takes half as long again.
     */
    int aStart(int row, int band) {
        return ((aRow + row) & -band) * aColumns + ((aRow + row) & (band - 1)) + aColumn * band;
    }

    /** Computes it, and a deep one in stages whose rows of B stay in the first-level cache. Sums keep their order. */
    <A> void run(Tile<A> tile, A a, A b, A c) {
        if (depth <= DEEPEST_STAGE || tile.lanes == 1 || columns <= Tile.FEWEST_VECTORS * tile.lanes) {
            tile.multiply(a, b, c, this);
            return;
        }
        int whole = depth;
        int stages = Panel.ceilingOf(whole, DEEPEST_STAGE);
        for (int stage = 0; stage < stages; stage++) {
            depth = Panel.share(whole, stage + 1, stages) - Panel.share(whole, stage, stages);
            tile.multiply(a, b, c, this);
            aColumn += depth;
            bAt += depth * bStep;
            resumes = true;
        }
    }
}
