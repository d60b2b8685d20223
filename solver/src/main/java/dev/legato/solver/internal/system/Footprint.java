package dev.legato.solver.internal.system;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.Cost;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.precondition.kinds.Preconditioners;
import dev.legato.solver.internal.precondition.separable.FastDiagonalization;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.support.Heap;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.transforms.internal.fast.FastTransform;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** What a solve on some mesh will cost, worked out before anything is allocated. */
public final class Footprint {
    /** The highest degree of a dense transform, whose tables grow with its square. */
    private static final int HIGHEST_DENSE_DEGREE = 30_000;

    /** From this degree a lone line is faster through the fast transform, the making of the tables included. */
    private static final int FAST_FROM_IN_ONE_DIMENSION = 192;

    /** From this degree many lines are; below it they share each entry of the matrix in a register tile. */
    private static final int FAST_FROM = 1200;

    /** Dense tables are kept for each piece, which stops paying when they outgrow the cache by this far. */
    private static final double MOST_TABLE_ENTRIES = 1 << 23;

    /** Besides the coefficients: the iteration's vectors, the sweeps' scratch and the solution. */
    private static final int WORKING_ARRAYS = 13;

    /**
     * The same in a lean solve: the load, four vectors of conjugate gradients, two of scratch, and two that measure the
     * rounding or hold the preconditioner's scratch.
     */
    private static final int LEAN_ARRAYS = 9;

    /** A fast transform of a long line takes as long for each node as a dense one of about this degree. */
    private static final double FAST_AS_DENSE_DEGREE = 900;

    /** Moving a line in and out of the cache costs as much as this many more degrees would. */
    private static final double TRAFFIC_AS_DEGREE = 30;

    private final Mesh mesh;
    private final int coefficients;
    private final int threads;
    private final boolean[] fast;
    private final Cost preconditioner;

    /** The arrays that the job holds, besides those of a steady solve. */
    private final double moreArrays;

    /** What a lean solve holds, if the data at the nodes can make this one of them, and otherwise infinity. */
    private final double leanBytes;

    /** Works out the cost of a model on a mesh. */
    public Footprint(Model model, Mesh mesh, Settings settings) {
        this(model, mesh, settings, settings.preconditioner());
    }

    /** Does so for one kind of preconditioner. */
    Footprint(Model model, Mesh mesh, Settings settings, InverseFactory kind) {
        this.mesh = mesh;
        this.coefficients = model.coefficientsPerNode();
        this.threads = settings.threads();
        this.moreArrays = settings.moreArrays();
        this.fast = new boolean[mesh.dimension()];
        Boolean forced = settings.fastTransform();
        for (int axis = 0; axis < fast.length; axis++) {
            AxisMesh along = mesh.axis(axis);
            boolean faster = along.highestDegree() >= (fast.length == 1 ? FAST_FROM_IN_ONE_DIMENSION : FAST_FROM)
                    || along.tableEntries() > MOST_TABLE_ENTRIES;
            fast[axis] = forced == null ? faster : forced;
        }
        Space space = model.space(mesh);
        Cost own = kind.cost(model, space);
        // The error estimate builds the automatic preconditioner where the chosen one is rough.
        this.preconditioner = kind.mayBeRough() ? own.atLeast(Preconditioners.AUTO.cost(model, space)) : own;
        boolean lean = mesh.equals(settings.mesh())
                && moreArrays == 0
                && mesh.dimension() == 3
                && !mesh.isCut()
                && !(fast[0] || fast[1] || fast[2])
                && settings.hasAutomaticPreconditioner()
                && model.isDiagonal()
                && !model.geometry().isMasked();
        // The rough product's floats, half an array for each coefficient, take the place of one that measures rounding.
        double leanArrays = LEAN_ARRAYS + coefficients + (coefficients + 1) / 2.0 + Math.max(0, coefficients / 2.0 - 1);
        this.leanBytes = lean
                ? Double.BYTES * mesh.nodes() * leanArrays
                        + tableBytes(mesh)
                        + FastDiagonalization.cost(space).bytes()
                : Double.POSITIVE_INFINITY;
    }

