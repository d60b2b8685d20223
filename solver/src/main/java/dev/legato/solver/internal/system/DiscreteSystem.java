package dev.legato.solver.internal.system;

import dev.legato.core.Kernels;
import dev.legato.core.Krylov;
import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.form.Constraints;
import dev.legato.solver.internal.form.Definiteness;
import dev.legato.solver.internal.form.DirichletData;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.form.NullSpace;
import dev.legato.solver.internal.form.Parts;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Ingredients;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.Preconditioning;
import dev.legato.solver.internal.precondition.kinds.Preconditioners;
import dev.legato.solver.internal.space.Basis;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model on one mesh, as a matrix A and a preconditioner: all that does not depend on f and g. The
 * Dirichlet walls are already taken out of the unknowns. Immutable, so solves on several threads may share it.
 */
public final class DiscreteSystem {
    /** Well under the share that any one mode has of a rough residual. */
    private static final double CORRECTION_TOLERANCE = 1e-5;

    /** So many iterations of multigrid leave a few hundredths of an error. */
    private static final int CORRECTION_ITERATIONS = 4;

    private final Model model;
    private final Settings settings;
    private final Footprint footprint;
    private final Space space;
    private final Space completeSpace;
    private final Basis basis;
    private final Equations equations;
    private final Definiteness definiteness;
    private final double contrast;
    private final Parts parts;
    private final @Nullable Constraints constraints;
    private final @Nullable NullSpace nullSpace;
    private final Preconditioning preconditioning;
    private final Lazy<Basis> completeBasis = new Lazy<>();

    private final Lazy<Preconditioning> faithful = new Lazy<>();
    private final Lazy<Preconditioning> fallback = new Lazy<>();
    private @Nullable Mesh lookMesh;
    private @Nullable Equations look;

    private DiscreteSystem(
            Model model,
            Mesh mesh,
            @Nullable Basis known,
            Settings settings,
            InverseFactory kind,
            Workspace workspace) {
        this.model = model;
        this.settings = settings;
        this.footprint = new Footprint(model, mesh, settings);
        footprint.require();
        this.space = model.space(mesh);
        this.completeSpace = space.complete();
        this.basis =
                known == null ? Basis.of(space, model.grid(mesh), footprint.fastAxes(), workspace.kernels()) : known;
        Coefficients coefficients = new Coefficients(model, basis.grid(), workspace);
        this.parts = new Parts(model, coefficients, workspace);
        this.constraints = model.geometry().isMasked() ? new Constraints(model, space) : null;
        this.definiteness = Definiteness.of(coefficients, space, parts);
        this.contrast = coefficients.isTensor() ? Double.POSITIVE_INFINITY : coefficients.contrast();
        this.nullSpace = parts.anyFloats() ? new NullSpace(space, basis, parts, coefficients, workspace) : null;
        this.preconditioning = build(kind, coefficients, workspace);
        if (definiteness == Definiteness.UNKNOWN || !preconditioning.inverse().isCompact()) {
            footprint.requireAll();
        }
        this.equations = new Equations(basis, Form.replacing(coefficients, workspace));
    }

    /**
     * Sets up a model on a mesh.
     *
     * @throws InvalidProblemException if a coefficient is bad, the preconditioner does not apply, or the job is too
     *     large
     */
    public static DiscreteSystem of(Model model, Mesh mesh, Settings settings, Workspace workspace) {
        return new DiscreteSystem(model, mesh, null, settings, settings.preconditioner(), workspace);
    }

    /** Does the same with no preconditioner, for a system that is only to be {@linkplain #shifted shifted}. */
    static DiscreteSystem unpreconditioned(Model model, Mesh mesh, Settings settings, Workspace workspace) {
        return new DiscreteSystem(model, mesh, null, settings, Preconditioners.NONE, workspace);
    }

