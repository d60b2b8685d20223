package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.model.Datum;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.system.DiscreteSystem;
import dev.legato.transforms.GaussLegendre;

/** The mesh on whose grid the data get a second, finer look. */
public final class LookSize {
    /** Nodes along an axis, by dimension, when the degree is automatic: each is a few hundredths of a second. */
    private static final int[] THOROUGH = {8193, 769, 97};

    /** The same at a fixed degree, where the look decides only a warning and must cost less than the solve. */
    private static final int[] BRISK = {1025, 65, 33};

    /** A look that is hardly finer than the solver's own grid has other nodes at least. */
    private static final double LEAST_GROWTH = 1.25;

    private LookSize() {}

    /**
     * Returns the mesh for judging a solution; the system's own where no look is needed.
     *
     * @param always whether to look however many nodes the grid has
     */
    static Mesh forEstimate(Model model, DiscreteSystem system, boolean automatic, boolean always) {
        boolean bounded = !automatic && model.dimension() > 1;
        for (Datum datum : model.data()) {
            bounded = bounded && datum.hasBounds(system.grid());
        }
        // Peaks in data with bounds are left to the search, so the look needs only other nodes, not many more.
        return mesh(model, system, automatic ? THOROUGH : BRISK, always, bounded);
    }

    /** Returns the number of nodes in a thorough look. */
    static double thoroughNodes(int dimension) {
        return Math.pow(THOROUGH[dimension - 1], dimension);
    }

    /** Returns the mesh for judging whether the sources of a singular problem cancel. */
    public static Mesh forBalance(Model model, DiscreteSystem system) {
        return mesh(model, system, THOROUGH, true, false);
    }

    private static Mesh mesh(Model model, DiscreteSystem system, int[] sizes, boolean always, boolean barely) {
        Mesh own = system.mesh();
        Mesh fine = own;
        int size = sizes[own.dimension() - 1];
        for (int axis = 0; axis < own.dimension(); axis++) {
            AxisMesh along = own.axis(axis);
            int total = Math.max(size, Math.min(2 * model.sampleCount(axis), 2 * size));
            double share = Math.min(widestShare(along), 2.0 / along.pieces());
            if (model.variesAlong(axis)) {
                fine = fine.with(axis, along.byPiece(piece -> {
                    // An automatic mesh has many thin pieces, which must not take the nodes from the wide ones.
                    double part =
                            system.settings().mesh() == null ? 2 * along.halfWidth(piece) / along.length() : share;
                    int wanted = (int) Math.ceil(total * part);
                    int degree = along.degree(piece);
                    return !along.isAveraged(piece) && (always || degree + 1 < wanted)
                            ? finer(degree, barely ? 0 : wanted)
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
