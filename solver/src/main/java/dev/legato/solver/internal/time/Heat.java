package dev.legato.solver.internal.time;

import dev.legato.solver.internal.form.PartVectors;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.Dynamics;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The heat ∫ρu of each part of a domain that has no α and no Dirichlet or Robin wall. It changes only by the sources,
 * so it is carried in closed form, and the solves are kept from touching it.
 */
final class Heat {
    private final @Nullable PartVectors vectors;

    /** M times the function 1. */
    private final double[] masses;

    /** For each part that floats 1/∫ρ, and for the others 0. */
    private final double[] inverses;

    Heat(Dynamics dynamics) {
        DiscreteSystem system = dynamics.system();
        this.vectors = system.parts().anyFloats() ? new PartVectors(system.space()) : null;
        this.masses = new double[vectors == null ? 0 : system.space().size()];
        this.inverses = new double[system.space().domain().count()];
        if (vectors != null) {
            dynamics.mass().apply(vectors.one(), masses);
            double[] totals = vectors.dots(vectors.one(), masses);
            Arrays.setAll(inverses, part -> system.parts().floats(part) ? 1 / totals[part] : 0);
        }
    }

    /** Returns how far a load would raise u evenly on each part, in a unit of time. */
    double[] rises(double[] load) {
        return vectors == null ? new double[inverses.length] : weighed(vectors.dots(vectors.one(), load), 1);
    }

    private double[] weighed(double[] sums, double sign) {
        Arrays.setAll(sums, part -> sign * inverses[part] * sums[part]);
        return sums;
    }

    /** Raises a function evenly on each part, in place. */
    void raise(double[] rises, double[] u) {
        if (vectors != null) {
            vectors.addMultiples(rises, vectors.one(), u);
        }
    }

    /** Takes out of a load what would change the heat, in place, and returns it. */
    double[] balance(double[] load) {
        if (vectors != null) {
            vectors.addMultiples(weighed(vectors.dots(vectors.one(), load), -1), masses, load);
        }
        return load;
    }

    /** Takes the heat out of a function, in place. */
    void drain(double[] u) {
        if (vectors != null) {
            raise(weighed(vectors.dots(masses, u), -1), u);
        }
    }
}