    /** Returns the system whose matrix is A + σM, with a preconditioner of its own and the same basis. */
    DiscreteSystem shifted(double sigma, Workspace workspace) {
        return new DiscreteSystem(
                model.shifted(sigma), space.mesh(), basis, settings, settings.preconditioner(), workspace);
    }

    /** Returns the same system on another mesh. */
    DiscreteSystem on(Mesh other, Workspace workspace) {
        return of(model, other, settings, workspace);
    }

    private Preconditioning build(InverseFactory factory, Coefficients coefficients, Workspace workspace) {
        return factory.build(
                new Ingredients(
                        model,
                        space,
                        basis,
                        coefficients,
                        constraints,
                        parts,
                        definiteness,
                        settings.series(),
                        footprint.heap()),
                workspace);
    }

    /** Returns the options that it was built with. */
    public Settings settings() {
        return settings;
    }

    /** Returns what it costs. */
    public Footprint footprint() {
        return footprint;
    }

    /** Returns the pieces and their degrees. */
    public Mesh mesh() {
        return space.mesh();
    }

    /** Returns the space of the unknowns. */
    public Space space() {
        return space;
    }

    /** Returns the space that includes the functions on the Dirichlet walls. */
    public Space completeSpace() {
        return completeSpace;
    }

    /** Returns the nodes. */
    public Grid grid() {
        return basis.grid();
    }

    /** Returns the equations of the unknowns. */
    public Equations equations() {
        return equations;
    }

    /** Returns the equations of the complete space. */
    public Equations completeEquations() {
        return completeSpace.size() == space.size()
                ? equations
                : new Equations(completeBasis.get(() -> basis.of(completeSpace)), equations.form());
    }

    /** Returns those on the grid of a finer mesh with the same pieces, and keeps them for the next right-hand side. */
    public synchronized Equations completeEquationsOn(Mesh finer, Workspace workspace) {
        if (look == null || !finer.equals(lookMesh)) {
            Basis fine = Basis.of(completeSpace, model.grid(finer), footprint.fastAxes(), workspace.kernels());
            look = Equations.of(model, fine, workspace);
            lookMesh = finer;
        }
        return look;
    }

    /** Returns what holds the constant function on each part of the domain. */
    public Parts parts() {
        return parts;
    }

    /** Returns the number of unknowns, which holes and patches may make less than the size of the space. */
    public int unknowns() {
        return constraints == null ? space.size() : constraints.unknowns();
    }

    /** Returns what is known of the matrix's sign. */
    public Definiteness definiteness() {
        return definiteness;
    }

    /** Returns β's greatest value at the nodes over its least, or infinity for a full tensor. */
    public double contrast() {
        return contrast;
    }

    /** Returns A, made regular if it was singular. */
    public LinearOperator matrix(Workspace workspace) {
        LinearOperator a = preconditioning.inverse().isSingle() && !mesh().isCut()
                ? new RelaxedMatrix(model, equations, workspace)
                : equations.matrix(workspace);
        return constrained(nullSpace == null ? a : nullSpace.regularized(a));
    }

    /** Returns an operator as it acts on the unknowns alone. */
    LinearOperator constrained(LinearOperator operator) {
        return constraints == null ? operator : constraints.around(operator);
    }

    /** Takes out of some coefficients what is no unknown, in place, and returns them. */
    double[] project(double[] x) {
        if (constraints != null) {
            constraints.project(x);
        }
        return x;
    }

    /** Returns the preconditioner that every solve starts with. */
    Preconditioning preconditioning() {
        return preconditioning;
    }

    /** Returns whether there is another to change to, should that one prove slow. */
    boolean hasFallback() {
        Optional<InverseFactory> kind = settings.preconditioner().fallback();
        return preconditioning.fidelity() == Preconditioning.Fidelity.FAITHFUL
                && definiteness != Definiteness.UNKNOWN
                && kind.isPresent()
                && kind.get().cost(model, space).fits(footprint.heap());
    }

