package dev.legato.formats.samples;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files are built by hand from the format's description; NumPy's own are tried in the external tests. */
class NpySamplesTest {
    @ParameterizedTest
    @CsvSource({
        ">f8, 3ff8000000000000c000000000000000, 1.5, -2",
        "<f8, 000000000000f83f00000000000000c0, 1.5, -2",
        "<f4, 0000c03f000000c0, 1.5, -2",
        ">f2, 3e008001, 1.5, -5.9604644775390625e-8",
        "|b1, 0001, 0, 1",
        "|b1, ff00, 1, 0",
        "|i1, 7fff, 127, -1",
        "|u1, 7fff, 127, 255",
        "<i2, 0100feff, 1, -2",
        ">u2, 0100fffe, 256, 65534",
        ">i4, 00000001fffffffe, 1, -2",
        "<u4, 01000000ffffffff, 1, 4294967295",
        "<i8, 0100000000000000feffffffffffffff, 1, -2",
        ">u8, 00000000000000018000000000000000, 1, 9223372036854775808"
    })
    void everyTypeInEveryVersion(String type, String data, double first, double second) throws IOException {
        for (int version = 1; version <= 3; version++) {
            assertArrayEquals(new double[] {first, second}, values(npy(version, type, false, "(2,)", data), 1));
        }
    }

    @Test
    void fortranOrderHasTheFirstIndexFastest() throws IOException {
        String data = "000102030405060708090a0b";
        assertArrayEquals(
                new double[] {0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11}, values(npy(1, "|u1", true, "(3L, 4L)", data), 2));
        assertArrayEquals(
                new double[] {0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11}, values(npy(1, "|u1", true, "(2, 3, 2)", data), 3));
    }

    @Test
    void booleansComeInEitherOrder() throws IOException {
        String data = "010100000001";
        assertArrayEquals(new double[] {1, 1, 0, 0, 0, 1}, values(npy(1, "|b1", false, "(2, 3)", data), 2));
        assertArrayEquals(new double[] {1, 0, 0, 1, 0, 1}, values(npy(1, "|b1", true, "(2, 3)", data), 2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (4, 1);    2; [4, 1]
            (1, 4);    2; [1, 4]
            (2, 1, 2); 3; [2, 1, 2]
            (2, 1, 2); 2; [2, 2]
            (4, 1);    1; [4]
            """)
    void axesOfOneAreDroppedOnlyIfThereAreTooManyAxes(String tuple, int dimension, String shape) {
        Samples samples = Samples.read("k.npy", npy(1, "|u1", false, tuple, "01020304"), dimension);
        assertEquals(shape, Arrays.toString(samples.shape()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1; <c16; (2,);                    00;               complex numbers
            1; |O;   (2,);                    00;               pickled Python objects
            1; <U3;  (2,);                    00;               strings
            1; <f16; (2,);                    00;               long doubles
            4; |u1;  (2,);                    0001;             version is 4.0
            1; |u1;  (2, 2);                  00010203;         1-D data need 1 axis
            1; |u1;  ();                      00;               1-D data need 1 axis
            1; |u1;  (0,);                    00;               at least two samples
            1; |u1;  (-2,);                   00;               header is damaged
            1; |u1;  (3,);                    0001;             cut short: 3 samples take 3 bytes, but 2 follow
            1; |u1;  (2,);                    000102;           goes on after its array
            1; |u1;  (134217728,);            00;               cut short
            1; |u1;  (134217729,);            00;               more samples than the limit
            1; |u1;  (99999999999999999999,); 00;               more samples than the limit
            1; >f4;  (2,);                    000000007fc00000; the sample at index [1] is NaN
            """)
    void anythingElseIsRefusedByName(int version, String type, String shape, String data, String cause) {
        assertRefused(npy(version, type, false, shape, data), cause);
    }

    @Test
    void otherFilesAndEveryTruncationAreRefused() {
        assertRefused("PK\3\4 and so on".getBytes(ISO_8859_1), "an archive (.npz)");
        assertRefused("1,2,3\n4,5,6".getBytes(ISO_8859_1), "not a .npy file");
        assertRefused(npy(1, "{'descr': [('a', '<f8')], 'fortran_order': False, 'shape': (2,), }", ""), "structured");
        assertRefused(npy(2, " ".repeat(NpySamples.MAX_HEADER_BYTES), ""), "the limit is 1048576");
        byte[] whole = npy(2, "<i2", false, "(2,)", "01000200");
        for (int length = 6; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), "cut short");
        }
    }

    private static void assertRefused(byte[] file, String cause) {
        String message = assertThrows(FormatException.class, () -> Samples.read("k.npy", file, 1))
                .getMessage();
        assertTrue(message.startsWith("k.npy: ") && message.contains(cause), message);
    }

    private static double[] values(byte[] file, int dimension) throws IOException {
        return NpySamples.read("k.npy", new ByteArrayInputStream(file), file.length, dimension).values;
    }

    static byte[] npy(int version, String type, boolean fortran, String shape, String hexData) {
        String order = fortran ? "True" : "False";
        return npy(
                version,
                "{'descr': '" + type + "', 'fortran_order': " + order + ", 'shape': " + shape + ", }",
                hexData);
    }

    private static byte[] npy(int version, String dictionary, String hexData) {
        byte[] header = (dictionary + "\n").getBytes(ISO_8859_1);
        byte[] data = HexFormat.of().parseHex(hexData);
        ByteBuffer file = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY".getBytes(ISO_8859_1)).putShort((short) version);
        if (version == 1) {
            file.putShort((short) header.length);
        } else {
            file.putInt(header.length);
        }
        return file.put(header).put(data).array();
    }
}
