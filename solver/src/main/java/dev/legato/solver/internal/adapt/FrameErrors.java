package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Uncertainty;
import dev.legato.solver.internal.space.Mesh;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The errors of the frames of an evolution on one mesh, gathered as they are computed. It keeps none of them. */
public final class FrameErrors {
    private final double goal;
    private final Findings findings;
    private final Map<String, SingularBlock> singular = new LinkedHashMap<>();
    private double size;
    private double sizeOutside;
    private double whole;
    private double elsewhere;
    private double inTime;
    private double spread;
    private double hiddenFlow;
    private String advice = "";

    /**
     * Starts with no frame.
     *
     * @param goal the relative error to aim at
     * @param size the largest |u| at the start
     */
    public FrameErrors(Mesh mesh, double goal, double size) {
        this.goal = goal;
        this.findings = new Findings(mesh);
        this.size = size;
        this.sizeOutside = size;
    }

    /**
     * Adds a frame that was asked for, and returns how well it is known.
     *
     * @param thorough whether to look for what the nodes miss of its data
     */
    public Verdict addFrame(ErrorEstimate estimate, boolean thorough) {
        findings.add(diagnose(estimate, thorough), (axis, piece, finding) -> finding);
        Verdict verdict = estimate.verdict(goal);
        size = Math.max(size, estimate.solve().sizeLessOffset());
        sizeOutside = Math.max(sizeOutside, estimate.ownSizeOutside());
        spread = Math.max(spread, verdict.whole().spread());
        hiddenFlow = Math.max(hiddenFlow, verdict.whole().hiddenFlow());
        inTime = Math.max(inTime, estimate.solve().algebraicError());
        for (SingularBlock block : verdict.singular()) {
            singular.putIfAbsent(Arrays.toString(block.centre()), block);
        }
        add(estimate, verdict.whole().absolute(), verdict.elsewhere().absolute());
        return verdict;
    }

    /**
     * Adds the state at a time between the frames, whose data the frames may not show.
     *
     * @param weight the share of its error that lasts until the next frame
     */
    public void addPassing(ErrorEstimate estimate, boolean thorough, double weight) {
        findings.add(
                diagnose(estimate, thorough),
                (axis, piece, finding) -> Findings.outright(finding, weight * finding.weighted()));
        double error = weight * estimate.verdict(goal).elsewhere().absolute();
        add(estimate, error, error);
    }

    private Diagnosis diagnose(ErrorEstimate estimate, boolean thorough) {
        estimate.examineIfRough(goal);
        if (thorough) {
            estimate.lookCloser(goal);
        }
        Diagnosis diagnosis = estimate.diagnosis(goal);
        estimate.truncation().examineLayers();
        if (thorough) {
            estimate.complete();
        }
        return diagnosis;
    }

    private void add(ErrorEstimate estimate, double everywhere, double outside) {
        if (outside > elsewhere) {
            advice = Advice.on(estimate);
        }
        whole = Math.max(whole, everywhere);
        elsewhere = Math.max(elsewhere, outside);
    }

    /** Returns the size that errors have been relative to so far. */
    public double scale() {
        return singular.isEmpty() ? size : sizeOutside;
    }

    /** Returns whether the steps in time make most of the error. */
    public boolean isOfTime() {
        return inTime > elsewhere / 2;
    }

    /** Returns how well the frames so far are known, beside the largest of them. */
    public Verdict verdict() {
        boolean unbounded = singular.values().stream().anyMatch(SingularBlock::unbounded);
        return new Verdict(
                new Uncertainty(unbounded ? 1 : relative(whole, size), whole, spread, hiddenFlow),
                new Uncertainty(relative(elsewhere, scale()), elsewhere, spread, hiddenFlow),
                List.copyOf(singular.values()));
    }

    private static double relative(double error, double size) {
        return error == 0 ? 0 : error < size ? error / size : 1;
    }

    /** Says in a clause what would lower the largest error of the mesh. */
    public String advice() {
        return advice;
    }

    /**
     * Says what stands between the frames and the goal.
     *
     * @param stepsAreFinal whether another run would take the same steps in time
     */
    public Diagnosis diagnosis(boolean stepsAreFinal) {
        return findings.diagnosis(size, sizeOutside, stepsAreFinal && isOfTime() && inTime > goal * scale());
    }
}
