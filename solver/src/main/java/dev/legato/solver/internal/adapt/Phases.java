package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.tensor.Tensors;

/**
 * Where on a piece a function is roughest, from the signs of its highest coefficients. A singularity at ξ = cos θ makes
 * them wave as cos kθ, whatever its strength. So they are scaled to one size and summed at each θ.
 */
final class Phases {
    private static final int MOST_TERMS = 128;
    private static final int ANGLES_PER_TERM = 8;

    /** At an end the terms all agree, or every other one does if the other end is as rough. */
    private static final double AGREED = 0.75;

    /** Then an end counts if it has at least this share. */
    private static final double SHARED = 0.4;

    /** Inside, a lone singularity gathers about half of the terms' sum. */
    private static final double GATHERED = 0.4;

    private final double[] terms;
    private final double total;
    private final double lastFall;
    private final double octave;

    /** Reads the upper half of the bubbles of one piece from a line of coefficients. */
    Phases(AxisSpace space, int piece, double[] line) {
        int bubbles = space.degree(piece) - 1;
        int count = Math.min(MOST_TERMS, (bubbles + 1) / 2);
        int first = space.bubble(piece, bubbles - count);
        this.terms = new double[count];
        for (int k = 0; k < count; k++) {
            double size = Elements.largest(0, line, first + k - 1, first + Math.min(count, k + 2));
            terms[k] = size > 0 ? line[first + k] / size : 0;
        }
        int start = space.bubble(piece, 0);
        this.octave = Elements.largest(0, line, start + bubbles / 4, start + bubbles / 2)
                / Elements.largest(0, line, start + bubbles / 2, start + bubbles);
        this.lastFall = Elements.largest(0, line, start + bubbles / 2, start + 3 * bubbles / 4)
                / Elements.largest(0, line, start + 3 * bubbles / 4, start + bubbles);
        this.total = Tensors.sumOfMagnitudes(terms, count);
    }

    /** Returns the factor by which the coefficients fall from the second highest octave to the highest. */
    double octave() {
        return octave;
    }

    /** Returns the same from their third quarter to their last. */
    double lastFall() {
        return lastFall;
    }

    private double agreement(double angle) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0; k < terms.length; k++) {
            real += terms[k] * Math.cos(k * angle);
            imaginary += terms[k] * Math.sin(k * angle);
        }
        return Math.hypot(real, imaginary) / total;
    }

    /** Returns whether the function is rough at one end. */
    boolean isRoughAt(boolean upper) {
        return Math.max(agreement(0), agreement(Math.PI)) >= AGREED && agreement(upper ? 0 : Math.PI) >= SHARED;
    }

    /** Returns the ξ where it is roughest, or NaN if no place stands out. */
    double roughest() {
        int angles = ANGLES_PER_TERM * terms.length;
        double best = GATHERED;
        double found = Double.NaN;
        for (int i = 1; i < angles; i++) {
            double agreement = agreement(Math.PI * i / angles);
            if (agreement > best) {
                best = agreement;
                found = Math.cos(Math.PI * i / angles);
            }
        }
        return found;
    }
}
