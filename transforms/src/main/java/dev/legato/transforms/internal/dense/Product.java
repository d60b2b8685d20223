package dev.legato.transforms.internal.dense;

/**
 * The shape of a product C = A B, and where its matrices lie in their arrays: each has a first entry and a step from
 * row to row. It is filled in again for each call of a tile, so that a sweep allocates nothing.
 */
final class Product {
    int rows;
    int depth;
    int columns;

    int aAt;
    int aStep;

    /** The step within a row of A. Unless it is 1, the tile must be SIMD and the columns fit two vectors. */
    int aGap;

    int bAt;
    int bStep;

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

    Product a(int at, int step, int gap) {
        aAt = at;
        aStep = step;
        aGap = gap;
        return this;
    }

    Product b(int at, int step) {
        bAt = at;
        bStep = step;
        return this;
    }

    Product c(int at, int step) {
        cAt = at;
        cStep = step;
        return this;
    }

    /** Moves on to the terms after these. */
    void resume() {
        aAt += depth * aGap;
        bAt += depth * bStep;
        resumes = true;
    }
}
