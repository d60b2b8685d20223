package dev.legato.transforms.internal.fast;

/** The scalar twins of {@link SimdFastKernels}. */
final class ScalarFastKernels implements FastKernels {
    @Override
    public void transfer(double[] matrix, int columns, double[] data, int x, int xStep, int xGap, int y, int yGap) {
        for (int i = 0; i < TILE; i += 2) {
            double even0 = 0;
            double even1 = 0;
            double odd0 = 0;
            double odd1 = 0;
            for (int j = 0; j < columns; j++) {
                int entry = j * TILE + i;
                even0 += matrix[entry] * data[x + j * xStep];
                even1 += matrix[entry + 1] * data[x + j * xStep];
                odd0 += matrix[entry] * data[x + xGap + j * xStep];
                odd1 += matrix[entry + 1] * data[x + xGap + j * xStep];
            }
            data[y + i] = even0;
            data[y + i + 1] = even1;
            data[y + yGap + i] = odd0;
            data[y + yGap + i + 1] = odd1;
        }
    }

    @Override
    public void addFar(double[] toeplitz, double[] hankel, int h, double[] data, int x, int y, int gap) {
        for (int i = 0; i < TILE; i++) {
            double even = 0;
            double odd = 0;
            for (int j = 0; j < TILE; j++) {
                double entry = toeplitz[j * TILE + i] * hankel[h + j * TILE + i];
                even += entry * data[x + j];
                odd += entry * data[x + gap + j];
            }
            data[y + i] += even;
            data[y + gap + i] += odd;
        }
    }

    @Override
    public void addNear(
            double[] toeplitz, int t, double[] hankel, int h, int columns, double[] data, int x, int y, int gap) {
        for (int i = 0; i < TILE; i += 2) {
            double even0 = data[y + i];
            double even1 = data[y + i + 1];
            double odd0 = data[y + gap + i];
            double odd1 = data[y + gap + i + 1];
            for (int j = 0; j < columns; j++) {
                double factor0 = toeplitz[t + i - j];
                double factor1 = toeplitz[t + i + 1 - j];
                int entry = h + i + j;
                even0 += factor0 * hankel[entry] * data[x + 2 * j];
                even1 += factor1 * hankel[entry + 1] * data[x + 2 * j];
                odd0 += factor0 * hankel[entry + 1] * data[x + 2 * j + 1];
                odd1 += factor1 * hankel[entry + 2] * data[x + 2 * j + 1];
            }
            data[y + i] = even0;
            data[y + i + 1] = even1;
            data[y + gap + i] = odd0;
            data[y + gap + i + 1] = odd1;
        }
    }

    @Override
    public void gather(Stencils stencils, Grid grid, double[] values, int offset) {
        double[] weights = stencils.weights;
        for (int s = 0; s < stencils.roots.length; s++) {
            int first = stencils.firstCells[s];
            double positive = 0;
            double negative = 0;
            for (int j = 0; j < Window.WIDTH; j++) {
                positive += weights[s * Window.WIDTH + j] * grid.positive[first + j];
                negative += weights[s * Window.WIDTH + j] * grid.negative[first + j];
            }
            values[offset + stencils.nodes - 1 - stencils.roots[s]] = positive;
            values[offset + stencils.roots[s]] = negative;
        }
    }

    @Override
    public void spread(Stencils stencils, int from, int to, boolean weighted, double[] values, int offset, Grid grid) {
        double[] weights = stencils.weights;
        for (int s = from; s < to; s++) {
            double factor = weighted ? stencils.gaussWeights[s] : 1;
            int first = stencils.firstCells[s];
            double positive = factor * values[offset + stencils.nodes - 1 - stencils.roots[s]];
            double negative = factor * values[offset + stencils.roots[s]];
            for (int j = 0; j < Window.WIDTH; j++) {
                double weight = weights[s * Window.WIDTH + j];
                grid.positive[first + j] += weight * positive;
                grid.negative[first + j] += weight * negative;
            }
        }
    }
}
