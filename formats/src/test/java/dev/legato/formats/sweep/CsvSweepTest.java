package dev.legato.formats.sweep;

import static dev.legato.formats.sweep.SweepTest.ROD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.formats.FormatException;
import dev.legato.formats.problem.ProblemFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class CsvSweepTest {
    private static final Sweep SWEEP = Sweep.of(ROD).at(0.5);
    private static final int MANY = 60;

    private final List<String> notes = new ArrayList<>();
    private Path cases;
    private Path results;

    @TempDir
    Path folder;

    @BeforeEach
    void writeManyCases() throws IOException {
        results = folder.resolve("results.csv");
        cases = Files.writeString(
                folder.resolve("cases.csv"),
                IntStream.range(0, MANY)
                        .mapToObj(n -> "run " + n + "," + (1 + n % 7) + "," + (n - 20) + "\n")
                        .collect(Collectors.joining("", "name,k,q\n", "")));
    }

    private CsvSweep job(Sweep sweep) {
        return CsvSweep.of(sweep, cases, results).notes(notes::add);
    }

    private String resultsOf(String text, Charset charset) throws Exception {
        Files.writeString(cases, text, charset);
        job(SWEEP).run();
        return Files.readString(results);
    }

    private List<CSVRecord> rows() throws IOException {
        CSVFormat format = CSVFormat.RFC4180.builder().setHeader().get();
        try (CSVParser parser = CSVParser.parse(Files.readString(results), format)) {
            return parser.getRecords();
        }
    }

    private List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    /** Leaves the journal of a run that finished every third case, the last first, and was then stopped. */
    private void stopMidway(Sweep stopped) {
        SweepEngine stopping = (sweep, tasks, ignored) -> {
            List<SweepEngine.Task> all = new ArrayList<>();
            tasks.forEachRemaining(all::add);
            for (int i = all.size() - 1; i >= 0; i -= 3) {
                all.get(i).finish(sweep.solve(all.get(i).parameters()));
            }
            throw new InterruptedException();
        };
        assertThrows(InterruptedException.class, job(stopped).engine(stopping)::run);
    }

    private static void assertRefused(String part, Executable action) {
        String message = assertThrows(IllegalArgumentException.class, action).getMessage();
        assertTrue(message.contains(part), message);
    }

    @Test
    void resultsKeepTheOrderAndTheBitsOnAnyNumberOfThreads() throws Exception {
        job(SWEEP.options(ROD.options().threads(1))).run();
        String serial = Files.readString(results);
        SweepReport report = job(SWEEP.options(ROD.options().threads(5))).run();
        assertEquals(serial, Files.readString(results));
        assertTrue(serial.startsWith("name,k,q,status,iterations,residual,integral,u1\n"), serial);
        List<CSVRecord> rows = rows();
        assertEquals(MANY, rows.size());
        assertEquals(MANY, report.cases());
        for (int n = 0; n < MANY; n++) {
            double ratio = (n - 20.0) / (1 + n % 7);
            assertEquals("run " + n, rows.get(n).get("name"));
            assertEquals(ratio / 12, Double.parseDouble(rows.get(n).get("integral")), 1e-13);
            assertEquals(ratio / 8, Double.parseDouble(rows.get(n).get("u1")), 1e-13);
        }
        assertTrue(notes.get(0).contains("labels") && notes.get(0).endsWith("\"name\""), notes.get(0));
        assertEquals(List.of("cases.csv", "results.csv"), files());
    }

    @Test
    void aFailedCaseStopsNoOther() throws Exception {
        Files.writeString(cases, "k,q\n1,8\n-1,8\n=2+2,8\n,8\n2,8\n");
        SweepReport report = job(SWEEP).run();
        assertEquals(3, report.failed());
        assertTrue(report.warnings().get(0).startsWith("3 of 5 cases failed, the first on line 3: beta"));
        List<CSVRecord> rows = rows();
        assertEquals("-1", rows.get(1).get("k"));
        assertEquals("", rows.get(1).get("u1"));
        assertEquals("'=2+2", rows.get(2).get("k"));
        assertTrue(rows.get(3).get("status").startsWith("k in column 1"));
        assertEquals(0.5, Double.parseDouble(rows.get(4).get("u1")), 1e-14);
    }

    @Test
    void labelsStayTextAndNeverTakeAResultsName() throws Exception {
        String text = resultsOf("k,=head,status\n1,\"@a,b\",-7\n", StandardCharsets.UTF_8);
        assertTrue(text.startsWith("k,'=head,case_status,status,"), text);
        assertTrue(text.contains("\n1,\"'@a,b\",-7,ok,"), text);
    }

    @Test
    void casesAsPeopleSaveThemGiveTheCleanFilesResults() throws Exception {
        String clean = resultsOf("k,q,name\n1.5,-2,Löß\n2.25,3,b\n", StandardCharsets.UTF_8);
        String european = "Study 4;;\r\n\r\nk;q;name\r\n1,5;-2;Löß\r\n;;\r\n2,25;3;b\r\n";
        assertEquals(clean, resultsOf(european, Charset.forName("windows-1252")));
        assertEquals(clean, resultsOf("k\tq\tname\n1.5\t−2\tLöß\n2.25\t3\tb", StandardCharsets.UTF_16));
    }

    @Test
    void badInputLeavesEverythingAsItWas() throws Exception {
        Files.writeString(results, "precious");
        assertRefused("outside the box", job(SWEEP.at(2))::run);
        assertRefused("names a parameter", () -> resultsOf("a,b\n1,2\n", StandardCharsets.UTF_8));
        assertRefused("no cases", () -> resultsOf("k,q\n", StandardCharsets.UTF_8));
        assertRefused("cases.csv:3", () -> resultsOf("k,q\n1,2\n1,5,2\n3,4\n", StandardCharsets.UTF_8));
        assertEquals("precious", Files.readString(results));
        assertEquals(List.of("cases.csv", "results.csv"), files());
    }

    @Test
    void noInputIsOverwritten() throws Exception {
        Path samples = Files.writeString(folder.resolve("f.csv"), "x,value\n0,1\n0.25,1\n0.5,1\n0.75,1\n1,1\n");
        String text = SweepTest.ROD_TEXT.replace("f = \"q\"", "f = { file = \"f.csv\" }");
        Path problem = Files.writeString(folder.resolve("rod.toml"), text);
        Sweep sweep = Sweep.of(ProblemFile.read(problem));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), cases);
        for (Path input : List.of(cases, link, samples, problem)) {
            assertRefused("reads this file", CsvSweep.of(sweep, cases, input)::run);
        }
        Path stranger = Files.writeString(folder.resolve("results.csv.journal"), "my diary");
        assertRefused("move it away", job(SWEEP)::run);
        assertRefused("move it away", job(SWEEP)::resume);
        assertEquals("my diary", Files.readString(stranger));
    }

    @Test
    void aResumedRunSolvesOnlyTheRestAndEqualsAnUnbrokenOne() throws Exception {
        job(SWEEP).run();
        String unbroken = Files.readString(results);
        Files.writeString(results, "precious");
        stopMidway(SWEEP);
        assertEquals("precious", Files.readString(results));
        List<SweepEngine.Task> solved = new ArrayList<>();
        SweepEngine counting = (sweep, tasks, ignored) -> tasks.forEachRemaining(task -> {
            solved.add(task);
            task.finish(sweep.solve(task.parameters()));
        });
        SweepReport report =
                job(SWEEP.options(ROD.options().threads(7))).engine(counting).resume();
        assertEquals(MANY / 3, report.resumed());
        assertEquals(MANY - MANY / 3, solved.size());
        assertEquals(unbroken, Files.readString(results));
        assertEquals(List.of("cases.csv", "results.csv"), files());
    }

    @Test
    void resumingRefusesAnyChangeAndKeepsTheJournal() throws Exception {
        stopMidway(SWEEP);
        ProblemFile other = ProblemFile.parse("alpha = 1\n" + SweepTest.ROD_TEXT, Path.of("rod.toml"));
        assertRefused("the problem", job(Sweep.of(other).at(0.5))::resume);
        assertRefused("the options", job(SWEEP.options(ROD.options().degree(7)))::resume);
        assertRefused("the options", job(SWEEP.set("L", 2))::resume);
        assertRefused("the options", job(Sweep.of(ROD).at(0.6))::resume);
        String original = Files.readString(cases);
        Files.writeString(cases, original.replace("run 59", "run 60"));
        assertRefused("the cases", job(SWEEP)::resume);
        Files.writeString(cases, original);
        assertEquals(MANY / 3, job(SWEEP).resume().resumed());
    }

    @Test
    void addedColumnsSurviveAResumeAndCannotChangeOnTheWay() throws Exception {
        Sweep full = SWEEP.errors().fluxes();
        job(full).run();
        String unbroken = Files.readString(results);
        stopMidway(full);
        // In 1-D each group has two columns, so their number alone would not tell these apart.
        for (Sweep other : List.of(SWEEP, SWEEP.fluxes(), SWEEP.extrema().errors())) {
            assertRefused("the columns asked for", job(other)::resume);
        }
        assertEquals(MANY / 3, job(SWEEP.fluxes().errors()).resume().resumed());
        assertEquals(unbroken, Files.readString(results));
        stopMidway(SWEEP);
        assertRefused("the columns asked for", job(full)::resume);
    }

    @Test
    void changedSamplesAreNoticed() throws Exception {
        Path samples = Files.writeString(folder.resolve("f.csv"), "x,value\n0,1\n0.25,1\n0.5,1\n0.75,1\n1,1\n");
        String text = SweepTest.ROD_TEXT.replace("f = \"q\"", "f = { file = \"f.csv\" }");
        Path problem = Files.writeString(folder.resolve("rod.toml"), text);
        Sweep stale = Sweep.of(ProblemFile.read(problem));
        stopMidway(stale);
        Files.writeString(samples, Files.readString(samples).replace("0.5,1", "0.5,1.5"));
        assertRefused("the problem or its samples", job(Sweep.of(ProblemFile.read(problem)))::resume);
        assertRefused("changed since the problem was read", job(stale)::resume);
    }

    @Test
    void startingOverSetsTheOldJournalAside() throws Exception {
        stopMidway(SWEEP);
        stopMidway(SWEEP);
        assertEquals(List.of("cases.csv", "results.csv.journal", "results.csv.journal.old"), files());
        assertEquals(0, job(SWEEP).run().resumed());
        assertEquals(List.of("cases.csv", "results.csv"), files());
    }

    @Test
    void casesEditedDuringTheRunGiveNoResults() throws Exception {
        String edited = Files.readString(cases).replace("run 0,1,", "run 0,9,");
        SweepEngine editing = (sweep, tasks, ignored) -> {
            new LocalEngine(1).solve(sweep, tasks, ignored);
            try {
                Files.writeString(cases, edited);
            } catch (IOException failure) {
                throw new AssertionError(failure);
            }
        };
        assertRefused("changed while", job(SWEEP).engine(editing)::run);
        assertFalse(Files.exists(results));
    }

    @Test
    void anInterruptStopsEveryThread() {
        SweepEngine interrupted = (sweep, tasks, ignored) -> {
            Thread.currentThread().interrupt();
            new LocalEngine(3).solve(sweep, tasks, ignored);
        };
        Sweep slow = SWEEP.options(ROD.options().degree(2000));
        assertThrows(InterruptedException.class, job(slow).engine(interrupted)::run);
        assertFalse(Files.exists(results));
        assertFalse(Thread.getAllStackTraces().keySet().stream()
                .anyMatch(thread -> thread.getName().startsWith("legato-sweep")));
    }

    @Test
    void aMutatedFileGivesOneRowForEachCaseOrAClearError() throws Exception {
        Random random = new Random(8);
        String alphabet = ",;\"\n\t =-.e0k\0";
        int accepted = 0;
        for (int trial = 0; trial < 150; trial++) {
            StringBuilder text = new StringBuilder("k,q,name\n1.5,2,\"a,b\"\n3,-4e1,c\n");
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                text.setCharAt(random.nextInt(text.length()), alphabet.charAt(random.nextInt(alphabet.length())));
            }
            Files.writeString(cases, text);
            try {
                long count = job(SWEEP).run().cases();
                String written = Files.readString(results);
                assertEquals(
                        count + 1,
                        CSVParser.parse(written, CSVFormat.RFC4180).getRecords().size());
                assertFalse(written.contains("a fault in Legato"), written);
                accepted++;
            } catch (FormatException refusal) {
                assertTrue(refusal.place().contains("cases.csv"), refusal.getMessage());
            }
        }
        assertTrue(accepted > 10, "accepted " + accepted);
    }
}
