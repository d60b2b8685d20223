package dev.legato.transforms.internal.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The products of a {@link SimdDoubleTile}, each of which sums four rows of a few vectors in registers. */
final class DoubleProducts {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int BAND = PackedBlock.DOUBLES;
    private static final int PITCH = RowPanel.pitch(BAND);

    /**
     * A sum that comes out of a loop has no exact class for C2 on JDK 17. Once any other kind of vector has run,
     * storing it would box every sum in the loop, which is ten times slower. A cast to this class costs nothing.
     */
    private static final Class<? extends DoubleVector> EXACT =
            SPECIES.vectorType().asSubclass(DoubleVector.class);

    /**
     * Each sum starts from zeros at a place of its own. If they all start from one vector, C2 on JDK 17 may copy them
     * in every step of the loop, which takes up to twice as long.
     */
    private static final double[] ZEROS = new double[LANES + 3 * Tile.ROWS];

    private DoubleProducts() {}

    static void twoWide(double[] a, double[] b, double[] c, Product product) {
        int bStep = product.bStep;
        // Where a band holds both vectors, a constant saves the loop a fifth of its instructions.
        int second = 2 * LANES <= BAND ? LANES : product.bSecond;
        int cStep = product.cStep;
        for (int row = 0; row < product.rows; row += Tile.ROWS) {
            int at = product.aStart(row, BAND);
            int to = product.cAt + row * cStep;
            DoubleVector c00 = fromArray(SPECIES, ZEROS, 0);
            DoubleVector c01 = fromArray(SPECIES, ZEROS, 1);
            DoubleVector c10 = fromArray(SPECIES, ZEROS, 2);
            DoubleVector c11 = fromArray(SPECIES, ZEROS, 3);
            DoubleVector c20 = fromArray(SPECIES, ZEROS, 4);
            DoubleVector c21 = fromArray(SPECIES, ZEROS, 5);
            DoubleVector c30 = fromArray(SPECIES, ZEROS, 6);
            DoubleVector c31 = fromArray(SPECIES, ZEROS, 7);
            for (int i = at, j = product.bAt, end = at + BAND * product.depth; i < end; i += BAND, j += bStep) {
                DoubleVector b0 = fromArray(SPECIES, b, j);
                DoubleVector b1 = fromArray(SPECIES, b, j + second);
                DoubleVector entry = broadcast(SPECIES, a[i]);
                c00 = entry.fma(b0, c00);
                c01 = entry.fma(b1, c01);
                entry = broadcast(SPECIES, a[i + 1]);
                c10 = entry.fma(b0, c10);
                c11 = entry.fma(b1, c11);
                entry = broadcast(SPECIES, a[i + 2]);
                c20 = entry.fma(b0, c20);
                c21 = entry.fma(b1, c21);
                entry = broadcast(SPECIES, a[i + 3]);
                c30 = entry.fma(b0, c30);
                c31 = entry.fma(b1, c31);
            }
            // At a panel's constant step, two checks of the bounds serve all eight stores.
            if (cStep == 2 * LANES) {
                EXACT.cast(c00).intoArray(c, to);
                EXACT.cast(c01).intoArray(c, to + LANES);
                EXACT.cast(c10).intoArray(c, to + 2 * LANES);
                EXACT.cast(c11).intoArray(c, to + 3 * LANES);
                EXACT.cast(c20).intoArray(c, to + 4 * LANES);
                EXACT.cast(c21).intoArray(c, to + 5 * LANES);
                EXACT.cast(c30).intoArray(c, to + 6 * LANES);
                EXACT.cast(c31).intoArray(c, to + 7 * LANES);
            } else {
                EXACT.cast(c00).intoArray(c, to);
                EXACT.cast(c01).intoArray(c, to + LANES);
                EXACT.cast(c10).intoArray(c, to + cStep);
                EXACT.cast(c11).intoArray(c, to + cStep + LANES);
                EXACT.cast(c20).intoArray(c, to + 2 * cStep);
                EXACT.cast(c21).intoArray(c, to + 2 * cStep + LANES);
                EXACT.cast(c30).intoArray(c, to + 3 * cStep);
                EXACT.cast(c31).intoArray(c, to + 3 * cStep + LANES);
            }
        }
    }

