package dev.legato.bench.defaults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.bench.defaults.ExpectedValues.Difference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExpectedValuesTest {
    private static ExpectedValues read(Path folder, String rows) throws IOException {
        Files.writeString(folder.resolve("expected.csv"), "problem,quantity,at,value,tolerance\n" + rows);
        return ExpectedValues.in(folder);
    }

    @Test
    void takesTheWorstOfAProblemsTightestValues(@TempDir Path folder) throws IOException {
        ExpectedValues expected = read(folder, """
                plate,value,1 2,3.25,1e-6
                plate,value,2 2,4.5,1e-6
                plate,value,0 0,9,0.1
                plate,flux,xmin,70,1e-9
                rod,value,1 1,50,1e-9
                """);
        assertEquals(Optional.of(new Difference(0.5, false)), expected.compare("plate", x -> x[0] + x[1]));
        assertEquals(Optional.empty(), expected.compare("wall", x -> 0));
    }

    @Test
    void givesOnlyABoundWithinTheRoundingOfAValue(@TempDir Path folder) throws IOException {
        ExpectedValues expected = read(folder, "rod,value,1,0.33333,1e-3\n");
        assertEquals(Optional.of(new Difference(1e-5, true)), expected.compare("rod", x -> x[0] / 3));
    }

    @Test
    void namesTheRowOfAMistake(@TempDir Path folder) {
        var fault = assertThrows(IllegalArgumentException.class, () -> read(folder, "rod,value,x,1,1\n"));
        assertTrue(String.valueOf(fault.getMessage()).contains("expected.csv, row 1"), fault.getMessage());
    }
}
