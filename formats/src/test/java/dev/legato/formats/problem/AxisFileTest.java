package dev.legato.formats.problem;

import static dev.legato.formats.problem.ProblemFileTest.parse;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Boundary.Kind;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;
import java.util.StringJoiner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AxisFileTest {
    private static final String ROD = "domain = [[0, 1], [0, 1]]\nbeta = 'x'\n";

    @ParameterizedTest
    @ValueSource(strings = {"f = '4*x'", "exact = '1 - x^2'"})
    void aHeatedRodNeedsNoKeyForItsAxis(String data) {
        Problem rod = parse(ROD + data + "\nboundary.y = 'neumann'").problem();
        assertEquals(Kind.NEUMANN, rod.boundary(Face.X_MIN).kind());
        Solution u = Legato.solve(rod, Options.defaults().degree(8));
        for (double x : new double[] {0, 0.3, 1}) {
            assertEquals(1 - x * x, u.at(x, 0.4), 1e-10);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"xmin = 'dirichlet'", "x = 0", "all = 'dirichlet'"})
    void aKeyIsKept(String key) {
        Problem rod = parse(ROD + "f = 1\nboundary." + key).problem();
        assertEquals(Kind.DIRICHLET, rod.boundary(Face.X_MIN).kind());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0, 1    | 'x^2'                                | xmin
            0, 1    | 'sqrt(x)'                            | xmin
            0, 1    | '1 - cos(x)'                         | xmin
            0, 1e-9 | '1e-30*x'                            | xmin
            -1, 1   | '1 - x^2'                            | xmin xmax
            0, 'pi' | 'sin(x)'                             | xmin xmax
            0, 'pi' | 'sqrt(sin(x))*exp(y)'                | xmin xmax
            1, 2    | 'x - 1'                              | xmin
            1, 2    | 'x*exp(y) - exp(y)'                  | xmin
            0, 1    | ['x', '1/x']                         | xmin
            0, 1    | ['1', 'x']                           | ""
            0, 1    | 'x*y'                                | xmin ymin
            0, 1    | 'x*(y - 0.5)^2'                      | xmin
            0, 1    | 'x + 1e-10'                          | ""
            0, 1    | 'x^2 + 9e-12'                        | ""
            0, 1    | 'if(x < 1e-6, 1e-12, 1)'             | ""
            0, 1    | 'if(x > 0, 1, 0)'                    | ""
            0, 1    | 'exp(-40*x)'                         | ""
            0, 1    | '1e-300*(1 + x)'                     | ""
            0, 1    | 'x + max(y - 0.9, 0)'                | ""
            0, 1    | 'if(abs(y - 0.3) < 1e-6, 1, x)'      | ""
            0, 1    | 'x^2/sin(x)'                         | xmin
            0, 1    | '1/x'                                | ""
            """)
    void theAxesAreWhereBetaVanishes(String ends, String beta, String expected) {
        Problem problem = parse("domain = [[" + ends + "], [0, 1]]\nf = 1\nbeta = " + beta)
                .problem();
        StringJoiner axes = new StringJoiner(" ");
        for (Face face : problem.box().faces()) {
            if (problem.isAxis(face)) {
                axes.add(face.toString());
            }
        }
        assertEquals(expected, axes.toString());
    }
}
