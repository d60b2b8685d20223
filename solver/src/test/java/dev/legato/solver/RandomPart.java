package dev.legato.solver;

import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Contact;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random part, made of blocks on a lattice so coarse that they often touch, overlap and cut it in pieces. It can
 * state itself as a problem, mirrored too, and tells what each cell is made of without the solver's help.
 */
final class RandomPart {
    /** A condition: u = g if h is infinite, and otherwise n·β∇u + hu = g. */
    record Condition(double h, double g) {}

    /** A block of cells, which is a hole if it has a condition. A patch is a block with a face. */
    record Block(String name, int[] from, int[] to, double beta, double source, Condition condition, Face face) {
        boolean covers(int[] cell) {
            return IntStream.range(0, cell.length)
                    .allMatch(axis -> (face != null && face.axis().ordinal() == axis)
                            || (cell[axis] >= from[axis] && cell[axis] < to[axis]));
        }
    }

    final int dimension;
    final int cells;
    final double alpha;
    final double[][] planes;
    final boolean[] periodic;
    final Condition[] faces;
    final List<Block> regions = new ArrayList<>();
    final List<Block> patches = new ArrayList<>();

    /** The resistance on each plane of each axis, or 0. */
    final double[][] resistances;

    private final Random random;

    RandomPart(long seed) {
        random = new Random(new Random(seed).nextLong());
        dimension = new int[] {2, 1, 2, 3}[(int) (seed % 4)];
        cells = new int[] {7, 4, 3}[dimension - 1];
        alpha = random.nextBoolean() ? 0 : random.nextDouble(0.5, 3);
        planes = new double[dimension][cells + 1];
        periodic = new boolean[dimension];
        faces = new Condition[2 * dimension];
        resistances = new double[dimension][cells + 1];
        for (int axis = 0; axis < dimension; axis++) {
            planes[axis][0] = random.nextDouble(-1, 1);
            for (int i = 1; i <= cells; i++) {
                planes[axis][i] = planes[axis][i - 1] + random.nextDouble(0.2, 0.5);
                resistances[axis][i] = i < cells && random.nextInt(10) == 0 ? random.nextDouble(0.05, 1) : 0;
            }
            periodic[axis] = (axis > 0 || alpha > 0) && random.nextInt(3) == 0;
            for (int side = 0; side < 2; side++) {
                faces[2 * axis + side] = condition(axis == 0);
            }
        }
        for (int count = random.nextInt(2, 3 + 2 * dimension); count > 0; count--) {
            regions.add(block("r" + count, random.nextInt(3) > 0 ? condition(true) : null, null));
            if (allCells().stream().noneMatch(this::isIn)) {
                regions.remove(regions.size() - 1);
            }
        }
        for (int count = dimension == 1 ? 0 : random.nextInt(3); count > 0; count--) {
            Face face = Face.values()[random.nextInt(2 * dimension)];
            if (!periodic[face.axis().ordinal()]) {
                patches.add(block("p" + count, condition(face.axis() == Axis.X), face));
            }
        }
    }

    /** Without α, some walls must absorb, so that no part floats. All the Dirichlet data agree. */
    private Condition condition(boolean mayHaveToAbsorb) {
        return switch (random.nextInt(mayHaveToAbsorb && alpha == 0 ? 2 : 4)) {
            case 0 -> new Condition(Double.POSITIVE_INFINITY, 0.5);
            case 1 -> new Condition(random.nextDouble(0.5, 5), random.nextDouble(-1, 1));
            default -> new Condition(0, random.nextDouble(-1, 1));
        };
    }

    private Block block(String name, Condition condition, Face face) {
        int[] from = new int[dimension];
        int[] to = new int[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            from[axis] = random.nextInt(cells);
            to[axis] = random.nextInt(3) > 0 ? from[axis] + 1 : random.nextInt(from[axis], cells) + 1;
        }
        return new Block(name, from, to, Math.exp(random.nextDouble(-1, 1)), random.nextDouble(-3, 3), condition, face);
    }

    List<int[]> allCells() {
        return IntStream.range(0, (int) Math.pow(cells, dimension))
                .mapToObj(place -> IntStream.range(0, dimension)
                        .map(axis -> place / (int) Math.pow(cells, axis) % cells)
                        .toArray())
                .toList();
    }

