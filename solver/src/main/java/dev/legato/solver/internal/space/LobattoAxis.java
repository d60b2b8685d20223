package dev.legato.solver.internal.space;

import dev.legato.core.Kernels;
import dev.legato.transforms.Legendre;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chebyshev–Lobatto points on each piece of a complete axis, numbered in ascending order with each vertex once
 * unless it is split. They
 * are kept as reference coordinates, since a thin piece may hold fewer doubles than points.
 */
final class LobattoAxis {
    /** A grid has up to four points for each degree while it stays this small. */
    private static final double SMALL_GRID = 1 << 12;

    /** It has two for each degree up to here, and beyond that fewer, down to one. */
    private static final double LARGE_GRID = 1 << 22;

    /** Up to this degree a piece's own table beats a general evaluation, and up to the next if there are few lines. */
    private static final int LOW_DEGREE = 16;

    private static final int LARGEST_TABLE_DEGREE = 512;
    private static final int FEW_LINES = 16;

    private final AxisSpace space;

    /** The number of each piece's first point, and then that of the very last. */
    private final int[] atVertex;

    private final double[][] references;

    private LobattoAxis(AxisSpace space, AxisSpace shaping, double density) {
        this.space = space;
        this.atVertex = new int[space.pieces() + 1];
        this.references = new double[space.pieces()][];
        for (int piece = 0; piece < references.length; piece++) {
            int degree = space.degree(piece);
            // What is linear along an axis has its extremes at the ends.
            int gaps = degree == 1 ? 1 : Math.max(degree, (int) (density * Math.min(degree, shaping.degree(piece))));
            boolean asBefore = piece > 0 && references[piece - 1].length == gaps + 1;
            references[piece] = asBefore ? references[piece - 1] : points(gaps);
            atVertex[piece + 1] = atVertex[piece] + gaps + (space.isSplit(piece + 1) ? 1 : 0);
        }
    }

