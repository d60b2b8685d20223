package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.PieceEnd;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.GalerkinSolve;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Face;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What u does between the vertices of one axis and the nearest nodes, where the data give no sign of it: layers, waves
 * too short for the mesh, and singular corners.
 *
 * <p>Two conditions hold only weakly: n·β∇u + hu = g on a natural wall, and the continuity of the flux at a break. What
 * the solution leaves of them is a source on that plane, which no function of the space can feel. It spreads through
 * the gap to the nearest node, or through the layer √(β/α) if that is thinner, and so gives an error.
 *
 * <p>Where u itself is held, nothing is left over. There a layer inside that gap shows only faintly in the highest
 * degrees, so their error is amplified.
 */
final class Layers {
    /** The error near a singularity r^p is about 1/p times its change across the gap, and p falls as 1/√contrast. */
    private static final double LEAST_FACTOR = 3;

    static final double GREATEST_FACTOR = 40;

    /** Waves that the mesh cannot hold may be near a resonance, which nothing here can tell. */
    private static final double RESONANCE = 300;

    /** A layer that is far thinner than the gap is about this many times as high as its trace in the top degrees. */
    private static final double HIDDEN_LAYER = 100;

    /** The same for a step where β nearly vanishes. */
    private static final double HIDDEN_STEP = 1000;

    /** With the gap κ times as wide as a layer, that ratio is about this times κ². */
    private static final double GROWTH = 16;

    /** A dip in β by less than this ratio from node to node is wide enough for the highest degrees to show. */
    private static final double GENTLE = 1.17;

    /** β is followed into the gap, in steps of this ratio, where it falls by more than half in it. */
    private static final double STEP = 4;

    /** A fall of β has begun where β is under this share of its value at the node. */
    private static final double BEGUN = 0.9;

    private final Model model;
    private final Equations equations;
    private final Expansion u;
    private final Workspace workspace;
    private final int axis;
    private final double[] stiffness;
    private final double factor;
    private final double rounding;
    private double amplification = 1;
    private double @Nullable [] top;
    private double error;
    private double[] place = {};

    /**
     * One side of a plane, at each of its nodes. All but the resistance are times the plane's weights.
     *
     * @param flux n·β∇u, or nothing if the solution's flux was not needed
     * @param beta β at the nearest node
     * @param absorption √(αβ) for a layer, or a negative conductance for waves that are too short
     * @param resistance the gap's resistance over what that β would give
     * @param fall that β over the one on the plane
     */
    private record Side(
            PieceEnd end, double[] flux, double[] beta, double[] absorption, double[] resistance, double[] fall) {}

    private Layers(GalerkinSolve solve, int axis, double contrast, Workspace workspace) {
        this.model = solve.data();
        this.equations = new Equations(solve.basis(), solve.system().equations().form());
        this.u = solve.function();
        this.workspace = workspace;
        this.axis = axis;
        this.stiffness = equations.form().stiffness()[axis][axis];
        this.factor = Math.min(GREATEST_FACTOR, LEAST_FACTOR * Math.sqrt(contrast));
        this.rounding = 8 * Math.ulp(solve.sizeLessOffset());
    }

    /** Examines each axis of a solution. */
    static Layers[] of(GalerkinSolve solve, Workspace workspace) {
        Layers[] all = new Layers[solve.data().dimension()];
        double contrast = contrastAtBreaks(solve.system());
        double[][] flux = null;
        for (int axis = 0; axis < all.length; axis++) {
            Layers layers = new Layers(solve, axis, contrast, workspace);
            AxisSpace along = solve.system().space().axis(axis);
            if (flux == null && along.size() > along.bubbles()) {
                flux = layers.equations.matrix(workspace).weightedFlux(layers.u.coefficients());
            }
            layers.examine(flux == null ? null : flux[axis]);
            layers.top = null;
            all[axis] = layers;
        }
        for (int axis = 0; flux != null && axis < flux.length; axis++) {
            workspace.giveBack(flux[axis]);
        }
        return all;
    }

