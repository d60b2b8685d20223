package dev.legato.sparse.io;

import dev.legato.core.internal.io.DecodingReader;
import dev.legato.core.internal.io.WholeFile;
import dev.legato.sparse.CsrBuilder;
import dev.legato.sparse.CsrMatrix;
import dev.legato.sparse.internal.storage.Checks;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/**
 * Reads and writes real matrices in NIST's Matrix Market format.
 *
 * <p>Reading expands a symmetry, sums duplicates and keeps explicit zeros, an array's too. Gzip is recognized by its
 * content. Time is linear in the file, and memory peaks at about 36 bytes an entry, whatever sizes the file declares.
 *
 * <p>Writing gives digits that read back to the same doubles, compresses where the name ends in {@code .gz}, and
 * replaces the file whole or not at all. Any number of threads may call these methods at once.
 */
public final class MatrixMarket {
    /** Even an empty row takes memory, so a file may declare at most so many more rows than it has entries. */
    public static final int MAX_ROWS_BEYOND_ENTRIES = 1_000_000;

    /** Each of several vectors takes memory too, so a file may declare at most so many more than it has entries. */
    static final int MAX_COLUMNS_BEYOND_ENTRIES = 1000;

    private static final int GZIP_BUFFER = 1 << 16;

    private MatrixMarket() {}

    /**
     * Reads a matrix from a file.
     *
     * @throws MatrixMarketException if the file is malformed, short, complex or past a limit
     */
    public static CsrMatrix read(Path file) throws IOException {
        return read(open(file), file.toString());
    }

    /**
     * Reads a matrix from a stream, and closes it.
     *
     * @param name what messages call the stream
     * @throws MatrixMarketException if the text is malformed, short, complex or past a limit
     */
    public static CsrMatrix read(InputStream in, String name) throws IOException {
        try (in;
                Reader text = decode(in, name)) {
            return new MatrixReader(new Words(text, name)).matrix();
        }
    }

    /**
     * Reads a matrix of one column, or of one row, as a vector.
     *
     * @throws MatrixMarketException as {@link #read(Path)} does, and if the vector has another length
     */
    public static double[] readVector(Path file, int length) throws IOException {
        try (InputStream in = open(file);
                Reader text = decode(in, file.toString())) {
            return new MatrixReader(new Words(text, file.toString())).vector(length);
        }
    }

    /**
     * Reads each column of a matrix as a vector, such as several right-hand sides. A single row is one vector.
     *
     * @throws MatrixMarketException as {@link #read(Path)} does, if the vectors have another length, and if the file
     *     declares over 1000 more columns than it has entries
     */
    public static double[][] readColumns(Path file, int length) throws IOException {
        try (InputStream in = open(file);
                Reader text = decode(in, file.toString())) {
            return new MatrixReader(new Words(text, file.toString())).columns(length);
        }
    }

    /** Writes a matrix as {@code coordinate real general}. */
    public static void write(Path file, CsrMatrix matrix) throws IOException {
        write(file, matrix, Layout.COORDINATE, ValueType.REAL, Symmetry.GENERAL);
    }

    /**
     * Writes a matrix in any form of the format.
     *
     * @throws IllegalArgumentException if the matrix does not have that symmetry exactly, or a value is not of that
     *     type, or the format has no such form
     */
    public static void write(Path file, CsrMatrix matrix, Layout layout, ValueType type, Symmetry symmetry)
            throws IOException {
        MatrixWriter writer = new MatrixWriter(matrix, new Banner(layout, type, symmetry));
        boolean compressed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
        WholeFile.write(file, out -> {
            OutputStream kept = keptOpen(out);
            try (Writer text = new BufferedWriter(new OutputStreamWriter(
                    compressed ? new GZIPOutputStream(kept, GZIP_BUFFER) : kept, StandardCharsets.US_ASCII))) {
                writer.writeTo(text);
            }
        });
    }

    /**
     * Writes a vector as an {@code array} of one column.
     *
     * @throws IllegalArgumentException if a value is not finite
     */
    public static void writeVector(Path file, double[] vector) throws IOException {
        writeColumns(file, new double[][] {vector});
    }

    /**
     * Writes vectors as the columns of an {@code array}.
     *
     * @throws IllegalArgumentException if there is none, their lengths differ, or a value is not finite
     */
    public static void writeColumns(Path file, double[][] columns) throws IOException {
        if (columns.length == 0) {
            throw new IllegalArgumentException("columns is empty; it must hold at least one vector");
        }
        CsrBuilder matrix = CsrMatrix.builder(columns[0].length, columns.length);
        for (int column = 0; column < columns.length; column++) {
            Checks.length("columns[" + column + "]", columns[column].length, columns[0].length);
            for (int row = 0; row < columns[column].length; row++) {
                matrix.add(row, column, columns[column][row]);
            }
        }
        write(file, matrix.build(), Layout.ARRAY, ValueType.REAL, Symmetry.GENERAL);
    }

    private static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": this is a folder, not a file");
        }
        return Files.newInputStream(file);
    }

    private static Reader decode(InputStream in, String name) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(in, 2) {
            /** Gzip looks for a further member only if this is positive, and asking a pipe's channel throws. */
            @Override
            public int available() {
                return 1;
            }
        };
        byte[] magic = bytes.readNBytes(2);
        bytes.unread(magic);
        if (magic.length < 2 || ((magic[0] & 0xFF) | (magic[1] & 0xFF) << 8) != GZIPInputStream.GZIP_MAGIC) {
            return new DecodingReader(bytes);
        }
        try {
            return new DecodingReader(new GZIPInputStream(bytes, GZIP_BUFFER));
        } catch (EOFException | ZipException damaged) {
            throw new MatrixMarketException(name, 1, "the gzip header is damaged or cut short");
        }
    }

    /** Closing a compressor frees its native memory, but the file is {@link WholeFile}'s to close. */
    private static OutputStream keptOpen(OutputStream file) {
        return new FilterOutputStream(file) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
            }

            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }
}
