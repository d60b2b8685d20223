package dev.legato.transforms.internal.fast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    /** Both parities of the number of bits, each with one depth and with several. */
    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64, 128, 1024, 2048, 1 << 15, 1 << 16})
    void matchesTheDirectSum(int points) {
        double[] input = new Random(points).doubles(2L * points, -1, 1).toArray();
        double[] z = input.clone();
        new Fft(points).apply(z);
        for (int j = 0; j < points; j += points > 2048 ? 997 : 1) {
            double re = 0;
            double im = 0;
            for (int k = 0; k < points; k++) {
                double angle = 2 * Math.PI * ((long) j * k % points) / points;
                re += input[2 * k] * Math.cos(angle) - input[2 * k + 1] * Math.sin(angle);
                im += input[2 * k] * Math.sin(angle) + input[2 * k + 1] * Math.cos(angle);
            }
            // The direct sum rounds each of its partial sums, which are about √n.
            assertEquals(0, Math.hypot(re - z[2 * j], im - z[2 * j + 1]), 4 * points * Math.ulp(1.0), "index " + j);
        }
    }
}
