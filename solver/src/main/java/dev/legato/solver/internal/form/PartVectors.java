package dev.legato.solver.internal.form;

import dev.legato.solver.internal.space.Entities;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Tensors;

/** Works on the coefficients of each connected part of a domain by themselves. No two parts share a function. */
public final class PartVectors {
    private final int count;

    /** The part of each function, or nothing if there are no holes. */
    private final int[] parts;

    private final double[] one;

    /** Prepares for a space that has all its hats. */
    public PartVectors(Space space) {
        this.count = space.domain().count();
        this.one = Tensors.outerProduct(space.one());
        if (space.domain().hasHoles()) {
            Entities entities = new Entities(space);
            int[] ofEntities = entities.parts();
            this.parts = entities.ofFunctions();
            for (int i = 0; i < parts.length; i++) {
                parts[i] = ofEntities[parts[i]];
            }
        } else {
            this.parts = new int[0];
        }
    }

    /** Returns the coefficients of the function 1. The array is shared. */
    public double[] one() {
        return one;
    }

    /** Returns x·y for each part. */
    public double[] dots(double[] x, double[] y) {
        if (parts.length == 0) {
            return new double[] {Tensors.dot(x, y)};
        }
        double[] sums = new double[count];
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] != Labels.NONE) {
                sums[parts[i]] += x[i] * y[i];
            }
        }
        return sums;
    }

    /** Computes y = y + a x, with a factor a for each part. */
    public void addMultiples(double[] factors, double[] x, double[] y) {
        if (parts.length == 0) {
            Tensors.addMultiple(factors[0], x, y);
        }
        for (int i = 0; i < parts.length; i++) {
            if (parts[i] != Labels.NONE) {
                y[i] += factors[parts[i]] * x[i];
            }
        }
    }
}
