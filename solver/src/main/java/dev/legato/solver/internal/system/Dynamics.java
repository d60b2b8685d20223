package dev.legato.solver.internal.system;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.form.GalerkinOperator;
import dev.legato.solver.internal.form.UniformMass;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A model on one mesh as two matrices, A and the mass M, from which the systems A + σM are made. One thread uses it,
 * for one job.
 */
public final class Dynamics {
    private final Model model;
    private final DiscreteSystem system;
    private final Form mass;
    private final Workspace workspace;
    private final double leastShift;
    private final LinearOperator massOnUnknowns;

    /**
     * Samples a model's coefficients on a mesh.
     *
     * @throws InvalidProblemException if one is bad, or the job is too large
     */
    public Dynamics(Model model, Mesh mesh, Settings settings, Workspace workspace) {
        this.model = model;
        this.workspace = workspace;
        this.system = DiscreteSystem.unpreconditioned(model, mesh, settings, workspace);
        this.mass = Form.mass(model.rho(), system.grid(), workspace);
        boolean uniform = model.rho().isConstant() && !model.domain().hasHoles();
        this.massOnUnknowns = system.constrained(
                uniform
                        ? new UniformMass(model.rho().at(0, 0, 0), system.space(), workspace)
                        : new GalerkinOperator(system.equations().basis(), mass, workspace));
        double[] rho = weights();
        double[] alpha = system.equations().form().mass();
        double[] masses = new double[model.domain().count()];
        model.domain().parts().addByLabel(system.grid(), rho, false, masses);
        for (int part = 0; part < masses.length; part++) {
            if (masses[part] == 0 && (system.parts().floats(part) || Tensors.maxNorm(masses) == 0)) {
                throw new InvalidProblemException(
                        "rho",
                        Tensors.maxNorm(masses) == 0
                                ? "is 0 at every node; it must be positive somewhere"
                                : "is 0 on all of a part of the domain that has no Dirichlet or Robin wall"
                                        + " and no alpha");
            }
        }
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; alpha != null && i < rho.length; i++) {
            least = rho[i] > 0 ? Math.min(least, alpha[i] / rho[i]) : least;
        }
        // A few more ulps keep α + σρ from rounding to below 0.
        this.leastShift = alpha == null ? 0 : 16 * Math.ulp(least) - least;
    }

    /** Returns ρ at the nodes, times their weights. The array is shared. */
    public double[] weights() {
        return Objects.requireNonNull(mass.mass());
    }

    /** Returns the system of A, which has no preconditioner. */
    public DiscreteSystem system() {
        return system;
    }

    /** Returns A on the unknowns, singular or not. */
    public LinearOperator stiffness() {
        return system.constrained(system.equations().matrix(workspace));
    }

    /** Returns M on the unknowns. */
    public LinearOperator mass() {
        return massOnUnknowns;
    }

    /** Returns M on the complete space. */
    public LinearOperator completeMass() {
        return new GalerkinOperator(system.completeEquations().basis(), mass, workspace);
    }

    /** Returns the share of the unknowns in a load on the complete space. */
    public double[] restrict(double[] load) {
        return system.project(system.completeSpace().transfer(load, system.space()));
    }

    /** Returns the function that some unknowns make, with 0 on the Dirichlet walls. */
    public Expansion function(double[] unknowns) {
        return new Expansion(system.completeSpace(), system.space().transfer(unknowns, system.completeSpace()), 0);
    }

    /** Returns the unknowns' share of a function on any mesh. */
    public double[] unknowns(Expansion function) {
        return system.start(function.onPiecesOf(system.completeSpace()));
    }

    /** Returns a load of white noise, in which every mode has about the same share. */
    public double[] noise(SplittableRandom random) {
        double[] values = weights().clone();
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.sqrt(values[i]) * random.nextDouble(-1, 1);
        }
        Basis basis = system.equations().basis();
        double[] load = new double[system.space().size()];
        basis.test(basis.values(), values, load, false, workspace);
        return system.project(load);
    }

    /** Returns the least σ for which α + σρ is not negative at any node that has mass. */
    public double leastShift() {
        return leastShift;
    }

    /** Returns about the eigenvalue of the smoothest function that is not constant, were it not for α. */
    public double slowestRate() {
        double rate = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < model.dimension(); axis++) {
            double length = system.mesh().axis(axis).length();
            rate = Math.min(rate, Tensors.sum(system.equations().form().stiffness()[axis][axis]) / length / length);
        }
        return rate / Tensors.sum(weights());
    }

    /** Returns what solves with A + σM, which must be positive definite. It learns from an earlier one, if any. */
    public Resolvent shifted(double sigma, @Nullable Resolvent earlier) {
        return new Resolvent(system.shifted(sigma, workspace), sigma, earlier, workspace);
    }
}
