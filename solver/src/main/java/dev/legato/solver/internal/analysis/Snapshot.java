package dev.legato.solver.internal.analysis;

import dev.legato.solver.internal.form.DirichletData;
import dev.legato.solver.internal.form.DirichletJumps;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Poles;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.Resolvent;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import java.util.List;
import java.util.Objects;

/**
 * A mode or a frame of an evolution, seen as the solution of a steady problem with A + σM, so that its error can be
 * estimated as any solution's is.
 */
public final class Snapshot implements Approximation {
    private final Model data;
    private final DiscreteSystem system;
    private final Expansion u;
    private final Inertia inertia;
    private final double reference;
    private final double algebraicError;
    private final Workspace workspace;
    private final Field.Range range;
    private final List<DirichletJumps.Jump> jumps;

    /** How ρ enters that steady problem. */
    public interface Inertia {
        /** Returns the inverse of the A + σM by which a source that the nodes misjudge moves u. */
        Resolvent resolvent();

        /** Returns the function that ρ multiplies in the source, at the nodes of a basis of the complete space. */
        double[] source(Basis basis);

        /** Returns {@link Approximation#rate}. */
        double rate(Datum.Role role);

        /** Returns {@link Approximation#isTransient}. */
        default boolean isTransient() {
            return false;
        }
    }

    /**
     * Takes a function in the complete space of a system.
     *
     * @param reference the size of other functions that its errors are judged against too, or 0
     */
    public Snapshot(
            Model data,
            DiscreteSystem system,
            Expansion u,
            Inertia inertia,
            double reference,
            double algebraicError,
            Workspace workspace) {
        this.data = data;
        this.system = system;
        this.u = u;
        this.inertia = inertia;
        this.reference = reference;
        this.algebraicError = algebraicError;
        this.workspace = workspace;
        this.range = Poles.rangeAway(data, basis(), u.coefficients(), workspace);
        this.jumps = new DirichletData(data, 0, system.completeSpace(), system.grid(), workspace).jumps();
    }

    @Override
    public Model data() {
        return data;
    }

    @Override
    public DiscreteSystem system() {
        return system;
    }

    @Override
    public Expansion solution() {
        return u;
    }

    @Override
    public Expansion function() {
        return u;
    }

    @Override
    public Basis basis() {
        return system.completeEquations().basis();
    }

    @Override
    public List<DirichletJumps.Jump> jumps() {
        return jumps;
    }

    @Override
    public double size() {
        return Math.max(reference, sizeLessOffset());
    }

    @Override
    public double reference() {
        return reference;
    }

    @Override
    public double sizeLessOffset() {
        return Math.max(Math.abs(range.least()), Math.abs(range.greatest()));
    }

    @Override
    public double spread() {
        return range.greatest() - range.least();
    }

    @Override
    public double scale() {
        return size();
    }

    @Override
    public double algebraicError() {
        return algebraicError;
    }

    @Override
    public double[] correction(double[] residual) {
        return inertia.resolvent().correction(residual);
    }

    @Override
    public Equations equationsOn(Mesh finer) {
        return inertia.resolvent().system().completeEquationsOn(finer, workspace);
    }

    /** The steady problem is only like the true one, so what counts is how the two grids differ on it. */
    @Override
    public double[] residual(Equations finer) {
        double[] difference = leftOf(finer);
        Tensors.addMultiple(-1, leftOf(inertia.resolvent().system().completeEquations()), difference);
        return difference;
    }

    private double[] leftOf(Equations equations) {
        Basis basis = equations.basis();
        double[] residual = equations.residual(data, u, workspace);
        double[] source = inertia.source(basis);
        workspace.multiply(
                Objects.requireNonNull(
                        Form.mass(data.rho(), basis.grid(), workspace).mass()),
                source,
                source);
        basis.test(basis.values(), source, residual, true, workspace);
        return residual;
    }

    @Override
    public double rate(Datum.Role role) {
        return inertia.rate(role);
    }

    @Override
    public boolean isTransient() {
        return inertia.isTransient();
    }
}
