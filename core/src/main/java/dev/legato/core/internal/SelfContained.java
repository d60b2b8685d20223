package dev.legato.core.internal;

/**
 * Marks a task of {@code Workers} that runs none of a user's code, such as a field. It cannot wait for a class that
 * its caller is initializing, so its loops are spared the look at the caller's stack. A lambda takes the mark by a cast
 * to {@code OwnTask}.
 */
public interface SelfContained {}
