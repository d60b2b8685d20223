package dev.legato.solver.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The entry of β that is normal to a face, just inside that face, where regions that touch it may set their own. */
record BesideFace(Problem problem, Face face, List<BlockRegion> regions) implements Field {
    static Field beta(Problem problem, Face face) {
        Axis normal = face.axis();
        Box box = problem.box();
        List<BlockRegion> touching = new ArrayList<>();
        boolean varies = problem.beta(normal, normal).dependsOn(normal);
        for (BlockRegion region : problem.regions()) {
            double end = face.isUpper() ? region.upper(normal) : region.lower(normal);
            double gap = face.isUpper() ? box.position(face) - end : end - box.position(face);
            if (gap <= 1e-14 * box.length(normal)) {
                touching.add(region);
                Optional<Field> own = region.beta(normal, normal);
                varies |= own.isPresent() && own.get().dependsOn(normal);
            }
        }
        return varies && !touching.isEmpty() ? new BesideFace(problem, face, touching) : problem.beta(normal, normal);
    }

    @Override
    public double at(double x, double y, double z) {
        double[] point = {x, y, z};
        Axis normal = face.axis();
        boolean filled = false;
        for (int i = regions.size() - 1; i >= 0; i--) {
            BlockRegion region = regions.get(i);
            if (covers(region, point)) {
                Optional<Field> own = region.beta(normal, normal);
                if (own.isPresent()) {
                    return own.get().at(x, y, z);
                }
                if (region.hole().isPresent() && !filled) {
                    // Where a hole has cut the face away, only the rest of it decides.
                    return 0;
                }
                filled = true;
            }
        }
        return problem.beta(normal, normal).at(x, y, z);
    }

    private boolean covers(BlockRegion region, double[] point) {
        boolean covers = true;
        for (Axis axis : problem.box().axes()) {
            double position = point[axis.ordinal()];
            covers &= axis == face.axis() || (position >= region.lower(axis) && position <= region.upper(axis));
        }
        return covers;
    }
}
