package dev.legato.transforms.internal.fast;

import dev.legato.transforms.internal.gauss.DoubleDouble;
import dev.legato.transforms.internal.gauss.LegendreRoots;

/**
 * For each pair of Gauss nodes ±x, the cells of a {@link Grid} under the window and their weights. The node 0 of an
 * odd rule is its own mirror image, so it has half the weights.
 */
final class Stencils {
    /**
     * Neighbouring stencils overlap, and a vector load that overlaps a recent store stalls. So each run of roots is
     * visited in strides that clear the window.
     */
    private static final int STRIDE = 8;

    static final int RUN = 32 * STRIDE;

    final int nodes;

    /** The root of each stencil, in the order of the visits. */
    final int[] roots;

    final int[] firstCells;
    final double[] weights;
    final double[] gaussWeights;

    Stencils(int nodes, LegendreRoots legendreRoots, int cells) {
        this.nodes = nodes;
        roots = visitingOrder(legendreRoots.count());
        firstCells = new int[roots.length];
        weights = new double[roots.length * Window.WIDTH];
        gaussWeights = new double[roots.length];
        for (int s = 0; s < roots.length; s++) {
            DoubleDouble position =
                    legendreRoots.turns(roots[s]).times(2.0 * cells).plus(0.5);
            firstCells[s] = (int) position.high();
            double fraction = (position.high() - firstCells[s]) + position.low();
            gaussWeights[s] = legendreRoots.weight(roots[s]);
            double share = 2 * roots[s] + 1 == nodes ? 0.5 : 1;
            for (int j = 0; j < Window.WIDTH; j++) {
                weights[s * Window.WIDTH + j] = share * Window.at(fraction + (Window.RADIUS - 1 - j));
            }
        }
    }

    /** Returns a cell that no stencil reaches, of those in the runs before some stencil. */
    int reachBefore(int stencil) {
        return firstCells[stencil] + Window.WIDTH;
    }

    private static int[] visitingOrder(int count) {
        int[] order = new int[count];
        int next = 0;
        for (int run = 0; run < count; run += RUN) {
            for (int first = run; first < run + STRIDE; first++) {
                for (int root = first; root < Math.min(count, run + RUN); root += STRIDE) {
                    order[next++] = root;
                }
            }
        }
        return order;
    }
}
