package dev.legato.formats.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,k\na,1.5\nb,-2",
                "name;k\r\na;1,5\r\nb;−2\r\n;\r\n",
                "name\tk\na\t1,500\nb\t-2,0\n",
                "sep=:\nname:k\na:1.5\nb:-2\n",
                "Trial of k, second; try\n\n\"Best\" runs\nname , k,,\n\n a , 1.5,,\n   \n\"b\",\"-2\",,\n",
                "name,k\na;b;c,1.5\n\"d,\ne\",-2\n",
                "k,name\n1.5,\"Smith\nand Jones, 2020\"\n-2,\"a, b\nc, d\"\n",
                "\"name\n(short)\",k\na,1.5\nb,-2\n",
                "name  k\n a   1.5D0\n b  -2.\n",
                "```csv\nname,k\na,１.５\nb,-2\n```\n",
                "k\n1,5\n-2\n",
                "A sweep of k\nk\n1.5\n-2\n",
                "k,\n1.5,\n-2,\n",
                "k;\n1,5;\n-2;\n",
                "k,name\n1.5,\n-2,\n"
            })
    void everyDialectGivesTheSameNumbers(String text) {
        assertEquals(List.of(1.5, -2.0), columnK(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
            ''                           | t.csv: the file is empty
            a,b/1,2                      | t.csv:1: expected a header
            k,b/1,2//3                   | t.csv:4: the row has 1 cell, but line 1 has 2
            k,b/1,"x/y"/1,2,3            | t.csv:4: the row has 3 cells
            k,b/1,2/,2                   | t.csv:3: column 1: the cell is empty
            k,b/1,2/1,"2/3,4             | t.csv:3: a quote in this row is never closed
            k,b/1,"x/2,"y"/3,z           | t.csv:2: a quote in this row is left open
            k,b/1,"x/2,y/3,2"/4,z        | t.csv:2: a quote in this row is left open, and swallows the rows
            b,k/"x, hot,1/"y",2/z,3      | t.csv:2: a quote in this row is left open
            k;b/1;"/2;"/3;z              | t.csv:2: a quote in this row is left open
            k b/1 "x/2 "y"/3 z/4 w       | t.csv:2: a quote in this row is left open
            k,"b/1,"x"/2,y               | t.csv:1: a quote in this row is left open
            k/"1/"2"/3                   | t.csv:2: a quote in this row is left open
            b,k/"x",1,5/"y",2,5          | t.csv:2: the row has 3 cells
            k,b/"1,234",2                | t.csv:2: column 1: "1,234" is ambiguous
            k;b/1.234;2,5                | t.csv:2: column 1: "1.234" is ambiguous
            k;b/1.234;980                | t.csv:2: column 1: "1.234" is ambiguous
            k;b/1,234;2.5                | t.csv:2: column 1: "1,234" is ambiguous
            k;b/1.234,5;2                | t.csv:2: column 1: "1.234,5" has a thousands separator
            k/NaN                        | t.csv:2: column 1: "NaN" is not a finite number
            k/1e999                      | t.csv:2: column 1: "1e999" is too large
            k/1f                         | t.csv:2: column 1: "1f" is not a number
            k/10²                        | t.csv:2: column 1: "10²" is not a number
            """)
    void aFaultIsNamedWithItsLine(String lines, String start) {
        String message = assertThrows(FormatException.class, () -> columnK(lines.replace('/', '\n')))
                .getMessage();
        assertTrue(message.startsWith(start), message);
    }

    @Test
    void linesAreCountedPastTheHead() {
        String text = "k\n" + "1.25\n".repeat(50_000);
        assertEquals(50_000, columnK(text).size());
        assertEquals(
                "t.csv:50002",
                assertThrows(FormatException.class, () -> columnK(text + "x")).place());
    }

    @Test
    void theRowLimitHoldsFromBothSides() {
        String label = "a".repeat(CsvReader.MAX_ROW_CHARACTERS - 2);
        assertEquals(List.of(1.0, 2.0), columnK("k,b\n1," + label + "\n2," + label));
        FormatException failure = assertThrows(FormatException.class, () -> columnK("k,b\n1,\"" + label + label));
        assertTrue(failure.getMessage().startsWith("t.csv:2: the row is longer"), failure.getMessage());
    }

    private static List<Double> columnK(String text) {
        var in = new ByteArrayInputStream(text.getBytes(UTF_8));
        try (CsvReader csv = CsvReader.open("t.csv", in, "a header", cells -> cells.contains("k"))) {
            List<Double> values = new ArrayList<>();
            for (CsvRow row = csv.next(); row != null; row = csv.next()) {
                row.requireWidthOf(csv.first());
                values.add(row.number(csv.first().cells().indexOf("k")));
            }
            return values;
        }
    }
}
