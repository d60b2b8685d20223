package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.PieceEnd;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One side of a plane between pieces or of a wall, at each of its nodes, as {@link Layers} needs it. All but the ratios
 * are times the plane's weights.
 */
final class Side {
    /** Waves that the mesh cannot hold may be near a resonance, which nothing here can tell. */
    static final double RESONANCE = 300;

    /** Waves within this factor of the shortest that a piece holds make its coefficients look like a singularity's. */
    private static final double WAVY = 2;

    /** β is followed into the gap, in steps of this ratio, where it falls by more than half in it. */
    private static final double STEP = 4;

    /** A fall of β has begun where β is under this share of its value at the node. */
    private static final double BEGUN = 0.9;

    final PieceEnd end;

    /** The element of each node. */
    final int[] elements;

    /** n·β∇u, or nothing if the solution's flux was not needed. */
    final double[] flux;

    /** β at the nearest node, which is 0 in a hole. */
    final double[] beta;

    /** √(αβ) for a layer, or a negative conductance for waves that are too short. */
    final double[] absorption;

    /** The gap's resistance over what that β would give. */
    final double[] resistance;

    /** That β over the one on the plane. */
    final double[] fall;

    /** Whether the waves that α allows take up much of the piece's degree. */
    final boolean hasWaves;

    /** Takes wβ, wα and wβ∇u along the normal, at all the nodes of the box. */
    Side(PieceEnd end, int[] elements, double[] stiffness, double @Nullable [] mass, double @Nullable [] flux) {
        this.end = end;
        this.elements = elements;
        this.flux = flux == null ? new double[0] : end.outward(flux);
        this.beta = end.beside(stiffness);
        this.absorption = mass == null ? new double[beta.length] : end.beside(mass);
        boolean waves = false;
        for (int i = 0; mass != null && i < beta.length; i++) {
            double wavenumber = beta[i] > 0 ? Math.sqrt(Math.abs(absorption[i]) / beta[i]) : 0;
            boolean tooShort = wavenumber > end.highestWavenumber();
            waves |= absorption[i] < 0 && WAVY * wavenumber > end.highestWavenumber();
            absorption[i] = beta[i] * wavenumber * (absorption[i] >= 0 ? 1 : tooShort ? -1 / RESONANCE : 0);
        }
        this.hasWaves = waves;
        this.resistance = new double[beta.length];
        Arrays.fill(resistance, 1);
        this.fall = resistance.clone();
    }

    /** Where β nearly vanishes on the plane, finds the gap's resistance, and the flux from β's true value. */
    void followBeta(Field field, double[] stiffness, double @Nullable [] weightedFlux, Workspace workspace) {
        double[] onPlane = sample(field, end.clearance(), workspace);
        double[] inGap = sample(field, end.distance() / STEP / STEP, workspace);
        boolean falls = false;
        for (int i = 0; i < onPlane.length; i++) {
            // A fall that has not begun that far into the gap is a skin, which the survey measures.
            onPlane[i] = beta[i] > 0 && inGap[i] < BEGUN * beta[i] ? onPlane[i] : beta[i];
            falls |= onPlane[i] < beta[i] / 2;
            fall[i] = onPlane[i] < beta[i] ? beta[i] / Math.max(0, onPlane[i]) : 1;
        }
        if (!falls) {
            return;
        }
        double[] integral = new double[onPlane.length];
        for (double depth = end.distance(); depth > end.clearance(); depth /= STEP) {
            double[] there = sample(field, depth / Math.sqrt(STEP), workspace);
            for (int i = 0; i < there.length; i++) {
                integral[i] += there[i] > 0 ? (depth - depth / STEP) / there[i] : 0;
            }
        }
        double[] slope = weightedFlux == null ? new double[0] : end.outwardQuotient(weightedFlux, stiffness);
        for (int i = 0; i < onPlane.length; i++) {
            if (onPlane[i] < beta[i] / 2) {
                resistance[i] = Math.max(1, integral[i] * beta[i] / end.distance());
                if (weightedFlux != null) {
                    flux[i] = onPlane[i] * slope[i];
                }
            }
        }
    }

    private double[] sample(Field field, double depth, Workspace workspace) {
        Grid plane = end.plane(Math.max(end.clearance(), depth));
        return plane.weigh(plane.sampleUnchecked(field, workspace).values(), workspace);
    }
}
