package dev.legato.formats.pictures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A white image with a pen and a font. Lengths are in pixels, from the top left corner. */
final class Canvas {
    /** How much of a text lies left of its anchor. */
    static final double LEFT = 0;

    static final double CENTRE = 0.5;
    static final double RIGHT = 1;

    static final Color INK = new Color(0x24292F);

    private static final int TEXT_SIZE = 20;
    private static final int LABEL_SIZE = 16;
    private static final int TITLE_SIZE = 24;
    private static final int TITLE_LINE = 36;
    private static final int MAX_TITLE_CHARACTERS = 300;
    private static final Color LABEL_PLATE = new Color(0xD8FFFFFF, true);
    private static final Pattern NOT_PRINTED = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private final BufferedImage image;
    private final Graphics2D graphics;
    private final Font labelFont = new Font(Font.SANS_SERIF, Font.PLAIN, LABEL_SIZE);

    Canvas(int width, int height) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, width, height);
        graphics.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, TEXT_SIZE));
    }

    /** Writes a line across the top, cut short if it does not fit. */
    void title(String title) {
        Font usual = graphics.getFont();
        graphics.setFont(usual.deriveFont(Font.BOLD, TITLE_SIZE));
        String whole = oneLine(title);
        String shown = whole;
        int length = Math.min(whole.length(), MAX_TITLE_CHARACTERS);
        while (length > 0 && width(shown) > image.getWidth() - 2 * TITLE_SIZE) {
            shown = whole.substring(0, --length) + "…";
        }
        text(shown, image.getWidth() / 2.0, TITLE_LINE, CENTRE);
        graphics.setFont(usual);
    }

    /** Writes a text whose digits have their middle at the height y. */
    void text(String text, double x, double y, double alignment) {
        graphics.setColor(INK);
        graphics.drawString(text, (float) (x - alignment * width(text)), (float) (y + 0.36 * TEXT_SIZE));
    }

    /** Writes a text that reads upward, centred on a point; a single letter stays upright. */
    void sideText(String text, double x, double y) {
        AffineTransform upright = graphics.getTransform();
        graphics.rotate(text.length() == 1 ? 0 : -Math.PI / 2, x, y);
        text(text, x, y, CENTRE);
        graphics.setTransform(upright);
    }

    /** Writes a name in small letters on a pale plate, along the plate's width or else upward. */
    void label(String name, Rectangle plate, boolean upward) {
        fill(plate, LABEL_PLATE);
        AffineTransform upright = graphics.getTransform();
        Font usual = graphics.getFont();
        graphics.translate(plate.getCenterX(), plate.getCenterY());
        graphics.rotate(upward ? -Math.PI / 2 : 0);
        graphics.setFont(labelFont);
        graphics.setColor(INK);
        graphics.drawString(oneLine(name), -labelWidth(name) / 2f, 0.34f * LABEL_SIZE);
        graphics.setFont(usual);
        graphics.setTransform(upright);
    }

    int labelWidth(String name) {
        return graphics.getFontMetrics(labelFont).stringWidth(oneLine(name));
    }

    private static String oneLine(String text) {
        return NOT_PRINTED.matcher(text).replaceAll(" ");
    }

    double width(String text) {
        return graphics.getFontMetrics().stringWidth(text);
    }

    void line(double x0, double y0, double x1, double y1, Color colour) {
        stroke(new Line2D.Double(x0, y0, x1, y1), colour, 1.4);
    }

    void stroke(Shape shape, Color colour, double width) {
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(shape);
    }

    void pixel(int x, int y, int rgb) {
        image.setRGB(x, y, rgb);
    }

    /** Lays a colour over a pixel, with an opacity from 0 to 1. */
    void tint(int x, int y, int rgb, double opacity) {
        pixel(x, y, blend(image.getRGB(x, y), rgb, opacity));
    }

    boolean has(int x, int y, Color colour) {
        return image.getRGB(x, y) == colour.getRGB();
    }

    static int blend(int from, int to, double fraction) {
        int rgb = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            int start = (from >> shift) & 0xFF;
            rgb |= (int) Math.round(start + fraction * (((to >> shift) & 0xFF) - start)) << shift;
        }
        return rgb;
    }

    void writePng(OutputStream out) throws IOException {
        // Given a plain stream, ImageIO would make a temporary file.
        try (ImageOutputStream buffered = new MemoryCacheImageOutputStream(out)) {
            if (!ImageIO.write(image, "png", buffered)) {
                throw new IOException("this Java has no PNG encoder");
            }
        }
    }
}
