package dev.legato.solver.internal.precondition.separable;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import dev.legato.solver.internal.eigen.Pencil;
import dev.legato.solver.internal.space.AxisBasis;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.tensor.AxisMap;
import dev.legato.solver.internal.tensor.DenseMap;
import dev.legato.solver.internal.tensor.Lazy;
import dev.legato.solver.internal.tensor.RowMap;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.transforms.internal.dense.Block;
import dev.legato.transforms.internal.dense.Fold;
import dev.legato.transforms.internal.dense.LineMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The eigenfunctions S v = λ M v of an axis, orthonormal in M, as a basis. Where the axis is symmetric the even ones
 * come first and the odd ones after, and every map costs half.
 */
final class Modes implements AxisBasis {
    /** Below this share of the next eigenvalue, the lowest is better known by perturbation than by the eigensolver. */
    private static final double NEARLY_CONSTANT = 1e-7;

    private final AxisOperator operator;
    private final AxisBasis basis;
    private final Kernels kernels;
    private final List<Sector> sectors;
    private final int size;

    /** The size of the largest sector. No map mixes two sectors, so their functions can share so many columns. */
    private final int width;

    private final double[] eigenvalues;

    /** The coefficients of the modes, one mode in each column. */
    private final double[] vectors;

    private final AxisMap coefficients;
    private final Lazy<AxisMap> values = new Lazy<>();
    private final Lazy<AxisMap> derivatives = new Lazy<>();

    /** Solves the eigenproblem, in O(n³) for n functions, given the maps of the axis's own basis. */
    Modes(AxisOperator operator, AxisBasis basis, Workspace workspace) {
        this.operator = operator;
        this.basis = basis;
        this.kernels = workspace.kernels();
        AxisSpace space = operator.space();
        this.size = space.size();
        this.sectors = operator.isSymmetric() ? Sector.byParity(space) : List.of(Sector.whole(space));
        this.eigenvalues = new double[size];
        this.vectors = new double[size * size];
        this.width = sectors.get(0).size();
        double[] functions = new double[size * width];
        for (Sector sector : sectors) {
            sector.addFunctions(functions, width);
        }
        double[] stiffness = weighted(basis.derivatives(), operator.stiffness(), functions, workspace);
        addRobin(functions, stiffness);
        double[] reaction = operator.reaction();
        if (reaction != null) {
            Tensors.addMultiple(1, weighted(basis.values(), reaction, functions, workspace), stiffness);
        }
        double[] mass = weighted(basis.values(), operator.mass(), functions, workspace);
        double massIntegral = operator.integral(operator.mass());
        double scale = operator.integral(operator.stiffness()) / massIntegral / space.length() / space.length();
        workspace.workers().forEach(sectors.size(), (OwnTask) (index, worker) -> {
            Sector sector = sectors.get(index);
            Pencil pencil = new Pencil(
                    sector.restrict(stiffness, width), sector.restrict(mass, width), sector.size(), scale, kernels);
            System.arraycopy(pencil.eigenvalues(), 0, eigenvalues, sector.first(), sector.size());
            sector.expand(pencil.eigenvectors(), vectors);
        });
        double ofConstant = (operator.robinAt(false)
                        + operator.robinAt(true)
                        + (reaction == null ? 0 : operator.integral(reaction)))
                / massIntegral;
        // Behind a poor contact the lowest mode is low too, and yet is no constant.
        if (operator.isFloating()
                && eigenvalues[0] < NEARLY_CONSTANT * scale
                && ofConstant < 2 * NEARLY_CONSTANT * scale) {
            eigenvalues[0] = ofConstant;
        }
        List<Block> blocks = new ArrayList<>();
        for (Sector sector : sectors) {
            int first = sector.first();
            blocks.add(new Block(
                    first, first, sector.size(), sector.size(), (i, j) -> vectors[sector.index(i) * size + first + j]));
        }
        this.coefficients = new DenseMap(LineMap.of(Fold.identity(size), blocks, Sector.fold(space, sectors)));
    }

