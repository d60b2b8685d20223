package dev.legato.core;

import java.util.Optional;

/** What the SIMD gate asks of a JVM. */
interface Platform {
    /** Returns a system property, or the empty string. */
    String property(String name);

    boolean hasModule(String name);

    /** Returns the value of one of HotSpot's {@code -XX} flags, or nothing if this JVM does not tell. */
    Optional<String> flag(String name);

    /** Loads incubator classes, so it may be called only where the vector module is. */
    int vectorBits();
}
