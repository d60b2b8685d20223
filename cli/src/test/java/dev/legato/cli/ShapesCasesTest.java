package dev.legato.cli;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Parts with regions, holes, patches, points and contacts. */
@Tag("shared")
class ShapesCasesTest {
    private static final Cases CASES = new Cases("shapes");

    static Stream<String> problems() throws IOException {
        return CASES.problems();
    }

    @ParameterizedTest
    @MethodSource("problems")
    void holds(String problem) throws IOException {
        CASES.assertEveryRow(problem, CASES.solve(problem).exiting(0));
    }
}
