package dev.legato.formats.sweep;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.legato.formats.FormatException;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The finished cases of a sweep, on disk. Cases go in as they finish, in any order, and come out by number, so a slow
 * case holds no other in memory and a kill loses only the cases that were running.
 *
 * <p>The file has a header, then one offset per case, then the records: a length, a checksum and a result. The
 * checksum also covers the case's number and parameters. Whatever a crash or an edit of the cases leaves behind thus
 * reads as a case not yet done, never as a wrong result.
 *
 * <p>Thread-safe. It reads and writes without file channels, which an interrupt closes.
 */
final class Journal implements Closeable {
    private static final String MAGIC = "Legato sweep journal 1\n";
    static final int HEADER_BYTES = MAGIC.length() + 3 * Fingerprint.LENGTH;
    private static final int FRAME_BYTES = 2 * Integer.BYTES;
    private static final int LONGEST_RECORD = 1 << 24;

    /** A write alone survives a kill; only a power cut needs the disk to be told, which takes milliseconds. */
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Path path;
    private final JournalLock lock;
    private final RandomAccessFile file;
    private long recordsStart;
    private long end;
    private long lastSync = System.nanoTime();

    /** The fingerprints of all that decides a sweep's results. */
    record Inputs(String problem, String options, String cases) {}

    /** Opens a file, or creates it, and keeps other sweeps from it until {@link #close()}. */
    Journal(Path path) throws IOException {
        this.path = path;
        this.lock = JournalLock.take(path);
        this.file = lock.file();
    }

    Path path() {
        return path;
    }

    /** Returns what the journal was started for, or null if it is new. */
    synchronized @Nullable Inputs inputs() throws IOException {
        if (file.length() == 0) {
            return null;
        }
        String header = file.length() < HEADER_BYTES
                ? ""
                : new String(read(0, HEADER_BYTES).array(), US_ASCII);
        if (!header.startsWith(MAGIC)) {
            throw new FormatException(
                    path.toString(), "the sweep needs this name for its journal, but the file is none; move it away");
        }
        return new Inputs(field(header, 0), field(header, 1), field(header, 2));
    }

    private static String field(String header, int index) {
        int start = MAGIC.length() + index * Fingerprint.LENGTH;
        return header.substring(start, start + Fingerprint.LENGTH);
    }

    /** Makes room for so many cases, and keeps those that are there. It comes before any put or get. */
    synchronized void start(Inputs inputs, long cases) throws IOException {
        write(0, (MAGIC + inputs.problem() + inputs.options() + inputs.cases()).getBytes(US_ASCII));
        recordsStart = slot(cases);
        end = Math.max(file.length(), recordsStart);
        file.setLength(end);
    }

    /** Returns whether no case has been put, in this run or an earlier one. */
    synchronized boolean isEmpty() {
        return end == recordsStart;
    }

    private static long slot(long number) {
        return HEADER_BYTES + number * Long.BYTES;
    }

    /** Keeps the result of the case with this number, from 0, and these values of its parameters. */
    synchronized void put(long number, double[] parameters, CaseResult result) throws IOException {
        if (slot(number) >= recordsStart) {
            throw new IOException("cases were added while the sweep ran");
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        result.writeTo(new DataOutputStream(bytes));
        byte[] body = bytes.toByteArray();
        ByteBuffer record = ByteBuffer.allocate(FRAME_BYTES + body.length);
        record.putInt(body.length).putInt(checksum(number, parameters, body)).put(body);
        write(end, record.array());
        write(slot(number), ByteBuffer.allocate(Long.BYTES).putLong(end).array());
        end += record.capacity();
        if (System.nanoTime() - lastSync > SYNC_NANOS) {
            file.getFD().sync();
            lastSync = System.nanoTime();
        }
    }

    /** Returns what {@link #put} kept for this case, or null. */
    synchronized @Nullable CaseResult get(long number, double[] parameters) throws IOException {
        if (slot(number) >= recordsStart) {
            return null;
        }
        long offset = read(slot(number), Long.BYTES).getLong();
        if (offset < recordsStart || offset > end - FRAME_BYTES) {
            return null;
        }
        ByteBuffer frame = read(offset, FRAME_BYTES);
        int length = frame.getInt();
        if (length < 0 || length > Math.min(LONGEST_RECORD, end - offset - FRAME_BYTES)) {
            return null;
        }
        byte[] body = read(offset + FRAME_BYTES, length).array();
        return frame.getInt() == checksum(number, parameters, body) ? CaseResult.readFrom(body) : null;
    }

    private static int checksum(long number, double[] parameters, byte[] body) {
        ByteBuffer key = ByteBuffer.allocate(Long.BYTES * (1 + parameters.length));
        key.putLong(number).asDoubleBuffer().put(parameters);
        CRC32 crc = new CRC32();
        crc.update(key.array());
        crc.update(body);
        return (int) crc.getValue();
    }

    private void write(long offset, byte[] bytes) throws IOException {
        file.seek(offset);
        file.write(bytes);
    }

    private ByteBuffer read(long offset, int length) throws IOException {
        byte[] bytes = new byte[length];
        file.seek(offset);
        file.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    /** Returns a failure of {@link #put} or {@link #get}, such as a full disk, with the file's name. */
    UncheckedIOException explained(IOException cause) {
        return new UncheckedIOException(new IOException("cannot keep " + path + ": " + cause.getMessage(), cause));
    }

    /** Gives the file another name while it is still locked, so that no other sweep takes it up in between. */
    synchronized void moveTo(Path other) throws IOException {
        try {
            Files.move(path, other, StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException openOnWindows) {
            close();
            Files.move(path, other, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** Deletes the file while it is still locked, and tells whether it is gone. */
    synchronized boolean delete() throws IOException {
        if (path.toFile().delete()) {
            return true;
        }
        close(); // Windows deletes no open file.
        return path.toFile().delete();
    }

    @Override
    public synchronized void close() throws IOException {
        lock.close();
    }
}
