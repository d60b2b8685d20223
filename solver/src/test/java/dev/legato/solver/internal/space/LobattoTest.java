package dev.legato.solver.internal.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LobattoTest {
    private final Workspace workspace = new Workspace(Kernels.best(), Workers.serial());

    /** Few pieces take the dense maps, and many of a low degree the sparse ones. */
    static Stream<AxisSpace> spaces() {
        Random random = new Random(1);
        List<AxisSpace> spaces = new ArrayList<>();
        for (int[] size : new int[][] {{1, 2}, {1, 30}, {3, 9}, {40, 3}}) {
            double[] vertices = random.doubles(size[0] + 1).sorted().toArray();
            int[] degrees = random.ints(size[0], 1, size[1] + 1).toArray();
            degrees[0] = size[1];
            for (int ends = 0; ends < 5; ends++) {
                spaces.add(new AxisSpace(AxisMesh.of(vertices, degrees), ends % 2 == 1, ends / 2 == 1, ends == 4));
            }
        }
        return spaces.stream();
    }

    @Test
    void pointsOfDegreeFourAreThePublishedOnes() {
        double inner = Math.sqrt(3.0 / 7);
        AxisSpace space = new AxisSpace(AxisMesh.of(new double[] {-1, 1}, 4), false, false, false);
        assertArrayEquals(new double[] {1 - inner, inner, inner, 1 - inner}, new Lobatto(space).gaps(), 1e-15);
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void coefficientsInterpolateTheValues(AxisSpace along) {
        Lobatto lobatto = new Lobatto(along);
        double[] gaps = lobatto.gaps();
        double[] points = new double[gaps.length + 1];
        points[0] = along.mesh().vertex(0);
        for (int i = 0; i < gaps.length; i++) {
            points[i + 1] = points[i] + gaps[i];
        }
        int first = along.isFixed(false) ? 1 : 0;
        double[] values = new Random(2).doubles(along.size()).toArray();
        Space space = new Space(along);
        double[] coefficients =
                Tensors.sweep(workspace, new AxisMap[] {lobatto.toCoefficients()}, space.shape(), values);
        Expansion u = new Expansion(space.complete(), space.transfer(coefficients, space.complete()), 0);
        double[][] free = {Arrays.copyOfRange(points, first, first + along.size())};
        assertArrayEquals(values, u.evaluate(free, Expansion.VALUE, Kernels.scalar()), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("spaces")
    void sparseMapsAgreeWithTheDenseOnes(AxisSpace along) {
        AxisRule rule = Grid.of(Mesh.of(along.mesh())).rule(0);
        AxisBasis dense = new DenseBasis(along, rule);
        AxisBasis sparse = new SparseBasis(along, rule);
        for (int[] around : new int[][] {{1, 1}, {6, 1}, {2, 5}}) {
            assertSameMap(dense.values(), sparse.values(), around[0], around[1]);
            assertSameMap(dense.derivatives().transposed(), sparse.derivatives().transposed(), around[0], around[1]);
        }
    }

    private void assertSameMap(AxisMap expected, AxisMap actual, int outer, int inner) {
        double[] source =
                new Random(3).doubles((long) outer * expected.columns() * inner).toArray();
        double[] one =
                new Random(4).doubles((long) outer * expected.rows() * inner).toArray();
        double[] other = one.clone();
        for (boolean add : new boolean[] {true, false}) {
            expected.apply(workspace, outer, inner, source, one, add);
            actual.apply(workspace, outer, inner, source, other, add);
            assertArrayEquals(one, other, 1e-13 * (1 + Tensors.maxNorm(one)));
        }
    }
}