    /** Returns, for each axis, whether it takes the fast transform. */
    public boolean[] fastAxes() {
        return fast.clone();
    }

    /** Returns the heap, less what a set-up and one solve hold at their peak. */
    public Heap heap() {
        return new Heap(arrayBytes() + tableBytes(mesh) + preconditioner.bytes());
    }

    private double arrayBytes() {
        return Double.BYTES * mesh.nodes() * (WORKING_ARRAYS + coefficients + moreArrays);
    }

    /** Returns whether the heap also has room for the same equations on the grid of a finer mesh. */
    public boolean hasRoomToLook(Mesh finer) {
        double bytes = Double.BYTES * finer.nodes() * (2 + mesh.dimension() + 2 * coefficients) + tableBytes(finer);
        return bytes <= heap().spare();
    }

    /** Returns the bytes of the maps from the coefficients to the nodes of a mesh on the same pieces. */
    private double tableBytes(Mesh nodes) {
        int users = fast.length == 1 ? 1 : threads;
        double bytes = 0;
        for (int axis = 0; axis < fast.length; axis++) {
            Set<Integer> sizes = new TreeSet<>();
            for (int piece = 0; piece < mesh.axis(axis).pieces(); piece++) {
                int points = nodes.axis(axis).degree(piece) + 1;
                // Pieces of one size share a plan, or the table that theirs are packed from.
                int shared = sizes.add(points) ? 1 : 0;
                bytes += fast[axis]
                        ? shared
                                * (FastTransform.planBytes(points)
                                        + (double) users * FastTransform.workspaceBytes(points))
                        : Double.BYTES
                                * (4.0 + shared)
                                * points
                                * mesh.axis(axis).degree(piece);
            }
        }
        return bytes;
    }

    /** Returns about how many floating-point operations a solve of so many iterations takes, set-up included. */
    public double flops(int iterations) {
        double perNode = preconditioner.flopsPerNode();
        for (int axis = 0; axis < fast.length; axis++) {
            AxisMesh along = mesh.axis(axis);
            double meanDegree = along.tableEntries() / (double) (along.nodes() - along.pieces());
            perNode += 8 * (TRAFFIC_AS_DEGREE + (fast[axis] ? FAST_AS_DENSE_DEGREE : meanDegree));
        }
        return preconditioner.setUpFlops()
                + (Math.max(iterations, preconditioner.fewestIterations()) + 4.0) * mesh.nodes() * perNode;
    }

    /** Returns why the solve cannot be done, as the end of a sentence about its degree, or "" if it can. */
    public String obstacle() {
        return obstacle(heap());
    }

    private String obstacle(Heap heap) {
        if (mesh.nodes() > Grid.MOST_NODES) {
            return "makes a grid of " + Wording.rounded(mesh.nodes(), 3) + " nodes, which needs a heap of "
                    + Wording.bytes(heap.promised()) + "; the limit is 2^30 nodes";
        }
        if (heap.spare() < 0) {
            return heap.shortage(0);
        }
        for (int axis = 0; axis < fast.length; axis++) {
            if (!fast[axis] && mesh.axis(axis).highestDegree() > HIGHEST_DENSE_DEGREE) {
                return "is past the limit of " + HIGHEST_DENSE_DEGREE + " for the dense transform";
            }
        }
        return preconditioner.obstacle();
    }

    /** Refuses a solve that cannot be done, even if it proves lean. */
    void require() {
        refuse(obstacle(new Heap(Math.min(leanBytes, heap().promised()))));
    }

    /** Refuses one that has not proved lean: it takes MINRES, or its preconditioner is not compact. */
    void requireAll() {
        refuse(obstacle());
    }

    private void refuse(String obstacle) {
        if (!obstacle.isEmpty()) {
            StringJoiner counts = new StringJoiner(" x ", " on ", " pieces or cells");
            for (int count : mesh.pieces()) {
                counts.add(Integer.toString(count));
            }
            String pieces = mesh.isCut() ? counts.toString() : "";
            throw new InvalidProblemException("degree", mesh.describe() + pieces + " " + obstacle);
        }
    }
}
