package dev.legato.formats.pictures;

import java.awt.Color;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** Paints values in colour, with contours at the ticks of their scale and, if those are few, between them. */
final class ColourMap {
    static final int BAR_WIDTH = 28;

    /**
     * Viridis (van der Walt, Smith and Firing; CC0) at each tenth. Its lightness rises evenly, so equal steps in value
     * look equal, in grey and to the colour-blind too.
     */
    private static final int[] VIRIDIS = {
        0x440154, 0x482475, 0x414487, 0x355F8D, 0x2A788E, 0x21918C, 0x22A884, 0x44BF70, 0x7AD151, 0xBDDF26, 0xFDE725
    };

    private static final int WHITE = 0xFFFFFF;
    private static final double CONTOUR_OPACITY = 0.55;
    private static final int TIP = 18;

    private final Scale scale;
    private final double firstTick;
    private final double contourStep;

    /** Takes a linear scale with at least two ticks. */
    ColourMap(Scale scale) {
        int ticks = scale.ticks().size();
        this.scale = scale;
        this.firstTick = scale.ticks().get(0).value();
        this.contourStep = (scale.ticks().get(1).value() - firstTick) / (ticks > 12 ? 1 : ticks > 5 ? 2 : 5);
    }

    /** Returns the colour at a fraction of the scale, or white if it is not a number. */
    static int colour(double fraction) {
        if (Double.isNaN(fraction)) {
            return WHITE;
        }
        double position = Math.max(0, Math.min(fraction, 1)) * (VIRIDIS.length - 1);
        int below = Math.min((int) position, VIRIDIS.length - 2);
        return Canvas.blend(VIRIDIS[below], VIRIDIS[below + 1], position - below);
    }

    /** Paints one value per pixel. They come column by column from the left, each from the bottom up. */
    void paint(Canvas canvas, Rectangle area, double[] values) {
        int height = area.height;
        for (int i = 0; i < area.width; i++) {
            for (int j = 0; j < height; j++) {
                int at = i * height + j;
                int rgb = colour(scale.fraction(values[at]));
                if (i > 0 && i < area.width - 1 && j > 0 && j < height - 1) {
                    rgb = Canvas.blend(rgb, WHITE, CONTOUR_OPACITY * contourCover(values, at, height));
                }
                canvas.pixel(area.x + i, area.y + height - 1 - j, rgb);
            }
        }
    }

    /** A pixel is |u − level| / |∇u| from a contour, which gives smooth lines with no need to trace them. */
    private double contourCover(double[] values, int at, int stride) {
        double slope = Math.hypot(values[at + stride] - values[at - stride], values[at + 1] - values[at - 1]) / 2;
        // On a plateau at a contour's level, rounding would otherwise draw a maze.
        if (!(slope > 1e-6 * (scale.upper() - scale.lower()))) {
            return 0;
        }
        double level = firstTick + contourStep * Math.rint((values[at] - firstTick) / contourStep);
        boolean inside = Math.abs(scale.fraction(level) - 0.5) < 0.499; // a level at an end has no two sides
        return inside ? Math.max(0, 1 - Math.abs(values[at] - level) / slope) : 0;
    }

    void paintBar(Canvas canvas, int left, int top, int height) {
        Rectangle bar = new Rectangle(left, top, BAR_WIDTH, height);
        double[] ramp = new double[BAR_WIDTH * height];
        for (int i = 0; i < ramp.length; i++) {
            ramp[i] = scale.lower() + (scale.upper() - scale.lower()) * ((i % height + 0.5) / height);
        }
        paint(canvas, bar, ramp);
        Panel.side(canvas, bar, scale, +1);
    }

    /** Gives the bar a pointed end wherever some of the values are off the scale. */
    void pointPastBar(Canvas canvas, int left, int top, int height, List<double[]> values) {
        for (int end = 0; end <= 1; end++) {
            int outward = 2 * end - 1;
            if (values.stream()
                    .flatMapToDouble(Arrays::stream)
                    .anyMatch(u -> outward * (scale.fraction(u) - 0.5) > 0.501)) {
                int base = top + (1 - end) * height;
                Polygon tip = new Polygon(
                        new int[] {left, left + BAR_WIDTH / 2, left + BAR_WIDTH},
                        new int[] {base, base - outward * TIP, base},
                        3);
                canvas.fill(tip, new Color(colour(end)));
                canvas.stroke(tip, Canvas.INK, 1.4);
            }
        }
    }
}
