package dev.legato.formats.samples;

import static dev.legato.formats.samples.CellFieldTest.assertRefused;
import static dev.legato.formats.samples.PngFile.GREY;
import static dev.legato.formats.samples.PngFile.GREY_ALPHA;
import static dev.legato.formats.samples.PngFile.PALETTE;
import static dev.legato.formats.samples.PngFile.RGB;
import static dev.legato.formats.samples.PngFile.RGBA;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PngSamplesTest {
    private static final Map<Double, Double> BLACK_AND_WHITE = Map.of(0.0, 0.1, 255.0, 5.0);

    @ParameterizedTest
    @CsvSource({
        "0, 1, 1",
        "0, 2, 1",
        "0, 4, 1",
        "0, 8, 1",
        "0, 16, 1",
        "3, 1, 1",
        "3, 2, 1",
        "3, 4, 1",
        "3, 8, 1",
        "2, 8, 3",
        "2, 16, 3",
        "4, 8, 2",
        "4, 16, 2",
        "6, 8, 4",
        "6, 16, 4"
    })
    void everyKindIsUprightAndAsStored(int colourType, int depth, int bands) {
        Random random = new Random(depth);
        for (int[] size : new int[][] {{1, 1}, {1, 5}, {5, 1}, {3, 2}, {13, 10}}) {
            int width = size[0];
            int height = size[1];
            int[][] rows = new int[height][width * bands];
            for (int[] row : rows) {
                for (int i = 0; i < row.length; i++) {
                    boolean alpha = colourType >= GREY_ALPHA && i % bands == bands - 1;
                    row[i] = alpha ? (1 << depth) - 1 : i % bands == 0 ? random.nextInt(1 << depth) : row[i - 1];
                }
            }
            for (boolean interlaced : new boolean[] {false, true}) {
                PngFile file = new PngFile(width, height, depth, colourType, interlaced).with("gAMA", "0000b18f");
                if (colourType == PALETTE) {
                    file.with("PLTE", "c81e00".repeat(1 << depth));
                }
                Field field = read(file.rows(rows)).cellsOn(Box.of(0, width, 0, height));
                for (int row = 0; row < height; row++) {
                    for (int column = 0; column < width; column++) {
                        assertEquals(rows[row][column * bands], field.at(column + 0.5, height - row - 0.5, 0));
                    }
                }
            }
        }
    }

    @Test
    void greyLevelsServeWhereTheMapLacksTheStoredLabels() {
        for (int depth : new int[] {1, 2, 4, 8}) {
            Samples samples = read(new PngFile(2, 1, depth, GREY, false).rows(new int[] {(1 << depth) - 1, 0}));
            assertRow(samples.mapped(BLACK_AND_WHITE), 5, 0.1);
        }
        Samples palette = read(new PngFile(2, 1, 2, PALETTE, false)
                .with("PLTE", "ffffff000000ff0000")
                .rows(new int[] {0, 1}));
        assertRow(palette.mapped(BLACK_AND_WHITE), 5, 0.1);
        assertRow(palette.mapped(Map.of(0.0, 7.0, 1.0, 8.0, 255.0, 9.0)), 7, 8);
    }

    @Test
    void aMissingLabelIsNamedAsTheMapMeansIt() {
        Samples greys = read(new PngFile(2, 2, 2, GREY, false).rows(new int[] {0, 1}, new int[] {3, 3}));
        assertRefused(
                () -> greys.mapped(BLACK_AND_WHITE),
                "k.png: the map lacks the grey level 85, which is at pixel (1, 0) from the top left; the labels in the"
                        + " file are 0, 1, 3, shown as the grey levels 0, 85, 255");
        assertRefused(() -> greys.mapped(Map.of(0.0, 1.0, 1.0, 1.0)), "the label 3, which is at pixel (0, 1)");
        Samples colours = read(new PngFile(2, 1, 8, PALETTE, false)
                .with("PLTE", "000000ff0000")
                .rows(new int[] {0, 1}));
        assertRefused(() -> colours.mapped(BLACK_AND_WHITE), "the map lacks the label 1");
    }

    @Test
    void aTransparentLabelIsStillALabel() {
        assertRow(read(new PngFile(2, 1, 2, GREY, false).with("tRNS", "0001").rows(new int[] {1, 2})), 1, 2);
        PngFile palette = new PngFile(2, 1, 8, PALETTE, false).with("PLTE", "000000ffffff");
        assertRow(read(palette.with("tRNS", "00").rows(new int[] {1, 0})), 1, 0);
    }

    @Test
    void colourAndTransparencyAreRefusedWithTheirPixel() {
        assertUnreadable(
                new PngFile(2, 1, 8, RGB, false).rows(new int[] {9, 9, 9, 9, 9, 10}),
                "pixel (1, 0) from the top left is coloured (red 9, green 9, blue 10)");
        assertUnreadable(
                new PngFile(1, 2, 8, RGBA, false).rows(new int[] {9, 9, 9, 255}, new int[] {9, 9, 9, 254}),
                "pixel (0, 1) from the top left is partly or wholly transparent");
        assertUnreadable(new PngFile(1, 1, 16, GREY_ALPHA, false).rows(new int[] {9, 255}), "transparent");
        assertUnreadable(
                new PngFile(1, 1, 8, RGB, false).with("tRNS", "000900090009").rows(new int[] {9, 9, 9}), "transparent");
    }

    @ParameterizedTest
    @CsvSource({
        "1000001, 1, 1000001 cells along x; the limit is 1000000",
        "1, -1, 4294967295 cells along y",
        "65536, 65536, more samples than the limit",
        "0, 4, 0 by 4 pixels"
    })
    void theHeaderAloneRefusesASize(int width, int height, String cause) {
        assertUnreadable(Arrays.copyOf(new PngFile(width, height, 8, GREY, false).rows(), 33), cause);
    }

    @Test
    void everyTruncationAndEveryFlippedBitIsRefused() {
        byte[] whole = new PngFile(2, 1, 8, PALETTE, false)
                .with("PLTE", "000000ffffff")
                .with("tEXt", "610062")
                .rows(new int[] {0, 1});
        for (int length = 1; length < whole.length; length++) {
            assertUnreadable(Arrays.copyOf(whole, length), "cut short");
        }
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] damaged = whole.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            assertUnreadable(damaged, "k.png: ");
        }
    }

    @Test
    void soIsAFileThatIsWrongDespiteItsChecksums() {
        int[] row = {0, 1};
        assertUnreadable(new PngFile(2, 2, 8, GREY, false).rows(row), "cannot be decoded");
        assertUnreadable(new PngFile(2, 1, 3, GREY, false).rows(row), "cannot be decoded");
        assertUnreadable(new PngFile(2, 1, 8, PALETTE, false).rows(row), "damaged");
        assertUnreadable(
                new PngFile(2, 1, 8, PALETTE, false).with("PLTE", "000000").rows(row), "no entry");
        assertUnreadable(new PngFile(2, 1, 8, GREY, false).with("ABCD", "").rows(row), "unexpected chunk ABCD");
        assertUnreadable(
                new PngFile(2, 1, 8, GREY, false)
                        .with("acTL", "0000000200000000")
                        .rows(row),
                "animation");
    }

    @Test
    void otherFilesAreRefusedByName() {
        assertUnreadable(new byte[0], "empty");
        assertUnreadable("ÿØÿà\0\20JFIF".getBytes(ISO_8859_1), "a JPEG image");
        assertUnreadable("II*\0\10\0\0\0".getBytes(ISO_8859_1), "a TIFF image");
        assertUnreadable("MM\0*\0\0\0\10".getBytes(ISO_8859_1), "a TIFF image");
        assertUnreadable("0,1\n1,0\n".getBytes(ISO_8859_1), "not a PNG file");
        assertRefused(() -> Samples.read("k.PNG", new byte[0], 3), "a PNG image is 2-D");
    }

    private static void assertRow(Samples samples, double... expected) {
        Field field = samples.cellsOn(Box.of(0, expected.length, 0, 1));
        assertArrayEquals(
                expected,
                IntStream.range(0, expected.length)
                        .mapToDouble(i -> field.at(i + 0.5, 0.5, 0))
                        .toArray());
    }

    private static void assertUnreadable(byte[] file, String cause) {
        assertRefused(() -> read(file), cause);
    }

    private static Samples read(byte[] file) {
        return Samples.read("k.png", file, 2);
    }
}
