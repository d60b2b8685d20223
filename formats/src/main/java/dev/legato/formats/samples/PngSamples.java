package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Reads the labels of a PNG image, upright as it is shown: each pixel's stored grey, or its index in the palette. */
final class PngSamples {
    private static final int WHITE = 255;
    private static final int RGB = 3;

    private final String file;
    private final PngHeader header;
    private final byte[] palette;
    private final byte[] transparency;

    private PngSamples(String file, PngChunks.Content content) {
        this.file = file;
        this.header = content.header();
        this.palette = content.palette();
        this.transparency = content.transparency();
    }

    static SampleGrid read(String file, InputStream in, long length, int dimension) throws IOException {
        if (dimension != 2) {
            throw new FormatException(file, "a PNG image is 2-D; " + dimension + "-D data need .npy or .csv");
        }
        PngChunks.Content content = PngChunks.read(file, in, length);
        return new PngSamples(file, content).labels(decode(file, content.bare()));
    }

    private static Raster decode(String file, byte[] png) {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        // Given a plain stream, ImageIO would make a temporary file.
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(png))) {
            reader.setInput(stream, true, true);
            // The raster has the samples as they are stored; the image's colours would have been converted.
            return reader.read(0).getRaster();
        } catch (IOException | RuntimeException failure) {
            // The decoder wraps whatever is thrown inside it, but a full heap is no fault of the file's.
            if (failure.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            FormatException refusal = PngChunks.damaged(file, "its pixels cannot be decoded");
            refusal.addSuppressed(failure);
            throw refusal;
        } finally {
            reader.dispose();
        }
    }

    private SampleGrid labels(Raster raster) {
        int width = header.width();
        int height = header.height();
        int bands = raster.getNumBands();
        int clearGrey = clearGrey();
        double[] values = new double[width * height];
        int[] pixels = new int[width * bands];
        BitSet used = new BitSet();
        for (int row = 0; row < height; row++) {
            raster.getPixels(0, row, width, 1, pixels);
            for (int column = 0; column < width; column++) {
                int at = column * bands;
                int label = pixels[at];
                if (label == clearGrey || (header.hasAlpha() && pixels[at + bands - 1] != header.full())) {
                    throw new FormatException(
                            file,
                            SampleGrid.pixel(column, row) + " is partly or wholly transparent, so its label is in"
                                    + " doubt; flatten the image onto a background, or save it without alpha");
                }
                if (header.isRgb() && (pixels[at + 1] != label || pixels[at + 2] != label)) {
                    throw new FormatException(
                            file,
                            SampleGrid.pixel(column, row) + " is coloured (red " + label + ", green " + pixels[at + 1]
                                    + ", blue " + pixels[at + 2] + "), so it has no one label; save the image as"
                                    + " greyscale, or with a palette (indexed colour)");
                }
                if (header.hasPalette() && RGB * label + RGB > palette.length) {
                    throw PngChunks.damaged(file, SampleGrid.pixel(column, row) + " has no entry in the palette");
                }
                used.set(label);
                values[column * height + height - 1 - row] = label;
            }
        }
        return SampleGrid.ofPicture(width, height, values, greys(used));
    }

    /** Returns the grey that an RGB image declares to be transparent, or −1. */
    private int clearGrey() {
        if (!header.isRgb() || transparency.length != RGB * Character.BYTES) {
            return -1;
        }
        ByteBuffer colour = ByteBuffer.wrap(transparency);
        int red = colour.getChar();
        int green = colour.getChar();
        int blue = colour.getChar();
        return red == green && red == blue ? red : -1;
    }

    /** Returns the grey from 0 to 255 that each label shows, or nothing if one shows none or they are the labels. */
    private Map<Double, Double> greys(BitSet used) {
        if (!header.hasPalette() && header.depth() >= Byte.SIZE) {
            return Map.of();
        }
        Map<Double, Double> greys = new HashMap<>();
        for (int label : used.stream().toArray()) {
            int grey = header.hasPalette() ? greyOfEntry(label) : label * WHITE / header.full();
            if (grey < 0) {
                return Map.of();
            }
            greys.put((double) label, (double) grey);
        }
        return greys;
    }

    /** Returns the grey of a palette's entry, or −1 if it is coloured or not opaque. */
    private int greyOfEntry(int index) {
        byte red = palette[RGB * index];
        boolean opaque = index >= transparency.length || Byte.toUnsignedInt(transparency[index]) == WHITE;
        boolean grey = palette[RGB * index + 1] == red && palette[RGB * index + 2] == red;
        return opaque && grey ? Byte.toUnsignedInt(red) : -1;
    }
}
