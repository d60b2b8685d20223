package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.tensor.Tensors;
import java.util.Arrays;

/**
 * The errors of eigenvalues on one mesh, from those of their modes.
 *
 * <p>An eigenvalue is too high by the energy of its mode's error, so the missing degrees count as their square. What
 * the nodes misjudge or miss of the data counts in full.
 */
public final class ModeErrors {
    /** A bubble of degree N and height 1 has about this times N² as the mean square of its slope, on [−1, 1]. */
    private static final double STEEPNESS = 0.8;

    /** The finer grid has an error of its own. */
    private static final double QUADRATURE_MARGIN = 2;

    private final Mesh mesh;
    private final double goal;
    private final Findings findings;

    /** For each axis and each element, the energy of an error of height 1 that comes of that axis. */
    private final double[][] energies;

    /**
     * The parts of an eigenvalue's error.
     *
     * @param strips the energy of the missing degrees, for each piece of each axis
     * @param ofData what the nodes misjudge or miss
     */
    public record Parts(double[][] strips, double ofData) {
        /** Returns the energy of all the missing degrees. */
        public double truncated() {
            return Arrays.stream(strips).mapToDouble(Tensors::sum).sum();
        }

        /** Returns the whole error. */
        public double total() {
            return truncated() + ofData;
        }
    }

    /** Prepares for the modes of a system A + σM, and a relative goal. */
    public ModeErrors(DiscreteSystem shifted, double goal) {
        this.mesh = shifted.mesh();
        this.goal = goal;
        this.findings = new Findings(mesh);
        this.energies = new double[mesh.dimension()][Tensors.size(mesh.pieces())];
        Form form = shifted.equations().form();
        int[] owners = Elements.owners(shifted.grid(), mesh.dimension());
        double[] alpha = form.mass();
        for (int axis = 0; axis < energies.length; axis++) {
            AxisMesh along = mesh.axis(axis);
            double[] slopes = new double[along.pieces()];
            Arrays.setAll(slopes, piece -> STEEPNESS * Math.pow(along.degree(piece) / along.halfWidth(piece), 2));
            Tensors.addByLabel(owners, form.stiffness()[axis][axis], false, energies[axis]);
            Elements.scale(mesh.pieces(), axis, slopes, energies[axis]);
            if (alpha != null) {
                Tensors.addByLabel(owners, alpha, true, energies[axis]);
            }
        }
    }

    /**
     * Returns the parts of the error of one eigenvalue.
     *
     * @param estimate that of its mode, which has ∫ρu² = 1
     *
     * @param calibration the factor by which the last mesh's estimate proved too low, or 1
     */
    public Parts of(ErrorEstimate estimate, double calibration) {
        Truncation truncation = estimate.truncation();
        truncation.examineLayers();
        int[] pieces = mesh.pieces();
        double[][] strips = new double[pieces.length][];
        for (int axis = 0; axis < pieces.length; axis++) {
            double[] errors = truncation.along(axis);
            strips[axis] = new double[pieces[axis]];
            for (int element = 0, inner = Tensors.inner(pieces, axis); element < errors.length; element++) {
                strips[axis][element / inner % pieces[axis]] +=
                        calibration * energies[axis][element] * errors[element] * errors[element];
            }
        }
        Quadrature quadrature = estimate.quadrature();
        double misjudged = quadrature == null ? 0 : QUADRATURE_MARGIN * quadrature.work();
        FeatureEffects features = estimate.features();
        return new Parts(strips, misjudged + (features == null ? 0 : features.work()));
    }

    /** Notes what the mesh needs for an eigenvalue's error to come within an allowance. */
    public void require(ErrorEstimate estimate, Parts parts, double allowance) {
        Approximation mode = estimate.solve();
        double truncated = Tensors.maxNorm(estimate.truncation().total());
        double squared = truncated * Math.sqrt(allowance / Math.max(parts.truncated(), Double.MIN_NORMAL));
        double linear = parts.ofData() > allowance / 2
                ? (estimate.missed() + estimate.misjudged()) * allowance / 2 / parts.ofData()
                : Double.POSITIVE_INFINITY;
        double wanted = mode.relative(Math.min(squared, linear)) / Math.sqrt(count());
        estimate.examineIfRough(wanted);
        Diagnosis diagnosis = estimate.diagnosis(wanted);
        // Beside a curved interface, the energy falls no faster than the error itself.
        double height = Double.isFinite(diagnosis.order()) && truncated > 0
                ? Math.min(linear, truncated * allowance / parts.truncated())
                : linear;
        findings.add(diagnosis, (axis, piece, finding) -> {
            double share = Math.sqrt(parts.strips()[axis][piece] * count() / 2 / allowance) / mesh.dimension();
            double excess = finding.cause() instanceof Finding.Crossed ? 0 : share;
            return Findings.outright(finding, goal * Math.max(excess, finding.largest() / height));
        });
    }

    /** Returns the number of strips, which share an allowance. */
    private int count() {
        return Arrays.stream(mesh.pieces()).sum();
    }

    /**
     * Notes what the mesh needs for another function to come within an error outside its singular blocks, and returns
     * how many times larger its error is than that.
     */
    public double requireWithin(ErrorEstimate estimate, double error) {
        double wanted = estimate.solve().relative(error);
        estimate.examineIfRough(wanted);
        estimate.lookCloser(wanted);
        findings.add(
                estimate.diagnosis(wanted),
                (axis, piece, finding) -> Findings.outright(finding, goal * finding.weighted() / error));
        return estimate.verdict(wanted).elsewhere().absolute() / error;
    }

    /** Says what stands between the eigenvalues and the goal. */
    public Diagnosis diagnosis(boolean illConditioned) {
        return findings.diagnosis(1, 1, illConditioned);
    }

    /** Returns how well a mode itself is known, on the whole box. */
    public static Uncertainty ofShape(ErrorEstimate estimate) {
        return estimate.verdict(1).whole();
    }

    /** Says in a clause what would lower a mode's error. */
    public static String advice(ErrorEstimate estimate) {
        return Advice.on(estimate);
    }
}
