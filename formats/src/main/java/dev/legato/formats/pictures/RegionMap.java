package dev.legato.formats.pictures;

import dev.legato.solver.problem.BlockRegion;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Tells which regions show at each pixel of a section. It costs the blocks' heights, and not their areas. */
final class RegionMap {
    private static final int NONE = -1;

    private final Section section;
    private final List<BlockRegion> regions;
    private final List<Rectangle> blocks;
    private final int[] last;
    private final int[] lastHole;
    private final int[] smallest;

    RegionMap(Section section, List<BlockRegion> regions) {
        this.section = section;
        this.regions = regions;
        this.blocks = regions.stream()
                .map(region -> section.pixels(region::lower, region::upper))
                .toList();
        this.last = firstToCover(backward());
        this.lastHole = firstToCover(backward().filter(this::isHole));
        this.smallest = firstToCover(
                backward().boxed().sorted(Comparator.comparingInt(this::area)).mapToInt(Integer::intValue));
    }

    private IntStream backward() {
        return IntStream.range(0, regions.size()).map(i -> regions.size() - 1 - i);
    }

    private int[] firstToCover(IntStream order) {
        int[] owners = new int[section.width() * section.height()];
        Arrays.fill(owners, NONE);
        BitSet taken = new BitSet(owners.length);
        order.forEachOrdered(region -> {
            Rectangle block = blocks.get(region);
            for (int row = block.y; row < block.y + block.height; row++) {
                int start = at(block.x, row);
                BitSet free = taken.get(start, start + block.width);
                free.flip(0, block.width);
                for (int i = free.nextSetBit(0); i >= 0; i = free.nextSetBit(i + 1)) {
                    owners[start + i] = region;
                }
                taken.set(start, start + block.width);
            }
        });
        return owners;
    }

    private int at(int column, int row) {
        return row * section.width() + column;
    }

    Rectangle block(int region) {
        return blocks.get(region);
    }

    int area(int region) {
        return blocks.get(region).width * blocks.get(region).height;
    }

    boolean isHole(int region) {
        return regions.get(region).hole().isPresent();
    }

    boolean isLast(int region, int column, int row) {
        return last[at(column, row)] == region;
    }

    boolean isCutOut(int column, int row) {
        int at = at(column, row);
        return last[at] != NONE && last[at] == lastHole[at];
    }

    /**
     * Tells whether a region counts at one of its own pixels. Any later region hides a hole, but only a hole hides
     * another region, whose data may show through.
     */
    boolean shows(int region, int column, int row) {
        return isHole(region) ? last[at(column, row)] == region : lastHole[at(column, row)] < region;
    }

    /** Tells whether a name at a pixel would be taken for this region's, and not for that of one within it. */
    boolean owns(int region, int column, int row) {
        return smallest[at(column, row)] == region && shows(region, column, row);
    }
}