    /**
     * Returns the points along each axis of a space.
     *
     * @param shaping the degrees that need more than one point each; any others need just one
     */
    static LobattoAxis[] of(Space space, Space shaping) {
        double root = 1.0 / space.dimension();
        double small = Math.min(4, Math.pow(SMALL_GRID / space.size(), root));
        double large = Math.min(2, Math.pow(LARGE_GRID / space.size(), root));
        LobattoAxis[] axes = new LobattoAxis[space.dimension()];
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis] = new LobattoAxis(space.axis(axis), shaping.axis(axis), Math.max(1, Math.max(small, large)));
        }
        return axes;
    }

    private static double[] points(int gaps) {
        double[] points = new double[gaps + 1];
        for (int i = 0; i <= gaps; i++) {
            points[i] = Math.sin(Math.PI * (2.0 * i - gaps) / (2.0 * gaps));
        }
        return points;
    }

    int size() {
        return atVertex[space.pieces()] + 1;
    }

    /** Returns the number of a piece's first point. */
    int first(int piece) {
        return atVertex[piece];
    }

    /** Returns the number of its last. */
    int last(int piece) {
        return atVertex[piece] + references[piece].length - 1;
    }

    /** Returns the reference coordinates of a piece's points, which nobody may modify. */
    double[] references(int piece) {
        return references[piece];
    }

    /** Returns the piece of each point; a break belongs to the piece above it. */
    int[] pieces() {
        int[] pieces = new int[size()];
        for (int piece = 0; piece < space.pieces(); piece++) {
            for (int point = atVertex[piece]; point <= last(piece); point++) {
                pieces[point] = piece;
            }
        }
        return pieces;
    }

    /** Returns the position of a reference coordinate, measured from the nearer end so that both ends are exact. */
    double position(int piece, double reference) {
        return reference <= 0
                ? space.mesh().vertex(piece) + (reference + 1) * space.halfWidth(piece)
                : space.mesh().vertex(piece + 1) + (reference - 1) * space.halfWidth(piece);
    }

    /** Returns the larger of the gaps on each side of a point of a piece. */
    static double gap(double[] references, int at) {
        return Math.max(
                references[at] - references[Math.max(0, at - 1)],
                references[Math.min(references.length - 1, at + 1)] - references[at]);
    }

    /** Returns the largest |u″| gap² of a parabola through three points of a piece, in [outer][points][inner]. */
    double largestBend(double[] samples, int outer, int inner) {
        int size = size();
        double[] behind = new double[size];
        double[] ahead = new double[size];
        for (int piece = 0; piece < references.length; piece++) {
            double[] points = references[piece];
            for (int at = 1; at < points.length - 1; at++) {
                double gap = gap(points, at);
                double weight = 2 * gap * gap / (points[at + 1] - points[at - 1]);
                behind[atVertex[piece] + at] = weight / (points[at] - points[at - 1]);
                ahead[atVertex[piece] + at] = weight / (points[at + 1] - points[at]);
            }
        }
        double largest = 0;
        for (int i = 0; i < outer; i++) {
            largest = Math.max(largest, largestBend(samples, i * size * inner, inner, behind, ahead));
        }
        return largest;
    }

    private static double largestBend(double[] samples, int start, int inner, double[] behind, double[] ahead) {
        double largest = 0;
        for (int point = 1, at = start + inner; point < behind.length - 1; point++) {
            for (int end = at + inner; at < end; at++) {
                double bend = behind[point] * (samples[at - inner] - samples[at])
                        + ahead[point] * (samples[at + inner] - samples[at]);
                if (bend > largest || -bend > largest) {
                    largest = Math.abs(bend);
                }
            }
        }
        return largest;
    }

    /** Takes a tensor [outer][coefficients][inner] to a new one [outer][points][inner], piece by piece. */
    double[] sample(double[] tensor, int outer, int inner, Kernels kernels) {
        int largestTable = outer * inner < FEW_LINES ? LARGEST_TABLE_DEGREE : LOW_DEGREE;
        if (space.pieces() == 1 && !space.isPeriodic() && space.degree(0) > largestTable) {
            return withVertices(tensor, outer, inner, evaluate(0, tensor, outer, inner, kernels));
        }
        double[] values = new double[Math.multiplyExact(outer * inner, size())];
        Map<List<Integer>, double[][]> known = new HashMap<>();
        double[][][] tables = new double[space.pieces()][0][];
        for (int piece = 0; piece < tables.length; piece++) {
            int degree = space.degree(piece);
            if (degree > largestTable) {
                double[] own = evaluate(piece, gather(piece, tensor, outer, inner), outer, inner, kernels);
                int length = references[piece].length * inner;
                for (int i = 0; i < outer; i++) {
                    System.arraycopy(own, i * length, values, (i * size() + atVertex[piece]) * inner, length);
                }
            } else {
                int own = piece;
                tables[piece] = known.computeIfAbsent(List.of(degree, references[piece].length), key -> table(own));
            }
        }
        for (int i = 0; i < outer; i++) {
            for (int piece = 0; piece < tables.length; piece++) {
                for (int row = 0; row < tables[piece].length; row++) {
                    int to = (i * size() + atVertex[piece] + 1 + row) * inner;
                    combine(piece, tables[piece][row], tensor, i * space.size(), inner, values, to);
                }
            }
        }
        return withVertices(tensor, outer, inner, values);
    }

    /** The value at a vertex is the coefficient of its hat, so a face that is held at a constant shows no rounding. */
    private double[] withVertices(double[] tensor, int outer, int inner, double[] values) {
        for (int i = 0; i < outer; i++) {
            for (int end = 0; end < 2 * space.pieces(); end++) {
                int from = (i * space.size() + space.hat(end / 2, end % 2 == 1)) * inner;
                int point = end % 2 == 1 ? last(end / 2) : first(end / 2);
                System.arraycopy(tensor, from, values, (i * size() + point) * inner, inner);
            }
        }
        return values;
    }

    /** Returns the bubbles of a piece and then its two hats, at each point that is not a vertex. */
    private double[][] table(int piece) {
        int degree = space.degree(piece);
        double[][] table = new double[references[piece].length - 2][degree + 1];
        for (int row = 0; row < table.length; row++) {
            Legendre.values(references[piece][row + 1], table[row]);
            ElementPolynomial.toBasis(table[row], degree);
        }
        return table;
    }

    private void combine(int piece, double[] basis, double[] tensor, int line, int inner, double[] values, int to) {
        int bubbles = basis.length - 2;
        int first = line + space.bubble(piece, 0);
        int left = (line + space.hat(piece, false)) * inner;
        int right = (line + space.hat(piece, true)) * inner;
        for (int j = 0; j < inner; j++) {
            values[to + j] = basis[bubbles] * tensor[left + j] + basis[bubbles + 1] * tensor[right + j];
        }
        for (int k = 0; k < bubbles; k++) {
            int from = (first + k) * inner;
            for (int j = 0; j < inner; j++) {
                values[to + j] += basis[k] * tensor[from + j];
            }
        }
    }

    /** Returns the coefficients that one piece would have if it were the whole axis. */
    private double[] gather(int piece, double[] tensor, int outer, int inner) {
        int bubbles = space.degree(piece) - 1;
        double[] own = new double[outer * (bubbles + 2) * inner];
        for (int i = 0; i < outer; i++) {
            int line = i * space.size();
            int to = i * (bubbles + 2) * inner;
            System.arraycopy(tensor, (line + space.bubble(piece, 0)) * inner, own, to, bubbles * inner);
            for (int end = 0; end < 2; end++) {
                int from = (line + space.hat(piece, end == 1)) * inner;
                System.arraycopy(tensor, from, own, to + (bubbles + end) * inner, inner);
            }
        }
        return own;
    }

    private double[] evaluate(int piece, double[] own, int outer, int inner, Kernels kernels) {
        AxisSpace alone = new AxisSpace(AxisMesh.of(new double[] {-1, 1}, space.degree(piece)), false, false, false);
        return new PointValues(alone, Derivative.NONE, references[piece], kernels).of(own, outer, inner);
    }
}