    static void fiveRows(double[] a, double[] b, double[] c, Product product) {
        int bStep = product.bStep;
        int at = product.aStart(0, BAND);
        int fifth = product.aStart(Tile.ROWS, BAND) - at;
        DoubleVector c00 = fromArray(SPECIES, ZEROS, 0);
        DoubleVector c01 = fromArray(SPECIES, ZEROS, 1);
        DoubleVector c10 = fromArray(SPECIES, ZEROS, 2);
        DoubleVector c11 = fromArray(SPECIES, ZEROS, 3);
        DoubleVector c20 = fromArray(SPECIES, ZEROS, 4);
        DoubleVector c21 = fromArray(SPECIES, ZEROS, 5);
        DoubleVector c30 = fromArray(SPECIES, ZEROS, 6);
        DoubleVector c31 = fromArray(SPECIES, ZEROS, 7);
        DoubleVector c40 = fromArray(SPECIES, ZEROS, 8);
        DoubleVector c41 = fromArray(SPECIES, ZEROS, 9);
        for (int i = at, j = product.bAt, end = at + BAND * product.depth; i < end; i += BAND, j += bStep) {
            DoubleVector b0 = fromArray(SPECIES, b, j);
            DoubleVector b1 = fromArray(SPECIES, b, j + LANES);
            DoubleVector entry = broadcast(SPECIES, a[i]);
            c00 = entry.fma(b0, c00);
            c01 = entry.fma(b1, c01);
            entry = broadcast(SPECIES, a[i + 1]);
            c10 = entry.fma(b0, c10);
            c11 = entry.fma(b1, c11);
            entry = broadcast(SPECIES, a[i + 2]);
            c20 = entry.fma(b0, c20);
            c21 = entry.fma(b1, c21);
            entry = broadcast(SPECIES, a[i + 3]);
            c30 = entry.fma(b0, c30);
            c31 = entry.fma(b1, c31);
            entry = broadcast(SPECIES, a[i + fifth]);
            c40 = entry.fma(b0, c40);
            c41 = entry.fma(b1, c41);
        }
        int to = product.cAt;
        int cStep = product.cStep;
        EXACT.cast(c00).intoArray(c, to);
        EXACT.cast(c01).intoArray(c, to + LANES);
        EXACT.cast(c10).intoArray(c, to + cStep);
        EXACT.cast(c11).intoArray(c, to + cStep + LANES);
        EXACT.cast(c20).intoArray(c, to + 2 * cStep);
        EXACT.cast(c21).intoArray(c, to + 2 * cStep + LANES);
        EXACT.cast(c30).intoArray(c, to + 3 * cStep);
        EXACT.cast(c31).intoArray(c, to + 3 * cStep + LANES);
        EXACT.cast(c40).intoArray(c, to + 4 * cStep);
        EXACT.cast(c41).intoArray(c, to + 4 * cStep + LANES);
    }

    static void ofLines(double[] a, double[] b, double[] c, Product product) {
        int line = 0;
        for (; product.columns <= LANES && line + 2 * Tile.ROWS <= product.rows; line += 2 * Tile.ROWS) {
            eightLines(a, b, c, product, line * PITCH);
        }
        for (; line < product.rows; line += Tile.ROWS) {
            fourLines(a, b, c, product, line * PITCH);
        }
    }

