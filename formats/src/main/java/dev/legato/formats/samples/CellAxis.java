package dev.legato.formats.samples;

import dev.legato.formats.FormatException;
import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;

/** Cells of equal width along one axis. A point on an edge is in the upper cell, and one outside is in the nearest. */
final class CellAxis {
    private final double[] edges;
    private final double lower;
    private final double cellsPerLength;
    private final int stride;

    private CellAxis(double[] edges, double lower, double length, int stride) {
        this.edges = edges;
        this.lower = lower;
        this.cellsPerLength = (edges.length + 1) / length;
        this.stride = stride;
    }

    /** Returns the cells of an array along an axis of a box. An axis that the box lacks has one. */
    static CellAxis of(String file, int[] shape, Box box, Axis axis) {
        int index = box.axes().indexOf(axis);
        if (index < 0) {
            return new CellAxis(new double[0], 0, 1, 0);
        }
        int cells = shape[index];
        requireFew(file, cells, index);
        double lower = box.lower(axis);
        double length = box.length(axis);
        double[] edges = new double[cells - 1];
        double previous = lower;
        for (int i = 1; i <= cells; i++) {
            // In lowest terms, images of different sizes agree to the last bit on the edges that they share.
            int common = greatestCommonDivisor(cells, i);
            int numerator = i / common;
            int denominator = cells / common;
            double edge = i == cells ? box.upper(axis) : lower + length * numerator / denominator;
            if (Math.nextUp(previous) >= edge) {
                throw new FormatException(
                        file,
                        "its " + cells + " cells along " + axis + " are too narrow for double precision on the domain "
                                + box + "; move the domain nearer to 0");
            }
            if (i < cells) {
                edges[i - 1] = edge;
            }
            previous = edge;
        }
        return new CellAxis(edges, lower, length, SampleGrid.stride(shape, index));
    }

    /** Refuses more cells along an axis, counted from 0, than a mesh can have. */
    static void requireFew(String file, long cells, int axis) {
        if (cells > Cellwise.MOST_CELLS_ALONG_AN_AXIS) {
            throw new FormatException(
                    file,
                    "it has " + cells + " cells along " + SampleGrid.AXES.get(axis) + "; the limit is "
                            + Cellwise.MOST_CELLS_ALONG_AN_AXIS);
        }
    }

    private static int greatestCommonDivisor(int a, int b) {
        return b == 0 ? a : greatestCommonDivisor(b, a % b);
    }

    int cells() {
        return edges.length + 1;
    }

    double[] edges() {
        return edges.clone();
    }

    /** Returns the index of a coordinate's cell, times the distance between neighbours in the array. */
    int offset(double coordinate) {
        int cell = Math.max(0, Math.min(edges.length, (int) ((coordinate - lower) * cellsPerLength)));
        // Rounding can mislead that guess, so the edges that the solver is told have the last word.
        while (cell > 0 && coordinate < edges[cell - 1]) {
            cell--;
        }
        while (cell < edges.length && coordinate >= edges[cell]) {
            cell++;
        }
        return cell * stride;
    }
}