    /** Returns that other preconditioner, or the first if it does not apply after all. */
    Preconditioning fallback(Workspace workspace) {
        InverseFactory kind = settings.preconditioner().fallback().orElseThrow();
        try {
            return fallback.getUnlessInterrupted(
                    () -> build(kind, new Coefficients(model, basis.grid(), workspace), workspace));
        } catch (InvalidProblemException unsuited) {
            return preconditioning;
        }
    }

    /** Returns what the user should know about the set-up. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>(preconditioning.warnings());
        if (settings.series().areGiven() && !settings.preconditioner().usesSeries()) {
            warnings.add("the series degrees of beta and alpha were ignored; only the ilu preconditioner uses them");
        }
        return warnings;
    }

    /** Returns whether the preconditioner is the matrix's own inverse, so that no guess can shorten a solve. */
    boolean isSolvedDirectly() {
        return preconditioning.fidelity() == Preconditioning.Fidelity.EXACT;
    }

    /** Returns the Krylov method that suits the matrix. */
    Krylov method(Workspace workspace) {
        return (definiteness == Definiteness.UNKNOWN ? Krylov.minres() : Krylov.conjugateGradients())
                .maxIterations(settings.maxIterations())
                .workers(workspace.workers())
                // The vector steps are a fiftieth of an iteration either way, and these need no time to compile.
                .kernels(Kernels.scalar());
    }

    /** Returns the right-hand side of u less a constant, for the f and g of a model with the same operator. */
    public Rhs load(Model data, double offset, Workspace workspace) {
        DirichletData dirichlet = new DirichletData(data, offset, completeSpace, basis.grid(), workspace);
        double[] lift = dirichlet.lift();
        double[] load = lift == null
                ? equations.load(data, offset, workspace)
                : completeSpace.transfer(
                        completeEquations().residual(data, new Expansion(completeSpace, lift, offset), workspace),
                        space);
        balance(load);
        return new Rhs(load, lift, offset, dirichlet.jumps());
    }

    /** Returns the unknowns' share of a function on the same pieces, or zeros if there is none. */
    double[] start(@Nullable Expansion guess) {
        return guess == null ? new double[space.size()] : project(guess.coefficientsIn(space, 0));
    }

    /** Removes from a load what acts on no unknown, and what a singular matrix cannot balance, in place. */
    public void balance(double[] load) {
        if (nullSpace != null) {
            nullSpace.balance(load);
        }
        project(load);
    }

    /** Returns about how the unknowns would move if a residual were removed, given the preconditioner in use. */
    double[] correction(Preconditioning used, double[] residual, Workspace workspace) {
        Preconditioning near = near(used, workspace);
        LinearOperator inverse = bind(near, workspace);
        double[] correction = new double[residual.length];
        if (definiteness == Definiteness.UNKNOWN) {
            // Only a solve can tell how near a resonance the operator is.
            method(workspace).tolerance(CORRECTION_TOLERANCE).solve(matrix(workspace), inverse, residual, correction);
        } else if (near.fidelity() == Preconditioning.Fidelity.STEADY) {
            method(workspace)
                    .maxIterations(CORRECTION_ITERATIONS)
                    .solve(matrix(workspace), inverse, residual, correction);
        } else {
            inverse.apply(residual, correction);
        }
        return correction;
    }

    /** Returns a preconditioner that can turn a residual into an error: the one in use, unless that is rough. */
    Preconditioning near(Preconditioning used, Workspace workspace) {
        return used.fidelity() != Preconditioning.Fidelity.ROUGH
                ? used
                : faithful.getUnlessInterrupted(
                        () -> build(Preconditioners.AUTO, new Coefficients(model, basis.grid(), workspace), workspace));
    }

    /** Returns a preconditioner as an operator on the unknowns. */
    LinearOperator bind(Preconditioning built, Workspace workspace) {
        LinearOperator bound = built.inverse().bind(space.size(), workspace);
        return constrained(nullSpace == null ? bound : nullSpace.preconditioner(bound));
    }
}
