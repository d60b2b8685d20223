package dev.legato.transforms.internal.fast;

import static dev.legato.transforms.internal.fast.MultipoleKernels.TILE;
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
        compareTiles((kernels, data) -> kernels.addFar(A, B, 3, data, 1, 201, 90));
        compareTiles((kernels, data) -> kernels.multiplyTall(A, data, 1, 60, 201, 33));
        for (int count = 0; count <= 4 * TILE; count++) {
            int columns = count;
            int step = 1 + count % 2;
            boolean adds = count % 3 == 0;
            compareTiles((kernels, out) -> kernels.multiply(A, 5, columns, B, 1, step, 60, out, 201, 33, adds));
            compareTiles((kernels, out) -> kernels.addNear(A, 85, 207, columns, B, 1, out, 201, 90));
        }
    }

    @Test
    void stencilsAgreeAtEveryNumberOfNodes() {
        for (int n = 1; n <= 140; n++) {
            int cells = CosineTransform.cellsFor(n);
            Stencils stencils = new Stencils(n, new LegendreRoots(n), cells);
            Grid full = new Grid(cells);
            full.unfold(A);
            compareStencils(n + 2, (kernels, values) -> kernels.gather(stencils, full, values, 1));
            compareStencils(cells, (kernels, folded) -> {
                Grid grid = new Grid(cells);
                grid.unfold(A); // Spreading must leave nothing of this.
                kernels.spread(stencils, stencils.nodes % 3 == 0, B, 1, grid);
                grid.fold(folded);
            });
        }
    }

    private static void compareTiles(BiConsumer<MultipoleKernels, double[]> call) {
        MultipoleKernels simd = assertInstanceOf(SimdMultipoleKernels.class, MultipoleKernels.of(Kernels.best()));
        compare(400, MultipoleKernels.of(Kernels.scalar()), simd, call);
    }

    private static void compareStencils(int length, BiConsumer<GriddingKernels, double[]> call) {
        GriddingKernels simd = assertInstanceOf(SimdGriddingKernels.class, GriddingKernels.of(Kernels.best()));
        compare(length, GriddingKernels.of(Kernels.scalar()), simd, call);
    }

    private static <K> void compare(int length, K scalar, K simd, BiConsumer<K, double[]> call) {
        double[] expected = random(length, 3);
        double[] actual = expected.clone();
        call.accept(scalar, expected);
        call.accept(simd, actual);
        assertArrayEquals(expected, actual, TOLERANCE);
    }

    private static double[] random(int length, long seed) {
        return new Random(seed).doubles(length, -1, 1).toArray();
    }
}
