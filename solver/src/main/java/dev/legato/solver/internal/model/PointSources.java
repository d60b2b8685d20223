package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.Mesh;
import java.util.Arrays;
import java.util.List;

/**
 * The point sources of a model, and its breaks with theirs.
 *
 * @param poles those that the mesh must follow, but for any whose strength is 0
 * @param cores the others
 * @param mesh the mesh of degree 1 with all the breaks
 * @param skeleton the same, less those that only grade it
 */
record PointSources(List<Pole> poles, List<Core> cores, Mesh mesh, Mesh skeleton) {
    static PointSources of(Geometry geometry, List<Pole> poles, List<Core> cores) {
        Mesh mesh = geometry.mesh();
        if (poles.isEmpty() && cores.isEmpty()) {
            return new PointSources(poles, cores, mesh, geometry.skeleton());
        }
        double[][] breaks = new double[mesh.dimension()][];
        Arrays.setAll(
                breaks,
                axis -> poles.stream()
                        .mapToDouble(pole -> pole.at()[axis])
                        .sorted()
                        .toArray());
        mesh = mesh.cutAt(breaks, same -> same);
        for (int axis = 0; axis < breaks.length; axis++) {
            mesh = mesh.with(axis, Cores.cut(mesh.axis(axis), axis, cores));
        }
        return new PointSources(
                poles.stream().filter(pole -> pole.strength() != 0).toList(),
                List.copyOf(cores),
                mesh,
                geometry.skeleton().cutAt(breaks, same -> same));
    }
}
