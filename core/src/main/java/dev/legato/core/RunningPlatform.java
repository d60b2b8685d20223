package dev.legato.core;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;

/** The JVM that runs this code. */
final class RunningPlatform implements Platform {
    @Override
    public String property(String name) {
        return System.getProperty(name, "");
    }

    @Override
    public boolean hasModule(String name) {
        return ModuleLayer.boot().findModule(name).isPresent();
    }

    @Override
    public Optional<String> flag(String name) {
        return hasModule("jdk.management") ? Flags.read(name) : Optional.empty();
    }

    @Override
    public int vectorBits() {
        return VectorWidth.BITS;
    }

    /** Apart, so that a runtime image without {@code jdk.management} never links it. */
    private static final class Flags {
        static Optional<String> read(String name) {
            try {
                HotSpotDiagnosticMXBean bean = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return bean == null
                        ? Optional.empty()
                        : Optional.of(bean.getVMOption(name).getValue());
            } catch (IllegalArgumentException noSuchFlag) {
                return Optional.empty();
            }
        }
    }

    /** Apart, so that no incubator class loads before the module check. */
    private static final class VectorWidth {
        static final int BITS = DoubleVector.SPECIES_PREFERRED.vectorBitSize();
    }
}
