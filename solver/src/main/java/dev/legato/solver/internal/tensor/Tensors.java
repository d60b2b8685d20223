package dev.legato.solver.internal.tensor;

import dev.legato.transforms.internal.dense.Kronecker;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.DoubleAccumulator;
import org.jspecify.annotations.Nullable;

/** Operations on row-major tensors, given as an array and a shape. */
public final class Tensors {
    private Tensors() {}

    /** Returns the number of entries. */
    public static int size(int[] shape) {
        return outer(shape, shape.length);
    }

    /** Returns the product of the lengths before an axis. */
    public static int outer(int[] shape, int axis) {
        int product = 1;
        for (int i = 0; i < axis; i++) {
            product = Math.multiplyExact(product, shape[i]);
        }
        return product;
    }

    /** Returns the product of the lengths after an axis, which is the distance between neighbours along it. */
    public static int inner(int[] shape, int axis) {
        int product = 1;
        for (int i = axis + 1; i < shape.length; i++) {
            product = Math.multiplyExact(product, shape[i]);
        }
        return product;
    }

    /** Returns the index along an axis of the entry at a place in the array. */
    public static int index(int[] shape, int axis, int place) {
        return place / inner(shape, axis) % shape[axis];
    }

    /** Returns the transposes of the maps, where null stands for the identity. */
    public static @Nullable AxisMap[] transposed(@Nullable AxisMap[] maps) {
        @Nullable AxisMap[] transposes = new AxisMap[maps.length];
        for (int axis = 0; axis < maps.length; axis++) {
            AxisMap map = maps[axis];
            transposes[axis] = map == null ? null : map.transposed();
        }
        return transposes;
    }

    /** Returns the shape that the maps give to a tensor. */
    public static int[] mappedShape(@Nullable AxisMap[] maps, int[] shape) {
        int[] mapped = shape.clone();
        for (int axis = 0; axis < maps.length; axis++) {
            AxisMap map = maps[axis];
            if (map != null) {
                mapped[axis] = map.rows();
            }
        }
        return mapped;
    }

    /** Applies one map along each axis, and returns the result as a new array. */
    public static double[] sweep(Workspace workspace, @Nullable AxisMap[] maps, int[] shape, double[] source) {
        double[] target = new double[size(mappedShape(maps, shape))];
        sweep(workspace, maps, shape, source, target, false);
        return target;
    }

    /**
     * Applies one map along each axis, which is the product by their Kronecker product. Null stands for the identity,
     * on all axes only where {@code add} is false.
     *
     * @param shape the shape of the source, which is not modified
     * @param add whether to add the result to the target, rather than overwrite it
     */
    public static void sweep(
            Workspace workspace, @Nullable AxisMap[] maps, int[] shape, double[] source, double[] target, boolean add) {
        int capacity = Math.max(size(shape), size(mappedShape(maps, shape)));
        Kronecker<double[]> product = add || maps.length < 3 ? null : DenseMap.product(maps);
        if (product != null && keepsShape(product)) {
            double[] scratch = product.grows() ? target : workspace.borrow(capacity);
            workspace.sweeper().apply(product, source, scratch, target);
            if (scratch != target) {
                workspace.giveBack(scratch);
            }
            return;
        }
        @Nullable AxisMap[] pending = maps.clone();
        int[] current = shape.clone();
        double[] from = source;
        int axis = mostShrinking(pending);
        if (axis < 0) {
            System.arraycopy(source, 0, target, 0, capacity);
        }
        while (axis >= 0) {
            AxisMap map = Objects.requireNonNull(pending[axis]);
            pending[axis] = null;
            int next = mostShrinking(pending);
            current[axis] = map.rows();
            // A result that shrinks far, such as a face or a profile, needs no array of the full size.
            int needed = size(current) < capacity / 4 ? size(current) : capacity;
            double[] to = next < 0 ? target : workspace.borrow(needed);
            map.apply(workspace, outer(current, axis), inner(current, axis), from, to, add && next < 0);
            if (from != source) {
                workspace.giveBack(from);
            }
            from = to;
            axis = next;
        }
    }

    /** Returns whether the axes all grow a little or all shrink a little, so that their order hardly matters. */
    private static boolean keepsShape(Kronecker<double[]> product) {
        for (LineMap<double[]> map : product.maps()) {
            int growth = product.grows() ? map.rows() - map.columns() : map.columns() - map.rows();
            if (growth < 0 || growth > Math.min(map.rows(), map.columns()) / 2) {
                return false;
            }
        }
        return true;
    }

