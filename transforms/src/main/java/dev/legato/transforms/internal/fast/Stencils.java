package dev.legato.transforms.internal.fast;

import dev.legato.transforms.internal.gauss.DoubleDouble;
import dev.legato.transforms.internal.gauss.LegendreRoots;

/**
 * For each pair of Gauss nodes ±x, the cells of a {@link Grid} under the window and their weights. The node 0 of an
 * odd rule is its own mirror image, so it has half the weights.
 */
final class Stencils {
    /** The SIMD kernels take cells in aligned groups of four. The weights have one such quad of zeros at each end. */
    static final int QUAD = 4;

    final int nodes;
    final int[] firstCells;
    final double[] weights;
    final double[] gaussWeights;

    /** Whether a stencil starts more than one quad after the one before, which happens only below eight nodes. */
    final boolean skipsQuads;

    Stencils(int nodes, LegendreRoots roots, int cells) {
        this.nodes = nodes;
        firstCells = new int[roots.count()];
        weights = new double[roots.count() * Window.WIDTH + 2 * QUAD];
        gaussWeights = new double[roots.count()];
        boolean skips = false;
        for (int s = 0; s < roots.count(); s++) {
            DoubleDouble position = roots.turns(s).times(2.0 * cells).plus(0.5);
            firstCells[s] = (int) position.high();
            double fraction = (position.high() - firstCells[s]) + position.low();
            skips |= firstCells[s] / QUAD > (s == 0 ? 0 : firstCells[s - 1] / QUAD) + 1;
            gaussWeights[s] = roots.weight(s);
            double share = 2 * s + 1 == nodes ? 0.5 : 1;
            for (int j = 0; j < Window.WIDTH; j++) {
                weights[QUAD + s * Window.WIDTH + j] = share * Window.at(fraction + (Window.RADIUS - 1 - j));
            }
        }
        skipsQuads = skips;
    }
}
