package dev.legato.formats.pictures;

import java.awt.Color;
import java.awt.Rectangle;

/** Lines that are gathered pixel by pixel and then painted at once, so that they can fade where they crowd. */
final class Lines {
    /** Crowding is judged within this many pixels. */
    private static final int REACH = 24;

    /** The most that lines may hide of the colours around them. A few that meet stay below it. */
    private static final double MOST_COVER = 0.2;

    private final Section section;

    /** Each pixel's opaque colour, or 0. */
    private final int[] ink;

    Lines(Section section) {
        this.section = section;
        this.ink = new int[section.width() * section.height()];
    }

    /** Inks a pixel, if the section has it. */
    void mark(int column, int row, Color colour) {
        if (section.contains(column, row)) {
            ink[row * section.width() + column] = colour.getRGB();
        }
    }

    void paint(Canvas canvas, Rectangle area) {
        int width = section.width();
        int height = section.height();
        int[][] inkedBefore = new int[height + 1][width + 1];
        for (int row = 0; row < height; row++) {
            int inRow = 0;
            for (int column = 0; column < width; column++) {
                inRow += ink[row * width + column] == 0 ? 0 : 1;
                inkedBefore[row + 1][column + 1] = inkedBefore[row][column + 1] + inRow;
            }
        }
        for (int row = 0; row < height; row++) {
            int[] above = inkedBefore[Math.max(0, row - REACH)];
            int[] below = inkedBefore[Math.min(height, row + REACH + 1)];
            int rows = Math.min(height, row + REACH + 1) - Math.max(0, row - REACH);
            for (int column = 0; column < width; column++) {
                if (ink[row * width + column] != 0) {
                    int left = Math.max(0, column - REACH);
                    int right = Math.min(width, column + REACH + 1);
                    double inked = below[right] - below[left] - above[right] + above[left];
                    double room = Math.min(1, MOST_COVER * rows * (right - left) / inked);
                    // Squared, since lines too dense to tell apart would only tint the colours.
                    canvas.tint(area.x + column, area.y + row, ink[row * width + column], room * room);
                }
            }
        }
    }
}
