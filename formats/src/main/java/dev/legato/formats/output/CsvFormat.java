package dev.legato.formats.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.legato.formats.output.Quantity.Component;
import dev.legato.solver.problem.Axis;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** A table of coordinates and values, which can be read back as samples. Each number parses to the same double. */
final class CsvFormat implements GridFormat {
    private static final int FLUSH_CHARACTERS = 1 << 16;

    @Override
    public void writeHead(UniformGrid grid, Stack stack, List<List<Component>> parts, OutputStream out)
            throws IOException {
        StringJoiner header = new StringJoiner(",", "", "\n");
        if (!stack.isSingle()) {
            header.add(stack.index());
        }
        grid.box().axes().forEach(axis -> header.add(axis.toString()));
        parts.get(0).forEach(component -> header.add(heading(component)));
        out.write(header.toString().getBytes(US_ASCII));
    }

    /** The column of u is the one that a table of samples is read from. */
    private static String heading(Component component) {
        String name = component.quantity() == Quantity.U
                ? "value"
                : component.quantity().toString();
        String indices = component.indices().stream().map(Axis::toString).collect(Collectors.joining());
        return indices.isEmpty() ? name : name + "_" + indices;
    }

    @Override
    public void writeBlock(
            String label, double[][] coordinates, List<Component> part, double[][] values, OutputStream out)
            throws IOException {
        String[] ys = cells(coordinates, 1);
        String[] zs = cells(coordinates, 2);
        StringBuilder rows = new StringBuilder();
        int place = 0;
        for (double coordinate : coordinates[0]) {
            String x = (label.isEmpty() ? "" : label + ",") + coordinate + ",";
            for (String y : ys) {
                for (String z : zs) {
                    rows.append(x).append(y).append(z);
                    for (int column = 0; column < values.length; column++) {
                        rows.append(values[column][place]).append(column + 1 < values.length ? ',' : '\n');
                    }
                    place++;
                    if (rows.length() >= FLUSH_CHARACTERS || place == values[0].length) {
                        out.write(rows.toString().getBytes(US_ASCII));
                        rows.setLength(0);
                    }
                }
            }
        }
    }

    /** Spells an axis's coordinates once, since that is most of the work. A missing axis has one empty cell. */
    private static String[] cells(double[][] coordinates, int axis) {
        if (axis >= coordinates.length) {
            return new String[] {""};
        }
        String[] cells = new String[coordinates[axis].length];
        Arrays.setAll(cells, i -> coordinates[axis][i] + ",");
        return cells;
    }
}
