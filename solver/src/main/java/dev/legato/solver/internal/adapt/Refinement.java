package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Chooses the next mesh from what was wrong on the last: a higher degree, grading or a break, piece by piece. */
final class Refinement {
    private static final double LEAST_GROWTH = 1.25;
    private static final double FIRST_GROWTH = 1.5;
    private static final double MOST_GROWTH = 2;

    /** Past this, degrees are powers of two, for which the fast transform is cheapest. */
    private static final int POWERS_OF_TWO_FROM = 2048;

    /** Among many pieces, one under this degree gains just the degrees that it needs. */
    private static final int SMALL_DEGREE = 32;

    /** An exponent that is only a guess earns no more layers than this at once. */
    private static final int MOST_GUESSED_LAYERS = 5;

    /** The least share of its axis that a piece may have in 1-D, and otherwise, where its strip has other sides. */
    private static final double[] NARROWEST = {1e-36, 1e-15};

    private final Mesh mesh;
    private final Mesh skeleton;
    private final Diagnosis diagnosis;
    private final boolean mayCut;
    private final boolean whole;

    /**
     * Prepares to refine.
     *
     * @param whole whether to aim at the error on the whole box, or only outside the blocks
     */
    Refinement(Plan from, Diagnosis diagnosis, boolean mayCut, boolean whole) {
        this.mesh = from.mesh();
        this.skeleton = from.skeleton();
        this.diagnosis = diagnosis;
        this.mayCut = mayCut;
        this.whole = whole;
    }

    /** Returns the error that it sees, in the units of u. */
    double error() {
        return diagnosis.error(whole);
    }

    /** Returns a relative error in those units. */
    double absolute(double relative) {
        return relative * (whole ? diagnosis.size() : diagnosis.sizeOutside());
    }

    /** Returns whether the mesh has no break, and needs none. */
    boolean isPlain() {
        boolean plain = !mesh.isCut();
        for (Finding[] along : diagnosis.findings()) {
            plain &= !mayCut || along[0].cause() instanceof Finding.Smooth;
        }
        return plain;
    }

