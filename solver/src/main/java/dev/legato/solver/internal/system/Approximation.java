package dev.legato.solver.internal.system;

import dev.legato.solver.internal.form.DirichletJumps;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import java.util.List;

/**
 * A function that meets the equations of a {@link DiscreteSystem} for some load, as an estimate of its error needs it:
 * a steady solution, a mode, or a frame of an evolution.
 */
public interface Approximation {
    /** Returns the problem that it belongs to. */
    Model data();

    /** Returns the system whose equations it meets. */
    DiscreteSystem system();

    /** Returns it in the complete space. */
    Expansion solution();

    /** Returns it in the space of {@link #basis()}. */
    Expansion function();

    /** Returns the basis of a space that holds it. */
    Basis basis();

    /** Returns the edges along which it jumps, so that no degree can resolve it. */
    List<DirichletJumps.Jump> jumps();

    /** Returns the size that its errors are relative to: the largest |u| at the nodes, or the reference. */
    double size();

    /** Returns the size of other functions that its errors are judged against too, or 0. */
    default double reference() {
        return 0;
    }

    /** Returns the largest magnitude at the nodes of u less its offset, which is what rounding is relative to. */
    double sizeLessOffset();

    /** Returns the difference between the greatest and the least u at the nodes. */
    double spread();

    /** Returns the size that errors should be small beside if the flows are to be as accurate as u is asked to be. */
    double scale();

    /** Returns an error over its size, and 1 if it is as large as that or not a number. */
    default double relative(double error) {
        return error == 0 ? 0 : error < size() ? error / size() : 1;
    }

    /** Returns its distance from the exact solution on its mesh, in the units of u. */
    double algebraicError();

    /** Returns about how the unknowns would move if a residual were removed. */
    double[] correction(double[] residual);

    /** Returns its complete equations on the grid of a finer mesh with the same pieces. */
    Equations equationsOn(Mesh finer);

    /** Returns what it leaves of those equations, in the complete space. */
    double[] residual(Equations finer);

    /** Returns the rate at which ρ times u, or times the initial data, acts as a source. It is 0 if u is steady. */
    default double rate(Datum.Role role) {
        return 0;
    }

    /**
     * Returns whether it may have the Gaussian layers of diffusion, whose coefficients swing through zero as they fall.
     */
    default boolean isTransient() {
        return false;
    }
}
