package dev.legato.formats.pictures;

import java.awt.Rectangle;
import java.util.BitSet;
import java.util.List;

/** Writes names on a panel where they fit, clear of each other and of the marks. Places count from its corner. */
final class Labels {
    static final int HEIGHT = 22;

    private static final int PADDING = 5;
    private static final int MOST_CHARACTERS = 200;

    /** The share of a panel that names may hide. */
    private static final double MOST_COVER = 0.1;

    private final Canvas canvas;
    private final Rectangle area;
    private final BitSet taken = new BitSet();
    private double room;

    Labels(Canvas canvas, Rectangle area) {
        this.canvas = canvas;
        this.area = area;
        this.room = MOST_COVER * area.width * area.height;
    }

    /** Returns the pixels that a name takes along its line. */
    int length(String name) {
        return name.length() > MOST_CHARACTERS ? Short.MAX_VALUE : canvas.labelWidth(name) + 2 * PADDING;
    }

    /** Keeps names off a place. */
    void reserve(Rectangle place) {
        Rectangle inside = place.intersection(new Rectangle(area.getSize()));
        for (int row = inside.y; inside.width > 0 && row < inside.y + inside.height; row++) {
            taken.set(row * area.width + inside.x, row * area.width + inside.x + inside.width);
        }
    }

    /** Tells whether a place is on the panel, and holds neither a name nor a mark. */
    boolean isFree(Rectangle place) {
        boolean free = place.width * place.height <= room && new Rectangle(area.getSize()).contains(place);
        for (int row = place.y; free && row < place.y + place.height; row++) {
            int start = row * area.width + place.x;
            free = taken.get(start, start + place.width).isEmpty();
        }
        return free;
    }

    /** Returns the two shapes of a name's place, lying and then upright, at the origin. */
    List<Rectangle> shapes(String name) {
        int length = length(name);
        return List.of(new Rectangle(length, HEIGHT), new Rectangle(HEIGHT, length));
    }

    /** Writes a name in a free place that has one of its {@link #shapes}. */
    void write(String name, Rectangle place) {
        reserve(new Rectangle(place.x - 2, place.y - 2, place.width + 4, place.height + 4));
        room -= place.width * place.height;
        canvas.label(
                name,
                new Rectangle(area.x + place.x, area.y + place.y, place.width, place.height),
                place.height != HEIGHT);
    }
}
