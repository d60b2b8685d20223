package dev.legato.transforms.internal.dense;

import dev.legato.core.Kernels;

/**
 * Double or single precision, as the tiles that compute in it.
 *
 * @param <A> the type of its arrays
 */
public abstract class Precision<A> {
    /** 53 bits. */
    public static final Precision<double[]> DOUBLE = new Precision<>(new ScalarDoubleTile(), new double[0]) {
        @Override
        Tile<double[]> simd(int vectors) {
            return SimdDoubleTile.of(vectors);
        }

        @Override
        public double[] newArray(int length) {
            return new double[length];
        }

        @Override
        public void multiply(double[] x, double[] y, double[] z, int from, int to) {
            for (int i = from; i < to; i++) {
                z[i] = x[i] * y[i];
            }
        }

        @Override
        public void addProduct(double[] x, double[] y, double[] z, int from, int to) {
            for (int i = from; i < to; i++) {
                z[i] += x[i] * y[i];
            }
        }
    };

    /** 24 bits, with twice the lanes and half the traffic. */
    public static final Precision<float[]> SINGLE = new Precision<>(new ScalarFloatTile(), new float[0]) {
        @Override
        Tile<float[]> simd(int vectors) {
            return SimdFloatTile.of(vectors);
        }

        @Override
        public float[] newArray(int length) {
            return new float[length];
        }

        @Override
        public void multiply(float[] x, float[] y, float[] z, int from, int to) {
            for (int i = from; i < to; i++) {
                z[i] = x[i] * y[i];
            }
        }

        @Override
        public void addProduct(float[] x, float[] y, float[] z, int from, int to) {
            for (int i = from; i < to; i++) {
                z[i] += x[i] * y[i];
            }
        }
    };

    /** AVX-512 has 32 vector registers, enough for a tile of three vectors. */
    private static final int WIDE_TILE_BITS = 512;

    final Tile<A> scalar;

    /** An empty array. */
    final A nothing;

    private Precision(Tile<A> scalar, A nothing) {
        this.scalar = scalar;
        this.nothing = nothing;
    }

    /** Returns a new array of zeros. */
    public abstract A newArray(int length);

    /** Writes the pointwise product of x and y to z, which may be either, from one index up to another. */
    public abstract void multiply(A x, A y, A z, int from, int to);

    /** Adds that product to z. */
    public abstract void addProduct(A x, A y, A z, int from, int to);

    /** Returns the SIMD tile that is 2 or 3 vectors wide. */
    abstract Tile<A> simd(int vectors);

    /** Returns the fastest tile that some kernels allow. */
    Tile<A> tile(Kernels kernels) {
        return kernels.isSimd() ? simd(kernels.vectorBits() >= WIDE_TILE_BITS ? 3 : 2) : scalar;
    }
}
