package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.space.AxisMesh;
import java.util.Arrays;

/** An {@link AxisMesh} that is being made from its lower end up. */
final class Pieces {
    private double[] vertices = new double[16];
    private int[] degrees = new int[16];
    private int count;

    private boolean averaged;

    /** Starts the mesh that is to replace another. */
    Pieces(AxisMesh old) {
        vertices[0] = old.vertex(0);
        averaged = old.isAveraged();
    }

    /** Adds a piece of degree 1, across which β is averaged. */
    void addAveraged(double upper) {
        averaged = true;
        add(upper, 1);
    }

    /** Adds a piece that ends at a position. */
    void add(double upper, int degree) {
        if (count + 1 == vertices.length) {
            vertices = Arrays.copyOf(vertices, 2 * vertices.length);
            degrees = Arrays.copyOf(degrees, vertices.length);
        }
        degrees[count++] = degree;
        vertices[count] = upper;
    }

    /**
     * Adds pieces up to a position, which shrink toward one end or both.
     *
     * @param layers the degree of the widest piece, and then of each narrower one
     */
    void addGraded(double upper, boolean below, boolean above, int[] layers) {
        double lower = vertices[count];
        double width = upper - lower;
        int innermost = layers.length - 1;
        for (int layer = innermost; below && layer >= 1; layer--) {
            add(lower + width * Math.pow(Grading.RATIO, layer), layers[layer]);
        }
        for (int layer = 0; above && layer < innermost; layer++) {
            add(upper - width * Math.pow(Grading.RATIO, layer + 1), layers[layer]);
        }
        add(upper, layers[above ? innermost : 0]);
    }

    AxisMesh build() {
        AxisMesh mesh = AxisMesh.of(Arrays.copyOf(vertices, count + 1), Arrays.copyOf(degrees, count));
        return averaged ? mesh.averaged() : mesh;
    }
}
