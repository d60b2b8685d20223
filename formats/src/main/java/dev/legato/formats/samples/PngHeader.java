package dev.legato.formats.samples;

import java.nio.ByteBuffer;

/**
 * The size of a PNG image, within the limits, and the kind of its pixels.
 *
 * @param depth the bits in each sample
 * @param colourType the format's code: 0 for grey, 2 for RGB, 3 for a palette, and 4 more with alpha
 */
record PngHeader(int width, int height, int depth, int colourType) {
    private static final int BYTES = 13;

    static PngHeader of(String file, ByteBuffer data) {
        if (data.remaining() != BYTES) {
            throw PngChunks.damaged(file, "its header has " + data.remaining() + " bytes, and not " + BYTES);
        }
        long width = Integer.toUnsignedLong(data.getInt());
        long height = Integer.toUnsignedLong(data.getInt());
        if (width == 0 || height == 0) {
            throw PngChunks.damaged(file, "its header gives it " + width + " by " + height + " pixels");
        }
        CellAxis.requireFew(file, width, 0);
        CellAxis.requireFew(file, height, 1);
        SampleGrid.requireRoom(file, (double) (width * height), SampleGrid.BYTES_PER_SAMPLE);
        return new PngHeader((int) width, (int) height, data.get(), data.get());
    }

    boolean hasPalette() {
        return colourType == 3;
    }

    boolean isRgb() {
        return colourType == 2 || colourType == 6;
    }

    boolean hasAlpha() {
        return colourType >= 4;
    }

    /** Returns the greatest sample, which is white or opaque. */
    int full() {
        return (1 << depth) - 1;
    }
}
