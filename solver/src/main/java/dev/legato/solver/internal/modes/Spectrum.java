package dev.legato.solver.internal.modes;

import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.space.Expansion;
import java.util.List;

/**
 * The smallest eigenvalues on one mesh, with their modes. The arrays are shared, not copied.
 *
 * @param values ascending
 * @param errors an estimate of the absolute error of each
 * @param modes each with ∫ρu² = 1, and positive where it is largest
 * @param shapes how well each mode is known
 */
public record Spectrum(double[] values, double[] errors, List<Expansion> modes, List<Uncertainty> shapes) {}
