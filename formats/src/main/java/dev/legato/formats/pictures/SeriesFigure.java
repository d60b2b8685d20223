package dev.legato.formats.pictures;

import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;

/** Lays out several solutions of one problem, such as its modes or some frames, on one scale. */
final class SeriesFigure {
    private static final int SIDE = 380;

    /** The last of the colour map is too pale for a curve on white. */
    private static final double PALEST = 0.88;

    private SeriesFigure() {}

    static Canvas draw(List<Solution> solutions, List<String> captions, String title) {
        int count = solutions.size();
        Canvas canvas;
        if (solutions.get(0).box().dimension() == 1) {
            List<Color> colours = IntStream.range(0, count)
                    .mapToObj(i -> new Color(ColourMap.colour(PALEST * i / Math.max(1, count - 1))))
                    .toList();
            canvas = SolutionFigure.curves(solutions, colours, captions);
        } else {
            List<SolutionFigure.Slice> slices = IntStream.range(0, count)
                    .mapToObj(i -> slice(solutions.get(i), captions.get(i)))
                    .toList();
            canvas = SolutionFigure.maps(
                    solutions.get(0).problem(), slices, count == 4 ? 2 : count > 9 ? 4 : Math.min(count, 3));
        }
        canvas.title(title);
        return canvas;
    }

    /** In 3-D each solution shows the plane normal to z that tells most of it. */
    private static SolutionFigure.Slice slice(Solution u, String caption) {
        Box box = u.box();
        double pixelsPerUnit = SIDE / Math.max(box.length(Axis.X), box.length(Axis.Y));
        double z = box.dimension() == 3 ? SlicePlanes.of(u)[2] : 0;
        Section section = SolutionFigure.section(box, Axis.X, Axis.Y, z, pixelsPerUnit);
        return new SolutionFigure.Slice(
                u, section, box.dimension() == 3 ? caption + ", " + SolutionFigure.plane(box, Axis.Z, z) : caption);
    }
}
