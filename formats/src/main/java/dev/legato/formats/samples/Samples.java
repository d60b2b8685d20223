package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Values on a uniform grid, from which fields are interpolated. On a box, sample i of n along an axis lies at lower + i
 * · length / (n − 1), so the grid includes the faces. As an image, it is instead constant on cell i of n cells that
 * fill the box. The first index is x.
 *
 * <pre>{@code
 * Field beta = Samples.read(Path.of("k.npy"), 2).positiveOn(box, Interpolation.CUBIC);
 * Field phases = Samples.read(Path.of("rock.png"), 2).mapped(Map.of(0.0, 0.1, 255.0, 5.0)).positiveCellsOn(box);
 * }</pre>
 *
 * <p>Reading, and making the first field of each kind, take time linear in the number of samples and at most 40 bytes
 * for each (80 from a CSV table). Further fields share that work, on any box. A field then costs O(1) per point, and
 * outside its box has the value at the nearest point inside.
 *
 * <p>Samples and their fields are immutable and thread-safe, and keep no array of the caller's.
 */
public final class Samples {
    private final String name;
    private final SampleGrid grid;
    private final Map<Interpolation, Interpolant> plain = new EnumMap<>(Interpolation.class);
    private @Nullable Interpolant signKeeping;
    private @Nullable Labels labels;

    /** The labels of which these samples are the values, if they come from a map. */
    private final @Nullable SampleGrid unmapped;

    /** The axis that they lack, if they lie on a plane of the box. */
    private final @Nullable Axis normal;

    private Samples(String name, SampleGrid grid, @Nullable SampleGrid unmapped, @Nullable Axis normal) {
        this.unmapped = unmapped;
        this.name = name;
        this.grid = grid;
        this.normal = normal;
    }

    /**
     * Reads a file, in the format that its extension names: {@code .npy}, of floats, integers or Booleans;
     * {@code .csv}, as a bare matrix with one row per x or a table with the header {@code x[,y[,z]],value}; or in 2-D
     * {@code .png}, with x to the right and y up, whose samples are its stored greys or its indices in the palette.
     *
     * @param dimension the number of axes that it must have, from 1 to 3
     * @throws FormatException if the file cannot be read, is malformed or ambiguous, holds a value that is not finite,
     *     or is past a limit
     */
    public static Samples read(Path file, int dimension) {
        return SampleFiles.read(file, dimension, null);
    }

    /** Reads a file's content, as {@link #read(Path, int)} does. Its name gives the format, and appears in messages. */
    public static Samples read(String name, byte[] content, int dimension) {
        return SampleFiles.read(name, content, dimension, null);
    }

    /**
     * Reads the data of a face or a contact, which have the axes of the box but for one. A table names those axes.
     *
     * @param dimension that of the box, 2 or 3
     * @throws FormatException as {@link #read(Path, int)} does
     */
    public static Samples readOnPlane(Path file, int dimension, Axis normal) {
        return SampleFiles.read(file, dimension, Objects.requireNonNull(normal, "normal"));
    }

    /** Does the same for a file's content. */
    public static Samples readOnPlane(String name, byte[] content, int dimension, Axis normal) {
        return SampleFiles.read(name, content, dimension, Objects.requireNonNull(normal, "normal"));
    }

    static Samples of(String name, SampleGrid grid, @Nullable Axis normal) {
        return new Samples(name, grid, null, normal);
    }

    /**
     * Returns samples from memory.
     *
     * @param values finite numbers, with the last axis running fastest; copied
     * @param shape the number of samples along each of 1 to 3 axes: at least 2, or 1 if they are to be cells
     * @throws IllegalArgumentException if a value is not finite, or the shape is not such or not that of the values
     */
    public static Samples of(double[] values, int... shape) {
        double count = 1;
        for (int size : shape) {
            count *= size < 1 ? Double.NaN : size;
        }
        if (shape.length < 1 || shape.length > 3 || count != values.length) {
            throw new IllegalArgumentException("shape is " + Arrays.toString(shape)
                    + "; it must be 1 to 3 positive sizes whose product is the " + values.length + " values");
        }
        SampleGrid grid = new SampleGrid(shape.clone(), values.clone(), List.of());
        return of("values", grid.requireFinite("values"), null);
    }

    /**
     * Returns these samples as the data of a face or a contact that is normal to an axis, in a box of one more
     * dimension.
     */
    public Samples onPlane(Axis axis) {
        return new Samples(name, grid, unmapped, Objects.requireNonNull(axis, "axis"));
    }

    /** Returns the number of samples along each axis, in a new array. */
    public int[] shape() {
        return grid.shape.clone();
    }

    /**
     * Returns the interpolant on a box, as for a source f.
     *
     * @throws FormatException if the box has another dimension, an axis has only one sample, or the file gave
     *     coordinates that end off its faces
     */
    public Field on(Box box, Interpolation interpolation) {
        return field(box, interpolation, false);
    }

