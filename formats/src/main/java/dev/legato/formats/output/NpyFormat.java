package dev.legato.formats.output;

import dev.legato.formats.output.Quantity.Component;
import dev.legato.solver.problem.Axis;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;

/** NumPy's .npy format, version 1.0: little-endian doubles in C order. */
final class NpyFormat implements GridFormat {
    private static final String MAGIC_AND_VERSION = "\u0093NUMPY\1\0";

    /** The data must start at a multiple of 64, and this holds any shape that a grid can have. */
    private static final int DATA_OFFSET = 128;

    @Override
    public boolean takesFields() {
        return false;
    }

    @Override
    public void writeHead(UniformGrid grid, Stack stack, List<List<Component>> parts, OutputStream out)
            throws IOException {
        StringJoiner shape = new StringJoiner(", ", "(", grid.box().dimension() == 1 && stack.isSingle() ? ",)" : ")");
        if (!stack.isSingle()) {
            shape.add(Integer.toString(stack.labels().length));
        }
        for (Axis axis : grid.box().axes()) {
            shape.add(Integer.toString(grid.points(axis)));
        }
        char length = (char) (DATA_OFFSET - MAGIC_AND_VERSION.length() - Short.BYTES);
        String head =
                MAGIC_AND_VERSION + length + "\0{'descr': '<f8', 'fortran_order': False, 'shape': " + shape + ", }";
        out.write((head + " ".repeat(DATA_OFFSET - 1 - head.length()) + "\n").getBytes(StandardCharsets.ISO_8859_1));
    }

    @Override
    public void writeBlock(
            String label, double[][] coordinates, List<Component> part, double[][] values, OutputStream out)
            throws IOException {
        GridFormat.writeLittleEndian(values[0], out);
    }
}
