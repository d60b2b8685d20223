package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.field.Inspectable;
import dev.legato.solver.internal.field.Smoothness;
import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The degrees that a model's data are proved to have between some planes, by their {@link Smoothness}. They say which
 * data can hide nothing from a grid, and how many nodes integrate them all.
 */
public final class DataDegrees {
    /** With more blocks than this between the planes, the proof is tried on the whole box. */
    private static final int MOST_BLOCKS = 256;

    /** Up to this degree for each node, detail spans several nodes, and the survey would leave it to a second grid. */
    private static final double WIDE = 1.5;

    /** Up to this degree for each node, a datum is resolved twice over. */
    private static final double RESOLVED = 0.5;

    /** Noise under this share of the accuracy cannot matter, nor that which any few operations make. */
    private static final double NEGLIGIBLE = 1e-3;

    private static final double USUAL_NOISE = 1e-13;

    private final Model model;
    private final Smoothness[] proofs;

    /** Takes planes that every mesh in question has, and on which the data may therefore jump. */
    public DataDegrees(Model model, Mesh skeleton) {
        this.model = model;
        this.proofs = new Smoothness[model.data().size()];
        for (int i = 0; i < proofs.length; i++) {
            proofs[i] = prove(model.data().get(i), skeleton);
        }
    }

    private Smoothness prove(Datum datum, Mesh skeleton) {
        if (datum.isCellwise()) {
            return Smoothness.CONSTANT;
        }
        boolean inTensor =
                datum.role() == Datum.Role.COUPLING || (datum.role() == Datum.Role.CONDUCTIVITY && !model.isDiagonal());
        // Only many samples can show that a tensor is definite, or that β is positive where its bounds are not.
        if (inTensor || !(datum.field() instanceof Inspectable known)) {
            return Smoothness.UNKNOWN;
        }
        int[] counts = skeleton.pieces();
        double blocks = 1;
        for (int axis = 0; axis < counts.length; axis++) {
            counts[axis] = datum.variesAlong(axis) ? counts[axis] : 1;
            blocks *= counts[axis];
        }
        Wall wall = datum.wall();
        Smoothness all = Smoothness.CONSTANT;
        for (int block = 0; block < (blocks > MOST_BLOCKS ? 1 : blocks); block++) {
            double[] lower = new double[3];
            double[] upper = new double[3];
            for (int axis = 0; axis < counts.length; axis++) {
                AxisMesh along = skeleton.axis(axis);
                boolean whole = blocks > MOST_BLOCKS || counts[axis] == 1;
                int piece = whole ? 0 : Tensors.index(counts, axis, block);
                lower[axis] = along.inside(piece, false);
                upper[axis] = along.inside(whole ? along.pieces() - 1 : piece, true);
            }
            if (wall != null) {
                lower[wall.axis()] = wall.plane().inside();
                upper[wall.axis()] = wall.plane().inside();
            }
            if (datum.role() == Datum.Role.CONDUCTIVITY && !isPositive(known, lower, upper)) {
                return Smoothness.UNKNOWN;
            }
            all = all.and(known.smoothness(lower, upper));
        }
        return all;
    }

    private static boolean isPositive(Field field, double[] lower, double[] upper) {
        Optional<Field.Range> bounds = field.bounds(lower, upper);
        return bounds.isPresent() && bounds.get().least() > 0;
    }

    /** Returns the data that may have detail between the nodes of a mesh. */
    public List<Datum> mayHideFrom(Mesh mesh) {
        return above(WIDE, mesh);
    }

    /** Returns the data whose interpolants on a mesh may have more than noise in their top degrees. */
    public List<Datum> mayReachTopOf(Mesh mesh) {
        return above(RESOLVED, mesh);
    }

    private List<Datum> above(double degreePerNode, Mesh mesh) {
        List<Datum> suspects = new ArrayList<>();
        for (int i = 0; i < proofs.length; i++) {
            if (degreePerNode(i, mesh) > degreePerNode) {
                suspects.add(model.data().get(i));
            }
        }
        return suspects;
    }

    /** Returns whether a mesh resolves all the data twice over, so that they alias no more than u's tail does. */
    public boolean areResolvedBy(Mesh mesh) {
        return model.cores().isEmpty() && mayReachTopOf(mesh).isEmpty();
    }

    private double degreePerNode(int datum, Mesh mesh) {
        double highest = 0;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            AxisMesh along = mesh.axis(axis);
            for (int piece = 0; piece < along.pieces(); piece++) {
                highest = Math.max(highest, degree(datum, axis) / (along.degree(piece) + 1));
            }
        }
        return highest;
    }

    private double degree(int datum, int axis) {
        return model.data().get(datum).variesAlong(axis) ? proofs[datum].degrees()[axis] : 0;
    }

    /**
     * Returns how many Gauss nodes on a piece integrate the data times any two of its functions, and sample Dirichlet
     * data closely enough to find their distance from one. It is infinite if nothing is proved.
     *
     * @param degree the piece's degree
     */
    public double nodesToIntegrate(int axis, int degree) {
        double nodes = model.cores().isEmpty() ? degree + 1 : Double.POSITIVE_INFINITY;
        for (int i = 0; i < proofs.length; i++) {
            double own = degree(i, axis);
            boolean held = model.data().get(i).role() == Datum.Role.VALUE;
            nodes = Math.max(nodes, Math.max(degree + 1 + own / 2, held ? own : 0));
        }
        return Math.ceil(nodes);
    }

    /**
     * Returns whether terms of a datum cancel so far that its rounding may matter at an accuracy. No degree follows
     * such noise, and only far more nodes average it out.
     */
    public boolean areNoisy(Grid grid, double accuracy) {
        double allowed = Math.max(USUAL_NOISE, NEGLIGIBLE * accuracy);
        for (int i = 0; i < proofs.length; i++) {
            Datum datum = model.data().get(i);
            if (proofs[i].noise() != 0 && !(relativeNoise(datum, proofs[i].noise(), grid) <= allowed)) {
                return true;
            }
        }
        return false;
    }

    /** Sets the noise against the datum's size at a few nodes. β must keep its digits where it is least, too. */
    private static double relativeNoise(Datum datum, double noise, Grid grid) {
        double[][] few = Subject.few(datum, datum.nodesIn(grid));
        int[] shape = {few[0].length, few[1].length, few[2].length};
        double[] values = new double[Tensors.size(shape)];
        datum.field().sample(few[0], few[1], few[2], values);
        double relative = noise / Tensors.maxNorm(values);
        if (datum.role() == Datum.Role.CONDUCTIVITY && datum.field() instanceof Inspectable known) {
            int least = 0;
            for (int i = 1; i < values.length; i++) {
                least = values[i] < values[least] ? i : least;
            }
            double[] point = new double[3];
            for (int axis = 0; axis < point.length; axis++) {
                point[axis] = few[axis][Tensors.index(shape, axis, least)];
            }
            return Math.max(relative, known.noise(point, point) / values[least]);
        }
        return relative;
    }
}
