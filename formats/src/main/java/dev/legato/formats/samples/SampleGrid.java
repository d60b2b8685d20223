package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What a reader found in a file: finite values, with the last index running fastest. The arrays are never changed. Two
 * grids are equal if their shapes and values are.
 */
final class SampleGrid {
    static final List<String> AXES = List.of("x", "y", "z");

    /** The most samples in a file: 512³. */
    static final int MAX_SAMPLES = 1 << 27;

    /** The samples, their logarithms, the two arrays between which the spline is worked out, and one to spare. */
    static final int BYTES_PER_SAMPLE = 40;

    final int[] shape;
    final double[] values;

    /** The coordinates along each axis, or nothing if the file gives none. */
    final List<SampledAxis> axes;

    /** The position of the first value that is 0 or less, or −1. */
    final int firstNotPositive;

    /** The grey level that each label shows, for a picture in which those can differ; or else nothing. */
    final Map<Double, Double> greys;

    private final boolean isPicture;

    /** The hash of the values, or 0 before it is first needed. Threads that race to set it agree on it. */
    private int hash;

    SampleGrid(int[] shape, double[] values, List<SampledAxis> axes) {
        this(shape, values, axes, false, Map.of());
    }

    private SampleGrid(
            int[] shape, double[] values, List<SampledAxis> axes, boolean isPicture, Map<Double, Double> greys) {
        this.isPicture = isPicture;
        this.greys = greys;
        this.shape = shape;
        this.values = values;
        this.axes = axes;
        int position = 0;
        while (position < values.length && values[position] > 0) {
            position++;
        }
        this.firstNotPositive = position < values.length ? position : -1;
    }

    /** Returns a grid whose places are named as pixels. Its y runs up, from the picture's last row. */
    static SampleGrid ofPicture(int width, int height, double[] values, Map<Double, Double> greys) {
        return new SampleGrid(new int[] {width, height}, values, List.of(), true, greys);
    }

    /** Returns a grid of other values at the same places. */
    SampleGrid with(double[] others) {
        return new SampleGrid(shape, others, axes, isPicture, Map.of());
    }

    SampleGrid requireFinite(String file) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw faultAt(file, i, "all must be finite");
            }
        }
        return this;
    }

    /** Returns an exception that gives a sample, by its coordinates or its index, and the rule that it breaks. */
    FormatException faultAt(String file, int position, String rule) {
        return new FormatException(
                file, "the sample at " + place(position) + " is " + show(values[position]) + "; " + rule);
    }

    /** Returns where a value lies, in the terms of its file. */
    String place(int position) {
        return isPicture
                ? pixel(position / shape[1], shape[1] - 1 - position % shape[1])
                : place(position, shape, axes);
    }

    /** Returns a pixel's place as image editors give it. */
    static String pixel(int column, int row) {
        return "pixel (" + column + ", " + row + ") from the top left";
    }

    /** Refuses a number of samples that is past the limit, or that the heap could never hold. */
    static void requireRoom(String file, double count, int bytesPerSample) {
        if (count > MAX_SAMPLES) {
            throw new FormatException(file, "it holds more samples than the limit of " + MAX_SAMPLES);
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (count * bytesPerSample > heap) {
            throw new FormatException(
                    file,
                    (long) count + " samples or more, at " + bytesPerSample + " bytes each, do not fit Java's heap of "
                            + (heap >> 20) + " MB; raise it with -Xmx (for the command, in JAVA_OPTS)");
        }
    }

    /** Returns where a value lies, such as "x = 0.5, y = 0", or without axes "index [3, 0]". */
    static String place(int position, int[] shape, List<SampledAxis> axes) {
        StringJoiner place = axes.isEmpty() ? new StringJoiner(", ", "index [", "]") : new StringJoiner(", ");
        for (int axis = 0; axis < shape.length; axis++) {
            int index = position / stride(shape, axis) % shape[axis];
            place.add(axes.isEmpty() ? Integer.toString(index) : axes.get(axis).describe(index));
        }
        return place.toString();
    }

    /** Returns the distance between neighbours along an axis; for axis −1, the length of the whole array. */
    static int stride(int[] shape, int axis) {
        int stride = 1;
        for (int later = axis + 1; later < shape.length; later++) {
            stride = Math.multiplyExact(stride, shape[later]);
        }
        return stride;
    }

    /** Returns a number for a message, without the noise of its last digits. */
    static String show(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(12)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 16 ? rounded.toPlainString() : rounded.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SampleGrid grid
                && Arrays.equals(shape, grid.shape)
                && Arrays.equals(values, grid.values);
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known == 0) {
            known = Arrays.hashCode(values);
            hash = known;
        }
        return known;
    }
}
