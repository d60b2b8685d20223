package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.PieceEnd;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What u does between the vertices of one axis and the nearest nodes, where the data give no sign of it: layers, waves
 * too short for the mesh, and singular corners.
 *
 * <p>Two conditions hold only weakly: n·β∇u + hu = g on a natural wall or a contact, and the continuity of the flux at
 * a break. What the solution leaves of them is a source on that plane, which no function of the space can feel. It
 * spreads through the gap to the nearest node, or through the layer √(β/α) if that is thinner, and so gives an error.
 *
 * <p>Where u itself is held, nothing is left over. There a layer inside that gap shows only faintly in the highest
 * degrees, so their error is amplified.
 */
final class Layers {
    /** The error near a singularity r^p is about this over p, times its change across the gap. */
    private static final double FACTOR = 3;

    /** A layer that is far thinner than the gap is about this many times as high as its trace in the top degrees. */
    private static final double HIDDEN_LAYER = 100;

    /** With the gap κ times as wide as a layer, that ratio is about this times κ². */
    private static final double GROWTH = 16;

    /** Gaps that differ by more than this across a break are not those of neighbouring layers. */
    private static final double UNEVEN = 100;

    /** A side is not blamed for a jump of the flux if its share of the doubt is this many times smaller. */
    private static final double BLAMELESS = 10;

    private final Model model;
    private final Equations equations;
    private final Expansion u;
    private final Workspace workspace;
    private final int axis;
    private final double[] stiffness;
    private final Corners corners;
    private final Tail tail;
    private final int[] pieces;

    /** For each node of a plane normal to the axis, the place of its element in a strip. */
    private final int[] owners;

    /** For each such node, the least width across the axis of the layers of grading that it is in, or infinity. */
    private final double[] layerWidths;

    private final double rounding;
    private final boolean isTransient;
    private final double[] amplification;
    private final boolean[] waves;
    private final double[] errors;

    /** The largest error on each end of each piece. */
    private final double[] atEnds;

    private double @Nullable [] top;
    private double cornerEnergy;
    private double error;
    private double[] place = {};

    private Layers(
            Approximation solve, @Nullable Mesh skeleton, int axis, Corners corners, Tail tail, Workspace workspace) {
        this.model = solve.data();
        this.equations = new Equations(solve.basis(), solve.system().equations().form());
        this.u = solve.function();
        this.workspace = workspace;
        this.axis = axis;
        this.stiffness = equations.form().stiffness()[axis][axis];
        this.corners = corners;
        this.tail = tail;
        this.pieces = u.space().mesh().pieces();
        this.owners = Elements.owners(equations.basis().grid().plane(axis, 0), pieces.length);
        this.layerWidths = Grading.layerWidths(u.space().mesh(), model.isIsotropic() ? skeleton : null, axis);
        this.rounding = 8 * Math.ulp(solve.sizeLessOffset());
        this.isTransient = solve.isTransient();
        this.amplification = new double[pieces[axis]];
        this.waves = new boolean[pieces[axis]];
        this.errors = new double[Tensors.size(pieces)];
        this.atEnds = new double[2 * pieces[axis]];
        Arrays.fill(amplification, 1);
    }

    /**
     * Examines one axis of a solution.
     *
     * @param flux the component of wβ∇u along it, which is not needed where the axis has no hats
     */
    static Layers of(
            Approximation solve,
            @Nullable Mesh skeleton,
            int axis,
            double @Nullable [] flux,
            Corners corners,
            Tail tail,
            Workspace workspace) {
        Layers layers = new Layers(solve, skeleton, axis, corners, tail, workspace);
        layers.examine(flux);
        layers.top = null;
        return layers;
    }

    /** Returns the error in each element that comes of the weak conditions. The array is shared. */
    double[] errors() {
        return errors;
    }

    /** Returns the largest such error on one end of a piece. */
    double errorAt(int piece, boolean upper) {
        return atEnds[2 * piece + (upper ? 1 : 0)];
    }

    /** Returns about the energy of the error at all the corners of β together. */
    double cornerEnergy() {
        return cornerEnergy;
    }

    /** Returns whether the waves that α allows take up much of a piece's degree. */
    boolean hasWaves(int piece) {
        return waves[piece];
    }

    /** Returns the largest of them all, in the units of u. */
    double error() {
        return error;
    }

    /** Returns the point where that error is largest, if it is not 0. */
    double[] place() {
        return place;
    }

