package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Expansion;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.tensor.Tensors;
import org.jspecify.annotations.Nullable;

/** Tells whether u is smooth on a piece, and if not, where it is rough and how strongly. */
final class Irregularity {
    /**
     * By dimension, the degree up to which a mesh with no break is left so. Below it, smooth data that are not yet
     * resolved look like a singularity.
     */
    private static final int[] PATIENCE = {96, 48, 24};

    /** The same for a mesh that has breaks, and so has no speed to lose by more. */
    private static final int[] PATIENCE_WITH_BREAKS = {16, 12, 12};

    /** The iteration's error leaves a tail of up to this many times its size. */
    private static final double ITERATION_TRACE = 30;

    /** A layer or a dip of β that amplifies the tail by this much is thinner than the gaps between nodes. */
    private static final double THIN = 10;

    /** A cut inside a piece is a guess, and waits this many times as long. */
    private static final double PATIENCE_INSIDE = 2.5;

    /** Even the weakest singularity that matters lets its coefficients fall by less than this in their last quarter. */
    private static final double ROUGH_AT_AN_END = 50;

    /** Coefficients that fall by less than this from one octave of degrees to the next have a long way to go. */
    private static final double ROUGH_INSIDE = 12;

    /** Coefficients that fall as no higher a power of the degree than this do not fall exponentially. */
    private static final double ALGEBRAIC = 12;

    /** Nor do they on a short piece, if each is at least this share of the last. */
    private static final double SLOW = 0.55;

    /**
     * On a piece of the lowest degree, even a smooth u has an error that falls no faster than this power of its width.
     */
    private static final double SMOOTHEST = 2;

    /** The two sides of a singularity have errors within this factor of each other. */
    private static final double MIRRORED = 30;

    /** Layers whose curvature falls by a higher power of their width than this show no singularity. */
    private static final double NEARLY_SMOOTH = 1.85;

    /** Around a layer that is not yet resolved, the curvature does not fall at all. */
    private static final double LEAST_EXPONENT = 0.05;

    private final Approximation solve;
    private final Truncation truncation;
    private final Blocks blocks;
    private final Mesh mesh;
    private final int[] pieces;
    private final double threshold;

    /** The error under which a tail may be just the trace of another error, which is rough wherever it comes from. */
    private final double background;

    /** Takes the error under which a piece needs no remedy. */
    Irregularity(ErrorEstimate estimate, double threshold) {
        this.solve = estimate.solve();
        this.truncation = estimate.truncation();
        this.blocks = estimate.blocks();
        this.mesh = solve.system().mesh();
        this.pieces = mesh.pieces();
        this.threshold = threshold;
        double smooth = 0;
        for (int axis = 0; axis < pieces.length; axis++) {
            Tail tail = truncation.tail(axis);
            int[] worst = Elements.worstByPiece(pieces, axis, tail.errors());
            for (int piece = 0; piece < worst.length; piece++) {
                boolean falling = tail.decay(piece) < SLOW && !blocks.hold(worst[piece]);
                smooth = Math.max(smooth, falling ? tail.errors()[worst[piece]] : 0);
            }
        }
        this.background = Math.max(smooth, ITERATION_TRACE * solve.algebraicError());
    }

