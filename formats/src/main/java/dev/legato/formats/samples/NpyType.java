package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.Text;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The type of an array's elements, from NumPy's code for it, such as {@code <f8}.
 *
 * @param kind f, i, u or b, for floats, signed integers, unsigned ones or Booleans
 */
record NpyType(ByteOrder order, char kind, int bytes) {
    static NpyType parse(String file, String code) {
        // "=" would mean the byte order of a machine unknown; NumPy never writes it.
        if (!code.matches("[<>](f[248]|[iu][248])|[<>|=]?[iub]1")) {
            throw unsupported(file, nameOf(code) + " (" + Text.quote(code) + ")");
        }
        int last = code.length() - 1;
        ByteOrder order = code.charAt(0) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new NpyType(order, code.charAt(last - 1), code.charAt(last) - '0');
    }

    static FormatException unsupported(String file, String name) {
        return new FormatException(
                file,
                "it holds " + name
                        + "; samples must be Booleans, or floats or integers of up to 64 bits, as from astype(float)");
    }

    private static String nameOf(String code) {
        String bare = code.replaceFirst("^[<>|=]", "");
        return switch (bare.isEmpty() ? ' ' : bare.charAt(0)) {
            case 'c' -> "complex numbers";
            case 'O' -> "pickled Python objects";
            case 'S', 'U', 'a' -> "strings";
            case 'M' -> "dates";
            case 'm' -> "time spans";
            case 'V' -> "raw records";
            default -> bare.equals("f12") || bare.equals("f16") ? "long doubles" : "an unknown type";
        };
    }

    /** Reads the next element, from a buffer that has this type's byte order. */
    double read(ByteBuffer data) {
        if (kind == 'f') {
            return bytes == 8 ? data.getDouble() : bytes == 4 ? data.getFloat() : half(data.getShort());
        }
        if (kind == 'b') {
            // NumPy takes any byte but 0 as true, and a view of an image's bytes has 255.
            return data.get() == 0 ? 0 : 1;
        }
        long signed = switch (bytes) {
            case 1 -> data.get();
            case 2 -> data.getShort();
            case 4 -> data.getInt();
            default -> data.getLong();
        };
        return kind == 'u' && signed < 0 ? (double) signed + Math.scalb(1.0, 8 * bytes) : (double) signed;
    }

    /** Decodes IEEE 754 binary16. */
    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1F;
        int fraction = bits & 0x3FF;
        double magnitude = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
        return bits < 0 ? -magnitude : magnitude;
    }
}
