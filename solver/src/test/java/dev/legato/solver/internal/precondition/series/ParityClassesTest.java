package dev.legato.solver.internal.precondition.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.IncompleteFactorization;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ParityClassesTest {
    private static final double[] ENDS = {-1, 1};

    static Stream<Arguments> symmetries() {
        return Stream.of(
                Arguments.of((Field) (x, y, z) -> 3 + x * x + y * y * z * z, 8),
                Arguments.of((Field) (x, y, z) -> 3 + x * x + y, 4),
                Arguments.of((Field) (x, y, z) -> 3 + Math.cos(x + y + z), 2),
                Arguments.of((Field) (x, y, z) -> 3 + x * y * z, 4),
                Arguments.of((Field) (x, y, z) -> 4 + x + y + 1e-9 * z, 1));
    }

    @ParameterizedTest
    @MethodSource("symmetries")
    void factorsAreThoseOfTheWholeBand(Field beta, int count) {
        Mesh mesh = Mesh.of(AxisMesh.uniform(ENDS, 9), AxisMesh.uniform(ENDS, 6), AxisMesh.uniform(ENDS, 8));
        Space space = Model.of(Problem.on(Box.reference(3))).space(mesh);
        Series series = Series.interpolating(beta, "beta", 2, space, new Workspace(Kernels.scalar(), Workers.serial()));
        List<Series> terms = List.of(series, series, series);
        ParityClasses classes = ParityClasses.of(space.shape(), terms);
        long leaders = IntStream.range(0, space.size())
                .filter(i -> IntStream.range(0, i).noneMatch(j -> classes.together(i, j)))
                .count();
        assertEquals(count, leaders);

        CsrMatrix whole = SeriesMatrix.assemble(space, terms, Workers.serial());
        CsrMatrix split = SeriesMatrix.assemble(space, terms, classes, Workers.serial());
        double[] r = new Random(count).doubles(space.size(), -1, 1).toArray();
        double[] expected = new double[r.length];
        IncompleteFactorization.ilu0(whole).apply(r, expected);
        double[] sorted = new double[r.length];
        double[] actual = new double[r.length];
        classes.sort(r, actual);
        IncompleteFactorization.ilu0(split).apply(actual, sorted);
        classes.unsort(sorted, actual);
        assertArrayEquals(expected, actual, 1e-12);
    }
}