    /** Returns whether a solution is rough enough for its layers and its data to be examined, whatever its error. */
    static boolean isSuspected(ErrorEstimate estimate) {
        Mesh mesh = estimate.solve().system().mesh();
        boolean rough = mesh.isCut();
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            int degree = mesh.axis(axis).degree(0);
            rough |= degree >= PATIENCE[mesh.dimension() - 1]
                    && !estimate.truncation().tail(axis).isRounding(0)
                    && power(estimate.truncation().tail(axis).decay(0), degree) < ALGEBRAIC;
        }
        return rough;
    }

    private static double power(double decay, int degree) {
        return -degree * Math.log(decay);
    }

    /** A singularity on a break is one on both sides, even where something stronger hides it on one of them. */
    void mirror(int axis, Finding[] findings, int from, int to, int worst) {
        boolean above = to > from;
        Finding other = findings[to];
        if (findings[from].cause() instanceof Finding.RoughEnds ends
                && !ends.known()
                && (above ? ends.upper() : ends.lower())
                && other.largest() > findings[from].largest() / MIRRORED
                && mesh.axis(axis).degree(to) >= PATIENCE_WITH_BREAKS[pieces.length - 1]) {
            Finding.Cause cause = other.cause();
            if (cause instanceof Finding.RoughEnds own) {
                cause = new Finding.RoughEnds(
                        own.lower() || above,
                        own.upper() || !above,
                        own.exponent(),
                        own.known(),
                        own.fading(),
                        own.spectrum());
            } else if (cause instanceof Finding.Smooth smooth && smooth.decay() > SLOW) {
                cause = atEnds(axis, to, above, !above, worst);
            }
            findings[to] = new Finding(other.largest(), other.weighted(), cause);
        }
    }

    /**
     * Returns why a higher degree is not the remedy for a piece, or null if it is.
     *
     * @param byDecay whether its coefficients can tell
     */
    Finding.@Nullable Cause of(int axis, int piece, double[] errors, int worst, boolean byDecay) {
        Layers layers = truncation.layers(axis);
        Finding.Cause known = knownCorners(axis, piece, errors);
        if (known != null || layers == null || layers.hasWaves(piece)) {
            return known;
        }
        AxisMesh along = mesh.axis(axis);
        AxisMesh skeleton = blocks.skeleton().axis(axis);
        boolean lower = skeleton.hasVertex(along.vertex(piece));
        boolean upper = skeleton.hasVertex(along.vertex(piece + 1));
        int degree = along.degree(piece);
        Tail tail = truncation.tail(axis);

        if ((lower || upper) && Grading.isLayer(along, piece, skeleton)) {
            Finding.RoughEnds ends = atEnds(axis, piece, lower, upper, worst);
            boolean tells = degree > Tail.TELLING_DEGREE + 1;
            // Where the layers look smooth, degrees may do, and they show whether there is a singularity at all.
            return byDecay && (tells ? tail.decay(piece) < SLOW : ends.exponent() > NEARLY_SMOOTH) ? null : ends;
        }
        int patience = (mesh.isCut() ? PATIENCE_WITH_BREAKS : PATIENCE)[pieces.length - 1];
        if (!byDecay || degree < patience || errors[worst] < background) {
            return null;
        }
        double hidden = Math.max(threshold, Advice.HIDDEN * tail.errors()[worst]);
        boolean below = lower && layers.errorAt(piece, false) > hidden;
        boolean above = upper && layers.errorAt(piece, true) > hidden;
        // Without a layer to explain it, that defect may be the aliasing of a β that is not yet resolved.
        if ((below || above) && (layers.amplification(piece) > THIN || degree >= 2 * patience)) {
            return atEnds(axis, piece, below, above, worst);
        }
        double power = power(tail.decay(piece), degree);
        // Half as many degrees again cost less than grading, if they are enough.
        if ((power > ALGEBRAIC && layers.amplification(piece) == 1)
                || tail.decay(piece) < SLOW
                || errors[worst] < 2 * threshold * Math.pow(1.5, power)) {
            return null;
        }
        Phases phases = new Phases(solve.solution().space().axis(axis), piece, line(axis, piece));
        if (phases.lastFall() < ROUGH_AT_AN_END && (phases.isRoughAt(false) || phases.isRoughAt(true))) {
            below = lower && phases.isRoughAt(false);
            above = upper && phases.isRoughAt(true);
            if (below || above) {
                return atEnds(axis, piece, below, above, worst);
            }
        }
        double inside =
                degree >= PATIENCE_INSIDE * patience && phases.octave() < ROUGH_INSIDE ? phases.roughest() : Double.NaN;
        // The ripples that a pole or a jump leaves in its layers look like a spot too.
        boolean rippled = !solve.data().infinitePoles().isEmpty()
                || (!solve.jumps().isEmpty() && Grading.isLayer(along, piece, skeleton));
        return Double.isNaN(inside) || solve.data().sampleCount(axis) > 0 || rippled
                ? null
                : new Finding.RoughSpot(
                        along.vertex(piece) + along.halfWidth(piece) * (1 + inside), Double.POSITIVE_INFINITY);
    }

    /** Returns the coefficients on the line where a piece's tail is largest. */
    private double[] line(int axis, int piece) {
        return solve.solution()
                .line(axis, solve.system().grid().point(truncation.tail(axis).place(piece)));
    }

    /** Returns the ends of a piece that are at corners, at jumps of the Dirichlet data or at poles, if any matter. */
    private Finding.@Nullable Cause knownCorners(int axis, int piece, double[] errors) {
        Corners corners = truncation.corners();
        boolean[] ends = new boolean[2];
        int worst = -1;
        boolean jump = false;
        for (int place = 0, count = Elements.stripSize(pieces, axis); place < count; place++) {
            int element = Elements.inStrip(pieces, axis, piece, place);
            for (int side = 0; errors[element] > threshold && side < 2; side++) {
                boolean jumps = truncation.jumpsAt(element, axis, side == 1);
                if (jumps || corners.touch(element, axis, side == 1)) {
                    ends[side] = true;
                    if (worst < 0 || felt(errors, element) > felt(errors, worst)) {
                        worst = element;
                        jump = jumps;
                    }
                }
            }
        }
        if (worst < 0) {
            return null;
        }
        Pole pole = truncation.poleAt(worst);
        double fading = pole == null ? Math.min(blocks.exponent(worst), 2) : blocks.poleFading(pole.at());
        fading = corners.touch(worst) ? Math.min(fading, corners.exponent(worst)) : fading;
        return new Finding.RoughEnds(
                ends[0], ends[1], jump ? 0 : 1 / corners.strength(worst), true, fading, spectrum(axis, piece));
    }

    /** The error at a pole is always the largest, and would hide a corner that is felt more. */
    private double felt(double[] errors, int element) {
        return errors[element] * (solve.data().infinitePoles().isEmpty() ? 1 : blocks.weight(element));
    }

    /** Describes a singularity whose exponent is not known. Once there are layers, the curvature in two gives it. */
    Finding.RoughEnds atEnds(int axis, int piece, boolean lower, boolean upper, int worst) {
        AxisSpace space = solve.solution().space().axis(axis);
        // Coefficients fall as about twice that power of the degree. Too few layers are the cheaper fault.
        double seen = power(truncation.tail(axis).decay(piece), space.degree(piece)) / 2;
        double exponent = pieces.length == 3 ? SMOOTHEST : Math.max(1, Math.min(SMOOTHEST, seen));
        int near = piece + (lower ? 1 : -1);
        int far = piece + (lower ? 2 : -2);
        if (lower != upper
                && far >= 0
                && far < space.pieces()
                && Math.min(space.degree(near), space.degree(far)) > 1
                && space.halfWidth(near) > 2 * space.halfWidth(piece)
                && space.halfWidth(far) > 2 * space.halfWidth(near)) {
            double measured = Math.log(spectrum(axis, far)[0] / spectrum(axis, near)[0])
                    / Math.log(space.halfWidth(far) / space.halfWidth(near));
            exponent = Double.isNaN(measured) ? exponent : Math.max(LEAST_EXPONENT, Math.min(SMOOTHEST, measured));
        }
        return new Finding.RoughEnds(
                lower, upper, exponent, false, blocks.hold(worst) ? blocks.exponent(worst) : 0, spectrum(axis, piece));
    }

    /** Returns the largest coefficient of each bubble in the strip of a piece. */
    private double[] spectrum(int axis, int piece) {
        Expansion u = solve.solution();
        int inner = Tensors.inner(u.space().shape(), axis);
        AxisSpace space = u.space().axis(axis);
        double[] largest = new double[space.degree(piece) - 1];
        for (int line = 0; line < u.coefficients().length; line += space.size() * inner) {
            for (int k = 0; k < largest.length; k++) {
                int at = line + space.bubble(piece, k) * inner;
                largest[k] = Elements.largest(largest[k], u.coefficients(), at, at + inner);
            }
        }
        return largest;
    }
}
