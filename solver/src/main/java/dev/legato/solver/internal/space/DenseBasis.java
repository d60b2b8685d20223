package dev.legato.solver.internal.space;

import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.Legendre;
import dev.legato.transforms.internal.dense.Block;
import dev.legato.transforms.internal.dense.Fold;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The basis of an {@link AxisSpace} as dense matrices.
 *
 * <p>On a piece, the two hats combine into 1 and ξ. The local functions 1, ξ, φ_0, φ_1, … then alternate in parity,
 * so each matrix is two blocks of a quarter its size.
 */
final class DenseBasis implements AxisBasis {
    private static final double FINEST_RULE = 1.4;

    private final AxisSpace space;
    private final AxisRule rule;
    private final Lazy<AxisMap> values = new Lazy<>();
    private final Lazy<AxisMap> derivatives = new Lazy<>();
    private final Lazy<LineMap<double[]>> differentiation = new Lazy<>();

    DenseBasis(AxisSpace space, AxisRule rule) {
        this.space = space;
        this.rule = rule;
    }

    @Override
    public AxisMap values() {
        return values.get(() -> map(Derivative.NONE));
    }

    @Override
    public AxisMap derivatives() {
        return derivatives.get(() -> map(Derivative.FIRST));
    }

    @Override
    public AxisMap trace(int piece, Plane.End end) {
        return Basis.hatTrace(space, piece, end);
    }

    @Override
    public @Nullable LineMap<double[]> differentiation() {
        // On a much finer rule than the space's own, that matrix is far larger than the one from the coefficients.
        return rule.size() <= FINEST_RULE * space.mesh().nodes()
                ? differentiation.get(() -> Differentiation.matrix(space, rule))
                : null;
    }

    private AxisMap map(Derivative derivative) {
        // The paper's space has no hats, and is spared their columns.
        int first = space.size() == space.bubbles() ? 2 : 0;
        Fold.Builder fold = new Fold.Builder(space.size(), (int) space.mesh().nodes() - first);
        List<Block> blocks = new ArrayList<>();
        Map<List<Integer>, double[][]> tables = new HashMap<>();
        int column = 0;
        for (int piece = 0; piece < space.pieces(); piece++) {
            int degree = space.degree(piece);
            GaussLegendre reference = rule.reference(piece);
            double[][] table = tables.computeIfAbsent(
                    List.of(degree, reference.size()), key -> localFunctions(degree, reference, derivative));
            int evenNodes = table.length;
            double scale = derivative == Derivative.NONE ? 1 : 1 / space.halfWidth(piece);
            for (int parity = 0; parity < 2; parity++) {
                int columns = (degree + 2 - first - parity) / 2;
                int bubbles = (degree - parity) / 2;
                fold.run(space.bubble(piece, parity), 2, bubbles, column + columns - bubbles);
                addHat(fold, space.hat(piece, false), parity == 0 ? 0.5 : -0.5, column);
                addHat(fold, space.hat(piece, true), 0.5, column);
                boolean even = (parity == 0) == (derivative == Derivative.NONE);
                int function = first + parity;
                blocks.add(new Block(
                        rule.first(piece) + (even ? 0 : evenNodes),
                        column,
                        even ? evenNodes : reference.size() / 2,
                        columns,
                        (i, j) -> scale * table[i][function + 2 * j]));
                column += columns;
            }
        }
        return new DenseMap(LineMap.of(fold.build(), blocks, rule.fold()));
    }

    private static void addHat(Fold.Builder fold, int hat, double weight, int row) {
        if (hat != AxisSpace.ABSENT) {
            fold.term(hat, weight, row);
        }
    }

    /** Tabulates 1, ξ, φ_0, φ_1, … or their derivatives at the reference nodes, from the last to the middle. */
    private static double[][] localFunctions(int degree, GaussLegendre reference, Derivative derivative) {
        double[][] table = new double[(reference.size() + 1) / 2][degree + 1];
        double[] legendre = new double[degree + 2];
        for (int i = 0; i < table.length; i++) {
            double x = reference.node(reference.size() - 1 - i);
            Legendre.values(x, legendre);
            if (reference.size() == degree + 1) {
                moveToRoot(x, legendre);
            }
            double[] row = table[i];
            if (derivative == Derivative.NONE) {
                for (int k = 0; k <= degree; k++) {
                    row[k] = k < 2 ? legendre[k] : legendre[k - 2] - legendre[k];
                }
            } else {
                for (int k = 1; k <= degree; k++) {
                    row[k] = k < 2 ? 1 : -(2.0 * k - 1) * legendre[k - 1];
                }
            }
        }
        return table;
    }

    /**
     * Moves L_0 to L_n from x to the root of L_n that x is rounded from, by a step of Newton's method. That changes L_k
     * by k ulps or more, without which the rule is too inexact for two grids to give the same product.
     */
    private static void moveToRoot(double x, double[] legendre) {
        int n = legendre.length - 1;
        // The slope of L_k is k (L_{k−1} − x L_k) / (1 − x²).
        double step = -legendre[n] / (n * legendre[n - 1]);
        for (int k = n; k > 0; k--) {
            legendre[k] += step * k * (legendre[k - 1] - x * legendre[k]);
        }
    }
}
