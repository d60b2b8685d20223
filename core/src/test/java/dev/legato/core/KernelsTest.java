package dev.legato.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsTest {
    /** A JVM that suits SIMD, but for some changes: NAME=VALUE sets a fact, and NAME alone takes it away. */
    private static final class Fake implements Platform {
        private final Map<String, String> facts = new HashMap<>(Map.of(
                "jdk.incubator.vector", "",
                "jdk.management", "",
                "UseFMA", "true",
                "TieredCompilation", "true",
                "TieredStopAtLevel", "4",
                "bits", "256"));

        Fake(String changes) {
            for (String change : changes.split(" ", -1)) {
                String[] parts = change.split("=", 2);
                facts.compute(parts[0], (name, old) -> parts.length == 2 ? parts[1] : null);
            }
        }

        @Override
        public String property(String name) {
            return facts.getOrDefault(name, "");
        }

        @Override
        public boolean hasModule(String name) {
            return facts.containsKey(name);
        }

        @Override
        public Optional<String> flag(String name) {
            return Optional.ofNullable(hasModule("jdk.management") ? facts.get(name) : null);
        }

        @Override
        public int vectorBits() {
            assertTrue(hasModule("jdk.incubator.vector"), "this would load an incubator class that is not there");
            return Integer.parseInt(property("bits"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "jdk.incubator.vector,                         scalar,   --add-modules jdk.incubator.vector",
        "TieredStopAtLevel=3,                          scalar,   C2",
        "java.vm.info=emulated-client,                 scalar,   C2",
        "TieredStopAtLevel=1 TieredCompilation=false,  simd-256, 256 bits",
        "UseJVMCICompiler=true,                        scalar,   Graal",
        "UseJVMCICompiler=false,                       simd-256, 256 bits",
        "UseFMA=false,                                 scalar,   fused multiply-add",
        "UseFMA,                                       scalar,   not HotSpot",
        "jdk.management,                               scalar,   jdk.management",
        "bits=64,                                      scalar,   64 bits",
        "bits=128,                                     simd-128, 128 bits",
        "bits=512 legato.kernels=auto,                 simd-512, 512 bits",
        "legato.kernels=scalar,                        scalar,   -Dlegato.kernels=scalar",
        "legato.kernels=simd jdk.management,           simd-256, 256 bits",
        "legato.kernels=simd jdk.incubator.vector,     scalar,   --add-modules jdk.incubator.vector"
    })
    void choosesAndSaysWhy(String changes, String name, String reason) {
        Kernels kernels = Kernels.choose(new Fake(changes));
        assertEquals(name, kernels.toString());
        assertEquals(name.equals("scalar") ? 0 : Integer.parseInt(name.substring(5)), kernels.vectorBits());
        assertTrue(kernels.reason().contains(reason), kernels.reason());
    }

    @Test
    void refusesAMisspeltSwitch() {
        Platform platform = new Fake("legato.kernels=scaler");
        assertEquals(
                "-Dlegato.kernels is 'scaler'; it must be auto, scalar or simd",
                assertThrows(IllegalArgumentException.class, () -> Kernels.choose(platform))
                        .getMessage());
    }

    @Test
    @Tag("simd")
    void theTestsRunOnSimdSoThatTheirComparisonsMeanSomething() {
        assertTrue(Kernels.best().isSimd(), Kernels.best().reason());
        assertFalse(Kernels.scalar().isSimd());
    }
}
