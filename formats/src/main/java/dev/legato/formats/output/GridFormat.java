package dev.legato.formats.output;

import dev.legato.formats.output.Quantity.Component;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** How a format lays out a grid's values. To add one, implement this and give {@link GridFile} its extension. */
interface GridFormat {
    /** Tells whether x varies fastest in the file, rather than slowest. */
    default boolean isXFastest() {
        return false;
    }

    /** Tells whether the format has names for its values, and so can hold more than u. */
    default boolean takesFields() {
        return true;
    }

    /** Returns the bytes that a point is sure to take. */
    default int leastBytes(List<Quantity> fields) {
        return Double.BYTES;
    }

    /** Groups the components into the parts of the file, each of which runs over the whole grid. */
    default List<List<Component>> parts(List<Component> components) {
        return List.of(components);
    }

    void writeHead(UniformGrid grid, Stack stack, List<List<Component>> parts, OutputStream out) throws IOException;

    default void startPart(UniformGrid grid, List<Component> part, OutputStream out) throws IOException {}

    /** Writes a part's next run of points: a tensor grid, on which each component comes with x varying slowest.
     *
     * @param label that of the solution in its stack, or "" if it is alone
     */
    void writeBlock(String label, double[][] coordinates, List<Component> part, double[][] values, OutputStream out)
            throws IOException;

    default void writeTail(OutputStream out) throws IOException {}

    static void writeLittleEndian(double[] values, OutputStream out) throws IOException {
        int chunk = 8192;
        ByteBuffer bytes = ByteBuffer.allocate(chunk * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < values.length; from += chunk) {
            int count = Math.min(chunk, values.length - from);
            bytes.asDoubleBuffer().put(values, from, count);
            out.write(bytes.array(), 0, count * Double.BYTES);
        }
    }
}