    /** Returns Φᵀ W Φ times some functions, for the table Φ of a map and the quadrature weights times a profile. */
    private double[] weighted(AxisMap map, double[] profile, double[] functions, Workspace workspace) {
        double[] table = new double[map.rows() * width];
        double[] product = new double[functions.length];
        map.apply(workspace, 1, width, functions, table, false);
        weighRows(table, profile);
        map.transposed().apply(workspace, 1, width, table, product, false);
        return product;
    }

    private void weighRows(double[] table, double[] profile) {
        for (int node = 0; node < profile.length; node++) {
            double weight = operator.rule().weights()[node] * profile[node];
            for (int i = node * width; i < (node + 1) * width; i++) {
                table[i] *= weight;
            }
        }
    }

    private void addRobin(double[] functions, double[] stiffness) {
        AxisSpace space = operator.space();
        for (int vertex = 0; vertex <= space.pieces(); vertex++) {
            double eta = operator.robin()[vertex];
            int below = vertex > 0 ? space.hat(vertex - 1, true) : AxisSpace.ABSENT;
            int above = vertex < space.pieces() ? space.hat(vertex, false) : AxisSpace.ABSENT;
            for (int row : new int[] {below, above}) {
                for (int column : new int[] {below, above}) {
                    if (eta != 0 && row != AxisSpace.ABSENT && column != AxisSpace.ABSENT) {
                        addRow(row == column ? eta : -eta, functions, column * width, stiffness, row * width, width);
                    }
                }
            }
        }
    }

    private static void addRow(double factor, double[] source, int from, double[] target, int to, int count) {
        for (int j = 0; j < count; j++) {
            target[to + j] += factor * source[from + j];
        }
    }

    /** Returns λ for each mode. */
    double[] eigenvalues() {
        return eigenvalues;
    }

    /** Returns the map from the modes to the axis's own basis. */
    AxisMap coefficients() {
        return coefficients;
    }

    @Override
    public AxisMap values() {
        return values.get(() -> atNodes(basis.values(), 0));
    }

    @Override
    public AxisMap derivatives() {
        return derivatives.get(() -> atNodes(basis.derivatives(), 1));
    }

    private AxisMap atNodes(AxisMap map, int order) {
        int nodes = map.rows();
        double[] table = new double[nodes * width];
        map.apply(new Workspace(kernels, Workers.serial()), 1, width, overlaid(), table, false);
        if (sectors.size() == 1) {
            return new DenseMap(LineMap.dense(nodes, size, table));
        }
        int evenNodes = (nodes + 1) / 2;
        List<Block> blocks = new ArrayList<>();
        for (int parity = 0; parity < 2; parity++) {
            int first = sectors.get(parity).first();
            boolean even = parity == order;
            int sign = even ? 1 : -1;
            blocks.add(new Block(
                    even ? 0 : evenNodes,
                    first,
                    even ? evenNodes : nodes / 2,
                    sectors.get(parity).size(),
                    (i, j) -> (table[(nodes - 1 - i) * width + j] + sign * table[i * width + j]) / 2));
        }
        return new DenseMap(LineMap.of(Fold.identity(size), blocks, Fold.mirrored(nodes)));
    }

    /** Returns the sums of one mode from each sector. */
    private double[] overlaid() {
        if (sectors.size() == 1) {
            return vectors;
        }
        double[] sums = new double[size * width];
        for (int i = 0; i < size; i++) {
            for (Sector sector : sectors) {
                addRow(1, vectors, i * size + sector.first(), sums, i * width, sector.size());
            }
        }
        return sums;
    }

    @Override
    public AxisMap trace(int piece, Plane.End end) {
        int hat = operator.space().hat(piece, end != Plane.End.LOWER);
        double[] row = Arrays.copyOfRange(vectors, hat * size, (hat + 1) * size);
        for (int mode = 0; end == Plane.End.JUMP && mode < size; mode++) {
            row[mode] -= vectors[(hat + 1) * size + mode];
        }
        return RowMap.of(row);
    }

    @Override
    public @Nullable LineMap<double[]> differentiation() {
        return basis.differentiation();
    }
}