    /** Returns the factor by which the highest degrees of a piece may understate the error. */
    double amplification(int piece) {
        return amplification[piece];
    }

    /** Cells and averages are constant on a piece, and so cannot dip or fall. */
    private boolean betaVaries() {
        Field beta = model.beta(axis, axis);
        return beta.dependsOn(Axis.of(axis))
                && !(beta instanceof Cellwise)
                && !u.space().mesh().isAveraged();
    }

    private void examine(double @Nullable [] flux) {
        if (betaVaries()) {
            Bottlenecks.amplify(equations.basis().grid(), axis, stiffness, amplification);
        }
        int last = pieces[axis] - 1;
        for (int piece = 1; piece <= last; piece++) {
            between(side(piece - 1, true, flux), side(piece, false, flux));
        }
        if (model.domain().periodic()[axis]) {
            between(side(last, true, flux), side(0, false, flux));
        } else {
            atWalls(side(0, false, flux));
            atWalls(side(last, true, flux));
        }
    }

    /** Examines a plane inside the box. Holes may make some of it a break, and some of it walls. */
    private void between(Side below, Side above) {
        atBreak(below, above);
        atWalls(below);
        atWalls(above);
        for (Wall contact :
                model.geometry().wallsOn(Plane.of(u.space().mesh(), axis, below.end.piece(), Plane.End.JUMP))) {
            atNaturalWall(contact, below, 1);
            atNaturalWall(contact, above, -1);
        }
    }

    private void amplify(int piece, double factor) {
        amplification[piece] = factor > amplification[piece] ? factor : amplification[piece];
    }

    private void atWalls(Side side) {
        Plane.End end = side.end.isUpper() ? Plane.End.UPPER : Plane.End.LOWER;
        for (Wall wall : model.geometry().wallsOn(Plane.of(u.space().mesh(), axis, side.end.piece(), end))) {
            // The sides of a plane inside the box have been amplified as those of a break.
            boolean onFace = side.end.piece() == (side.end.isUpper() ? pieces[axis] - 1 : 0)
                    && !model.domain().periodic()[axis];
            if (onFace && (wall.isDirichlet() || equations.form().robin().containsKey(wall.plane()))) {
                amplify(side);
            }
            if (wall.isNatural()) {
                atNaturalWall(wall, side, 1);
            }
        }
    }

    /** Compares one side's flux with what a condition asks for, which is of the other sign above a contact. */
    private void atNaturalWall(Wall wall, Side side, double sign) {
        double[] h = equations.form().robin().get(wall.plane());
        double[] wanted = equations.inflowByCondition(wall, u, workspace);
        int[] outlets = wall.outlets(u.space().mesh());
        for (int i = 0; i < wanted.length; i++) {
            if (outlets[owners[i]] != Labels.NONE) {
                double transfer = h == null ? 0 : Math.max(0, h[i]);
                double defect =
                        Math.abs(side.flux[i] - sign * wanted[i]) - rounding * side.beta[i] / side.end.distance();
                double found = defect / (conductance(side, i, side.end.distance()) + transfer);
                consider(found, side, i);
                addEnergy(defect, found, side, i);
            }
        }
    }

    private void atBreak(Side below, Side above) {
        amplify(below);
        amplify(above);
        // A thin piece passes a source on to whatever lies beyond it, so the wider gap counts on both sides.
        double gap = Math.max(below.end.distance(), above.end.distance());
        for (int i = 0; i < below.flux.length; i++) {
            if (below.beta[i] == 0 || above.beta[i] == 0) {
                continue;
            }
            double noise = rounding * (below.beta[i] / below.end.distance() + above.beta[i] / above.end.distance());
            double defect = Math.abs(below.flux[i] + above.flux[i]) - noise;
            double found = defect / (conductance(below, i, gap) + conductance(above, i, gap));
            blame(defect, found, below, above, i);
            blame(defect, found, above, below, i);
            addEnergy(defect, found, corners.touch(below.elements[i]) ? below : above, i);
        }
    }

    /** Gives one side of a break its part in the error that a jump of the flux makes. */
    private void blame(double defect, double found, Side side, Side other, int i) {
        double gap = side.end.distance();
        if (UNEVEN * gap < other.end.distance()) {
            // Refining a far thinner piece would only make its flux noisier, and the error is in the other's gap.
            consider(defect / (conductance(side, i, gap) + conductance(other, i, gap)), side, i);
            return;
        }
        // The fault is with the side whose own flux is in doubt, if the other's is far less so.
        double own = doubt(side, i);
        double others = doubt(other, i);
        if (UNEVEN * other.end.distance() < gap || others <= BLAMELESS * own || BLAMELESS * others <= defect) {
            consider(found, side, i);
        }
    }

