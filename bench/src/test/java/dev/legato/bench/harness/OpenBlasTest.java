package dev.legato.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenBlasTest {
    @ParameterizedTest
    @CsvSource({
        "Haswell, AVX-512, true",
        "Barcelona, AVX2, true",
        "Cooperlake, AVX-512, false",
        "Zen, AVX2, false",
        "Nehalem, '', false"
    })
    void knowsKernelsThatWasteTheProcessor(String core, String vectors, boolean tooNarrow) {
        assertEquals(tooNarrow, OpenBlas.isTooNarrow(core, vectors));
    }
}