    /** Returns the last region that covers a cell, or the background. */
    Block at(int[] cell) {
        return regions.stream()
                .filter(block -> block.covers(cell))
                .reduce((earlier, later) -> later)
                .orElse(new Block("", cell, cell, 1, 1, null, null));
    }

    boolean isIn(int[] cell) {
        return at(cell).condition() == null;
    }

    double volume(int[] cell) {
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> planes[axis][cell[axis] + 1] - planes[axis][cell[axis]])
                .reduce(1, (a, b) -> a * b);
    }

    /** Draws a point well inside a cell of the domain. */
    double[] drawPoint() {
        List<int[]> inside = allCells().stream().filter(this::isIn).toList();
        int[] cell = inside.get(random.nextInt(inside.size()));
        return IntStream.range(0, dimension)
                .mapToDouble(axis -> planes[axis][cell[axis]]
                        + random.nextDouble(0.25, 0.75) * (planes[axis][cell[axis] + 1] - planes[axis][cell[axis]]))
                .toArray();
    }

    Problem problem() {
        return problem(1, 1, cells);
    }

    /**
     * Returns the problem.
     *
     * @param mirror −1 to turn x into −x, and otherwise 1
     * @param drive the factor of f and of every g
     * @param kept the number of cells along x that the box has
     */
    Problem problem(int mirror, double drive, int kept) {
        double[] ends = new double[2 * dimension];
        for (int axis = 0; axis < dimension; axis++) {
            System.arraycopy(range(axis, 0, axis == 0 ? kept : cells, mirror), 0, ends, 2 * axis, 2);
        }
        Problem problem = Problem.on(Box.of(ends)).alpha(alpha).source(drive);
        for (Face face : problem.box().faces()) {
            problem = problem.boundary(
                    mirrored(face, mirror),
                    periodic[face.axis().ordinal()] ? Boundary.periodic() : boundary(faces[face.ordinal()], drive));
        }
        for (Block block : regions) {
            BlockRegion region = BlockRegion.named(block.name());
            for (Axis axis : problem.box().axes()) {
                double[] range =
                        range(axis.ordinal(), block.from()[axis.ordinal()], block.to()[axis.ordinal()], mirror);
                region = region.between(axis, range[0], range[1]);
            }
            region = block.condition() == null
                    ? region.beta(block.beta()).source(drive * block.source())
                    : region.hole(boundary(block.condition(), drive));
            problem = block.from()[0] < kept ? problem.region(region) : problem;
        }
        for (Block block : patches) {
            Patch patch = Patch.on(mirrored(block.face(), mirror), boundary(block.condition(), drive))
                    .named(block.name());
            for (Axis axis : problem.box().axes()) {
                double[] range =
                        range(axis.ordinal(), block.from()[axis.ordinal()], block.to()[axis.ordinal()], mirror);
                patch = axis == block.face().axis() ? patch : patch.between(axis, range[0], range[1]);
            }
            boolean there =
                    block.face() == Face.X_MAX ? kept == cells : block.face() == Face.X_MIN || block.from()[0] < kept;
            problem = there ? problem.patch(patch) : problem;
        }
        for (Axis axis : problem.box().axes()) {
            for (int i = 1; i < (axis == Axis.X ? kept : cells); i++) {
                double resistance = resistances[axis.ordinal()][i];
                problem = resistance > 0
                        ? problem.contact(Contact.at(axis, range(axis.ordinal(), i, i, mirror)[0], resistance))
                        : problem;
            }
        }
        return problem;
    }

    private double[] range(int axis, int from, int to, int mirror) {
        return axis == 0 && mirror < 0
                ? new double[] {-planes[0][to], -planes[0][from]}
                : new double[] {planes[axis][from], planes[axis][to]};
    }

    static Face mirrored(Face face, int mirror) {
        return face.axis() == Axis.X && mirror < 0 ? Face.values()[1 - face.ordinal()] : face;
    }

    static Boundary boundary(Condition condition, double drive) {
        double g = drive * condition.g();
        return Double.isInfinite(condition.h())
                ? Boundary.dirichlet(g)
                : condition.h() == 0 ? Boundary.neumann(g) : Boundary.robin(condition.h(), g);
    }
}
