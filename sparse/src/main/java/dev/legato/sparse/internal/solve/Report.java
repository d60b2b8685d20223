package dev.legato.sparse.internal.solve;

import dev.legato.core.StopReason;
import java.util.List;

/**
 * How a solve ended.
 *
 * @param iterations those of all attempts
 * @param fill the preconditioner's entries over the matrix's
 */
public record Report(
        StopReason stop,
        KrylovMethod method,
        PreconditionerKind preconditioner,
        double shift,
        double fill,
        int iterations,
        double residual,
        double scaledResidual,
        double setupSeconds,
        double solveSeconds,
        List<String> warnings) {}
