package dev.legato.core.internal.tasks;

import dev.legato.core.Workers;
import dev.legato.core.internal.SelfContained;

/**
 * A task that is {@link SelfContained}. A lambda is cast to this, and not to both its parents, since a class-data
 * archive cannot hold a lambda with a marker, and making each anew takes a millisecond.
 */
@FunctionalInterface
public interface OwnTask extends Workers.Task, SelfContained {}
