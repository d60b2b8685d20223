package dev.legato.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    private static Request parse(String line) {
        return Request.parse(List.of(line.split(" ")), Set.of("products"));
    }

    @Test
    void passesWhatItDoesNotKnowToJmh() {
        Request request = parse("-f 3 products --sizes 8,16 -wi 7");
        assertEquals(List.of("products"), request.studies());
        assertEquals(List.of(8, 16), request.sizes());
        assertEquals(3, request.jmhOptions().getForkCount().get());
        assertEquals(7, request.jmhOptions().getWarmupIterations().get());
    }

    @ParameterizedTest
    @ValueSource(strings = {"prodcts", "--sizes", "--sizes 0", "--sizes 8,,9", "--quik"})
    void refusesMistakes(String line) {
        assertThrows(IllegalArgumentException.class, () -> parse(line));
    }

    @ParameterizedTest
    @CsvSource({"--quick, quick", "--sizes 8, custom", "-f 2, custom", "-p part=warm -p case=3a, custom"})
    void keepsOtherRunsApartFromTheManualsFigures(String line, String folder) {
        assertEquals(Path.of("results", folder), parse(line).folder(Path.of("results")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"products", "-p part=warm", "-p cases=mine"})
    void takesARunOfWholeTablesForTheManual(String line) {
        assertEquals(
                Path.of("results", "jdk" + Runtime.version().feature()),
                parse(line).folder(Path.of("results")));
    }

    @Test
    void showsNoPathUnderATable() {
        assertEquals(
                "bench/run products -p cases=FOLDER -f 2",
                parse("products -p cases=/home/me/cases --output /home/me/out -f 2")
                        .command());
    }
}
