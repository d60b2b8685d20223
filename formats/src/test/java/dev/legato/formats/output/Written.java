package dev.legato.formats.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads output files back, NaN and all, which the readers of samples refuse. */
final class Written {
    private Written() {}

    static List<double[]> rows(Path csv) throws IOException {
        return Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    static double[] array(Path vti, String name) throws IOException {
        String text = Files.readString(vti, ISO_8859_1);
        Matcher array = Pattern.compile(" Name=\"" + name + "\"[^>]* offset=\"([0-9]+)\"")
                .matcher(text);
        assertTrue(array.find(), name);
        int start = text.indexOf('_', text.indexOf("<AppendedData")) + 1 + Integer.parseInt(array.group(1));
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
        long length = bytes.position(start).getLong();
        assertEquals(0, length % Double.BYTES);
        double[] values = new double[(int) (length / Double.BYTES)];
        bytes.asDoubleBuffer().get(values);
        return values;
    }
}
