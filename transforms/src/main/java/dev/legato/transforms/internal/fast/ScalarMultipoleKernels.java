package dev.legato.transforms.internal.fast;

/** The scalar twins of {@link SimdMultipoleKernels}. */
final class ScalarMultipoleKernels implements MultipoleKernels {
    @Override
    public void multiply(
            double[] matrix,
            int m,
            int columns,
            double[] in,
            int x,
            int xStep,
            int xGap,
            double[] out,
            int y,
            int yGap,
            boolean adds) {
        for (int i = 0; i < TILE; i += 2) {
            multiplyTwoRows(matrix, m + i, TILE, columns, in, x, xStep, xGap, out, y + i, yGap, adds);
        }
    }

    @Override
    public void multiplyTall(double[] matrix, double[] data, int x, int xGap, int y, int yGap) {
        for (int i = 0; i < 2 * TILE; i += 2) {
            multiplyTwoRows(matrix, i, 2 * TILE, TILE, data, x, 1, xGap, data, y + i, yGap, false);
        }
    }

    private static void multiplyTwoRows(
            double[] matrix,
            int m,
            int rows,
            int columns,
            double[] in,
            int x,
            int xStep,
            int xGap,
            double[] out,
            int y,
            int yGap,
            boolean adds) {
        double even0 = adds ? out[y] : 0;
        double even1 = adds ? out[y + 1] : 0;
        double odd0 = adds ? out[y + yGap] : 0;
        double odd1 = adds ? out[y + yGap + 1] : 0;
        for (int j = 0; j < columns; j++) {
            int entry = m + j * rows;
            even0 += matrix[entry] * in[x + j * xStep];
            even1 += matrix[entry + 1] * in[x + j * xStep];
            odd0 += matrix[entry] * in[x + xGap + j * xStep];
            odd1 += matrix[entry + 1] * in[x + xGap + j * xStep];
        }
        out[y] = even0;
        out[y + 1] = even1;
        out[y + yGap] = odd0;
        out[y + yGap + 1] = odd1;
    }

    @Override
    public void addFar(double[] powers, double[] quartics, int q, double[] data, int x, int y, int gap) {
        for (int i = 0; i < TILE; i++) {
            double even = 0;
            double odd = 0;
            for (int j = 0; j < TILE; j++) {
                double entry = powers[j * TILE + i];
                for (int power = 1; power < TERMS; power++) {
                    entry += quartics[q + power] * powers[power * BLOCK + j * TILE + i];
                }
                even += entry * data[x + j];
                odd += entry * data[x + gap + j];
            }
            data[y + i] += quartics[q] * even;
            data[y + gap + i] += quartics[q] * odd;
        }
    }

    @Override
    public void addNear(double[] factors, int t, int h, int columns, double[] in, int x, double[] out, int y, int gap) {
        for (int i = 0; i < TILE; i += 2) {
            double even0 = out[y + i];
            double even1 = out[y + i + 1];
            double odd0 = out[y + gap + i];
            double odd1 = out[y + gap + i + 1];
            for (int j = 0; j < columns; j++) {
                double factor0 = factors[t + i - j];
                double factor1 = factors[t + i + 1 - j];
                int entry = h + i + j;
                even0 += factor0 * factors[entry] * in[x + 2 * j];
                even1 += factor1 * factors[entry + 1] * in[x + 2 * j];
                odd0 += factor0 * factors[entry + 1] * in[x + 2 * j + 1];
                odd1 += factor1 * factors[entry + 2] * in[x + 2 * j + 1];
            }
            out[y + i] = even0;
            out[y + i + 1] = even1;
            out[y + gap + i] = odd0;
            out[y + gap + i + 1] = odd1;
        }
    }
}
