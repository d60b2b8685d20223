package dev.legato.transforms.internal.dense;

import dev.legato.core.Kernels;

/**
 * Double or single precision, as the tiles that compute in it.
 *
 * @param <A> the type of its arrays
 */
public abstract class Precision<A> {
    /** 53 bits. */
    public static final Precision<double[]> DOUBLE =
            new Precision<>(new ScalarDoubleTile(), new double[0], PackedBlock.DOUBLES) {
                @Override
                Tile<double[]> simd(int vectors) {
                    return SimdDoubleTile.of(vectors);
                }

                @Override
                void pack(double[] lines, int at, int step, int gap, int count, double[] bands, int to) {
                    for (int i = at, j = to, end = to + count * PackedBlock.DOUBLES;
                            j < end;
                            i += gap, j += PackedBlock.DOUBLES) {
                        bands[j] = lines[i];
                        bands[j + 1] = lines[i + step];
                        bands[j + 2] = lines[i + 2 * step];
                        bands[j + 3] = lines[i + 3 * step];
                    }
                }

                @Override
                void copy(double[] source, int at, int gap, int count, double[] target, int to, int step) {
                    for (int i = at, j = to, end = at + count * gap; i < end; i += gap, j += step) {
                        target[j] = source[i];
                    }
                }

                @Override
                boolean areZero(double[] array, int at, int step, int count) {
                    int i = at;
                    int end = at + count * step;
                    while (i < end && array[i] == 0) {
                        i += step;
                    }
                    return i == end;
                }

                @Override
                long touch(double[] array, int at, int rows, int step, int count) {
                    long bits = 0;
                    for (int row = 0, start = at; row < rows; row++, start += step) {
                        for (int i = start; i < start + count; i += PackedBlock.DOUBLES) {
                            bits ^= Double.doubleToRawLongBits(array[i]);
                        }
                    }
                    return bits;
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
    public static final Precision<float[]> SINGLE =
            new Precision<>(new ScalarFloatTile(), new float[0], PackedBlock.FLOATS) {
                @Override
                Tile<float[]> simd(int vectors) {
                    return SimdFloatTile.of(vectors);
                }

                @Override
                void pack(float[] lines, int at, int step, int gap, int count, float[] bands, int to) {
                    for (int i = at, j = to, end = to + count * PackedBlock.FLOATS;
                            j < end;
                            i += gap, j += PackedBlock.FLOATS) {
                        bands[j] = lines[i];
                        bands[j + 1] = lines[i + step];
                        bands[j + 2] = lines[i + 2 * step];
                        bands[j + 3] = lines[i + 3 * step];
                    }
                }

                @Override
                void copy(float[] source, int at, int gap, int count, float[] target, int to, int step) {
                    for (int i = at, j = to, end = at + count * gap; i < end; i += gap, j += step) {
                        target[j] = source[i];
                    }
                }

                @Override
                boolean areZero(float[] array, int at, int step, int count) {
                    int i = at;
                    int end = at + count * step;
                    while (i < end && array[i] == 0) {
                        i += step;
                    }
                    return i == end;
                }

                @Override
                long touch(float[] array, int at, int rows, int step, int count) {
                    long bits = 0;
                    for (int row = 0, start = at; row < rows; row++, start += step) {
                        for (int i = start; i < start + count; i += PackedBlock.FLOATS) {
                            bits ^= Float.floatToRawIntBits(array[i]);
                        }
                    }
                    return bits;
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

    final Tile<A> scalar;

    /** An empty array. */
    final A nothing;

    /** The rows in a band of a {@link PackedBlock}, which are also the entries in a cache line. */
    final int band;

    private Precision(Tile<A> scalar, A nothing, int band) {
        this.band = band;
        this.scalar = scalar;
        this.nothing = nothing;
    }

    /** Returns a new array of zeros. */
    public abstract A newArray(int length);

    /** Writes the pointwise product of x and y to z, which may be either, from one index up to another. */
    public abstract void multiply(A x, A y, A z, int from, int to);

    /** Adds that product to z. */
    public abstract void addProduct(A x, A y, A z, int from, int to);

    /** Copies {@link Tile#ROWS} lines, a step apart, to rows of a band. Their entries are a gap apart. */
    abstract void pack(A lines, int at, int step, int gap, int count, A bands, int to);

    /** Copies so many entries, a positive gap apart, to places a step apart. */
    abstract void copy(A source, int at, int gap, int count, A target, int to, int step);

    /** Returns whether so many entries, a positive step apart, are all zero. */
    abstract boolean areZero(A array, int at, int step, int count);

    /** Reads one entry from each cache line of some rows, and returns a digest so that the reads are not dropped. */
    abstract long touch(A array, int at, int rows, int step, int count);

    /** Returns the SIMD tile that is 2 or 3 vectors wide. */
    abstract Tile<A> simd(int vectors);

    /** Returns the fastest tile that some kernels allow. */
    Tile<A> tile(Kernels kernels) {
        // A vector must lie within one band.
        boolean fits = kernels.isSimd() && kernels.vectorBits() <= Tile.MOST_BITS;
        return fits ? simd(Tile.vectorsFor(kernels.vectorBits())) : scalar;
    }
}
