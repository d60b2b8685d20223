package dev.legato.transforms.internal.dense;

import jdk.incubator.vector.FloatVector;

/** {@link SimdDoubleTile} in single precision. The two can share no code without boxing their vectors. */
final class SimdFloatTile extends SimdTile<float[]> {
    private static final int LANES = FloatVector.SPECIES_PREFERRED.length();
    private static final int WIDTH = Tile.vectorsFor(LANES * Float.SIZE) * LANES;
    private static final int PITCH = RowPanel.pitch(PackedBlock.FLOATS);

    private SimdFloatTile(int vectors) {
        super(LANES, vectors * LANES);
    }

    /** Returns the tile that is 2 or 3 vectors wide. Its type keeps a caller from loading this class beforehand. */
    static Tile<float[]> of(int vectors) {
        return new SimdFloatTile(vectors);
    }

    @Override
    void multiply(float[] a, float[] b, float[] c, Product product) {
        if (product.columns > 2 * LANES) {
            FloatProducts.threeWide(a, b, c, product);
        } else {
            FloatProducts.twoWide(a, b, c, product);
        }
    }

    @Override
    void multiplyFiveRows(float[] a, float[] b, float[] c, Product product) {
        FloatProducts.fiveRows(a, b, c, product);
    }

    @Override
    void multiplyLines(float[] a, float[] b, float[] c, Product product) {
        FloatProducts.ofLines(a, b, c, product);
    }

    @Override
    void joinLines(float[] a, float[] b, float[] panel, float[] tensor, Product product, Strip strip) {
        for (int line = 0; line < product.rows; line += ROWS) {
            FloatProducts.fourLinesJoined(a, b, panel, tensor, product, strip, Math.min(line, product.rows - ROWS));
        }
    }

    @Override
    void split(float[] tensor, float[] panel, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            FloatRibbons.split(tensor, panel, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            FloatRibbons.split(tensor, panel, strip, PITCH, true);
        } else {
            FloatRibbons.split(tensor, panel, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void join(float[] panel, float[] tensor, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            FloatRibbons.join(panel, tensor, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            FloatRibbons.join(panel, tensor, strip, PITCH, true);
        } else {
            FloatRibbons.join(panel, tensor, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void joinAdding(float[] panel, float[] tensor, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            FloatRibbons.joinAdding(panel, tensor, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            FloatRibbons.joinAdding(panel, tensor, strip, PITCH, true);
        } else {
            FloatRibbons.joinAdding(panel, tensor, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void weigh(float[] panel, float[] weights, float[] weighed, Strip strip) {
        if (strip.isLike(WIDTH, false)) {
            FloatRibbons.weigh(panel, weights, weighed, strip, WIDTH, false);
        } else if (strip.isLike(PITCH, true)) {
            FloatRibbons.weigh(panel, weights, weighed, strip, PITCH, true);
        } else {
            FloatRibbons.weigh(panel, weights, weighed, strip, strip.step, strip.upperGap < 0);
        }
    }

    @Override
    void copy(float[] from, float[] to, Strip strip, double factor, boolean add) {
        if (add) {
            FloatRibbons.add(from, to, strip, factor);
        } else {
            FloatRibbons.copy(from, to, strip, factor);
        }
    }

    @Override
    void scale(float[] panel, float[] weights, float[] weighed, Strip strip) {
        FloatRibbons.scale(panel, weights, weighed, strip);
    }
}
