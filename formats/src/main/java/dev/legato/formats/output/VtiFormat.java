package dev.legato.formats.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.legato.formats.internal.grid.AxisOrder;
import dev.legato.formats.output.Quantity.Component;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * VTK's XML image data, version 1.0, with raw appended values: an underscore, and for each array its length in bytes as
 * a 64-bit integer, then the values with x varying fastest. An axis that the box lacks has one point, and the
 * components along it are 0.
 */
final class VtiFormat implements GridFormat {
    private static final String HEAD = """
            <?xml version="1.0"?>
            <VTKFile type="ImageData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
              <ImageData WholeExtent="%1$s" Origin="%2$s" Spacing="%3$s">
                <Piece Extent="%1$s">
                  <PointData%4$s>
            %5$s      </PointData>
                </Piece>
              </ImageData>
              <AppendedData encoding="raw">
                _""";

    /** The offset is spelt by %s, since %d would use the locale's digits. */
    private static final String ARRAY =
            "        <DataArray type=\"Float64\" Name=\"%s\"%s format=\"appended\" offset=\"%s\"/>\n";

    /** What VTK calls an array with no index, with one and with two. */
    private static final List<String> ATTRIBUTES = List.of("Scalars", "Vectors", "Tensors");

    private static final int SPACE = 3;
    private static final int CHUNK_POINTS = 8192;

    @Override
    public boolean isXFastest() {
        return true;
    }

    @Override
    public int leastBytes(List<Quantity> fields) {
        return fields.stream()
                .mapToInt(field -> Double.BYTES * (field.isVector() ? SPACE : 1))
                .sum();
    }

    @Override
    public List<List<Component>> parts(List<Component> components) {
        return List.copyOf(components.stream()
                .collect(Collectors.groupingBy(Component::quantity, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    @Override
    public void writeHead(UniformGrid grid, Stack stack, List<List<Component>> parts, OutputStream out)
            throws IOException {
        Box box = grid.box();
        StringJoiner extent = new StringJoiner(" ");
        StringJoiner origin = new StringJoiner(" ");
        StringJoiner spacing = new StringJoiner(" ");
        for (Axis axis : Axis.values()) {
            boolean present = axis.ordinal() < box.dimension();
            int cells = present ? grid.points(axis) - 1 : 0;
            extent.add("0 " + cells);
            origin.add(Double.toString(present ? box.lower(axis) : 0));
            spacing.add(Double.toString(present ? box.length(axis) / cells : 1));
        }
        StringBuilder arrays = new StringBuilder();
        StringBuilder active = new StringBuilder();
        long offset = 0;
        for (int frame = 0; frame < stack.labels().length; frame++) {
            for (List<Component> part : parts) {
                String components = width(part) == 1 ? "" : " NumberOfComponents=\"" + width(part) + "\"";
                arrays.append(ARRAY.formatted(name(part.get(0).quantity(), stack, frame), components, offset));
                offset += Long.BYTES + bytes(grid, part);
            }
        }
        for (int rank = 0; rank < ATTRIBUTES.size(); rank++) {
            String attribute = ATTRIBUTES.get(rank);
            activeOfRank(parts, rank)
                    .ifPresent(first -> active.append(" " + attribute + "=\"" + name(first, stack, 0) + "\""));
        }
        out.write(HEAD.formatted(extent, origin, spacing, active, arrays).getBytes(US_ASCII));
    }

    /** Among several solutions, each has arrays of its own, such as u_mode_2. */
    private static String name(Quantity quantity, Stack stack, int frame) {
        return stack.labels().length == 1
                ? quantity.toString()
                : quantity + "_" + stack.index() + "_" + stack.label(frame);
    }

    /** Returns the array that a viewer starts with: u among the scalars, and otherwise the first. */
    private static Optional<Quantity> activeOfRank(List<List<Component>> parts, int rank) {
        List<Quantity> candidates = parts.stream()
                .map(part -> part.get(0))
                .filter(component -> component.indices().size() == rank)
                .map(Component::quantity)
                .toList();
        return candidates.contains(Quantity.U)
                ? Optional.of(Quantity.U)
                : candidates.stream().findFirst();
    }

    /** VTK's vectors have three components and its tensors nine, in any dimension. */
    private static int width(List<Component> part) {
        return (int) Math.pow(SPACE, part.get(0).indices().size());
    }

    private static long bytes(UniformGrid grid, List<Component> part) {
        return Double.BYTES * grid.size() * width(part);
    }

    @Override
    public void startPart(UniformGrid grid, List<Component> part, OutputStream out) throws IOException {
        out.write(ByteBuffer.allocate(Long.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(bytes(grid, part))
                .array());
    }

    @Override
    public void writeBlock(
            String label, double[][] coordinates, List<Component> part, double[][] values, OutputStream out)
            throws IOException {
        int[] shape = new int[coordinates.length];
        for (int axis = 0; axis < shape.length; axis++) {
            shape[axis] = coordinates[shape.length - 1 - axis].length;
        }
        double[][] reversed = new double[values.length][];
        Arrays.setAll(reversed, component -> AxisOrder.reversed(values[component], shape));
        int width = width(part);
        int[] slots = part.stream().mapToInt(VtiFormat::slot).toArray();
        int points = values[0].length;
        for (int from = 0; from < points; from += CHUNK_POINTS) {
            int count = Math.min(CHUNK_POINTS, points - from);
            double[] tuples = new double[count * width];
            for (int i = 0; i < count; i++) {
                if (Double.isNaN(reversed[0][from + i])) { // in a hole, even the padding has no value
                    Arrays.fill(tuples, i * width, (i + 1) * width, Double.NaN);
                }
                for (int component = 0; component < slots.length; component++) {
                    tuples[i * width + slots[component]] = reversed[component][from + i];
                }
            }
            GridFormat.writeLittleEndian(tuples, out);
        }
    }

    private static int slot(Component component) {
        int slot = 0;
        for (Axis index : component.indices()) {
            slot = SPACE * slot + index.ordinal();
        }
        return slot;
    }

    @Override
    public void writeTail(OutputStream out) throws IOException {
        out.write("\n  </AppendedData>\n</VTKFile>\n".getBytes(US_ASCII));
    }
}