    /** Shrinking first keeps every tensor on the way as small as it can be. */
    private static int mostShrinking(@Nullable AxisMap[] maps) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < maps.length; axis++) {
            AxisMap map = maps[axis];
            if (map != null && (double) map.rows() / map.columns() < least) {
                least = (double) map.rows() / map.columns();
                best = axis;
            }
        }
        return best;
    }

    /** Returns the tensor whose entries are the products of one factor from each axis. */
    public static double[] outerProduct(double[][] factors) {
        double[] product = {1};
        for (double[] factor : factors) {
            double[] next = new double[Math.multiplyExact(product.length, factor.length)];
            for (int i = 0; i < product.length; i++) {
                for (int j = 0; j < factor.length; j++) {
                    next[i * factor.length + j] = product[i] * factor[j];
                }
            }
            product = next;
        }
        return product;
    }

    /**
     * Extends some places in a tensor by one more axis of this length, each with every one of some indices along it.
     */
    public static int[] extend(int[] places, int length, int[] indices) {
        int[] extended = new int[places.length * indices.length];
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < indices.length; j++) {
                extended[i * indices.length + j] = places[i] * length + indices[j];
            }
        }
        return extended;
    }

    /** Multiplies a tensor by the {@link #outerProduct} of the factors, without forming it. */
    public static void scale(Workspace workspace, double[][] factors, double[] source, double[] target) {
        double[] leading = outerProduct(Arrays.copyOf(factors, factors.length - 1));
        double[] last = factors[factors.length - 1];
        workspace.forRanges(leading.length * last.length, (from, to) -> {
            for (int row = from / last.length; row <= (to - 1) / last.length; row++) {
                int start = row * last.length;
                scaleRow(
                        leading[row],
                        last,
                        start,
                        source,
                        target,
                        Math.max(from, start),
                        Math.min(to, start + last.length));
            }
        });
    }

    private static void scaleRow(
            double factor, double[] row, int start, double[] source, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = source[i] * (factor * row[i - start]);
        }
    }

    /** Writes the {@link #outerProduct} of the factors to a target, and goes on with each range while it is at hand. */
    public static void outerProduct(Workspace workspace, double[][] factors, double[] target, Workspace.Range next) {
        double[] leading = outerProduct(Arrays.copyOf(factors, factors.length - 1));
        double[] last = factors[factors.length - 1];
        workspace.forRanges(leading.length * last.length, (from, to) -> {
            for (int row = from / last.length; row <= (to - 1) / last.length; row++) {
                int start = row * last.length;
                fillRow(leading[row], last, start, target, Math.max(from, start), Math.min(to, start + last.length));
            }
            next.run(from, to);
        });
    }

    private static void fillRow(double factor, double[] row, int start, double[] target, int from, int to) {
        for (int i = from; i < to; i++) {
            target[i] = factor * row[i - start];
        }
    }

    /** Returns the place of the entry that is largest in magnitude, or of a NaN, among the first so many. */
    public static int largest(double[] values, int length) {
        int place = 0;
        double largest = 0;
        for (int i = 0; i < length && !Double.isNaN(largest); i++) {
            if (!(Math.abs(values[i]) <= largest)) {
                largest = Math.abs(values[i]);
                place = i;
            }
        }
        return place;
    }

    /** Returns the largest magnitude. */
    public static double maxNorm(double[] values) {
        return Math.abs(values[largest(values, values.length)]);
    }

    /** Returns the largest magnitude among the first so many entries, on all threads. It passes over a NaN. */
    public static double maxNorm(Workspace workspace, double[] values, int length) {
        DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);
        workspace.forRanges(length, (from, to) -> largest.accumulate(largestIn(values, from, to)));
        return largest.get();
    }

    private static double largestIn(double[] values, int from, int to) {
        double largest = 0;
        for (int i = from; i < to; i++) {
            if (Math.abs(values[i]) > largest) {
                largest = Math.abs(values[i]);
            }
        }
        return largest;
    }

    /** Returns, for each axis and each index along it, the largest magnitude of an entry with that index. */
    public static double[][] largestByIndex(double[] values, int[] shape) {
        int last = shape.length - 1;
        double[][] largest = new double[shape.length][];
        for (int axis = 0; axis <= last; axis++) {
            largest[axis] = new double[shape[axis]];
        }
        for (int start = 0; start < values.length; start += shape[last]) {
            double ofLine = raise(largest[last], values, start);
            for (int axis = 0; axis < last; axis++) {
                int index = index(shape, axis, start);
                largest[axis][index] = Math.max(largest[axis][index], ofLine);
            }
        }
        return largest;
    }

    /** Raises each entry to the magnitude of a line's, and returns the largest of those. */
    private static double raise(double[] largest, double[] values, int start) {
        double ofLine = 0;
        for (int i = 0; i < largest.length; i++) {
            double size = Math.abs(values[start + i]);
            if (size > largest[i]) {
                largest[i] = size;
            }
            if (size > ofLine) {
                ofLine = size;
            }
        }
        return ofLine;
    }

    /** Returns the sum of the entries, compensated so that its error does not grow with their number. */
    public static double sum(double[] values) {
        double sum = 0;
        double lost = 0;
        for (double value : values) {
            double next = sum + value;
            lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
            sum = next;
        }
        return sum + lost;
    }

    /** Adds each entry, or its magnitude, to the compensated sum of its label. A negative label has no sum. */
    public static void addByLabel(int[] labels, double[] values, boolean magnitudes, double[] sums) {
        double[] lost = new double[sums.length];
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] >= 0) {
                double value = magnitudes ? Math.abs(values[i]) : values[i];
                double sum = sums[labels[i]];
                double next = sum + value;
                lost[labels[i]] += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
                sums[labels[i]] = next;
            }
        }
        addMultiple(1, lost, sums);
    }

    /** Returns the sum of the magnitudes of the first so many entries. */
    public static double sumOfMagnitudes(double[] values, int length) {
        // Four chains, since each addition has to wait for the one before it.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < length - 3; i += 4) {
            first += Math.abs(values[i]);
            second += Math.abs(values[i + 1]);
            third += Math.abs(values[i + 2]);
            fourth += Math.abs(values[i + 3]);
        }
        for (; i < length; i++) {
            first += Math.abs(values[i]);
        }
        return (first + second) + (third + fourth);
    }

    /** Returns x·y. */
    public static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Computes y = y + a x. */
    public static void addMultiple(double a, double[] x, double[] y) {
        for (int i = 0; i < y.length; i++) {
            y[i] += a * x[i];
        }
    }
}
