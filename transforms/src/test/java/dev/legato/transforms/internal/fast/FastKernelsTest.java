package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.FastKernels.TILE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.legato.core.Kernels;
import dev.legato.transforms.internal.gauss.LegendreRoots;
import java.util.Random;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Each SIMD kernel against its scalar twin, over the whole array so that a stray write shows. */
class FastKernelsTest {
    /** Sums of up to 60 terms below 1, with and without fused multiply-adds. */
    private static final double TOLERANCE = 1e-14;

    private static final double[] A = random(2000, 1);
    private static final double[] B = random(2000, 2);

    @Test
    void tilesAgreeAtEveryNumberOfColumns() {
        compare(400, (kernels, data) -> kernels.addFar(A, B, 3, data, 1, 201, 90));
        compare(400, (kernels, data) -> kernels.multiplyTall(A, data, 1, 60, 201, 33));
        for (int count = 0; count <= 4 * TILE; count++) {
            int columns = count;
            int step = 1 + count % 2;
            boolean adds = count % 3 == 0;
            compare(400, (kernels, out) -> kernels.multiply(A, 5, columns, B, 1, step, 60, out, 201, 33, adds));
            compare(400, (kernels, out) -> kernels.addNear(A, 85, 207, columns, B, 1, out, 201, 90));
        }
    }

    @Test
    void stencilsAgreeAtEveryNumberOfNodes() {
        for (int n = 1; n <= 140; n++) {
            int cells = CosineTransform.cellsFor(n);
            Stencils stencils = new Stencils(n, new LegendreRoots(n), cells);
            Grid full = new Grid(cells);
            full.unfold(A);
            compare(n + 2, (kernels, values) -> kernels.gather(stencils, full, values, 1));
            compare(cells, (kernels, folded) -> {
                Grid grid = new Grid(cells);
                grid.unfold(A); // Spreading must leave nothing of this.
                kernels.spread(stencils, stencils.nodes % 3 == 0, B, 1, grid);
                grid.fold(folded);
            });
        }
    }

    private static void compare(int length, BiConsumer<FastKernels, double[]> call) {
        double[] expected = random(length, 3);
        double[] actual = expected.clone();
        call.accept(FastKernels.of(Kernels.scalar()), expected);
        call.accept(assertInstanceOf(SimdFastKernels.class, FastKernels.of(Kernels.best())), actual);
        assertArrayEquals(expected, actual, TOLERANCE);
    }

    private static double[] random(int length, long seed) {
        return new Random(seed).doubles(length, -1, 1).toArray();
    }
}
