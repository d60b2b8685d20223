package dev.legato.solver.internal.model;

import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.internal.field.Composite;
import dev.legato.solver.internal.field.Conditional;
import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Smoothness;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Tiling;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A field that is one of several on each cell of a tiling, such as β with its regions. Immutable. */
class Patchwork implements Conditional, Composite {
    /**
     * One of the fields.
     *
     * @param subject its key in a problem file
     */
    record Part(Field field, String subject) {}

    private final Labels owners;
    private final Tiling tiling;
    private final List<Part> parts;
    private final Part rest;
    private final List<Field> used = new ArrayList<>();
    private final boolean[] depends = new boolean[3];

    /**
     * Puts fields together.
     *
     * @param owners the part that holds on each cell
     * @param rest what holds on the cells that have none
     */
    Patchwork(Labels owners, List<Part> parts, Part rest) {
        this.owners = owners;
        this.tiling = owners.tiling();
        this.parts = parts;
        this.rest = rest;
        for (Part part : used(owners, parts)) {
            used.add(part.field());
        }
        for (int axis = 0; axis < depends.length; axis++) {
            depends[axis] = owners.varyAlong(axis);
            for (Field field : used) {
                depends[axis] |= field.dependsOn(Axis.of(axis));
            }
        }
    }

    /** Returns the parts that own a cell. */
    static List<Part> used(Labels owners, List<Part> parts) {
        BitSet labels = new BitSet();
        for (int cell = 0, size = owners.tiling().size(); cell < size; cell++) {
            if (owners.of(cell) != Labels.NONE) {
                labels.set(owners.of(cell));
            }
        }
        return labels.stream().mapToObj(parts::get).toList();
    }

    /** Returns a patchwork that can tell all of itself that its parts can. */
    static Field of(Labels owners, List<Part> parts, Part rest) {
        boolean flat = true;
        boolean known = true;
        for (Part part : used(owners, parts)) {
            boolean constant = part.field().isConstant() || part.field() instanceof Cellwise;
            flat &= constant;
            known &= constant || part.field() instanceof Inspectable;
        }
        return flat
                ? new OfConstants(owners, parts, rest)
                : known ? new OfFormulas(owners, parts, rest) : new Patchwork(owners, parts, rest);
    }

    private Part part(int label) {
        return label == Labels.NONE ? rest : parts.get(label);
    }

    @Override
    public String subjectAt(double[] point) {
        return part(owners.at(point)).subject();
    }

