package dev.legato.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TableTest {
    private final Table table = new Table("Times", "case", "ms")
            .row("a|b, \"c\"", 1234.5)
            .row("d", Double.NaN)
            .note("Warm.");

    @Test
    void markdownRoundsAndEscapes() {
        assertEquals("""
                **Times**

                | case | ms |
                | --- | --: |
                | a\\|b, "c" | 1230 |
                | d | – |

                Warm.
                """, table.markdown());
    }

    @Test
    void csvKeepsAllDigitsAndQuotes() {
        assertEquals("case,ms,jdk\n\"a|b, \"\"c\"\"\",1234.5,17\nd,,17\n", table.csv(Map.of("jdk", "17")));
    }

    @Test
    void showsErrorBarsAndFlagsEverywhere() {
        Table times = new Table("Times", "N", "ms")
                .row(320, new Measured(15.94, 0.42, Set.of(Flag.OUT_OF_ORDER, Flag.UNSETTLED)))
                .row(640, new Measured(1.713, 0.001, Set.of()))
                .row(1280, Measured.NONE);
        assertEquals("""
                **Times**

                | N | ms |
                | --: | --: |
                | 320 | 15.9 ± 0.5 †‡ |
                | 640 | 1.71 ± 0.01 |
                | 1280 | – |

                ± gives a 95% confidence interval. † marks a figure that rests on a time that is unsettled. \
                ‡ marks a figure that rests on a time that is slower than the next size.
                """, times.markdown());
        assertEquals("""
                N,ms,ms ±,ms flags
                320,15.94,0.42,unsettled and slower than the next size
                640,1.713,0.001,
                1280,,,
                """, times.csv(Map.of()));
        assertEquals(List.of("row '320', column 'ms': unsettled and slower than the next size"), times.warnings());
    }

    @Test
    void refusesARowOfTheWrongLength() {
        assertThrows(IllegalArgumentException.class, () -> table.row(1));
    }
}
