package dev.legato.formats.samples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.legato.formats.FormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * The chunks of a PNG file, with every checksum verified, since ImageIO verifies none. Only those that hold the pixels
 * are kept for the decoder, so no gamma, profile or transparency can change a sample.
 */
final class PngChunks {
    private static final String SIGNATURE = "\u0089PNG\r\n\u001A\n";
    private static final int MAX_BYTES = 1 << 30;

    private final String file;
    private final InputStream in;
    private final ByteArrayOutputStream kept = new ByteArrayOutputStream();
    private long remaining;

    /**
     * What a file holds.
     *
     * @param palette the red, green and blue of each entry; empty if there is none
     * @param transparency the data of the chunk tRNS; empty if there is none
     * @param bare a PNG file of the same pixels and nothing else
     */
    @SuppressWarnings("ArrayRecordComponent") // It is handed on once, and never compared.
    record Content(PngHeader header, byte[] palette, byte[] transparency, byte[] bare) {}

    private record Chunk(String type, ByteBuffer data) {}

    private PngChunks(String file, InputStream in, long length) {
        this.file = file;
        this.in = in;
        this.remaining = length;
    }

    /** Reads a stream of the given length. The image's size is checked before anything past the header is read. */
    static Content read(String file, InputStream in, long length) throws IOException {
        return new PngChunks(file, in, length).read();
    }

    private Content read() throws IOException {
        requireSignature();
        if (remaining > MAX_BYTES) {
            throw new FormatException(file, "it is larger than the limit of 1 GB for PNG; save it as .npy");
        }
        Chunk first = next();
        if (!first.type().equals("IHDR")) {
            throw damaged(file, "it starts with the chunk " + first.type() + ", and not with its header");
        }
        PngHeader header = PngHeader.of(file, first.data());
        byte[] palette = {};
        byte[] transparency = {};
        for (Chunk chunk = next(); !chunk.type().equals("IEND"); chunk = next()) {
            switch (chunk.type()) {
                case "PLTE" -> palette = chunk.data().array();
                case "tRNS" -> transparency = chunk.data().array();
                case "acTL" -> requireStill(chunk.data());
                default -> {
                    if (isCritical(chunk.type()) && !chunk.type().equals("IDAT")) {
                        throw damaged(file, "it has an unexpected chunk " + chunk.type());
                    }
                }
            }
        }
        return new Content(header, palette, transparency, kept.toByteArray());
    }

    private void requireSignature() throws IOException {
        byte[] bytes = take((int) Math.min(remaining, SIGNATURE.length()));
        String start = new String(bytes, ISO_8859_1);
        if (start.isEmpty()) {
            throw new FormatException(file, "the file is empty");
        }
        if (start.startsWith("\u0089PNG") && !SIGNATURE.startsWith(start)) {
            throw damaged(file, "its first bytes have been changed, as by a transfer in text mode");
        }
        if (!SIGNATURE.startsWith(start)) {
            throw new FormatException(file, "this is " + otherFormat(start));
        }
        kept.writeBytes(bytes);
    }

    private static String otherFormat(String start) {
        if (start.startsWith("\u00FF\u00D8\u00FF")) {
            return "a JPEG image, not a PNG file; JPEG blurs labels, so save the original as PNG";
        }
        if (start.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
            return "a TIFF image, not a PNG file; convert it to PNG, or a stack of slices to .npy";
        }
        return "not a PNG file; save the image as PNG, which takes more than renaming it";
    }

    private void requireStill(ByteBuffer animation) {
        if (animation.remaining() >= Integer.BYTES && animation.getInt() > 1) {
            throw new FormatException(file, "it is an animation; save one frame, or a stack of slices as .npy");
        }
    }

    private Chunk next() throws IOException {
        byte[] head = take(8);
        String type = new String(head, 4, 4, ISO_8859_1);
        int length = ByteBuffer.wrap(head).getInt();
        if (length < 0 || !type.matches("[A-Za-z]{4}")) {
            throw damaged(file, "a chunk has no valid length and name");
        }
        byte[] data = take(length);
        byte[] checksum = take(4);
        CRC32 crc = new CRC32();
        crc.update(head, 4, 4);
        crc.update(data);
        if ((int) crc.getValue() != ByteBuffer.wrap(checksum).getInt()) {
            throw damaged(file, "the checksum of its chunk " + type + " is wrong");
        }
        if (isCritical(type)) {
            kept.writeBytes(head);
            kept.writeBytes(data);
            kept.writeBytes(checksum);
        }
        return new Chunk(type, ByteBuffer.wrap(data));
    }

    private static boolean isCritical(String type) {
        return Character.isUpperCase(type.charAt(0));
    }

    private byte[] take(int count) throws IOException {
        byte[] bytes = count > remaining ? new byte[0] : in.readNBytes(count);
        if (bytes.length < count) {
            throw new FormatException(file, "the file is cut short");
        }
        remaining -= count;
        return bytes;
    }

    static FormatException damaged(String file, String sign) {
        return new FormatException(file, "the file is damaged: " + sign + "; copy or save it again");
    }
}