    @Override
    public double at(double x, double y, double z) {
        return part(owners.at(new double[] {x, y, z})).field().at(x, y, z);
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        double[][] coordinates = {xs, ys, zs};
        int[][] runs = {runs(0, xs), runs(1, ys), runs(2, zs)};
        double[][] firsts = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            firsts[axis] = new double[runs[axis].length - 1];
            for (int run = 0; run < firsts[axis].length; run++) {
                firsts[axis][run] = coordinates[axis][runs[axis][run]];
            }
        }
        int[] labels = owners.on(firsts);
        int[] from = new int[3];
        int[] to = new int[3];
        for (int block = 0; block < labels.length; block++) {
            for (int axis = 2, place = block; axis >= 0; place /= firsts[axis].length, axis--) {
                from[axis] = runs[axis][place % firsts[axis].length];
                to[axis] = runs[axis][place % firsts[axis].length + 1];
            }
            sampleBlock(part(labels[block]).field(), coordinates, from, to, values);
        }
    }

    /** Returns where each run of positions in one cell starts, and then their number. */
    private int[] runs(int axis, double[] positions) {
        int[] starts = new int[positions.length + 1];
        int count = 0;
        for (int i = 0, last = -1; i < positions.length; i++) {
            int cell = tiling.cellOf(axis, positions[i]);
            if (cell != last) {
                starts[count++] = i;
            }
            last = cell;
        }
        starts[count] = positions.length;
        return Arrays.copyOf(starts, count + 1);
    }

    private static void sampleBlock(Field field, double[][] at, int[] from, int[] to, double[] values) {
        boolean constant = field.isConstant();
        double[] own = new double[constant ? 1 : (to[0] - from[0]) * (to[1] - from[1]) * (to[2] - from[2])];
        if (constant) {
            own[0] = field.at(at[0][from[0]], at[1][from[1]], at[2][from[2]]);
        } else {
            field.sample(
                    Arrays.copyOfRange(at[0], from[0], to[0]),
                    Arrays.copyOfRange(at[1], from[1], to[1]),
                    Arrays.copyOfRange(at[2], from[2], to[2]),
                    own);
        }
        int next = 0;
        for (int i = from[0]; i < to[0]; i++) {
            for (int j = from[1]; j < to[1]; j++) {
                for (int k = from[2], line = (i * at[1].length + j) * at[2].length; k < to[2]; k++) {
                    values[line + k] = own[constant ? 0 : next++];
                }
            }
        }
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return depends[axis.ordinal()];
    }

    @Override
    public int sampleCount(Axis axis) {
        int count = 0;
        for (Field field : used) {
            count = Math.max(count, field.sampleCount(axis));
        }
        return count;
    }

    @Override
    public double samplingError() {
        double error = 0;
        for (Field field : used) {
            error = Math.max(error, field.samplingError());
        }
        return error;
    }

    /** Returns the fields that hold in a region, each with the hull of its share. */
    final List<Map.Entry<Field, Block>> within(double[] lower, double[] upper) {
        Map<Integer, Block> hulls = new TreeMap<>();
        int[] from = {tiling.cellOf(0, lower[0]), tiling.cellOf(1, lower[1]), tiling.cellOf(2, lower[2])};
        int[] to = {tiling.cellOf(0, upper[0]), tiling.cellOf(1, upper[1]), tiling.cellOf(2, upper[2])};
        for (int i = from[0]; i <= to[0]; i++) {
            for (int j = from[1]; j <= to[1]; j++) {
                for (int k = from[2]; k <= to[2]; k++) {
                    Block hull = hulls.computeIfAbsent(
                            owners.of((i * tiling.cells(1) + j) * tiling.cells(2) + k),
                            label -> new Block(upper.clone(), lower.clone()));
                    for (int axis = 0; axis < 3; axis++) {
                        int cell = axis == 0 ? i : axis == 1 ? j : k;
                        hull.lower()[axis] = Math.min(
                                hull.lower()[axis], cell == from[axis] ? lower[axis] : tiling.plane(axis, cell));
                        hull.upper()[axis] = Math.max(
                                hull.upper()[axis], cell == to[axis] ? upper[axis] : tiling.plane(axis, cell + 1));
                    }
                }
            }
        }
        List<Map.Entry<Field, Block>> shares = new ArrayList<>();
        hulls.forEach((label, hull) -> shares.add(Map.entry(part(label).field(), hull)));
        return shares;
    }

    @Override
    public Optional<Range> bounds(double[] lower, double[] upper) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (Map.Entry<Field, Block> share : within(lower, upper)) {
            Field field = share.getKey();
            double value = field.isConstant() ? field.at(lower[0], lower[1], lower[2]) : 0;
            Optional<Range> own = field.isConstant()
                    ? Optional.of(new Range(value, value))
                    : field.bounds(share.getValue().lower(), share.getValue().upper());
            if (own.isEmpty()) {
                return own;
            }
            least = Math.min(least, own.get().least());
            greatest = Math.max(greatest, own.get().greatest());
        }
        return Optional.of(new Range(least, greatest));
    }

    @Override
    public Switches switches(double[] lower, double[] upper) {
        List<Switches> all = new ArrayList<>();
        for (Map.Entry<Field, Block> share : within(lower, upper)) {
            all.add(Conditional.switchesOf(
                    share.getKey(), share.getValue().lower(), share.getValue().upper()));
        }
        double[][] planes = new double[3][];
        for (int axis = 0; axis < 3; axis++) {
            int along = axis;
            DoubleStream own = IntStream.range(1, tiling.cells(axis)).mapToDouble(index -> tiling.plane(along, index));
            planes[axis] = DoubleStream.concat(
                            own, all.stream().flatMapToDouble(each -> Arrays.stream(each.planes()[along])))
                    .filter(position -> position > lower[along] && position < upper[along])
                    .sorted()
                    .distinct()
                    .toArray();
        }
        return new Switches(planes, all.stream().anyMatch(Switches::elsewhere));
    }

    /** Returns the fields that own a cell. */
    final List<Field> fields() {
        return used;
    }

    /** A patchwork of constants and of fields on cells. */
    private static final class OfConstants extends Patchwork implements Cellwise {
        OfConstants(Labels owners, List<Part> parts, Part rest) {
            super(owners, parts, rest);
        }

        @Override
        public double[] edges(Axis axis) {
            double[] lower = new double[3];
            double[] upper = new double[3];
            Arrays.fill(lower, Double.NEGATIVE_INFINITY);
            Arrays.fill(upper, Double.POSITIVE_INFINITY);
            return switches(lower, upper).planes()[axis.ordinal()];
        }
    }

    /**
     * A patchwork of fields that each know their own detail. Its seams are breaks of every mesh, and so hide nothing.
     */
    private static final class OfFormulas extends Patchwork implements Inspectable {
        OfFormulas(Labels owners, List<Part> parts, Part rest) {
            super(owners, parts, rest);
        }

        @Override
        public OptionalDouble roughness(double[] lower, double[] upper, double[] gaps) {
            double roughness = 0;
            for (Map.Entry<Field, Block> share : within(lower, upper)) {
                if (share.getKey() instanceof Inspectable known) {
                    OptionalDouble own = known.roughness(
                            share.getValue().lower(), share.getValue().upper(), gaps);
                    if (own.isEmpty()) {
                        return own;
                    }
                    roughness = Math.max(roughness, own.getAsDouble());
                }
            }
            return OptionalDouble.of(roughness);
        }

        @Override
        public Smoothness smoothness(double[] lower, double[] upper) {
            Smoothness all = Smoothness.CONSTANT;
            for (Map.Entry<Field, Block> share : within(lower, upper)) {
                if (share.getKey() instanceof Inspectable known) {
                    all = all.and(known.smoothness(
                            share.getValue().lower(), share.getValue().upper()));
                }
            }
            return all;
        }

        @Override
        public int operations() {
            int most = 1;
            for (Field field : fields()) {
                most = field instanceof Inspectable known ? Math.max(most, known.operations()) : most;
            }
            return most;
        }

        @Override
        public List<double[]> landmarks() {
            List<double[]> points = new ArrayList<>();
            for (Field field : fields()) {
                points.addAll(field instanceof Inspectable known ? known.landmarks() : List.of());
            }
            return points;
        }

        @Override
        public double noise(double[] lower, double[] upper) {
            double noise = 0;
            for (Map.Entry<Field, Block> share : within(lower, upper)) {
                if (share.getKey() instanceof Inspectable known) {
                    noise = Math.max(
                            noise,
                            known.noise(
                                    share.getValue().lower(), share.getValue().upper()));
                }
            }
            return noise;
        }
    }
}
