package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.BitSet;

/**
 * What holds the constant function on each connected part of a domain. A part with no Dirichlet wall, no α and no h
 * floats: the matrix takes its constant to zero. Immutable.
 */
public final class Parts {
    private final Domain domain;
    private final BitSet floating = new BitSet();
    private final double[] weakEnergies;

    /** Finds that from a model's walls and its coefficients. */
    public Parts(Model model, Coefficients coefficients, Workspace workspace) {
        this.domain = model.domain();
        this.weakEnergies = new double[domain.count()];
        for (int part = 0; part < domain.count(); part++) {
            floating.set(part, !model.geometry().isHeld(part));
        }
        if (floating.isEmpty()) {
            return;
        }
        Form form = Form.withoutStiffness(coefficients, workspace);
        double[] net = form.absorption(domain, coefficients.grid(), false);
        double[] gross = form.absorption(domain, coefficients.grid(), true);
        for (int part = 0; part < net.length; part++) {
            boolean weak = floating.get(part) && net[part] > 0 && net[part] < coefficients.smoothestEnergy() / 10;
            weakEnergies[part] = weak ? net[part] : 0;
            floating.set(part, floating.get(part) && gross[part] == 0);
        }
    }

    /** Returns whether any part floats. */
    public boolean anyFloats() {
        return !floating.isEmpty();
    }

    /** Returns whether one does. A hole does not. */
    public boolean floats(int part) {
        return part != Labels.NONE && floating.get(part);
    }

    /** Returns whether the same form on another grid has an α or an h on a part that floats. */
    public boolean areHeldBy(Form form, Grid grid) {
        double[] gross = form.absorption(domain, grid, true);
        boolean held = false;
        for (int part = 0; part < gross.length; part++) {
            held |= floating.get(part) && gross[part] != 0;
        }
        return held;
    }

    /**
     * Returns 1ᵀA1 for each part whose constant only a tiny α or h holds, and 0 for the others. The array is shared.
     */
    public double[] weakEnergies() {
        return weakEnergies;
    }
}
