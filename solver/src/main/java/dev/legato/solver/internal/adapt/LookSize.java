package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.survey.DataDegrees;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.solver.internal.system.Settings;
import dev.legato.transforms.GaussLegendre;

/** The mesh on whose grid the data get a second, finer look. */
public final class LookSize {
    /** Nodes along an axis, by dimension, when the degree is automatic and nothing is proved of the data. */
    private static final int[] THOROUGH = {8193, 769, 97};

    /** The same at a fixed degree, where the look decides only a warning and must cost less than the solve. */
    private static final int[] BRISK = {1025, 65, 33};

    /** A look that is hardly finer than the solver's own grid has other nodes at least. */
    private static final double LEAST_GROWTH = 1.25;

    private static final Need ALL = (axis, degree) -> Double.POSITIVE_INFINITY;

    /** The most nodes that can be of use on a piece. */
    private interface Need {
        double nodes(int axis, int degree);
    }

    private LookSize() {}

    /**
     * Returns the mesh for judging a solution; the system's own where no look is needed.
     *
     * @param degrees what is proved of the data, which spares nodes that could show nothing more
     * @param aliased whether to look even where the grid has as many nodes as a look would
     */
    static Mesh forEstimate(Model model, DiscreteSystem system, DataDegrees degrees, boolean aliased) {
        Settings settings = system.settings();
        boolean automatic = settings.mesh() == null;
        boolean bounded = !automatic && model.dimension() > 1;
        for (Datum datum : model.data()) {
            bounded = bounded && datum.hasBounds(system.grid());
        }
        boolean noisy = degrees.areNoisy(system.grid(), settings.accuracy());
        if (!automatic && !aliased && !noisy && degrees.areResolvedBy(system.mesh())) {
            return system.mesh();
        }
        // Peaks in data with bounds are left to the search, so the look needs only other nodes, not many more.
        Need need = bounded ? (axis, degree) -> 0 : noisy ? ALL : degrees::nodesToIntegrate;
        return mesh(model, system, automatic ? THOROUGH : BRISK, aliased, need);
    }

    /** Returns the number of nodes in a thorough look. */
    static double thoroughNodes(int dimension) {
        return Math.pow(THOROUGH[dimension - 1], dimension);
    }

    /** Returns the mesh for judging whether the sources of a singular problem cancel. */
    public static Mesh forBalance(Model model, DiscreteSystem system) {
        return mesh(model, system, THOROUGH, true, ALL);
    }

    private static Mesh mesh(Model model, DiscreteSystem system, int[] sizes, boolean always, Need need) {
        Mesh own = system.mesh();
        Mesh fine = own;
        int size = sizes[own.dimension() - 1];
        for (int axis = 0; axis < own.dimension(); axis++) {
            AxisMesh along = own.axis(axis);
            int total = Math.max(size, Math.min(2 * model.sampleCount(axis), 2 * size));
            int most = Math.min(total, system.settings().lookNodes());
            int across = axis;
            double share = Math.min(widestShare(along), 2.0 / along.pieces());
            if (model.variesAlong(axis)) {
                fine = fine.with(axis, along.byPiece(piece -> {
                    // An automatic mesh has many thin pieces, which must not take the nodes from the wide ones.
                    double part =
                            system.settings().mesh() == null ? 2 * along.halfWidth(piece) / along.length() : share;
                    int wanted = (int) Math.ceil(most * part);
                    int degree = along.degree(piece);
                    return !along.isAveraged(piece) && (always || degree + 1 < Math.ceil(total * part))
                            ? finer(degree, (int) Math.min(wanted, need.nodes(across, degree)))
                            : degree;
                }));
            }
        }
        // In a small heap a coarser look is better than none.
        for (int tries = 0; tries < 32 && !system.footprint().hasRoomToLook(fine); tries++) {
            for (int axis = 0; axis < own.dimension(); axis++) {
                AxisMesh low = own.axis(axis);
                AxisMesh high = fine.axis(axis);
                fine = fine.with(
                        axis,
                        low.byPiece(piece -> low.degree(piece) + (high.degree(piece) - low.degree(piece)) * 2 / 3));
            }
        }
        return fine;
    }

    private static int finer(int degree, int wantedNodes) {
        return Math.min(GaussLegendre.MAX_POINTS, Math.max(wantedNodes, (int) (LEAST_GROWTH * (degree + 1)) + 1)) - 1;
    }

    private static double widestShare(AxisMesh along) {
        double widest = 0;
        for (int piece = 0; piece < along.pieces(); piece++) {
            widest = Math.max(widest, 2 * along.halfWidth(piece));
        }
        return widest / along.length();
    }
}
