package dev.legato.bench.harness;

import dev.legato.core.Kernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Names what the figures were measured on. */
final class Machine {
    static final String AVX_512 = "AVX-512";

    private Machine() {}

    static Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("processor", processor());
        facts.put("cores", Runtime.getRuntime().availableProcessors() + " cores");
        facts.put("jdk", "JDK " + System.getProperty("java.version"));
        Kernels kernels = Kernels.best();
        facts.put("kernels", kernels.isSimd() ? kernels.toString() : "scalar (" + kernels.reason() + ")");
        return facts;
    }

    static String describe() {
        return String.join(", ", facts().values());
    }

    /** A virtual machine often gives only the brand, so the family and model go with it. */
    private static String processor() {
        Map<String, String> cpu = cpuInfo();
        String vectors = widestVectors();
        return cpu.containsKey("cpu family")
                ? cpu.get("model name") + " (family " + cpu.get("cpu family") + " model " + cpu.get("model")
                        + (vectors.isEmpty() ? "" : ", " + vectors) + ")"
                : System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", System.getProperty("os.arch"));
    }

    /** Returns AVX-512, AVX2 or nothing. A peer may use wider vectors than the JVM does. */
    static String widestVectors() {
        String flags = cpuInfo().getOrDefault("flags", "");
        return flags.contains("avx512f") ? AVX_512 : flags.contains("avx2") ? "AVX2" : "";
    }

    private static Map<String, String> cpuInfo() {
        Map<String, String> cpu = new HashMap<>();
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            lines.map(line -> line.split(":", 2))
                    .filter(parts -> parts.length == 2)
                    .forEach(parts -> cpu.putIfAbsent(parts[0].strip(), parts[1].strip()));
        } catch (IOException ignored) {
            // Not Linux.
        }
        return cpu;
    }
}
