package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.solver.internal.tensor.SparseMap;
import dev.legato.transforms.Legendre;
import dev.legato.transforms.internal.dense.LineMap;
import org.jspecify.annotations.Nullable;

/** The basis of an {@link AxisSpace} of many pieces of a very low degree, such as the cells of an image. */
final class SparseBasis implements AxisBasis {
    private static final int FEWEST_PIECES = 16;

    /** Up to this mean degree, plain loops over the entries are faster than folding the lines for the register tile. */
    private static final double HIGHEST_DEGREE = 3.2;

    private final AxisSpace space;
    private final AxisRule rule;
    private final Lazy<AxisMap> values = new Lazy<>();
    private final Lazy<AxisMap> derivatives = new Lazy<>();

    SparseBasis(AxisSpace space, AxisRule rule) {
        this.space = space;
        this.rule = rule;
    }

    /** Returns whether it is the faster on a mesh. */
    static boolean suits(AxisMesh mesh) {
        return mesh.pieces() >= FEWEST_PIECES && mesh.tableEntries() <= HIGHEST_DEGREE * (mesh.nodes() - mesh.pieces());
    }

    @Override
    public AxisMap values() {
        return values.get(() -> at(space, Derivative.NONE, rule));
    }

    @Override
    public AxisMap derivatives() {
        return derivatives.get(() -> at(space, Derivative.FIRST, rule));
    }

    @Override
    public AxisMap trace(int piece, Plane.End end) {
        return Basis.hatTrace(space, piece, end);
    }

    @Override
    public @Nullable LineMap<double[]> differentiation() {
        // The nodes far outnumber the coefficients, so a product is cheaper by terms.
        return null;
    }

    private static AxisMap at(AxisSpace space, Derivative derivative, AxisRule rule) {
        int[] start = new int[rule.size() + 1];
        long most = 0;
        for (int piece = 0; piece < space.pieces(); piece++) {
            most += rule.points(piece) * (space.degree(piece) + 1L);
        }
        int[] column = new int[Math.toIntExact(most)];
        double[] entries = new double[column.length];
        double[] row = new double[space.size()];
        int count = 0;
        for (int piece = 0; piece < space.pieces(); piece++) {
            double[] legendre = new double[space.degree(piece) + 1];
            for (int i = 0; i < rule.points(piece); i++) {
                Legendre.values(rule.reference(piece).node(i), legendre);
                derivative.addTransposed(space, piece, legendre, row);
                // The hats come first and together, so that their large terms cancel before a small one is added.
                for (int k = -2; k < space.degree(piece) - 1; k++) {
                    int function = k < 0 ? space.hat(piece, k == -1) : space.bubble(piece, k);
                    if (function != AxisSpace.ABSENT && row[function] != 0) {
                        column[count] = function;
                        entries[count++] = row[function];
                        row[function] = 0;
                    }
                }
                start[rule.first(piece) + i + 1] = count;
            }
        }
        return new SparseMap(space.size(), start, column, entries);
    }
}
