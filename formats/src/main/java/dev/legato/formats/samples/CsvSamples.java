package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import dev.legato.formats.internal.text.CsvReader;
import dev.legato.formats.internal.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;
import java.util.function.Supplier;

/** Reads samples from CSV, in whichever of its two forms the file has. */
final class CsvSamples {
    private static final long MAX_BYTES = 1L << 31;

    private CsvSamples() {}

    /** Reads a file of the given length, which it opens twice, for the axes that are named. */
    static SampleGrid read(String file, Supplier<InputStream> content, long length, List<String> axes)
            throws IOException {
        int dimension = axes.size();
        if (length > MAX_BYTES) {
            throw new FormatException(file, "it is larger than the limit of 2 GB for CSV; save it as .npy");
        }
        String expected = (dimension < 3 ? "a row of numbers or " : "") + "the header " + CsvTable.header(axes);
        try (CsvReader csv = CsvReader.open(
                file,
                content.get(),
                expected,
                cells -> CsvTable.isHeader(cells) || CsvMatrix.isStart(cells, dimension))) {
            if (CsvTable.isHeader(csv.first().cells())) {
                requireRoom(file, content, 1, CsvTable.BYTES_PER_ROW);
                return CsvTable.read(file, csv, axes);
            }
            requireRoom(file, content, csv.first().cells().size(), SampleGrid.BYTES_PER_SAMPLE);
            return CsvMatrix.read(csv, axes);
        }
    }

    /** Counts the lines that may hold samples, which refuses too large a file ten times sooner than parsing would. */
    private static void requireRoom(String file, Supplier<InputStream> content, int samplesPerLine, int bytesPerSample)
            throws IOException {
        try (Reader text = Text.open(content.get())) {
            char[] buffer = new char[1 << 13];
            double lines = 0;
            boolean counted = false;
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int i = 0; i < count; i++) {
                    if (buffer[i] == '\n') {
                        counted = false;
                    } else if (!counted && marksSample(buffer[i])) {
                        counted = true;
                        lines++;
                    }
                }
                SampleGrid.requireRoom(file, lines * samplesPerLine, bytesPerSample);
            }
        }
    }

    /** Every number has a digit, and both true and false have an e. */
    private static boolean marksSample(char c) {
        return Character.isDigit(c) || c == 'e' || c == 'E';
    }
}
