package dev.legato.solver.internal.system;

import dev.legato.solver.internal.form.DirichletJumps;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side of a {@link DiscreteSystem}. The arrays are shared, not copied.
 *
 * @param load F, for the unknowns
 * @param lift the coefficients that the Dirichlet walls fix, in the complete space, or null if they are zero
 * @param offset the constant that is taken out of u
 * @param jumps the edges along which the Dirichlet data jump
 */
public record Rhs(double[] load, double @Nullable [] lift, double offset, List<DirichletJumps.Jump> jumps) {}
