package dev.legato.formats.pictures;

import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import java.awt.Color;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.Ellipse2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/** Draws a problem's regions, holes, patches, points and contacts over a panel, as far as its section cuts them. */
final class ShapeMarks {
    private static final int DASH = 8;
    private static final double WIDEST_DOT = 11;
    private static final double NARROWEST_DOT = 3;

    private final Problem problem;
    private final Section section;
    private final Canvas canvas;
    private final Rectangle area;
    private final RegionMap map;
    private final Labels labels;

    ShapeMarks(Problem problem, Section section, Canvas canvas, Rectangle area) {
        this.problem = problem;
        this.section = section;
        this.canvas = canvas;
        this.area = area;
        this.map = new RegionMap(section, problem.regions());
        this.labels = new Labels(canvas, area);
    }

    /** Draws on a colour map. */
    void drawOnMap() {
        draw(position -> (int) Math.round(section.row(position[section.up().ordinal()])));
    }

    /** Clears the holes of a 1-D panel, before its curve is drawn. */
    void blankHoles() {
        for (int column = 0; column < area.width; column++) {
            if (map.isCutOut(column, 0)) {
                canvas.fill(new Rectangle(area.x + column, area.y, 1, area.height), Color.WHITE);
            }
        }
    }

    /**
     * Draws around a curve.
     *
     * @param rowOfPoint gives the curve's row at a point source
     */
    void drawOnCurve(ToIntFunction<double[]> rowOfPoint) {
        for (int row = 0; row < area.height; row++) {
            for (int column = 0; column < area.width; column++) {
                if (canvas.has(area.x + column, area.y + row, SolutionFigure.CURVE)) {
                    labels.reserve(new Rectangle(column - 3, row - 3, 7, 7));
                }
            }
        }
        draw(rowOfPoint);
    }

    private void draw(ToIntFunction<double[]> rowOfPoint) {
        RegionMarks regions = new RegionMarks(section, problem.regions(), map);
        Lines lines = new Lines(section);
        regions.outline(lines);
        for (Contact contact : problem.contacts()) {
            dash(contact, lines);
        }
        lines.paint(canvas, area);
        List<Ellipse2D> dots = dots(rowOfPoint);
        for (Face face : section.box().faces()) {
            if (PatchMarks.isEdge(section, face)) {
                new PatchMarks(section, face, problem.patches(), map).draw(canvas, area, labels);
            }
        }
        for (Ellipse2D dot : dots) {
            canvas.fill(dot, Color.WHITE);
            canvas.stroke(dot, Canvas.INK, dot.getWidth() / 6);
        }
        regions.name(labels);
    }

    /** The dashes are dark and light by turns, so that they show on any colour. */
    private void dash(Contact contact, Lines lines) {
        boolean upright = contact.axis() == section.across();
        if (!upright && contact.axis() != section.up()) {
            return;
        }
        int before = (int) (upright ? section.column(contact.position()) : section.row(contact.position()));
        for (int along = 0; along < (upright ? area.height : area.width); along++) {
            for (int side = before; side <= before + 1; side++) {
                int column = upright ? side : along;
                int row = upright ? along : side;
                boolean dark = along / DASH % 2 == 0;
                // In 1-D a light dash would cut the curve, and the panel is light already.
                if (section.contains(column, row)
                        && !map.isCutOut(column, row)
                        && (dark || section.box().dimension() > 1)) {
                    lines.mark(column, row, dark ? Canvas.INK : Color.WHITE);
                }
            }
        }
    }

    /** Returns the dots of the points, and keeps names off them. Many get smaller dots, and a crowd only some. */
    private List<Ellipse2D> dots(ToIntFunction<double[]> rowOfPoint) {
        List<double[]> positions = problem.pointSources().stream()
                .map(PointSource::position)
                .filter(at -> !section.pixels(axis -> at[axis.ordinal()], axis -> at[axis.ordinal()])
                        .isEmpty())
                .toList();
        double spacing = section.box().dimension() == 1
                ? (double) area.width / positions.size()
                : Math.sqrt((double) area.width * area.height / positions.size());
        double width = Math.max(NARROWEST_DOT, Math.min(spacing / 4, WIDEST_DOT));
        double cell = width < WIDEST_DOT ? 3 * width : width / 2;
        Set<Point> cells = new HashSet<>();
        List<Ellipse2D> dots = new ArrayList<>();
        for (double[] position : positions) {
            double column = section.column(position[section.across().ordinal()]);
            int row = rowOfPoint.applyAsInt(position);
            if (cells.add(new Point((int) (column / cell), (int) (row / cell)))) {
                double left = column + (1 - width) / 2;
                double top = row + (1 - width) / 2;
                labels.reserve(new Ellipse2D.Double(left - 2, top - 2, width + 4, width + 4).getBounds());
                dots.add(new Ellipse2D.Double(area.x + left, area.y + top, width, width));
            }
        }
        return dots;
    }
}
