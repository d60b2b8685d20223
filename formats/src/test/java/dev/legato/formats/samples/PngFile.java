package dev.legato.formats.samples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Builds PNG files from the format's description, with no help from ImageIO. */
final class PngFile {
    static final int GREY = 0;
    static final int RGB = 2;
    static final int PALETTE = 3;
    static final int GREY_ALPHA = 4;
    static final int RGBA = 6;

    /** Each pass's first column and row, and its steps across and down. */
    private static final int[][] ADAM7 = {
        {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}
    };

    private final ByteArrayOutputStream file = new ByteArrayOutputStream();
    private final int width;
    private final int depth;
    private final boolean interlaced;

    PngFile(int width, int height, int depth, int colourType, boolean interlaced) {
        this.width = width;
        this.depth = depth;
        this.interlaced = interlaced;
        file.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
        ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
        header.put((byte) depth).put((byte) colourType).putShort((short) 0).put((byte) (interlaced ? 1 : 0));
        chunk("IHDR", header.array());
    }

    PngFile with(String type, String hexData) {
        chunk(type, HexFormat.of().parseHex(hexData));
        return this;
    }

    /** Ends the file with rows from the top, each with all the samples of its pixels from the left. */
    byte[] rows(int[]... rows) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
            for (int[] pass : interlaced ? ADAM7 : new int[][] {{0, 0, 1, 1}}) {
                for (int row = pass[1]; row < rows.length && pass[0] < width; row += pass[3]) {
                    out.write(scanline(rows[row], pass[0], pass[2]));
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        chunk("IDAT", packed.toByteArray());
        chunk("IEND", new byte[0]);
        return file.toByteArray();
    }

    private byte[] scanline(int[] samples, int first, int step) {
        int bands = samples.length / width;
        int pixels = (width - first + step - 1) / step;
        byte[] line = new byte[1 + (pixels * bands * depth + 7) / 8];
        int place = 8; // The first byte is 0, for no filter.
        for (int column = first; column < width; column += step) {
            for (int band = 0; band < bands; band++) {
                for (int bit = depth - 1; bit >= 0; bit--, place++) {
                    line[place / 8] |= (byte) ((samples[column * bands + band] >> bit & 1) << (7 - place % 8));
                }
            }
        }
        return line;
    }

    private void chunk(String type, byte[] data) {
        CRC32 crc = new CRC32();
        crc.update(type.getBytes(ISO_8859_1));
        crc.update(data);
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length).putInt(data.length);
        file.writeBytes(chunk.put(type.getBytes(ISO_8859_1))
                .put(data)
                .putInt((int) crc.getValue())
                .array());
    }
}