    /** Returns the least error that any mesh can reach, as far as is known. */
    double floor() {
        double floor = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            for (int piece = 0; piece < mesh.axis(axis).pieces(); piece++) {
                Finding finding = diagnosis.findings()[axis][piece];
                if (finding.cause() instanceof Finding.RoughEnds ends) {
                    boolean stuck =
                            ends.known() && ends.exponent() == 0 && (whole || finding.weighted() == finding.largest());
                    double least = mayCut ? grading(axis, piece, ends).floor() : stuck ? finding.error(whole) : 0;
                    floor = Math.max(floor, Math.min(least, finding.error(whole)));
                }
            }
        }
        return floor;
    }

    private Grading grading(int axis, int piece, Finding.RoughEnds ends) {
        return new Grading(
                mesh.axis(axis),
                piece,
                diagnosis.findings()[axis][piece],
                ends,
                whole ? 0 : Blocks.reach(skeleton.axis(axis)),
                NARROWEST[mesh.dimension() == 1 ? 0 : 1]);
    }

    /**
     * Returns the mesh that should reach an error.
     *
     * @param first whether every piece should grow, to give a second opinion
     */
    Plan toward(double target, boolean first) {
        Plan plan = new Plan(mesh, skeleton);
        // An element's error is the sum over the axes. One piece on each costs little more for a wide margin.
        double threshold = target / ((isPlain() ? 2 : 1.2) * mesh.dimension());
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            Pieces next = new Pieces(mesh.axis(axis));
            List<Double> cuts = new ArrayList<>();
            for (int piece = 0; piece < mesh.axis(axis).pieces(); ) {
                piece = refine(axis, piece, threshold, first, next, cuts);
            }
            double[] positions = new double[cuts.size()];
            Arrays.setAll(positions, cuts::get);
            plan = new Plan(
                    plan.mesh().with(axis, next.build()),
                    plan.skeleton().with(axis, skeleton.axis(axis).cutAt(positions, same -> same)));
        }
        return plan;
    }

    /** Adds what becomes of a piece, or of a run of them, and returns the next piece. */
    private int refine(int axis, int piece, double threshold, boolean first, Pieces next, List<Double> cuts) {
        AxisMesh along = mesh.axis(axis);
        Finding finding = diagnosis.findings()[axis][piece];
        Finding.Cause cause = finding.cause();
        int degree = along.degree(piece);
        double excess = finding.error(whole) / threshold;
        if (mayCut && cause instanceof Finding.Crossed) {
            return Equidistribution.remesh(
                    along, skeleton.axis(axis), diagnosis.findings()[axis], piece, threshold, next);
        }
        // The cells of a large image first get the degrees that grading would give its layers.
        boolean cutting = mayCut && excess > 1 && degree >= Grading.INNERMOST_DEGREE;
        if (cutting && cause instanceof Finding.RoughEnds ends) {
            grade(axis, piece, ends, threshold / margin(), next);
        } else if (cutting && cause instanceof Finding.RoughSpot spot) {
            cut(along, piece, spot, excess, next, cuts);
        } else {
            double decay = cause instanceof Finding.Smooth smooth ? smooth.decay() : 1;
            next.add(along.vertex(piece + 1), raised(degree, excess, decay, first));
        }
        return piece + 1;
    }

    private boolean isSolid() {
        return mesh.dimension() == 3 && mesh.isCut();
    }

    /** Returns how far under its threshold a piece aims. In 3-D, what that adds to each axis is cubed. */
    private double margin() {
        return isSolid() ? 1.2 : 2;
    }

    private int raised(int degree, double excess, double decay, boolean first) {
        boolean small = mesh.isCut() && degree < SMALL_DEGREE;
        if (small && degree < Grading.INNERMOST_DEGREE && !mesh.isAveraged()) {
            return excess > 1 || first ? degree + 1 : degree;
        }
        // So few coefficients cannot show their decay, and such pieces are layers.
        double fall = small && degree <= Tail.TELLING_DEGREE + 1
                ? Math.min(decay, (isSolid() ? 1 : 1.3) * Grading.DECAY)
                : decay;
        double more = !(excess > 1) ? 0 : fall >= 1 ? degree : Math.log(margin() * excess) / -Math.log(fall);
        if (small) {
            return degree
                    + (int) Math.max(first ? 2 : 0, Math.min(Math.ceil(more), Math.max(degree, Plan.FRESH_DEGREE)));
        }
        double growth = more == 0 ? 1 : Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, 1 + more / degree));
        return grown(degree, Math.max(first ? FIRST_GROWTH : 1, growth));
    }

    private void grade(int axis, int piece, Finding.RoughEnds ends, double aim, Pieces next) {
        AxisMesh along = mesh.axis(axis);
        Grading grading = grading(axis, piece, ends);
        int layers = grading.layers(aim, ends.known() ? Integer.MAX_VALUE : MOST_GUESSED_LAYERS);
        int old = along.degree(piece);
        int[] degrees = new int[layers + 1];
        for (int layer = 0; layer <= layers; layer++) {
            int smooth = layers == 0 ? old : grading.smoothDegree(layer, layers, aim);
            degrees[layer] = Math.max(smooth, layer == layers ? Grading.INNERMOST_DEGREE : grading.degree(layer, aim));
        }
        next.addGraded(along.vertex(piece + 1), ends.lower(), ends.upper(), degrees);
    }

    private static void cut(
            AxisMesh along, int piece, Finding.RoughSpot spot, double excess, Pieces next, List<Double> cuts) {
        double[] ends = {along.vertex(piece), spot.position(), along.vertex(piece + 1)};
        int inner = (int)
                Math.min(Plan.FRESH_DEGREE, Tail.TELLING_DEGREE + Math.log(excess) / -Math.log(Grading.DECAY) / 2);
        int outer = Math.max(Plan.FRESH_DEGREE, Math.min(along.degree(piece) * 3 / 4, 2 * Plan.FRESH_DEGREE));
        AxisMesh alone = AxisMesh.of(new double[] {ends[0], ends[2]}, outer);
        if (alone.cutAt(new double[] {spot.position()}, same -> same).pieces() == 1) {
            next.add(ends[2], grown(along.degree(piece), MOST_GROWTH));
            return;
        }
        cuts.add(spot.position());
        double width = Math.max(spot.width(), Math.max(1e4 * Math.ulp(spot.position()), 1e-14 * along.length()));
        for (int side = 0; side < 2; side++) {
            double layers = Math.log(2 * width / (ends[side + 1] - ends[side])) / Math.log(Grading.RATIO);
            int[] degrees = new int[1 + (int) Math.max(0, Math.ceil(layers))];
            Arrays.fill(degrees, inner);
            degrees[0] = outer;
            next.addGraded(ends[side + 1], side == 1, side == 0, degrees);
        }
    }

    /** Returns the smallest step from a mesh with no breaks toward a finer one that is too costly. */
    Plan cautious(Plan wanted) {
        Mesh next = mesh;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            int most = wanted.mesh().axis(axis).degree(0);
            next = next.with(axis, mesh.axis(axis).withDegrees(degree -> Math.min(most, grown(degree, LEAST_GROWTH))));
        }
        return new Plan(next, skeleton);
    }

    /** Returns the mesh with a little more of every degree, for an error that no piece owns up to. */
    Plan everywhere() {
        return new Plan(mesh.withDegrees(degree -> degree < 2 ? 2 : grown(degree, LEAST_GROWTH)), skeleton);
    }

    private static int grown(int degree, double growth) {
        int even = growth == 1 ? degree : (int) Math.ceil(degree * growth / 2) * 2;
        return even > POWERS_OF_TWO_FROM && even > degree ? Integer.highestOneBit(even - 1) * 2 : even;
    }
}
