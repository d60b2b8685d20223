package dev.legato.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The choice between SIMD kernels and their scalar twins, with its reason. The two give the same answers to within
 * rounding.
 *
 * <p>SIMD needs a JVM started with {@code --add-modules jdk.incubator.vector}. The system property {@code
 * legato.kernels} overrules the choice for a whole JVM: {@code scalar} turns SIMD off, and {@code simd} vouches for a
 * compiler and a processor that Legato would not trust. The default is {@code auto}. Instances are immutable.
 */
public final class Kernels {
    private static final String SWITCH = "legato.kernels";
    private static final int NARROWEST_BITS = 128;
    private static final int C2_TIER = 4;
    private static final Kernels SCALAR = new Kernels(0, "scalar code was asked for");

    /** Null until somebody asks, since the look at the JVM takes time. */
    private static volatile @Nullable Kernels best;

    private final int bits;
    private final String reason;

    private Kernels(int bits, String reason) {
        this.bits = bits;
        this.reason = reason;
    }

    /**
     * Returns the fastest kernels that this JVM can run, or those that {@code legato.kernels} names at the first call.
     *
     * @throws IllegalArgumentException if that property is not {@code auto}, {@code scalar} or {@code simd}
     */
    public static Kernels best() {
        Kernels known = best;
        return known != null ? known : detect();
    }

    private static synchronized Kernels detect() {
        Kernels known = best;
        if (known == null) {
            known = choose(new RunningPlatform());
            best = known;
        }
        return known;
    }

    /** Returns the scalar kernels, whatever the JVM can run. */
    public static Kernels scalar() {
        return SCALAR;
    }

    static Kernels choose(Platform platform) {
        String wish = platform.property(SWITCH);
        if (wish.equalsIgnoreCase("scalar")) {
            return new Kernels(0, "Java was started with -D" + SWITCH + "=scalar");
        }
        boolean vouchedFor = wish.equalsIgnoreCase("simd");
        if (!vouchedFor && !wish.isEmpty() && !wish.equalsIgnoreCase("auto")) {
            throw new IllegalArgumentException("-D" + SWITCH + " is '" + wish + "'; it must be auto, scalar or simd");
        }
        if (!platform.hasModule("jdk.incubator.vector")) {
            return new Kernels(0, "Java was started without --add-modules jdk.incubator.vector");
        }
        String obstacle = vouchedFor ? null : obstacle(platform);
        if (obstacle != null) {
            return new Kernels(0, obstacle);
        }
        int width = platform.vectorBits();
        return width < NARROWEST_BITS
                ? new Kernels(0, "vectors hold " + width + " bits, and SIMD needs " + NARROWEST_BITS)
                : new Kernels(width, "the JVM offers vectors of " + width + " bits");
    }

    /** Returns why vector code could be slow, or null. It is then tens of times slower, so a doubt counts too. */
    private static @Nullable String obstacle(Platform platform) {
        Optional<String> fused = platform.flag("UseFMA");
        if (fused.isEmpty()) {
            return platform.hasModule("jdk.management")
                    ? "this JVM is not HotSpot, whose C2 compiler vector code needs"
                    : "without the module jdk.management, the compiler and the processor are unknown";
        }
        if (platform.flag("UseJVMCICompiler").orElse("").equals("true")) {
            return "Graal compiles in place of C2, and vector code may be slow with it";
        }
        if (!reachesC2(platform)) {
            return "the C2 compiler is off, and vector code is slow without it";
        }
        return fused.get().equals("true") ? null : "the processor has no fused multiply-add";
    }

    private static boolean reachesC2(Platform platform) {
        String mode = platform.property("java.vm.info");
        if (mode.contains("interpreted mode") || mode.contains("emulated-client")) {
            return false;
        }
        return platform.flag("TieredCompilation").orElse("").equals("false")
                || Integer.parseInt(platform.flag("TieredStopAtLevel").orElse("0")) >= C2_TIER;
    }

    /** Returns whether these are the SIMD kernels. */
    public boolean isSimd() {
        return bits > 0;
    }

    /** Returns the width of a vector in bits, or 0 for scalar code. */
    public int vectorBits() {
        return bits;
    }

    /** Returns why these kernels were chosen, as a phrase. */
    public String reason() {
        return reason;
    }

    /** Returns {@code simd-BITS} or {@code scalar}. */
    @Override
    public String toString() {
        return isSimd() ? "simd-" + bits : "scalar";
    }
}