    /** Takes a last part that is one vector wide, as the one node more of a round degree is. */
    private static void eightLines(double[] a, double[] b, double[] c, Product product, int line) {
        DoubleVector c0 = fromArray(SPECIES, ZEROS, 0);
        DoubleVector c1 = fromArray(SPECIES, ZEROS, 1);
        DoubleVector c2 = fromArray(SPECIES, ZEROS, 2);
        DoubleVector c3 = fromArray(SPECIES, ZEROS, 3);
        DoubleVector c4 = fromArray(SPECIES, ZEROS, 4);
        DoubleVector c5 = fromArray(SPECIES, ZEROS, 5);
        DoubleVector c6 = fromArray(SPECIES, ZEROS, 6);
        DoubleVector c7 = fromArray(SPECIES, ZEROS, 7);
        int gap = product.aGap;
        for (int i = product.bAt, j = product.aInLine + line, end = i + BAND * product.depth;
                i < end;
                i += BAND, j += gap) {
            DoubleVector b0 = fromArray(SPECIES, b, i);
            c0 = broadcast(SPECIES, a[j]).fma(b0, c0);
            c1 = broadcast(SPECIES, a[j + PITCH]).fma(b0, c1);
            c2 = broadcast(SPECIES, a[j + 2 * PITCH]).fma(b0, c2);
            c3 = broadcast(SPECIES, a[j + 3 * PITCH]).fma(b0, c3);
            c4 = broadcast(SPECIES, a[j + 4 * PITCH]).fma(b0, c4);
            c5 = broadcast(SPECIES, a[j + 5 * PITCH]).fma(b0, c5);
            c6 = broadcast(SPECIES, a[j + 6 * PITCH]).fma(b0, c6);
            c7 = broadcast(SPECIES, a[j + 7 * PITCH]).fma(b0, c7);
        }
        int to = product.cAt + line;
        EXACT.cast(c0).intoArray(c, to);
        EXACT.cast(c1).intoArray(c, to + PITCH);
        EXACT.cast(c2).intoArray(c, to + 2 * PITCH);
        EXACT.cast(c3).intoArray(c, to + 3 * PITCH);
        EXACT.cast(c4).intoArray(c, to + 4 * PITCH);
        EXACT.cast(c5).intoArray(c, to + 5 * PITCH);
        EXACT.cast(c6).intoArray(c, to + 6 * PITCH);
        EXACT.cast(c7).intoArray(c, to + 7 * PITCH);
    }

    /** Inside the loop over lines, C2 would run out of registers for this one. */
    private static void fourLines(double[] a, double[] b, double[] c, Product product, int line) {
        int second = 2 * LANES <= BAND ? LANES : product.bSecond;
        DoubleVector c00 = fromArray(SPECIES, ZEROS, 0);
        DoubleVector c01 = fromArray(SPECIES, ZEROS, 1);
        DoubleVector c10 = fromArray(SPECIES, ZEROS, 2);
        DoubleVector c11 = fromArray(SPECIES, ZEROS, 3);
        DoubleVector c20 = fromArray(SPECIES, ZEROS, 4);
        DoubleVector c21 = fromArray(SPECIES, ZEROS, 5);
        DoubleVector c30 = fromArray(SPECIES, ZEROS, 6);
        DoubleVector c31 = fromArray(SPECIES, ZEROS, 7);
        int gap = product.aGap;
        for (int i = product.bAt, j = product.aInLine + line, end = i + BAND * product.depth;
                i < end;
                i += BAND, j += gap) {
            DoubleVector b0 = fromArray(SPECIES, b, i);
            DoubleVector b1 = fromArray(SPECIES, b, i + second);
            DoubleVector entry = broadcast(SPECIES, a[j]);
            c00 = entry.fma(b0, c00);
            c01 = entry.fma(b1, c01);
            entry = broadcast(SPECIES, a[j + PITCH]);
            c10 = entry.fma(b0, c10);
            c11 = entry.fma(b1, c11);
            entry = broadcast(SPECIES, a[j + 2 * PITCH]);
            c20 = entry.fma(b0, c20);
            c21 = entry.fma(b1, c21);
            entry = broadcast(SPECIES, a[j + 3 * PITCH]);
            c30 = entry.fma(b0, c30);
            c31 = entry.fma(b1, c31);
        }
        int to = product.cAt + line;
        EXACT.cast(c00).intoArray(c, to);
        EXACT.cast(c01).intoArray(c, to + LANES);
        EXACT.cast(c10).intoArray(c, to + PITCH);
        EXACT.cast(c11).intoArray(c, to + PITCH + LANES);
        EXACT.cast(c20).intoArray(c, to + 2 * PITCH);
        EXACT.cast(c21).intoArray(c, to + 2 * PITCH + LANES);
        EXACT.cast(c30).intoArray(c, to + 3 * PITCH);
        EXACT.cast(c31).intoArray(c, to + 3 * PITCH + LANES);
    }

