package dev.legato.formats.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Face;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A material gives the same answer whether a region or {@code if} states it. */
class RegionOrIfTest {
    private static final double ACCURACY = 1e-6;

    /** Each is within the accuracy of the truth, and the estimate that ensures it may be off by a small factor. */
    private static final double TOLERANCE = 10 * ACCURACY;

    /** These stay clear of the blocks' corners, where neither is accurate. */
    private static final double[] POSITIONS = {0, 0.13, 0.37, 0.55, 0.81, 1};

    /** Each text has ; for a line's end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 | beta = 'if(0.25 < x < 0.6, 100, 1)';alpha = 'if(x > 0.5, 9, 0)';f = 'if(0.25 < x < 0.6, exp(x), 1)' \
              | f = 1;[[region]];x = [0.25, 0.6];beta = 100;f = 'exp(x)';[[region]];x = [0.5, 7];alpha = 9
            2 | beta = 'if(x > 0.5 and y < 0.45, 3, if(0.2 < x < 0.7 and 0.3 < y < 0.6, 10 + y, 1))';f = 1 \
              | f = 1;[[region]];x = [0.2, 0.7];y = [0.3, 0.6];beta = '10 + y';\
                [[region]];x = [0.5, 1];y = [0, 0.45];beta = 3
            2 | beta = [['if(y < 0.5, 4, 1)', 'if(y < 0.5, 1, 0)'], ['if(y < 0.5, 1, 0)', 'if(y < 0.5, 2, 1)']];\
                f = 'sin(2*pi*x)';boundary.x = 'periodic' \
              | f = 'sin(2*pi*x)';boundary.x = 'periodic';[[region]];y = [0, 0.5];beta = [[4, 1], [1, 2]]
            3 | beta = [1, 'if(z > 0.5, 2, 1)', 'if(z > 0.5, 5, 1)'];f = 'if(z > 0.5, x*y, 1)';\
                boundary.x = 'neumann';boundary.y = 'neumann' \
              | f = 1;boundary.x = 'neumann';boundary.y = 'neumann';\
                [[region]];z = [0.5, 1];beta = [1, 2, 5];f = 'x*y'
            """)
    void bothGiveOneAnswer(int dimension, String byIf, String byRegions) {
        Solution expected = solve(dimension, byIf);
        Solution found = solve(dimension, byRegions);
        double[][] grid = new double[dimension][];
        Arrays.fill(grid, POSITIONS);
        double size = Math.max(expected.max(), -expected.min());
        assertArrayEquals(expected.onGrid(grid), found.onGrid(grid), TOLERANCE * size);
        assertEquals(expected.integral(), found.integral(), TOLERANCE * size);
        for (Face face : expected.box().faces()) {
            // The sources, and so the flows, are of size 1.
            assertEquals(expected.flux(face), found.flux(face), TOLERANCE, face.toString());
        }
    }

    private static Solution solve(int dimension, String text) {
        String domain = "domain = [" + "[0, 1],".repeat(dimension) + "]\n";
        return Legato.solve(
                ProblemFileTest.parse(domain + text.replace(';', '\n')).problem(),
                Options.defaults().accuracy(ACCURACY));
    }
}
