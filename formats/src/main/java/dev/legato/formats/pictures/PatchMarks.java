package dev.legato.formats.pictures;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Patch;
import java.awt.Color;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.List;

/** The patches of one face, as bars along the outside of a panel's frame, with their names inside it. */
final class PatchMarks {
    static final Color BAR = new Color(0xD81B60);

    private static final int THICKNESS = 4; // the ticks must stand out past it
    private static final int GAP = 4;
    private static final int NONE = -1;

    private final Section section;
    private final List<Patch> patches;
    private final boolean upright;

    /** Whether the face is at the right or the bottom. */
    private final boolean far;

    /** The patch that holds at each pixel along the face. */
    private final int[] owners;

    /** Takes a face that is an edge of the section. */
    PatchMarks(Section section, Face face, List<Patch> patches, RegionMap map) {
        this.section = section;
        this.patches = patches;
        this.upright = face.axis() == section.across();
        this.far = face.isUpper() == upright;
        this.owners = new int[upright ? section.height() : section.width()];
        Arrays.fill(owners, NONE);
        for (int i = 0; i < patches.size(); i++) {
            Patch patch = patches.get(i);
            if (patch.face() == face) {
                Rectangle block = section.pixels(patch::lower, patch::upper);
                int from = upright ? block.y : block.x;
                Arrays.fill(owners, from, from + (upright ? block.height : block.width), i);
            }
        }
        for (int along = 0; along < owners.length; along++) {
            Rectangle pixel = beside(along, 1, 0, 1);
            owners[along] = map.isCutOut(pixel.x, pixel.y) ? NONE : owners[along];
        }
    }

    /** Tells whether a face is one of a section's edges. */
    static boolean isEdge(Section section, Face face) {
        Axis axis = face.axis();
        return axis == section.across() || axis == section.up();
    }

    void draw(Canvas canvas, Rectangle area, Labels labels) {
        int from = 0;
        for (int to = 1; to <= owners.length; to++) {
            if (to < owners.length && owners[to] == owners[from]) {
                continue;
            }
            if (owners[from] != NONE) {
                boolean abuts = to < owners.length && owners[to] != NONE && to - from > GAP;
                Rectangle bar = beside(from, to - from - (abuts ? 2 : 0), -THICKNESS, THICKNESS);
                bar.translate(area.x, area.y);
                canvas.fill(bar, BAR);
                String name = patches.get(owners[from]).name().orElse("");
                if (!name.isEmpty()) {
                    name(name, from, to - from, labels);
                }
            }
            from = to;
        }
    }

    /** A name runs along its bar if that is long enough, and otherwise points at it. */
    private void name(String name, int from, int extent, Labels labels) {
        int length = labels.length(name);
        int[][] shapes = {{length, Labels.HEIGHT}, {Labels.HEIGHT, length}};
        for (int[] shape : shapes) {
            for (double share : new double[] {0.5, 0.25, 0.75}) {
                Rectangle place = beside(from + (int) (share * (extent - shape[0])), shape[0], GAP, shape[1]);
                if (shape[0] <= extent && labels.isFree(place)) {
                    labels.write(name, place);
                    return;
                }
            }
        }
    }

    /** Returns a rectangle by its place along the face, and by its distance inward from it. */
    private Rectangle beside(int along, int extent, int inward, int depth) {
        int start = far ? (upright ? section.width() : section.height()) - inward - depth : inward;
        return upright ? new Rectangle(start, along, depth, extent) : new Rectangle(along, start, extent, depth);
    }
}
