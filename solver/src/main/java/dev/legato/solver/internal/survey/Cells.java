package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisRule;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;

/**
 * An axis cut at its vertices and at every few nodes, into the cells in which the data are compared with a polynomial.
 */
final class Cells {
    /** A {@link Panel} then has four points to each of the grid's, so it resolves whatever the grid nearly does. */
    static final int GAPS = 4;

    private final AxisMesh mesh;
    private final AxisRule rule;

    private Cells(AxisMesh mesh, AxisRule rule) {
        this.mesh = mesh;
        this.rule = rule;
    }

    /** Returns the cells of each axis. */
    static Cells[] of(Mesh mesh, Grid grid) {
        Cells[] cells = new Cells[mesh.dimension()];
        for (int axis = 0; axis < cells.length; axis++) {
            cells[axis] = new Cells(mesh.axis(axis), grid.rule(axis));
        }
        return cells;
    }

    AxisMesh mesh() {
        return mesh;
    }

    /** Returns the number of cells on a piece. */
    int count(int piece) {
        return Math.max(1, rule.points(piece) / GAPS);
    }

    /** Returns the lower edge of a cell of a piece; past the last cell, the upper edge of that one. */
    double edge(int piece, int cell) {
        if (cell == 0 || cell == count(piece)) {
            return mesh.inside(piece, cell > 0);
        }
        // An edge is not put half-way between nodes, since symmetric data tend to kink at the middle of a piece.
        int node = rule.first(piece) + (int) ((long) cell * rule.points(piece) / count(piece));
        return rule.nodes()[node] - (rule.nodes()[node] - rule.nodes()[node - 1]) / Math.PI;
    }

    /** Returns the cell of a piece that holds a position. */
    int cellOf(int piece, double position) {
        int cell =
                (int) ((long) (rule.nearest(piece, position) - rule.first(piece)) * count(piece) / rule.points(piece));
        while (cell + 1 < count(piece) && position > edge(piece, cell + 1)) {
            cell++;
        }
        while (cell > 0 && position < edge(piece, cell)) {
            cell--;
        }
        return cell;
    }

    /** Returns about the largest distance between nodes from one position to another. */
    double gap(double from, double to) {
        double gap = 0;
        for (int piece = mesh.pieceOf(from); piece <= mesh.pieceOf(to); piece++) {
            double middle = mesh.vertex(piece) + mesh.halfWidth(piece);
            gap = Math.max(gap, rule.weights()[rule.nearest(piece, Math.max(from, Math.min(to, middle)))]);
        }
        return gap;
    }
}
