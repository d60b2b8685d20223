package dev.legato.bench.harness;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which kernels a peer's OpenBLAS picks. One that does not know the processor picks slow ones, and says nothing. */
public final class OpenBlas {
    private static final Pattern CORE = Pattern.compile("Core: (\\w+)");
    private static final Set<String> AVX2 = Set.of("haswell", "zen");
    private static final Set<String> OLDER = Set.of(
            "katmai", "prescott", "core2", "nehalem", "sandybridge", "opteron", "barcelona", "bulldozer", "excavator");

    private OpenBlas() {}

    /**
     * Runs a short command that loads the library, and returns a phrase that names its kernels.
     *
     * @throws IllegalStateException in a full run, if they are for narrower vectors than the processor has
     */
    public static String kernels(Session session, Command loader) throws IOException {
        Matcher core =
                CORE.matcher(loader.variable("OPENBLAS_VERBOSE", "2").run().errors());
        if (!core.find()) {
            return "a BLAS that does not name its kernels";
        }
        String kernels = "OpenBLAS's " + core.group(1) + " kernels";
        if (!session.quick() && isTooNarrow(core.group(1), Machine.widestVectors())) {
            throw new IllegalStateException("the peer would run on " + kernels + ", which leave this processor's "
                    + Machine.widestVectors() + " unused; install a newer OpenBLAS");
        }
        return kernels;
    }

    static boolean isTooNarrow(String core, String vectors) {
        String name = core.toLowerCase(Locale.ROOT);
        return OLDER.contains(name) ? !vectors.isEmpty() : AVX2.contains(name) && vectors.equals(Machine.AVX_512);
    }
}
