package dev.legato.formats.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.formats.problem.ProblemFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headings that nearly name a parameter of the rod, whose middle is at q / 8k. A tilde stands for a line end. */
class HeadingsTest {
    private static final Sweep ROD = Sweep.of(SweepTest.ROD).at(0.5);

    private final List<String> notes = new ArrayList<>();

    @TempDir
    Path folder;

    private double middle(Sweep sweep, String cases) throws Exception {
        Path results = folder.resolve("results.csv");
        Path file = Files.writeString(folder.resolve("cases.csv"), cases.replace('~', '\n'));
        assertEquals(
                1, CsvSweep.of(sweep, file, results).notes(notes::add).run().cases());
        String table = Files.readString(results);
        return Double.parseDouble(table.substring(table.lastIndexOf(',') + 1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k (W/mK)",
                "k[W/(m K)]",
                "K {W/mK}",
                "k (W/(m K))",
                "k / (W/mK)",
                "k（W/mK）",
                "\"k\n(W/mK)\"",
                "# k",
                "#k",
                "% k",
                "// k",
                "# k (W/mK)",
                "'k'",
                "“k”",
                "$k$ [W/mK]",
                "**k**",
                "k:",
                "k =",
                "ｋ",
                "k\u2060"
            })
    void aDressedNameSetsItsParameter(String heading) throws Exception {
        assertEquals(0.25, middle(ROD, heading + ",q~4,8"), 1e-14);
        assertTrue(notes.get(0).contains("sets k"), notes.get(0));
        assertEquals(1 / 32.0, middle(ROD, heading + "~4"), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# k q~4 8~# end",
                "# k,q~4 8",
                "# k q~4,8",
                "# A sweep of k~# k q~4.0e+00 8.0e+00",
                "k (W/mK) q (W)~4 8",
                "\"k\" \"q\"~\"1\" 4 8",
                "\"name\" \"k\" \"q\"~\"1\" \"cast iron\" 4 8",
                "# k q~1 4 8",
                "name;k [W/mK];q [W]~L;4;8",
                "# k~k (W/mK),q (W)~4,8",
                "k (W/mK)~k,q~4,8",
                "# sweep of k~k,q,L~4,8,1",
                "k (old),k,q,k_SI,log k~9,4,8,9,9",
                "K,k (old),q~4,9,8",
                "k,q,L (source),L note,kind,L_ref,L2,length (m)~4,8,book,none,9,9,9,9"
            })
    void theHeaderAndItsLabelsAreFound(String cases) throws Exception {
        assertEquals(0.25, middle(ROD, cases), 1e-14);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "k W/mK",
                "k/W m-1 K-1",
                "\"k, W/mK\"",
                "k in W/mK",
                "k_W_per_mK",
                "k..W.mK.",
                "k*",
                "log k",
                "conductivity (k)",
                "conductivity k (W/mK)",
                "k (W/mK) old"
            })
    void aHeadingInDoubtIsRefusedUnlessItsParameterIsSet(String heading) throws Exception {
        String cases = "q," + heading + "~8,9";
        String message =
                assertThrows(FormatException.class, () -> middle(ROD, cases)).getMessage();
        assertTrue(message.contains("cases.csv:1: column 2, ") && message.contains("may be meant to set k"), message);
        assertEquals(0.25, middle(ROD.set("k", 4), cases), 1e-14);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            q,k (min),k (max)~8,1,2         | cases.csv:1: columns 2 and 3 both set k
            k,name~1,"steel~2,"iron"~3,tin  | cases.csv:2: a quote in this row is left open
            """)
    void aFaultIsNamed(String cases, String cause) {
        String message =
                assertThrows(FormatException.class, () -> middle(ROD, cases)).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void jointsAndCaseCountOnlyWhereOneParameterIsMeant() {
        Sweep sweep = Sweep.of(ProblemFile.parse(
                "domain = [[0, 1]]\n[parameters]\nheat_flux = 1\nT0 = 1\nka = 1\nKA = 1\nm = 1", Path.of("p.toml")));
        assertEquals(
                Map.of("heat_flux", 0, "T0", 1),
                sweep.parameterColumns(List.of("Heat flux (W)", "T₀", "length (m)", "depth in m")));
        String message = assertThrows(IllegalArgumentException.class, () -> sweep.parameterColumns(List.of("T0", "kA")))
                .getMessage();
        assertTrue(message.contains("may be meant to set ka or KA"), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {",W/mK,W", "unit,[W/(m K)],(kW)", ",-,-", ",W·m⁻¹·K⁻¹,", ",°C,mm"})
    void aRowOfUnitsIsPassedOver(String units) throws Exception {
        assertEquals(0.25, middle(ROD, "name,k,q~" + units + "~steel,4,8"), 1e-14);
        assertTrue(notes.get(0).contains("line 2 was passed over as a row of units"), notes.get(0));
    }

    private SweepReport report(String cases) throws Exception {
        Path file = Files.writeString(folder.resolve("cases.csv"), cases.replace('~', '\n'));
        return CsvSweep.of(ROD, file, folder.resolve("results.csv"))
                .notes(notes::add)
                .run();
    }

    @ParameterizedTest
    @ValueSource(strings = {"iron,,", "iron,abc,def", "iron,N/A,n/a", "iron,#DIV/0!,-", "iron,4,W", "iron,1/2,-"})
    void aFirstCaseThatIsNoRowOfUnitsFails(String first) throws Exception {
        SweepReport report = report("name,k,q~" + first + "~steel,4,8");
        assertEquals(List.of(2L, 1L), List.of(report.cases(), report.failed()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,1,2~b,3,4~Total,4,6 | true
            a,1,2~b,3,4~Total,4,7 | false
            a,1,2~b,3,4~c,4,6     | false
            """)
    void aRowOfTotalsIsSolvedAndPointedOut(String rows, boolean noted) throws Exception {
        assertEquals(3, report("name,k,q~" + rows).cases());
        assertEquals(noted, notes.stream().anyMatch(note -> note.contains("line 4 holds the sums")));
    }

    @Test
    void aRowOfUnitsKeepsThePlaceThatVersionOneGaveItInTheJournal() throws Exception {
        try (CaseReader cases = new CaseReader(ROD, Files.writeString(folder.resolve("cases.csv"), "k\nW/mK\n4\n"))) {
            assertEquals(1, cases.next().number());
            assertEquals(List.of(1L, 2L), List.of(cases.count(), cases.places()));
        }
    }
}
