package dev.legato.transforms.internal.dense;

import jdk.incubator.vector.DoubleVector;

/**
 * The tile on vectors of doubles. It names the usual steps of a panel as constants: C2 then checks the panel's bounds
 * outside the loop and has registers enough, which makes a move twice as fast.
 */
final class SimdDoubleTile extends SimdTile<double[]> {
    private static final int LANES = DoubleVector.SPECIES_PREFERRED.length();
    private static final int WIDTH = Tile.vectorsFor(LANES * Double.SIZE) * LANES;
    private static final int PITCH = RowPanel.pitch(PackedBlock.DOUBLES);

    private SimdDoubleTile(int vectors) {
        super(LANES, vectors * LANES);
    }

    /** Returns the tile that is 2 or 3 vectors wide. Its type keeps a caller from loading this class beforehand. */
    static Tile<double[]> of(int vectors) {
        return new SimdDoubleTile(vectors);
    }

    @Override
    void multiply(double[] a, double[] b, double[] c, Product product) {
        if (product.columns > 2 * LANES) {
            DoubleProducts.threeWide(a, b, c, product);
        } else {
            DoubleProducts.twoWide(a, b, c, product);
        }
    }

    @Override
    void multiplyFiveRows(double[] a, double[] b, double[] c, Product product) {
        DoubleProducts.fiveRows(a, b, c, product);
    }

    @Override
    void multiplyLines(double[] a, double[] b, double[] c, Product product) {
        DoubleProducts.ofLines(a, b, c, product);
    }

    @Override
    void joinLines(double[] a, double[] b, double[] panel, double[] tensor, Product product, Strip strip) {
        for (int line = 0; line < product.rows; line += ROWS) {
            DoubleProducts.fourLinesJoined(a, b, panel, tensor, product, strip, Math.min(line, product.rows - ROWS));
        }
    }

    @Override
    void split(double[] tensor, double[] panel, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            DoubleRibbons.split(tensor, panel, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            DoubleRibbons.split(tensor, panel, strip, PITCH, true);
        } else {
            DoubleRibbons.split(tensor, panel, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void join(double[] panel, double[] tensor, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            DoubleRibbons.join(panel, tensor, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            DoubleRibbons.join(panel, tensor, strip, PITCH, true);
        } else {
            DoubleRibbons.join(panel, tensor, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void joinAdding(double[] panel, double[] tensor, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            DoubleRibbons.joinAdding(panel, tensor, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            DoubleRibbons.joinAdding(panel, tensor, strip, PITCH, true);
        } else {
            DoubleRibbons.joinAdding(panel, tensor, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void weigh(double[] panel, double[] weights, double[] weighed, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            DoubleRibbons.weigh(panel, weights, weighed, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            DoubleRibbons.weigh(panel, weights, weighed, strip, PITCH, true);
        } else {
            DoubleRibbons.weigh(panel, weights, weighed, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void copy(double[] from, double[] to, Strip strip, double factor, boolean add) {
        if (add) {
            DoubleRibbons.add(from, to, strip, factor);
        } else {
            DoubleRibbons.copy(from, to, strip, factor);
        }
    }

    @Override
    void scale(double[] panel, double[] weights, double[] weighed, Strip strip) {
        DoubleRibbons.scale(panel, weights, weighed, strip);
    }
}
