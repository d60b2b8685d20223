package dev.legato.bench.harness;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler;

/** A plot of named series: curves against a number, or bars against a label. It leaves out points that are NaN. */
public final class Plot {
    private static final int WIDTH = 900;
    private static final int HEIGHT = 520;
    private static final int CAPTION = 24;

    /** Okabe and Ito's colours, which most colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x000000};

    private final String title;
    private final String horizontal;
    private final String vertical;
    private final Map<String, Map<Double, Measured>> curves = new LinkedHashMap<>();
    private final Map<String, Map<String, Measured>> bars = new LinkedHashMap<>();
    private boolean logX;
    private boolean logY;

    /** Starts a plot with the titles of its axes. */
    public Plot(String title, String horizontal, String vertical) {
        this.title = title;
        this.horizontal = horizontal;
        this.vertical = vertical;
    }

    /** Makes the horizontal axis of curves logarithmic. */
    public Plot logX() {
        logX = true;
        return this;
    }

    /** Makes the vertical axis logarithmic. */
    public Plot logY() {
        logY = true;
        return this;
    }

    /** Adds a point to a curve. */
    public Plot point(String series, double x, double y) {
        return point(series, x, Measured.exactly(y));
    }

    /** Adds a point with its error bar to a curve. */
    public Plot point(String series, double x, Measured y) {
        if (Double.isFinite(y.value())) {
            curves.computeIfAbsent(series, name -> new TreeMap<>()).put(x, y);
        }
        return this;
    }

    /** Adds a bar to the group with this label. A plot has either bars or curves. */
    public Plot bar(String series, String label, double y) {
        return bar(series, label, Measured.exactly(y));
    }

    /** Adds a bar with its error bar to the group with this label. */
    public Plot bar(String series, String label, Measured y) {
        if (Double.isFinite(y.value())) {
            bars.computeIfAbsent(series, name -> new LinkedHashMap<>()).put(label, y);
        }
        return this;
    }

    void write(Path file, String caption) throws IOException {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT + CAPTION, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, image.getWidth(), image.getHeight());
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setColor(Color.DARK_GRAY);
        graphics.drawString(caption, CAPTION / 2, HEIGHT + CAPTION / 2);
        if (!bars.isEmpty()) {
            barChart().paint(graphics, WIDTH, HEIGHT);
        } else if (!curves.isEmpty()) {
            curveChart().paint(graphics, WIDTH, HEIGHT);
        }
        graphics.dispose();
        ImageIO.write(image, "png", file.toFile());
    }

    private XYChart curveChart() {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        chart.setTitle(title);
        chart.setXAxisTitle(horizontal);
        chart.setYAxisTitle(vertical);
        style(chart.getStyler());
        chart.getStyler().setXAxisLogarithmic(logX);
        curves.forEach((name, points) -> chart.addSeries(
                name, new ArrayList<>(points.keySet()), values(points.values()), errors(points.values())));
        return chart;
    }

    private CategoryChart barChart() {
        CategoryChart chart = new CategoryChart(WIDTH, HEIGHT);
        chart.setTitle(title);
        chart.setXAxisTitle(horizontal);
        chart.setYAxisTitle(vertical);
        style(chart.getStyler());
        List<String> labels = bars.values().stream()
                .flatMap(heights -> heights.keySet().stream())
                .distinct()
                .toList();
        bars.forEach((name, heights) -> {
            List<Measured> row = labels.stream()
                    .map(label -> heights.getOrDefault(label, Measured.NONE))
                    .toList();
            chart.addSeries(name, labels, values(row), errors(row));
        });
        return chart;
    }

    /** XChart takes null for a gap. */
    private static List<@Nullable Double> values(Collection<Measured> figures) {
        List<@Nullable Double> values = new ArrayList<>();
        figures.forEach(y -> values.add(Double.isNaN(y.value()) ? null : y.value()));
        return values;
    }

    /** A bar that reached zero could not be drawn on a logarithmic axis. With null, XChart draws no bars. */
    private static @Nullable List<Double> errors(Collection<Measured> figures) {
        List<Double> errors = figures.stream()
                .map(y -> y.error() > 0 ? Math.min(y.error(), 0.9 * Math.abs(y.value())) : 0.0)
                .toList();
        return errors.stream().anyMatch(error -> error > 0) ? errors : null;
    }

    private void style(AxesChartStyler styler) {
        styler.setChartBackgroundColor(Color.WHITE);
        styler.setLegendBorderColor(Color.WHITE);
        styler.setSeriesColors(Arrays.stream(COLOURS).mapToObj(Color::new).toArray(Color[]::new));
        styler.setLocale(Locale.ROOT);
        styler.setYAxisLogarithmic(logY);
        if (!logY) {
            styler.setYAxisMin(0.0);
        }
    }
}
