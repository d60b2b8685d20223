package dev.legato.cli;

import dev.legato.formats.FormatException;
import dev.legato.formats.output.GridFile;
import dev.legato.solver.problem.Box;
import java.nio.file.Path;

/** Reads {@code --grid}. */
final class GridOption {
    private GridOption() {}

    static GridFile file(Path output, String grid, Box box) {
        String place = "--grid " + grid;
        String[] parts = grid.split(",", -1);
        int[] points = new int[parts.length];
        try {
            for (int i = 0; i < parts.length; i++) {
                points[i] = Integer.parseInt(parts[i].strip());
            }
            return GridFile.of(output, box, points);
        } catch (NumberFormatException cause) {
            throw new FormatException(place, "expected whole numbers of points, as in 101,51", cause);
        } catch (FormatException fault) {
            throw fault.place().equals(output.toString()) ? fault : new FormatException(place, fault.reason(), fault);
        }
    }
}
