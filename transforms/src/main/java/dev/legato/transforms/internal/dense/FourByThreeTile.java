package dev.legato.transforms.internal.dense;

import jdk.incubator.vector.DoubleVector;

/** Four rows by three vectors: fewer loads for each sum, for processors with 32 registers. */
final class FourByThreeTile extends SimdTile {
    private static final int WIDTH = 3 * LANES;

    /**
     * A sum that comes out of a loop has no exact class for C2 on JDK 17. Once any narrower vector has run, as those of
     * the fast transform do, storing it would box every sum in the loop, which is ten times slower. A cast to this
     * class costs nothing.
     */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    private static final Tile INSTANCE = new FourByThreeTile();

    static Tile instance() {
        return INSTANCE;
    }

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void multiply(double[] strip, int stripAt, int depth, double[] b, int bAt, int bStep, double[] c, int cAt) {
        DoubleVector c00 = DoubleVector.zero(SPECIES);
        DoubleVector c01 = c00;
        DoubleVector c02 = c00;
        DoubleVector c10 = c00;
        DoubleVector c11 = c00;
        DoubleVector c12 = c00;
        DoubleVector c20 = c00;
        DoubleVector c21 = c00;
        DoubleVector c22 = c00;
        DoubleVector c30 = c00;
        DoubleVector c31 = c00;
        DoubleVector c32 = c00;
        for (int i = stripAt, j = bAt, end = stripAt + depth * ROWS; i < end; i += ROWS, j += bStep) {
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, j);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, j + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, j + 2 * LANES);
            DoubleVector a = DoubleVector.broadcast(SPECIES, strip[i]);
            c00 = a.fma(b0, c00);
            c01 = a.fma(b1, c01);
            c02 = a.fma(b2, c02);
            a = DoubleVector.broadcast(SPECIES, strip[i + 1]);
            c10 = a.fma(b0, c10);
            c11 = a.fma(b1, c11);
            c12 = a.fma(b2, c12);
            a = DoubleVector.broadcast(SPECIES, strip[i + 2]);
            c20 = a.fma(b0, c20);
            c21 = a.fma(b1, c21);
            c22 = a.fma(b2, c22);
            a = DoubleVector.broadcast(SPECIES, strip[i + 3]);
            c30 = a.fma(b0, c30);
            c31 = a.fma(b1, c31);
            c32 = a.fma(b2, c32);
        }
        EXACT.cast(c00).intoArray(c, cAt);
        EXACT.cast(c01).intoArray(c, cAt + LANES);
        EXACT.cast(c02).intoArray(c, cAt + 2 * LANES);
        EXACT.cast(c10).intoArray(c, cAt + WIDTH);
        EXACT.cast(c11).intoArray(c, cAt + WIDTH + LANES);
        EXACT.cast(c12).intoArray(c, cAt + WIDTH + 2 * LANES);
        EXACT.cast(c20).intoArray(c, cAt + 2 * WIDTH);
        EXACT.cast(c21).intoArray(c, cAt + 2 * WIDTH + LANES);
        EXACT.cast(c22).intoArray(c, cAt + 2 * WIDTH + 2 * LANES);
        EXACT.cast(c30).intoArray(c, cAt + 3 * WIDTH);
        EXACT.cast(c31).intoArray(c, cAt + 3 * WIDTH + LANES);
        EXACT.cast(c32).intoArray(c, cAt + 3 * WIDTH + 2 * LANES);
    }
}
