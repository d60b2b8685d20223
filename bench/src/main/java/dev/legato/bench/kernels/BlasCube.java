package dev.legato.bench.kernels;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_get_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.blas_set_num_threads;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;

import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.Legendre;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas_nolapack;

/** The transform of {@link Cube} by OpenBLAS's {@code dgemm} on one thread, with its arrays in native memory. */
final class BlasCube implements AutoCloseable {
    private final int n;
    private final DoublePointer matrix;
    private final DoublePointer coefficients;
    private final DoublePointer between;
    private final DoublePointer values;

    BlasCube(int degree) {
        Loader.load(openblas_nolapack.class);
        blas_set_num_threads(1);
        if (blas_get_num_threads() != 1) {
            throw new IllegalStateException("OpenBLAS did not agree to run on one thread");
        }
        n = degree + 1;
        GaussLegendre rule = GaussLegendre.withPoints(n);
        matrix = new DoublePointer((long) n * n);
        double[] row = new double[n];
        for (int i = 0; i < n; i++) {
            Legendre.values(rule.node(i), row);
            matrix.position((long) i * n).put(row);
        }
        matrix.position(0);
        coefficients = new DoublePointer(Cube.coefficients(n));
        between = new DoublePointer(coefficients.capacity());
        values = new DoublePointer(coefficients.capacity());
    }

    /** Only loads the library, which says what kernels it picks if {@code OPENBLAS_VERBOSE} is set. */
    public static void main(String[] args) {
        Loader.load(openblas_nolapack.class);
    }

    /** Three large products, each of which transforms the last axis and makes it the first. */
    void byRotation() {
        multiply(n, n * n, matrix, CblasTrans, coefficients, values);
        multiply(n, n * n, matrix, CblasTrans, values, between);
        multiply(n, n * n, matrix, CblasTrans, between, values);
    }

    /** Two small products on each slab while it is in the cache, then a large one across the slabs. */
    void bySlabs() {
        for (long slab = 0; slab < n; slab++) {
            multiply(n, n, coefficients.position(slab * n * n), CblasTrans, matrix, values);
            multiply(n, n, matrix, CblasNoTrans, values, between.position(slab * n * n));
        }
        coefficients.position(0);
        multiply(n, n * n, matrix, CblasNoTrans, between.position(0), values);
    }

    /** Computes C = A op(B), where A has n columns. */
    private void multiply(int rows, int columns, DoublePointer a, int op, DoublePointer b, DoublePointer c) {
        int rowOfB = op == CblasTrans ? n : columns;
        cblas_dgemm(CblasRowMajor, CblasNoTrans, op, rows, columns, n, 1, a, n, b, rowOfB, 0, c, columns);
    }

    double[] values() {
        double[] copy = new double[n * n * n];
        values.get(copy);
        return copy;
    }

    @Override
    public void close() {
        matrix.close();
        coefficients.close();
        between.close();
        values.close();
    }
}
