package dev.legato.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.sweep.CsvSweep;
import dev.legato.formats.sweep.Sweep;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSweepTest {
    @TempDir
    static Path folder;

    private static SparkSession spark;
    private static Path problem;

    @BeforeAll
    static void start() throws Exception {
        // u = q x (1 − x) / 2k
        problem = Files.writeString(folder.resolve("rod.toml"), """
                domain = [[0, 1]]
                beta = "k"
                f = "q"
                [parameters]
                k = 1
                q = 1
                """);
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", Cluster.LOOPBACK)
                .config("spark.sql.warehouse.dir", folder.resolve("warehouse").toString())
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @Test
    void aDatasetOfCasesGivesADatasetOfResults() {
        Sweep sweep = Sweep.of(ProblemFile.read(problem)).at(0.5);
        Dataset<Row> cases = spark.range(0, 20).selectExpr("id", "1 + id / 10 AS k");
        Dataset<Row> results = SparkSweep.results(sweep, cases);

        assertEquals(
                List.of("id", "k", "status", "iterations", "residual", "integral", "u1", "kernels", "warnings"),
                List.of(results.columns()));
        List<Row> rows = results.collectAsList();
        assertEquals(20, rows.size());
        for (int n = 0; n < rows.size(); n++) {
            double k = 1 + n / 10.0;
            assertEquals(n, rows.get(n).getLong(0));
            assertEquals(1 / (8 * k), rows.get(n).getDouble(6), 1e-14);
            assertEquals(sweep.solve(Map.of("k", k)).integral(), rows.get(n).getDouble(5));
            assertEquals(Kernels.best().toString(), rows.get(n).getString(7));
        }
    }

    @Test
    void addedColumnsHaveTheirNamesAndTypes() {
        // The flux q enters at x = 0 and leaves into the hole at x = L, so u = q (L − x).
        ProblemFile file = ProblemFile.parse("""
                domain = [[0, 5]]
                parameters = { q = 3, L = 1 }
                boundary.xmin = { neumann = "q" }
                region = [{ name = "a.b `c`", x = [0, 1] }, { name = "sink", x = ["L", 5], hole = 0 }]
                """, folder.resolve("bar.toml"));
        Sweep sweep = Sweep.of(file).errors().extrema().fluxes();
        List<Row> rows = SparkSweep.results(sweep, spark.range(4, 6).selectExpr("id AS L"))
                .collectAsList();
        Row solved = rows.get(0);
        assertEquals(3, solved.<Double>getAs("flux_sink"), 1e-10);
        assertEquals(12, solved.<Double>getAs("max"), 1e-10);
        assertEquals(10.5, solved.<Double>getAs("mean_a.b `c`"), 1e-10);
        assertEquals(true, solved.getAs("resolved"));
        assertNull(rows.get(1).getAs("resolved"));
        assertEquals("", rows.get(1).getAs("kernels"));
    }

    @Test
    void aBadCaseGetsItsReasonAndNulls() {
        Sweep sweep = Sweep.of(ProblemFile.read(problem));
        Dataset<Row> cases = spark.range(0, 4).selectExpr("get(array('2', '-1', '2d'), int(id)) AS k");
        List<Row> rows = SparkSweep.results(sweep, cases).collectAsList();
        assertEquals(1 / 24.0, rows.get(0).getDouble(4), 1e-14);
        assertTrue(rows.get(1).getString(1).startsWith("beta"));
        assertEquals("k is not a finite number", rows.get(2).getString(1));
        assertEquals("k is not a finite number", rows.get(3).getString(1));
        assertNull(rows.get(3).get(4));
    }

    @Test
    void unusableColumnsAreRefusedAtOnce() {
        Sweep sweep = Sweep.of(ProblemFile.read(problem));
        for (String[] columns : new String[][] {{"id"}, {"true AS k"}, {"id AS k", "id AS Status"}}) {
            Dataset<Row> cases = spark.range(1).selectExpr(columns);
            assertThrows(IllegalArgumentException.class, () -> SparkSweep.results(sweep, cases));
        }
    }

    @Test
    void theEngineWritesTheLocalFile() throws Exception {
        StringBuilder table = new StringBuilder("k,q\n");
        for (int n = 0; n < 200; n++) {
            table.append(n % 9).append(',').append(n).append('\n');
        }
        Path cases = Files.writeString(folder.resolve("cases.csv"), table);
        Path results = folder.resolve("results.csv");
        CsvSweep job = CsvSweep.of(
                Sweep.of(ProblemFile.read(problem)).at(0.25).fluxes().extrema().errors(), cases, results);
        job.run();
        String local = Files.readString(results);
        Files.delete(results);
        assertEquals(
                23, job.engine(SparkSweep.engine(spark.sparkContext())).run().failed());
        assertEquals(local, Files.readString(results));
    }
}
