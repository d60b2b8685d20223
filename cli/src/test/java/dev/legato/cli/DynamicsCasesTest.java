package dev.legato.cli;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Eigenvalues, and evolutions in time. */
@Tag("shared")
class DynamicsCasesTest {
    private static final Cases MODES = new Cases("modes");
    private static final Cases EVOLVE = new Cases("evolve");

    static Stream<String> spectra() throws IOException {
        return MODES.problems();
    }

    static Stream<String> evolutions() throws IOException {
        return EVOLVE.problems();
    }

    @ParameterizedTest
    @MethodSource("spectra")
    void theEigenvaluesHold(String problem) throws IOException {
        MODES.assertEveryRow(problem, MODES.modes(problem).exiting(0));
    }

    @ParameterizedTest
    @MethodSource("evolutions")
    void theFramesHold(String problem) throws IOException {
        EVOLVE.assertEveryRow(problem, EVOLVE.evolve(problem).exiting(0));
    }
}