    /** The stores to the tensor overlap the next product, where a join of its own would wait for them. */
    static void fourLinesJoined(
            double[] a, double[] b, double[] panel, double[] tensor, Product product, Strip strip, int line) {
        int second = 2 * LANES <= BAND ? LANES : product.bSecond;
        DoubleVector c00 = fromArray(SPECIES, ZEROS, 0);
        DoubleVector c01 = fromArray(SPECIES, ZEROS, 1);
        DoubleVector c10 = fromArray(SPECIES, ZEROS, 2);
        DoubleVector c11 = fromArray(SPECIES, ZEROS, 3);
        DoubleVector c20 = fromArray(SPECIES, ZEROS, 4);
        DoubleVector c21 = fromArray(SPECIES, ZEROS, 5);
        DoubleVector c30 = fromArray(SPECIES, ZEROS, 6);
        DoubleVector c31 = fromArray(SPECIES, ZEROS, 7);
        int gap = product.aGap;
        for (int i = product.bAt, j = product.aInLine + line * PITCH, end = i + BAND * product.depth;
                i < end;
                i += BAND, j += gap) {
            DoubleVector b0 = fromArray(SPECIES, b, i);
            DoubleVector b1 = fromArray(SPECIES, b, i + second);
            DoubleVector entry = broadcast(SPECIES, a[j]);
            c00 = entry.fma(b0, c00);
            c01 = entry.fma(b1, c01);
            entry = broadcast(SPECIES, a[j + PITCH]);
            c10 = entry.fma(b0, c10);
            c11 = entry.fma(b1, c11);
            entry = broadcast(SPECIES, a[j + 2 * PITCH]);
            c20 = entry.fma(b0, c20);
            c21 = entry.fma(b1, c21);
            entry = broadcast(SPECIES, a[j + 3 * PITCH]);
            c30 = entry.fma(b0, c30);
            c31 = entry.fma(b1, c31);
        }
        int across = strip.lowerStep;
        int low = strip.lower + line * across;
        int high = strip.upper + line * across - LANES + 1;
        int from = strip.even + line * PITCH;
        DoubleVector even = fromArray(SPECIES, panel, from);
        even.add(EXACT.cast(c00)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high);
        even.sub(EXACT.cast(c00)).intoArray(tensor, low);
        even = fromArray(SPECIES, panel, from + LANES);
        even.add(EXACT.cast(c01)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high - LANES);
        even.sub(EXACT.cast(c01)).intoArray(tensor, low + LANES);
        low += across;
        high += across;
        even = fromArray(SPECIES, panel, from + PITCH);
        even.add(EXACT.cast(c10)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high);
        even.sub(EXACT.cast(c10)).intoArray(tensor, low);
        even = fromArray(SPECIES, panel, from + PITCH + LANES);
        even.add(EXACT.cast(c11)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high - LANES);
        even.sub(EXACT.cast(c11)).intoArray(tensor, low + LANES);
        low += across;
        high += across;
        even = fromArray(SPECIES, panel, from + 2 * PITCH);
        even.add(EXACT.cast(c20)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high);
        even.sub(EXACT.cast(c20)).intoArray(tensor, low);
        even = fromArray(SPECIES, panel, from + 2 * PITCH + LANES);
        even.add(EXACT.cast(c21)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high - LANES);
        even.sub(EXACT.cast(c21)).intoArray(tensor, low + LANES);
        low += across;
        high += across;
        even = fromArray(SPECIES, panel, from + 3 * PITCH);
        even.add(EXACT.cast(c30)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high);
        even.sub(EXACT.cast(c30)).intoArray(tensor, low);
        even = fromArray(SPECIES, panel, from + 3 * PITCH + LANES);
        even.add(EXACT.cast(c31)).rearrange(DoubleRibbons.REVERSED).intoArray(tensor, high - LANES);
        even.sub(EXACT.cast(c31)).intoArray(tensor, low + LANES);
    }

