package dev.legato.formats.output;

import dev.legato.core.internal.io.PendingFile;
import dev.legato.core.internal.io.WholeFile;
import dev.legato.solver.Solution;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A {@link GridFile} that is to hold many solutions, such as modes or the frames of an evolution.
 *
 * <ul>
 *   <li>{@code .npy} gains a first index, and {@code .csv} a first column.
 *   <li>{@code .vti} has arrays for each solution, such as {@code u_mode_2}.
 *   <li>{@code NAME.pvd} lists a file for each, from {@code NAME_0000.vti} on.
 * </ul>
 *
 * <p>Each solution goes to the disk as it is added, so memory does not grow with their number. No older file is
 * replaced before the series is finished, and none is ever half written. Immutable and thread-safe.
 */
public final class GridSeries {
    private final GridFile file;
    private final Stack stack;

    private GridSeries(GridFile file, Stack stack) {
        this.file = file;
        this.stack = stack;
    }

    /**
     * Describes a series, without changing the disk.
     *
     * @param index what tells the solutions apart, as a word of small letters such as {@code t} or {@code mode}
     * @param labels its value for each solution, of which there is at least one
     */
    public static GridSeries of(GridFile file, String index, double... labels) {
        if (!index.matches("[a-z]+") || labels.length == 0) {
            throw new IllegalArgumentException("a series needs a label, and an index that is a word of small letters");
        }
        return new GridSeries(file, new Stack(index, labels.clone()));
    }

    /** Finds out before a long run whether the series could be written, as {@link GridFile#checkWritable} does. */
    public void checkWritable() throws IOException {
        file.checkWritable(stack.labels().length);
        if (file.isCollection()) {
            WholeFile.checkWritable(member(0));
        }
    }

    /** Returns the files that a {@code .pvd} lists, and for any other format none. */
    public Stream<Path> members() {
        return IntStream.range(0, file.isCollection() ? stack.labels().length : 0)
                .mapToObj(this::member);
    }

    private Path member(int frame) {
        String name = String.valueOf(file.path().getFileName());
        // XML has no way to spell most control characters.
        String stem = name.substring(0, name.length() - ".pvd".length()).replaceAll("\\p{Cntrl}", "_");
        int digits = Math.max(4, Integer.toString(stack.labels().length - 1).length());
        String number = Integer.toString(frame);
        return file.path().resolveSibling(stem + "_" + "0".repeat(digits - number.length()) + number + ".vti");
    }

    /** Starts to write. */
    public Writer open() throws IOException {
        return new Writer();
    }

    /**
     * Takes the solutions in order, on one thread. Closing it before it is finished leaves older files as they were.
     */
    public final class Writer implements AutoCloseable {
        private final PendingFile main = new PendingFile(file.path());

        /** The members that will replace older files. One with a free name takes it at once. */
        private final List<PendingFile> waiting = new ArrayList<>();

        private int count;

        private Writer() throws IOException {}

        /** Writes the next solution. */
        public void add(Solution solution) throws IOException {
            if (isComplete()) {
                throw new IllegalStateException("the series has all its " + count + " solutions");
            }
            if (file.isCollection()) {
                addMember(member(count), out -> file.writeWhole(solution, done -> {}, out));
            } else {
                if (count == 0) {
                    main.append(out -> file.writeHead(solution, stack, out));
                }
                main.append(out -> file.writeValues(solution, stack.label(count), done -> {}, out));
            }
            count++;
        }

        private void addMember(Path member, WholeFile.Content content) throws IOException {
            if (Files.exists(member)) {
                PendingFile pending = new PendingFile(member);
                waiting.add(pending);
                pending.append(content);
                pending.complete();
            } else {
                WholeFile.write(member, content);
            }
        }

        /** Returns whether every solution has been added. */
        public boolean isComplete() {
            return count == stack.labels().length;
        }

        /** Puts the files in their places. */
        public void finish() throws IOException {
            if (!isComplete()) {
                throw new IllegalStateException(
                        "the series has " + count + " of its " + stack.labels().length + " solutions");
            }
            main.append(file.isCollection() ? this::writeList : file::writeTail);
            for (PendingFile pending : waiting) {
                pending.publish();
            }
            main.publish();
        }

        private void writeList(OutputStream out) throws IOException {
            write("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n", out);
            for (int frame = 0; frame < count; frame++) {
                String name = String.valueOf(member(frame).getFileName())
                        .replace("&", "&amp;")
                        .replace("<", "&lt;")
                        .replace("\"", "&quot;");
                write("    <DataSet timestep=\"" + stack.label(frame) + "\" file=\"" + name + "\"/>\n", out);
            }
            write("  </Collection>\n</VTKFile>\n", out);
        }

        private static void write(String text, OutputStream out) throws IOException {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public void close() {
            waiting.forEach(PendingFile::close);
            main.close();
        }
    }
}
