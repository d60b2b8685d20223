package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.core.Workers;
import dev.legato.solver.internal.tensor.Lines;
import dev.legato.transforms.Legendre;
import dev.legato.transforms.internal.dense.LineMap;
import dev.legato.transforms.internal.dense.Precision;
import dev.legato.transforms.internal.dense.Sweeper;
import dev.legato.transforms.internal.fast.FastSeries;
import dev.legato.transforms.internal.fast.FastWorkspace;
import java.util.Arrays;

/** Evaluates the lines of a tensor of coefficients at any positions along their axis. */
final class PointValues {
    /** With more than this of both degrees and positions, a line is cheaper through the fast transform. */
    private static final int LARGEST_DIRECT = 512;

    /** With this many lines, a table of the basis at the positions pays for itself as a matrix product. */
    private static final int FEWEST_SWEPT_LINES = 16;

    private static final int LARGEST_TABLE = 1 << 20;

    /** With the functions of this many pieces, the zeros in that table outweigh the speed of a matrix product. */
    private static final int SPARSE = 16;

    private final AxisSpace space;
    private final Derivative derivative;
    private final Kernels kernels;
    private final int highestDegree;
    private final int[] pieces;
    private final double[] references;

    PointValues(AxisSpace space, Derivative derivative, double[] positions, Kernels kernels) {
        this.space = space;
        this.derivative = derivative;
        this.kernels = kernels;
        this.highestDegree = space.mesh().highestDegree();
        this.pieces = new int[positions.length];
        this.references = new double[positions.length];
        for (int i = 0; i < positions.length; i++) {
            pieces[i] = space.mesh().pieceOf(positions[i]);
            double reference = (positions[i] - space.mesh().vertex(pieces[i])) / space.halfWidth(pieces[i]) - 1;
            references[i] = Math.max(-1, Math.min(1, reference));
        }
    }

    /** Takes a tensor [outer][coefficients][inner] to a new one [outer][positions][inner]. */
    double[] of(double[] tensor, int outer, int inner) {
        // A table has a column for every function, of which a position needs only those of its own piece.
        if (Math.min(outer * inner, 4 * pieces.length) < FEWEST_SWEPT_LINES
                || (long) pieces.length * space.size() > LARGEST_TABLE
                || space.size() > SPARSE * (highestDegree + 1L)) {
            return local(tensor, outer, inner);
        }
        double[] values = new double[Math.multiplyExact(Math.multiplyExact(outer, inner), pieces.length)];
        swept(tensor, outer, inner, values);
        return values;
    }

    /** Does the same piece by piece, with no table. */
    double[] local(double[] tensor, int outer, int inner) {
        double[] values = new double[Math.multiplyExact(Math.multiplyExact(outer, inner), pieces.length)];
        if (highestDegree > LARGEST_DIRECT && pieces.length > LARGEST_DIRECT) {
            fast(tensor, outer, inner, values);
        } else {
            direct(tensor, outer, inner, values);
        }
        return values;
    }

    private void swept(double[] tensor, int outer, int inner, double[] values) {
        double[] legendre = new double[highestDegree + 1];
        double[][] table = new double[pieces.length][space.size()];
        for (int point = 0; point < pieces.length; point++) {
            Legendre.values(references[point], legendre);
            derivative.addTransposed(space, pieces[point], legendre, table[point]);
        }
        LineMap<double[]> map = LineMap.dense(pieces.length, space.size(), (i, j) -> table[i][j]);
        new Sweeper<>(Precision.DOUBLE, kernels, Workers.serial()).sweep(map, outer, inner, tensor, values, false);
    }

    private void direct(double[] tensor, int outer, int inner, double[] values) {
        double[] legendre = new double[highestDegree + 1];
        double[] row = new double[space.size()];
        int[] used = new int[highestDegree + 1];
        for (int point = 0; point < pieces.length; point++) {
            Legendre.values(references[point], legendre);
            derivative.addTransposed(space, pieces[point], legendre, row);
            int count = functionsOn(pieces[point], used);
            for (int i = 0; i < outer; i++) {
                int to = (i * pieces.length + point) * inner;
                for (int k = 0; k < count; k++) {
                    double factor = row[used[k]];
                    int from = (i * row.length + used[k]) * inner;
                    for (int j = 0; j < inner; j++) {
                        values[to + j] += factor * tensor[from + j];
                    }
                }
            }
            for (int k = 0; k < count; k++) {
                row[used[k]] = 0;
            }
        }
    }

    /** Lists the basis functions that are not zero on a piece, the smallest terms first, and returns their number. */
    private int functionsOn(int piece, int[] indices) {
        int count = 0;
        for (int k = space.degree(piece) - 2; k >= 0; k--) {
            indices[count++] = space.bubble(piece, k);
        }
        indices[count++] = space.hat(piece, false);
        if (space.hat(piece, true) != space.hat(piece, false)) {
            indices[count++] = space.hat(piece, true);
        }
        return count;
    }

    private void fast(double[] tensor, int outer, int inner, double[] values) {
        FastSeries evaluator = new FastSeries(highestDegree + 1, Kernels.scalar());
        FastWorkspace work = evaluator.newWorkspace();
        double[] series = new double[highestDegree + 1];
        long[] byPiece = new long[pieces.length];
        Arrays.setAll(byPiece, point -> (long) pieces[point] << Integer.SIZE | point);
        Arrays.sort(byPiece);
        Lines.Layout layout = new Lines.Layout(outer, space.size(), pieces.length, inner);
        Lines.sweep(Workers.serial(), layout, tensor, values, false, worker -> (line, input, output) -> {
            int loaded = -1;
            for (long key : byPiece) {
                int point = (int) key;
                if (pieces[point] != loaded) {
                    loaded = pieces[point];
                    derivative.toLegendre(space, loaded, input, series);
                    evaluator.load(series, 0, work);
                }
                output[point] = evaluator.valueAt(references[point], work);
            }
        });
    }
}