    /**
     * Returns an interpolant that is not negative if no sample is, as for α; if all are positive, it is that of
     * {@link #positiveOn}.
     *
     * @throws FormatException as {@link #on} does
     */
    public Field keepingSignOn(Box box, Interpolation interpolation) {
        return field(box, interpolation, true);
    }

    private Field field(Box box, Interpolation interpolation, boolean keepSign) {
        requireFit(box);
        double[] ends = axesOf(box).stream()
                .flatMapToDouble(axis -> DoubleStream.of(box.lower(axis), box.upper(axis)))
                .toArray();
        SampledField field = new SampledField(interpolant(interpolation, keepSign), Box.of(ends));
        return normal == null ? field : new PlaneField(field, box.axes().indexOf(normal));
    }

    /**
     * Returns a positive interpolant of positive samples, as for β. The cubic one is the spline of the samples or of
     * their logarithm, whichever is smoother, held between half the least sample and twice the greatest. On smooth
     * data it is still of fourth order.
     *
     * @throws FormatException if a sample is not positive, or as {@link #on} does
     */
    public Field positiveOn(Box box, Interpolation interpolation) {
        requireFit(box);
        requirePositive("");
        return keepingSignOn(box, interpolation);
    }

    /**
     * Returns the field in which each sample is a constant on its own cell, and the cells fill the box. A point on the
     * edge between two cells is in the upper one. Such fields are equal if their values and boxes are.
     *
     * @throws FormatException if the box has another dimension, an axis has over a million cells or cells too narrow
     *     for double precision, or the file gave coordinates that are not the cells' centres
     */
    public Field cellsOn(Box box) {
        List<Axis> axes = axesOf(box);
        for (int i = 0; i < grid.axes.size(); i++) {
            Axis axis = axes.get(i);
            grid.axes.get(i).requireCentres(name, box.lower(axis), box.upper(axis));
        }
        int[] shape = box.axes().stream()
                .mapToInt(axis -> axis == normal ? 1 : grid.shape[axes.indexOf(axis)])
                .toArray();
        return new CellField(name, normal == null ? grid : new SampleGrid(shape, grid.values, List.of()), box);
    }

    /**
     * Returns the field of {@link #cellsOn} for positive samples, as for β.
     *
     * @throws FormatException if a sample is not positive, or as {@link #cellsOn} does
     */
    public Field positiveCellsOn(Box box) {
        Field field = cellsOn(box);
        requirePositive("; if they are labels, give each its value with a map");
        return field;
    }

    /**
     * Takes these samples as labels, and returns samples of their values. After the first, each call takes one pass
     * over the samples. If the map lacks a label of a PNG of 1 to 4 bits or with a grey palette, but has all the grey
     * levels from 0 to 255 that the image shows, those are the labels.
     *
     * @param map the value of each label; it may have labels that no sample has
     * @throws FormatException if the map lacks a label
     * @throws IllegalArgumentException if a label or a value in the map is not finite
     */
    public Samples mapped(Map<Double, Double> map) {
        return new Samples(name, labels().mapped(map), /* unmapped= */ grid, normal);
    }

    private synchronized Labels labels() {
        if (labels == null) {
            labels = new Labels(name, grid);
        }
        return labels;
    }

    private void requirePositive(String adviceWithoutMap) {
        int position = grid.firstNotPositive;
        if (position >= 0) {
            String advice = unmapped == null
                    ? adviceWithoutMap
                    : ", but that is the map's value for its label " + Labels.show(unmapped.values[position]);
            throw grid.faultAt(name, position, "all must be positive" + advice);
        }
    }

    private synchronized Interpolant interpolant(Interpolation interpolation, boolean keepSign) {
        if (!keepSign || interpolation == Interpolation.LINEAR) {
            return plain.computeIfAbsent(interpolation, kind -> Interpolant.of(grid, kind));
        }
        if (signKeeping == null) {
            signKeeping = Interpolant.keepingSign(grid);
        }
        return signKeeping;
    }

    /** Returns the axes of a box along which the samples lie. */
    private List<Axis> axesOf(Box box) {
        List<Axis> axes = box.axes().stream().filter(axis -> axis != normal).toList();
        if (axes.size() != grid.shape.length || (normal != null && axes.size() == box.dimension())) {
            throw new FormatException(
                    name,
                    "the samples are " + grid.shape.length + "-D" + (normal == null ? "" : " and normal to " + normal)
                            + ", but the domain is " + box.dimension() + "-D");
        }
        return axes;
    }

    private void requireFit(Box box) {
        List<Axis> axes = axesOf(box);
        for (int i = 0; i < grid.shape.length; i++) {
            if (grid.shape[i] == 1) {
                throw new FormatException(
                        name,
                        "it has one sample along " + axes.get(i) + "; linear and cubic interpolation need"
                                + " at least two samples on each axis, and only \"cells\" can do with one");
            }
        }
        for (int i = 0; i < grid.axes.size(); i++) {
            Axis axis = axes.get(i);
            grid.axes.get(i).requireEnds(name, box.lower(axis), box.upper(axis));
        }
    }
}
