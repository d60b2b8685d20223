package dev.legato.formats.pictures;

import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lays out the residual's history beside the decay of the coefficients. */
final class ConvergenceFigure {
    private static final int TOP = 108;
    private static final int WIDTH = 620;
    private static final int HEIGHT = 520;
    private static final int MOST_DOTTED_ITERATIONS = 60;

    /** From Okabe and Ito's colours, which the colour-blind tell apart. */
    private static final List<Color> AXIS_COLOURS =
            List.of(SolutionFigure.CURVE, new Color(0xE69F00), new Color(0x003B2B));

    /** Each axis's dots are smaller than the last's, so that equal spectra do not hide each other. */
    private static final double DOT_STEP = 4;

    /** Coefficients this many decades under the largest are zeros of a symmetry, and would stretch the scale. */
    private static final int DECADES_SHOWN = 20;

    private ConvergenceFigure() {}

    static Canvas draw(Solution u, String title) {
        Canvas canvas = new Canvas(2 * (Panel.SIDE_MARGIN + WIDTH) + 60, TOP + HEIGHT + Panel.BOTTOM_MARGIN);
        residuals(canvas, new Rectangle(Panel.SIDE_MARGIN, TOP, WIDTH, HEIGHT), u);
        spectra(canvas, new Rectangle(2 * Panel.SIDE_MARGIN + WIDTH + 20, TOP, WIDTH, HEIGHT), u);
        canvas.title(title);
        return canvas;
    }

    private static void residuals(Canvas canvas, Rectangle area, Solution u) {
        double[] history = logarithms(u.report().history());
        Panel panel = new Panel(
                canvas,
                area,
                Scale.counts("iteration", history.length - 1),
                Scale.decades("relative residual", List.of(history)));
        panel.gridLines();
        panel.curve(i -> i, history, SolutionFigure.CURVE);
        if (history.length <= MOST_DOTTED_ITERATIONS) {
            panel.dots(history, SolutionFigure.CURVE, 10);
        }
        panel.axes("Residual, with preconditioner " + u.report().preconditionerName());
    }

    private static void spectra(Canvas canvas, Rectangle area, Solution u) {
        List<Axis> axes = u.box().axes();
        List<double[]> spectra = new ArrayList<>();
        int degree = 0;
        for (Axis axis : axes) {
            double[] spectrum = logarithms(u.spectrum(axis));
            spectra.add(spectrum);
            degree = Math.max(degree, spectrum.length - 1);
        }
        Panel panel =
                new Panel(canvas, area, Scale.counts("degree", degree), Scale.decades("largest coefficient", spectra));
        panel.gridLines();
        for (int i = 0; i < axes.size(); i++) {
            double diameter = DOT_STEP * (axes.size() - i) + (axes.size() == 1 ? 4 : 1);
            panel.dots(spectra.get(i), AXIS_COLOURS.get(i), diameter);
            if (axes.size() > 1) {
                panel.legend(i, axes.get(i).toString(), AXIS_COLOURS.get(i), diameter);
            }
        }
        panel.axes("Decay of the coefficients");
    }

    private static double[] logarithms(double[] values) {
        double[] logarithms = Arrays.stream(values).map(Math::log10).toArray();
        double floor = Arrays.stream(logarithms).filter(Double::isFinite).max().orElse(0) - DECADES_SHOWN;
        Arrays.setAll(logarithms, i -> logarithms[i] < floor ? Double.NEGATIVE_INFINITY : logarithms[i]);
        return logarithms;
    }
}
