package dev.legato.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Problems that were built to mislead the error estimate. Each is right, or says that it is not. */
@Tag("shared")
class EstimateCasesTest {
    private static final Cases CASES = new Cases("estimate");

    static Stream<String> problems() throws IOException {
        return CASES.problems();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void holdsOrIsNotCalledResolved(String problem) throws IOException {
        Run run = CASES.solve(problem);
        assertTrue(run.exit() == 0 || run.exit() == 3, run.err());
        if (run.json().get("resolved").getAsBoolean()) {
            CASES.assertEveryRow(problem, run);
        } else {
            assertFalse(run.json().getAsJsonArray("warnings").isEmpty(), "nothing says why");
        }
    }
}