    private static double contrastAtBreaks(DiscreteSystem system) {
        Mesh mesh = system.mesh();
        double contrast = 1;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            double[] stiffness = system.equations().form().stiffness()[axis][axis];
            int pieces = mesh.axis(axis).pieces();
            for (int piece = system.space().axis(axis).isPeriodic() ? 0 : 1; piece < pieces; piece++) {
                double[] below =
                        new PieceEnd(mesh, system.grid(), axis, (piece + pieces - 1) % pieces, true).beside(stiffness);
                double[] above = new PieceEnd(mesh, system.grid(), axis, piece, false).beside(stiffness);
                for (int i = 0; i < below.length; i++) {
                    contrast = Math.max(contrast, Math.max(below[i] / above[i], above[i] / below[i]));
                }
            }
        }
        return contrast;
    }

    /** Returns the error that comes of the weak conditions, in the units of u. */
    double error() {
        return error;
    }

    /** Returns the point where that error is largest, if it is not 0. */
    double[] place() {
        return place;
    }

    /** Returns the factor by which the highest degrees along the axis may understate the error. */
    double amplification() {
        return amplification;
    }

    private void examine(double @Nullable [] flux) {
        if (model.beta(axis, axis).dependsOn(Axis.of(axis))) {
            findBottlenecks();
        }
        int pieces = u.space().axis(axis).pieces();
        for (int piece = 1; piece < pieces; piece++) {
            atBreak(side(piece - 1, true, flux), side(piece, false, flux));
        }
        Wall lower = model.wall(Face.lower(Axis.of(axis)));
        if (lower.isPeriodic()) {
            atBreak(side(pieces - 1, true, flux), side(0, false, flux));
        } else {
            atWall(lower, side(0, false, flux));
            atWall(model.wall(Face.upper(Axis.of(axis))), side(pieces - 1, true, flux));
        }
    }

    /** Where β dips between two nodes, u takes a step there that the nodes take for a slope. */
    private void findBottlenecks() {
        Grid grid = equations.basis().grid();
        AxisRule rule = grid.rule(axis);
        double[] weights = rule.weights();
        int inner = Tensors.inner(grid.shape(), axis);
        double deepest = 1;
        for (int line = 0; line < stiffness.length; line += weights.length * inner) {
            for (int piece = 0; piece < rule.pieces(); piece++) {
                for (int node = rule.first(piece) + 1; node < rule.first(piece + 1) - 1; node++) {
                    double down = weights[node] / weights[node - 1];
                    double up = weights[node] / weights[node + 1];
                    for (int i = line + node * inner, end = i + inner; i < end; i++) {
                        double below = down * stiffness[i - inner];
                        double above = up * stiffness[i + inner];
                        if (below >= stiffness[i] && above >= stiffness[i]) {
                            deepest = Math.max(deepest, Math.max(below, above) / stiffness[i]);
                        }
                    }
                }
            }
        }
        amplification = Math.max(amplification, bottleneck(deepest));
    }

    /** Returns the amplification where β changes by a ratio within one gap. */
    private static double bottleneck(double ratio) {
        return Math.min(HIDDEN_STEP, GROWTH * (ratio - GENTLE));
    }

    private void atWall(Wall wall, Side side) {
        double[] h = equations.form().robin().get(wall.face());
        if (wall.isDirichlet() || h != null) {
            amplify(side);
        }
        if (wall.isDirichlet()) {
            return;
        }
        double[] wanted = equations.inflowByCondition(model, wall, u, workspace);
        for (int i = 0; i < wanted.length; i++) {
            double transfer = h == null ? 0 : Math.max(0, h[i]);
            double defect = Math.abs(side.flux[i] - wanted[i]) - rounding * side.beta[i] / side.end.distance();
            consider(defect / (conductance(side, i, side.end.distance()) + transfer), side, i);
        }
    }

    private void atBreak(Side below, Side above) {
        amplify(below);
        amplify(above);
        // A thin piece passes a source on to whatever lies beyond it, so the wider gap counts on both sides.
        double gap = Math.max(below.end.distance(), above.end.distance());
        for (int i = 0; i < below.flux.length; i++) {
            double noise = rounding * (below.beta[i] / below.end.distance() + above.beta[i] / above.end.distance());
            double defect = Math.abs(below.flux[i] + above.flux[i]) - noise;
            consider(defect / (conductance(below, i, gap) + conductance(above, i, gap)), below, i);
        }
    }

    /** Returns the source on a plane that would make an error of 1. */
    private double conductance(Side side, int i, double gap) {
        double conduction = side.beta[i] / (gap * side.resistance[i] * factor);
        return side.absorption[i] < 0 ? Math.min(conduction, -side.absorption[i]) : conduction + side.absorption[i] / 2;
    }

    private void amplify(Side side) {
        for (int across = 0; across < model.dimension(); across++) {
            if (across != axis) {
                followRipples(side, across);
            }
        }
        for (int i = 0; i < side.beta.length; i++) {
            double layersInGap = side.absorption[i] / side.beta[i] * side.end.distance();
            double hidden =
                    Math.max(Math.min(HIDDEN_LAYER, GROWTH * layersInGap * layersInGap), bottleneck(side.fall[i]));
            amplification = Math.max(amplification, side.absorption[i] < 0 ? HIDDEN_LAYER * RESONANCE : hidden);
        }
    }

    /**
     * Ripples along a plane die out beside it as fast as they wave, and so make a layer of their own. Their wavenumber
     * is read from the curvature of the highest degrees on the nearest nodes.
     */
    private void followRipples(Side side, int across) {
        double[] sideways = side.end.beside(equations.form().stiffness()[across][across]);
        double anisotropy = 0;
        for (int i = 0; i < sideways.length; i++) {
            anisotropy = Math.max(anisotropy, sideways[i] / side.beta[i]);
        }
        double reach = GROWTH * side.end.distance() * side.end.distance();
        AxisMesh along = u.space().axis(across).mesh();
        double finest = 0;
        for (int piece = 0; piece < along.pieces(); piece++) {
            finest = Math.max(finest, along.degree(piece) / along.halfWidth(piece));
        }
        if (reach * anisotropy * finest * finest <= 1) {
            return;
        }
        Grid grid = equations.basis().grid();
        if (top == null) {
            top = new double[grid.size()];
            Tail.sumTop(u, equations.basis(), axis, top, workspace);
        }
        double[] values = side.end.nearestValues(top);
        int[] shape = side.end.plane(0).shape();
        int stride = Tensors.inner(shape, across);
        AxisRule rule = grid.rule(across);
        double[] nodes = rule.nodes();
        for (int i = stride; i < values.length - stride; i++) {
            int j = i / stride % nodes.length;
            if (j > 0 && j < nodes.length - 1 && rule.pieceOf(j - 1) == rule.pieceOf(j + 1)) {
                double share = (nodes[j] - nodes[j - 1]) / (nodes[j + 1] - nodes[j - 1]);
                double bulge =
                        Math.abs(values[i] - (1 - share) * values[i - stride] - share * values[i + stride]) - rounding;
                double curvature = 2 * bulge / (nodes[j] - nodes[j - 1]) / (nodes[j + 1] - nodes[j]);
                consider(
                        Math.min(HIDDEN_LAYER * Math.abs(values[i]), reach * sideways[i] / side.beta[i] * curvature),
                        side,
                        i);
            }
        }
    }

    private void consider(double candidate, Side side, int i) {
        if (candidate > error) {
            error = candidate;
            place = side.end.plane(0).point(i);
        }
    }

    private Side side(int piece, boolean upper, double @Nullable [] flux) {
        PieceEnd end = new PieceEnd(u.space().mesh(), equations.basis().grid(), axis, piece, upper);
        double[] beta = end.beside(stiffness);
        double[] mass = equations.form().mass();
        double[] absorption = mass == null ? new double[beta.length] : end.beside(mass);
        for (int i = 0; mass != null && i < beta.length; i++) {
            double wavenumber = Math.sqrt(Math.abs(absorption[i]) / beta[i]);
            boolean tooShort = wavenumber > end.highestWavenumber();
            absorption[i] = beta[i] * wavenumber * (absorption[i] >= 0 ? 1 : tooShort ? -1 / RESONANCE : 0);
        }
        double[] resistance = new double[beta.length];
        Arrays.fill(resistance, 1);
        Side side = new Side(
                end,
                flux == null ? new double[0] : end.outward(flux),
                beta,
                absorption,
                resistance,
                resistance.clone());
        if (model.beta(axis, axis).dependsOn(Axis.of(axis))) {
            followBeta(side, flux);
        }
        return side;
    }

    /** Where β nearly vanishes on the plane, finds the gap's resistance, and the flux from β's true value. */
    private void followBeta(Side side, double @Nullable [] flux) {
        double[] onPlane = betaAt(side.end, side.end.clearance());
        double[] inGap = betaAt(side.end, Math.max(side.end.clearance(), side.end.distance() / STEP / STEP));
        boolean falls = false;
        for (int i = 0; i < onPlane.length; i++) {
            // A fall that has not begun that far into the gap is a skin, which the survey measures.
            onPlane[i] = inGap[i] < BEGUN * side.beta[i] ? onPlane[i] : side.beta[i];
            falls |= onPlane[i] < side.beta[i] / 2;
            side.fall[i] = onPlane[i] < side.beta[i] ? side.beta[i] / Math.max(0, onPlane[i]) : 1;
        }
        if (!falls) {
            return;
        }
        double[] integral = new double[onPlane.length];
        for (double depth = side.end.distance(); depth > side.end.clearance(); depth /= STEP) {
            double[] beta = betaAt(side.end, Math.max(side.end.clearance(), depth / Math.sqrt(STEP)));
            for (int i = 0; i < beta.length; i++) {
                integral[i] += beta[i] > 0 ? (depth - depth / STEP) / beta[i] : 0;
            }
        }
        double[] slope = flux == null ? new double[0] : side.end.outwardQuotient(flux, stiffness);
        for (int i = 0; i < onPlane.length; i++) {
            if (onPlane[i] < side.beta[i] / 2) {
                side.resistance[i] = Math.max(1, integral[i] * side.beta[i] / side.end.distance());
                if (flux != null) {
                    side.flux[i] = onPlane[i] * slope[i];
                }
            }
        }
    }

    private double[] betaAt(PieceEnd end, double depth) {
        Grid plane = end.plane(depth);
        return plane.weigh(
                plane.sampleUnchecked(model.beta(axis, axis), workspace).values(), workspace);
    }
}