    static void threeWide(double[] a, double[] b, double[] c, Product product) {
        int bStep = product.bStep;
        int second = product.bSecond;
        int third = product.bThird;
        int cStep = product.cStep;
        for (int row = 0; row < product.rows; row += Tile.ROWS) {
            int at = product.aStart(row, BAND);
            int to = product.cAt + row * cStep;
            DoubleVector c00 = fromArray(SPECIES, ZEROS, 0);
            DoubleVector c01 = fromArray(SPECIES, ZEROS, 1);
            DoubleVector c02 = fromArray(SPECIES, ZEROS, 2);
            DoubleVector c10 = fromArray(SPECIES, ZEROS, 3);
            DoubleVector c11 = fromArray(SPECIES, ZEROS, 4);
            DoubleVector c12 = fromArray(SPECIES, ZEROS, 5);
            DoubleVector c20 = fromArray(SPECIES, ZEROS, 6);
            DoubleVector c21 = fromArray(SPECIES, ZEROS, 7);
            DoubleVector c22 = fromArray(SPECIES, ZEROS, 8);
            DoubleVector c30 = fromArray(SPECIES, ZEROS, 9);
            DoubleVector c31 = fromArray(SPECIES, ZEROS, 10);
            DoubleVector c32 = fromArray(SPECIES, ZEROS, 11);
            if (product.resumes) {
                c00 = fromArray(SPECIES, c, to);
                c01 = fromArray(SPECIES, c, to + LANES);
                c02 = fromArray(SPECIES, c, to + 2 * LANES);
                c10 = fromArray(SPECIES, c, to + cStep);
                c11 = fromArray(SPECIES, c, to + cStep + LANES);
                c12 = fromArray(SPECIES, c, to + cStep + 2 * LANES);
                c20 = fromArray(SPECIES, c, to + 2 * cStep);
                c21 = fromArray(SPECIES, c, to + 2 * cStep + LANES);
                c22 = fromArray(SPECIES, c, to + 2 * cStep + 2 * LANES);
                c30 = fromArray(SPECIES, c, to + 3 * cStep);
                c31 = fromArray(SPECIES, c, to + 3 * cStep + LANES);
                c32 = fromArray(SPECIES, c, to + 3 * cStep + 2 * LANES);
            }
            for (int i = at, j = product.bAt, end = at + BAND * product.depth; i < end; i += BAND, j += bStep) {
                DoubleVector b0 = fromArray(SPECIES, b, j);
                DoubleVector b1 = fromArray(SPECIES, b, j + second);
                DoubleVector b2 = fromArray(SPECIES, b, j + third);
                DoubleVector entry = broadcast(SPECIES, a[i]);
                c00 = entry.fma(b0, c00);
                c01 = entry.fma(b1, c01);
                c02 = entry.fma(b2, c02);
                entry = broadcast(SPECIES, a[i + 1]);
                c10 = entry.fma(b0, c10);
                c11 = entry.fma(b1, c11);
                c12 = entry.fma(b2, c12);
                entry = broadcast(SPECIES, a[i + 2]);
                c20 = entry.fma(b0, c20);
                c21 = entry.fma(b1, c21);
                c22 = entry.fma(b2, c22);
                entry = broadcast(SPECIES, a[i + 3]);
                c30 = entry.fma(b0, c30);
                c31 = entry.fma(b1, c31);
                c32 = entry.fma(b2, c32);
            }
            EXACT.cast(c00).intoArray(c, to);
            EXACT.cast(c01).intoArray(c, to + LANES);
            EXACT.cast(c02).intoArray(c, to + 2 * LANES);
            EXACT.cast(c10).intoArray(c, to + cStep);
            EXACT.cast(c11).intoArray(c, to + cStep + LANES);
            EXACT.cast(c12).intoArray(c, to + cStep + 2 * LANES);
            EXACT.cast(c20).intoArray(c, to + 2 * cStep);
            EXACT.cast(c21).intoArray(c, to + 2 * cStep + LANES);
            EXACT.cast(c22).intoArray(c, to + 2 * cStep + 2 * LANES);
            EXACT.cast(c30).intoArray(c, to + 3 * cStep);
            EXACT.cast(c31).intoArray(c, to + 3 * cStep + LANES);
            EXACT.cast(c32).intoArray(c, to + 3 * cStep + 2 * LANES);
        }
    }
}
