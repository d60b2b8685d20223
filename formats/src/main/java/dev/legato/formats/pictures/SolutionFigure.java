package dev.legato.formats.pictures;

import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import java.awt.Color;
import java.awt.Rectangle;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Lays out the picture of a solution. */
final class SolutionFigure {
    static final Color CURVE = new Color(0x0072B2);

    static final int TOP_MARGIN = 76;
    private static final int CAPTION = 32;
    private static final int BAR_GAP = 32;
    private static final int LEGEND = 340;
    private static final int MIN_WIDTH = 720;

    /** A box keeps its shape unless a side would have fewer pixels than this. */
    private static final int SHORTEST_SIDE = 200;

    private static final int FEWEST_CURVE_POINTS = 4001;
    private static final int MOST_CURVE_POINTS = 1 << 21;

    /** A colour map's place in the box, and its values column by column. */
    record Slice(Section section, double[] values, String caption) {
        Slice(Solution u, Section section, String caption) {
            this(section, u.onGrid(section.grid()), caption);
        }
    }

    private SolutionFigure() {}

    static Canvas draw(Solution u, String title) {
        Canvas canvas = switch (u.box().dimension()) {
            case 1 -> curve(u);
            case 2 -> maps(u.problem(), List.of(plane(u)), 1);
            default -> maps(u.problem(), slices(u), 3);
        };
        canvas.title(title);
        return canvas;
    }

    private static Canvas curve(Solution u) {
        return curves(List.of(u), List.of(CURVE), List.of());
    }

    /** Draws solutions of one problem in 1-D, with any captions beside them. */
    static Canvas curves(List<Solution> all, List<Color> colours, List<String> captions) {
        Solution u = all.get(all.size() - 1);
        Rectangle area = new Rectangle(Panel.SIDE_MARGIN, TOP_MARGIN, 1000, 600);
        Canvas canvas = new Canvas(
                area.x + area.width + (captions.isEmpty() ? 60 : LEGEND), area.y + area.height + Panel.BOTTOM_MARGIN);
        long points = Math.max(FEWEST_CURVE_POINTS, Math.min(4L * u.report().unknowns(), MOST_CURVE_POINTS));
        double[] xs = u.box().uniformGrid(Axis.X, (int) points);
        List<double[]> values = all.stream().map(each -> each.onGrid(xs)).toList();
        Panel panel = new Panel(canvas, area, scale(u.box(), Axis.X, area.width), Scale.covering("u", values, 0.05, 9));
        Section section = new Section(u.box(), Axis.X, Axis.Y, 0, area.width, area.height);
        ShapeMarks marks = new ShapeMarks(u.problem(), section, canvas, area);
        panel.gridLines();
        marks.blankHoles();
        for (int i = 0; i < values.size(); i++) {
            panel.curve(point -> xs[point], values.get(i), colours.get(i));
        }
        for (int i = 0; i < captions.size(); i++) {
            panel.legendBeside(i, captions.get(i), colours.get(i));
        }
        panel.axes("");
        marks.drawOnCurve(point -> (int) ((1 - panel.up().fraction(u.at(point))) * area.height));
        return canvas;
    }

    private static Slice plane(Solution u) {
        Box box = u.box();
        double pixelsPerUnit = Math.min(1000 / box.length(Axis.X), 720 / box.length(Axis.Y));
        return new Slice(u, section(box, Axis.X, Axis.Y, 0, pixelsPerUnit), "");
    }

    private static List<Slice> slices(Solution u) {
        Box box = u.box();
        double longest = Math.max(box.length(Axis.X), Math.max(box.length(Axis.Y), box.length(Axis.Z)));
        double[] positions = SlicePlanes.of(u);
        List<Slice> slices = new ArrayList<>();
        for (Axis normal : List.of(Axis.Z, Axis.Y, Axis.X)) {
            Axis across = normal == Axis.X ? Axis.Y : Axis.X;
            Axis up = normal == Axis.Z ? Axis.Y : Axis.Z;
            double position = positions[normal.ordinal()];
            String caption = plane(box, normal, position);
            slices.add(new Slice(u, section(box, across, up, position, 440 / longest), caption));
        }
        return slices;
    }

    /** Names a plane. */
    static String plane(Box box, Axis normal, double position) {
        int places = 4 - (int) Math.floor(Math.log10(box.length(normal)));
        return normal + " = " + Scale.spell(BigDecimal.valueOf(position).setScale(places, RoundingMode.HALF_EVEN));
    }

    /** Sets slices side by side, so many in a row, with one colour bar. */
    static Canvas maps(Problem problem, List<Slice> slices, int inRow) {
        int width = BAR_GAP + ColourMap.BAR_WIDTH + Panel.SIDE_MARGIN;
        int height = 0;
        for (Slice slice : slices.subList(0, inRow)) {
            width += Panel.SIDE_MARGIN + slice.section.width();
            height = Math.max(height, slice.section.height());
        }
        int top = TOP_MARGIN + (slices.get(0).caption.isEmpty() ? 0 : CAPTION);
        int pitch = height + Panel.BOTTOM_MARGIN + CAPTION;
        Canvas canvas =
                new Canvas(Math.max(width, MIN_WIDTH), top + (slices.size() + inRow - 1) / inRow * pitch - CAPTION);
        List<double[]> bounded = slices.stream()
                .map(slice -> Spikes.without(problem.pointSources(), slice.section, slice.values))
                .toList();
        ColourMap colours = new ColourMap(Scale.covering("u", bounded, 0, Math.max(6, height / 42)));
        int margin = Math.max(0, MIN_WIDTH - width) / 2;
        int left = margin;
        for (int i = 0; i < slices.size(); i++) {
            Slice slice = slices.get(i);
            Section section = slice.section;
            left = (i % inRow == 0 ? margin : left) + Panel.SIDE_MARGIN;
            int bottom = top + i / inRow * pitch + height;
            Rectangle area = new Rectangle(left, bottom - section.height(), section.width(), section.height());
            colours.paint(canvas, area, slice.values);
            Box box = section.box();
            new Panel(canvas, area, scale(box, section.across(), area.width), scale(box, section.up(), area.height))
                    .axes(slice.caption);
            new ShapeMarks(problem, section, canvas, area).drawOnMap();
            left += area.width;
        }
        int bar = margin + width - Panel.SIDE_MARGIN - ColourMap.BAR_WIDTH;
        colours.paintBar(canvas, bar, top, height);
        colours.pointPastBar(
                canvas, bar, top, height, slices.stream().map(Slice::values).toList());
        return canvas;
    }

    static Section section(Box box, Axis across, Axis up, double position, double pixelsPerUnit) {
        return new Section(
                box, across, up, position, pixels(box, across, pixelsPerUnit), pixels(box, up, pixelsPerUnit));
    }

    private static int pixels(Box box, Axis axis, double pixelsPerUnit) {
        return Math.max(SHORTEST_SIDE, (int) Math.round(box.length(axis) * pixelsPerUnit));
    }

    static Scale scale(Box box, Axis axis, int pixels) {
        return Scale.linear(axis.toString(), box.lower(axis), box.upper(axis), Math.max(4, pixels / 100));
    }
}
