package dev.legato.transforms.internal.dense;

import dev.legato.core.Kernels;

/**
 * The scalar twin of {@link SimdDoubleTile}. Where that can run, this gives the same bits. A new JVM runs on it, so its
 * moves step through the panel and count nothing: C2 takes several times as long to compile a counted loop.
 */
final class ScalarDoubleTile extends Tile<double[]> {
    private static final int WIDTH = 8;
    private static final int BAND = PackedBlock.DOUBLES;

    /** The gate allows SIMD only where fused multiply-add is in hardware; emulated, it is a thousand times slower. */
    private static final boolean FUSED = Kernels.best().isSimd();

    ScalarDoubleTile() {
        super(1, WIDTH);
    }

    @Override
    void multiply(double[] a, double[] b, double[] c, Product product) {
        for (int row = 0; row < product.rows; row += ROWS) {
            for (int column = 0; column < product.columns; column += 2) {
                twoWide(a, b, c, product, row, column);
            }
        }
    }

    private static void twoWide(double[] a, double[] b, double[] c, Product product, int row, int column) {
        int bStep = product.bStep;
        int cStep = product.cStep;
        int aAt = product.aStart(row, BAND);
        int cAt = product.cAt + row * cStep + column;
        double c00 = 0;
        double c01 = 0;
        double c10 = 0;
        double c11 = 0;
        double c20 = 0;
        double c21 = 0;
        double c30 = 0;
        double c31 = 0;
        for (int i = aAt, j = product.bAt + column, end = aAt + BAND * product.depth; i < end; i += BAND, j += bStep) {
            double b0 = b[j];
            double b1 = b[j + 1];
            double entry = a[i];
            c00 = FUSED ? Math.fma(entry, b0, c00) : entry * b0 + c00;
            c01 = FUSED ? Math.fma(entry, b1, c01) : entry * b1 + c01;
            entry = a[i + 1];
            c10 = FUSED ? Math.fma(entry, b0, c10) : entry * b0 + c10;
            c11 = FUSED ? Math.fma(entry, b1, c11) : entry * b1 + c11;
            entry = a[i + 2];
            c20 = FUSED ? Math.fma(entry, b0, c20) : entry * b0 + c20;
            c21 = FUSED ? Math.fma(entry, b1, c21) : entry * b1 + c21;
            entry = a[i + 3];
            c30 = FUSED ? Math.fma(entry, b0, c30) : entry * b0 + c30;
            c31 = FUSED ? Math.fma(entry, b1, c31) : entry * b1 + c31;
        }
        c[cAt] = c00;
        c[cAt + 1] = c01;
        c[cAt + cStep] = c10;
        c[cAt + cStep + 1] = c11;
        c[cAt + 2 * cStep] = c20;
        c[cAt + 2 * cStep + 1] = c21;
        c[cAt + 3 * cStep] = c30;
        c[cAt + 3 * cStep + 1] = c31;
    }

    @Override
    void split(double[] tensor, double[] panel, Strip strip) {
        for (int i = 0; i < strip.count; i++) {
            int low = strip.lower + i * strip.lowerStep;
            int high = strip.upper + i * strip.upperStep;
            for (int j = i * strip.step, end = j + strip.width * strip.gap; j < end; j += strip.gap) {
                panel[strip.even + j] = tensor[high] + tensor[low];
                panel[strip.odd + j] = tensor[high] - tensor[low];
                low += strip.lowerGap;
                high += strip.upperGap;
            }
        }
    }

    @Override
    void join(double[] panel, double[] tensor, Strip strip) {
        for (int i = 0; i < strip.count; i++) {
            int low = strip.lower + i * strip.lowerStep;
            int high = strip.upper + i * strip.upperStep;
            for (int j = i * strip.step, end = j + strip.width * strip.gap; j < end; j += strip.gap) {
                tensor[low] = panel[strip.even + j] - panel[strip.odd + j];
                tensor[high] = panel[strip.even + j] + panel[strip.odd + j];
                low += strip.lowerGap;
                high += strip.upperGap;
            }
        }
    }

    @Override
    void joinAdding(double[] panel, double[] tensor, Strip strip) {
        for (int i = 0; i < strip.count; i++) {
            int low = strip.lower + i * strip.lowerStep;
            int high = strip.upper + i * strip.upperStep;
            for (int j = i * strip.step, end = j + strip.width * strip.gap; j < end; j += strip.gap) {
                tensor[low] += panel[strip.even + j] - panel[strip.odd + j];
                tensor[high] += panel[strip.even + j] + panel[strip.odd + j];
                low += strip.lowerGap;
                high += strip.upperGap;
            }
        }
    }

    @Override
    void weigh(double[] panel, double[] weights, double[] weighed, Strip strip) {
        for (int i = 0; i < strip.count; i++) {
            int low = strip.lower + i * strip.lowerStep;
            int high = strip.upper + i * strip.upperStep;
            for (int j = i * strip.step, end = j + strip.width * strip.gap; j < end; j += strip.gap) {
                double upper = (panel[strip.even + j] + panel[strip.odd + j]) * weights[high];
                double lower = (panel[strip.even + j] - panel[strip.odd + j]) * weights[low];
                weighed[strip.even + j] = upper + lower;
                weighed[strip.odd + j] = upper - lower;
                low += strip.lowerGap;
                high += strip.upperGap;
            }
        }
    }

    @Override
    void copy(double[] from, double[] to, Strip strip, double factor, boolean add) {
        for (int i = 0; i < strip.count; i++) {
            int at = strip.lower + i * strip.lowerStep;
            int place = strip.even + i * strip.step;
            for (int end = place + strip.width * strip.gap; place < end; at += strip.lowerGap, place += strip.gap) {
                double value = from[at] * factor;
                to[place] = add ? to[place] + value : value;
            }
        }
    }

    @Override
    void scale(double[] panel, double[] weights, double[] weighed, Strip strip) {
        for (int i = 0; i < strip.count; i++) {
            int at = strip.lower + i * strip.lowerStep;
            int place = strip.even + i * strip.step;
            for (int end = place + strip.width * strip.gap; place < end; at += strip.lowerGap, place += strip.gap) {
                weighed[place] = panel[place] * weights[at];
            }
        }
    }
}
