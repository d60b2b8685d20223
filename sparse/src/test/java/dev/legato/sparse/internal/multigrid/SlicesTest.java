package dev.legato.sparse.internal.multigrid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlicesTest {
    @Test
    void bothKernelsGiveTheBitsOfThePlainSum() {
        Random random = new Random(1);
        int first = Slices.FIRST * Slices.HEIGHT;
        for (int rows = 0; rows < 40; rows++) {
            int length = first + (rows + Slices.HEIGHT - 1) / Slices.HEIGHT * Slices.HEIGHT;
            int[] lengths = random.ints(rows, 0, 12).toArray();
            Slices matrix =
                    new Slices(length, IntStream.range(first, first + rows).toArray(), lengths);
            double[] x = random.doubles(length).toArray();
            double[] base = random.doubles(length).toArray();
            double[] expected = base.clone();
            for (int row = 0; row < rows; row++) {
                for (int k = 0; k < lengths[row]; k++) {
                    int slot = matrix.firstSlot(first + row) + k * Slices.HEIGHT;
                    matrix.column[slot] = random.nextInt(length);
                    matrix.values[slot] = random.nextGaussian();
                    expected[first + row] += matrix.values[slot] * x[matrix.column[slot]];
                }
            }
            double[] scalar = new double[length];
            double[] simd = new double[length];
            matrix.multiplyAdd(x, base, scalar, 0, matrix.count());
            VectorSlices.multiplyAdd(matrix, x, base, simd, 0, matrix.count());
            assertArrayEquals(expected, scalar);
            assertArrayEquals(expected, simd);
        }
    }
}