    /** Returns about the flux that the highest degrees of one side carry through the plane. */
    private double doubt(Side side, int i) {
        return tail.errors()[side.elements[i]] * side.beta[i] / side.end.distance();
    }

    private void addEnergy(double defect, double found, Side side, int i) {
        cornerEnergy += defect > 0 && corners.touch(side.elements[i]) ? defect * found : 0;
    }

    /** Returns the source on a plane that would make an error of 1. */
    private double conductance(Side side, int i, double gap) {
        // What a thin layer alone leaves over spreads sideways, before it crosses the gap.
        double reach = Math.min(gap, layerWidths[owners[i]]);
        double conduction = side.beta[i] / (reach * side.resistance[i] * FACTOR * corners.strength(side.elements[i]));
        // In time, α is that of a step, and a layer may have had far longer than a step to grow.
        double absorbed = isTransient ? 0 : side.absorption[i] / 2;
        return side.absorption[i] < 0 ? Math.min(conduction, -side.absorption[i]) : conduction + absorbed;
    }

    private void amplify(Side side) {
        for (int across = 0; across < model.dimension(); across++) {
            if (across != axis && u.space().axis(axis).degree(side.end.piece()) > 1) {
                followRipples(side, across);
            }
        }
        for (int i = 0; i < side.beta.length; i++) {
            if (side.beta[i] == 0) {
                continue;
            }
            double layersInGap = side.absorption[i] / side.beta[i] * side.end.distance();
            double hidden = Math.max(
                    Math.min(HIDDEN_LAYER, GROWTH * layersInGap * layersInGap),
                    Bottlenecks.amplification(side.fall[i]));
            amplify(side.end.piece(), side.absorption[i] < 0 ? HIDDEN_LAYER * Side.RESONANCE : hidden);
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
            anisotropy = side.beta[i] > 0 ? Math.max(anisotropy, sideways[i] / side.beta[i]) : anisotropy;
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
        boolean[] inside = new boolean[nodes.length];
        for (int piece = 0; piece < rule.pieces(); piece++) {
            Arrays.fill(inside, rule.first(piece) + 1, rule.first(piece + 1) - 1, true);
        }
        for (int i = stride; i < values.length - stride; i++) {
            int j = i / stride % nodes.length;
            if (inside[j] && side.beta[i] > 0 && !isBesideACorner(side, i)) {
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

    /**
     * The layers toward a known corner hold no other ripples than its own. Those count only in its own element, where
     * they show that one axis has been graded and the other not.
     */
    private boolean isBesideACorner(Side side, int i) {
        return Double.isFinite(layerWidths[owners[i]])
                && corners.exist()
                && !corners.touch(side.elements[i], axis, side.end.isUpper());
    }

    private void consider(double candidate, Side side, int i) {
        int end = 2 * side.end.piece() + (side.end.isUpper() ? 1 : 0);
        if (candidate > errors[side.elements[i]]) {
            errors[side.elements[i]] = candidate;
        }
        if (candidate > atEnds[end]) {
            atEnds[end] = candidate;
        }
        if (candidate > error) {
            error = candidate;
            place = side.end.plane(0).point(i);
        }
    }

    private Side side(int piece, boolean upper, double @Nullable [] flux) {
        PieceEnd end = new PieceEnd(u.space().mesh(), equations.basis().grid(), axis, piece, upper);
        int[] elements = new int[owners.length];
        int inner = Tensors.inner(pieces, axis);
        for (int i = 0; i < elements.length; i++) {
            elements[i] = (owners[i] / inner * pieces[axis] + piece) * inner + owners[i] % inner;
        }
        Side side = new Side(end, elements, stiffness, equations.form().mass(), flux);
        if (betaVaries()) {
            side.followBeta(model.beta(axis, axis), stiffness, flux, workspace);
        }
        // In 1-D a point source is a known jump of the flux. In more dimensions it has no flux to compare with.
        for (Pole pole : pieces.length == 1 ? model.poles() : List.<Pole>of()) {
            for (Plane[] corner : pole.corners()) {
                side.flux[0] -=
                        corner[0].isUpper() == upper && corner[0].position() == end.position() ? pole.share() : 0;
            }
        }
        waves[piece] |= side.hasWaves;
        return side;
    }
}
