package dev.legato.formats.pictures;

import dev.legato.solver.problem.BlockRegion;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The outlines and names of the regions and holes on a section. */
final class RegionMarks {
    /** No colour of the map is near it, and the contours are white. */
    static final Color OUTLINE = new Color(0xFF6A3D);

    /** Where in its block a name is tried, along each side. */
    private static final double[] TRIES = {0.5, 0.25, 0.75, 0, 1};

    /** The pixels between a name and its block's outline. */
    private static final int GAP = 2;

    private final Section section;
    private final List<BlockRegion> regions;
    private final RegionMap map;

    RegionMarks(Section section, List<BlockRegion> regions, RegionMap map) {
        this.section = section;
        this.regions = regions;
        this.map = map;
    }

    void outline(Lines lines) {
        // Walls come last, so that they show where a region ends at a hole.
        for (boolean holes : new boolean[] {false, true}) {
            for (int region = 0; region < regions.size(); region++) {
                if (map.isHole(region) == holes) {
                    outline(region, lines);
                }
            }
        }
    }

    private void outline(int region, Lines lines) {
        Rectangle block = map.block(region);
        for (int column = block.x; column < block.x + block.width; column++) {
            edge(region, column, block.y, 0, -1, lines);
            edge(region, column, block.y + block.height - 1, 0, 1, lines);
        }
        for (int row = block.y; row < block.y + block.height; row++) {
            edge(region, block.x, row, -1, 0, lines);
            edge(region, block.x + block.width - 1, row, 1, 0, lines);
        }
    }

    /** Marks a pixel at a block's edge, and the next one outward. The frame stands for an edge on a face. */
    private void edge(int region, int column, int row, int right, int down, Lines lines) {
        if (!section.contains(column + right, row + down) || !map.shows(region, column, row)) {
            return;
        }
        boolean besideHole = map.isCutOut(column + right, row + down);
        if (besideHole && map.isHole(region)) {
            return; // holes that touch have no wall between them
        }
        Color colour = besideHole || map.isHole(region) ? Canvas.INK : OUTLINE;
        lines.mark(column, row, colour);
        lines.mark(column + right, row + down, colour);
    }

    /** Names the regions, the largest first in case the room for names runs out. */
    void name(Labels labels) {
        IntStream.range(0, regions.size())
                .boxed()
                .sorted(Comparator.comparingInt(map::area).reversed())
                .forEachOrdered(region -> regions.get(region)
                        .name()
                        .ifPresent(name -> place(region, name, labels, true)
                                .or(() -> place(region, name, labels, false))
                                .ifPresent(at -> labels.write(name, at))));
    }

    /** Finds room for a name, if asked only where no later region lies over its own. */
    private Optional<Rectangle> place(int region, String name, Labels labels, boolean onTop) {
        Rectangle block = map.block(region);
        for (Rectangle shape : labels.shapes(name)) {
            int spareAcross = block.width - shape.width - 2 * GAP;
            int spareDown = block.height - shape.height - 2 * GAP;
            for (int i = 0; spareAcross >= 0 && spareDown >= 0 && i < TRIES.length * TRIES.length; i++) {
                shape.setLocation(
                        block.x + GAP + (int) (TRIES[i / TRIES.length] * spareAcross),
                        block.y + GAP + (int) (TRIES[i % TRIES.length] * spareDown));
                if (owns(region, shape, onTop) && labels.isFree(shape)) {
                    return Optional.of(shape);
                }
            }
        }
        return Optional.empty();
    }

    private boolean owns(int region, Rectangle place, boolean onTop) {
        for (int row = place.y; row < place.y + place.height; row++) {
            for (int column = place.x; column < place.x + place.width; column++) {
                if (!map.owns(region, column, row) || (onTop && !map.isLast(region, column, row))) {
                    return false;
                }
            }
        }
        return true;
    }
}
