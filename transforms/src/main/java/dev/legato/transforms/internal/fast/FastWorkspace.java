package dev.legato.transforms.internal.fast;

/**
 * The buffers of one thread, for any {@link FastSeries} or {@link FastTransform} of the size that made them. Steps
 * that are two apart share their arrays, which are then still in the cache.
 */
public final class FastWorkspace {
    final double[] tree;
    final double[] chebyshev;
    final double[] spectrum;
    final Grid grid;

    FastWorkspace(int treeLength, int cells) {
        tree = new double[Math.max(treeLength, cells)];
        spectrum = tree;
        grid = new Grid(cells);
        chebyshev = grid.positive;
    }
}
