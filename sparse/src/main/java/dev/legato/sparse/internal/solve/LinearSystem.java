package dev.legato.sparse.internal.solve;

import dev.legato.core.LinearOperator;
import dev.legato.sparse.internal.order.Permutations;
import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Product;
import dev.legato.sparse.internal.storage.Storage;
import dev.legato.sparse.internal.storage.SymmetricProduct;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A matrix as the iterations see it: in the user's chosen order, negated if it is negative, and laid out for speed. */
final class LinearSystem {
    final Csr matrix;
    final Profile profile;
    final Storage storage;

    /** The quickest product, which may take one triangle for both. */
    final LinearOperator product;

    /** The product that judges a solution: the triangles may differ by rounding, so it reads both. */
    final LinearOperator exactProduct;

    private final int @Nullable [] order;

    LinearSystem(Csr given, Settings settings) {
        order = settings.ordering == null ? null : settings.ordering.apply(given);
        Csr ordered = order == null ? given : given.permuted(order);
        profile = new Profile(ordered);
        matrix = profile.isNegative() ? ordered.withValues(negative(ordered.values())) : ordered;
        storage = Storage.of(matrix, settings.kernels);
        boolean halved = profile.symmetric && storage == Storage.CHUNKS;
        product = halved ? new SymmetricProduct(matrix, storage) : new Product(matrix, storage, settings.workers);
        exactProduct = halved ? matrix : product;
    }

    private static double[] negative(double[] values) {
        double[] negative = new double[values.length];
        Arrays.setAll(negative, i -> -values[i]);
        return negative;
    }

    int size() {
        return matrix.rows();
    }

    int originalRow(int row) {
        return order == null ? row : order[row];
    }

    /** Returns the user's b for this matrix, which may be the same array. */
    double[] rightSide(double[] b) {
        double[] ordered = unknowns(b);
        return profile.isNegative() ? negative(ordered) : ordered;
    }

    /** Returns the user's x in this order, which may be the same array. */
    double[] unknowns(double[] x) {
        return order == null ? x : Permutations.gather(x, order);
    }

    /** Copies a solution into the user's x. */
    void deliver(double[] solution, double[] x) {
        if (order == null) {
            System.arraycopy(solution, 0, x, 0, x.length);
        } else {
            Permutations.scatter(solution, order, x);
        }
    }

    /** Returns ‖v‖₂ with each entry divided by its row's scale. */
    double scaledNorm(double[] v) {
        return Magnitudes.norm(v, profile.rowScale);
    }
}
