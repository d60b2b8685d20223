package dev.legato.solver.internal.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CornersTest {
    /** Kellogg (1975): a checkerboard of contrast cot²(pπ/4) has the exponent p. */
    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.1, 0.5, 0.9})
    void checkerboardHasKelloggsExponent(double p) {
        double contrast = 1 / Math.pow(Math.tan(p * Math.PI / 4), 2);
        assertEquals(p, Corners.exponent(contrast, 1, contrast, 1), 1e-9);
        assertEquals(p, Corners.exponent(1e-200, 1e-200 * contrast, 1e-200, 1e-200 * contrast), 1e-9);
    }

    @Test
    void perfectConductorOrInsulatorMakesAReentrantCorner() {
        assertEquals(2.0 / 3, Corners.exponent(1, 1e12, 1, 1), 1e-9);
        assertEquals(2.0 / 3, Corners.exponent(1, 1, 1e-12, 1), 1e-9);
    }

    @Test
    void productOfLayersHasNoCorner() {
        assertEquals(1, Corners.exponent(1, 1, 7, 7));
        assertEquals(1, Corners.exponent(2, 6, 15, 5), 1e-12);
    }
}
