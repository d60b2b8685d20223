package dev.legato.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Krylov;
import dev.legato.solver.problem.Face;
import dev.legato.sparse.CsrBuilder;
import dev.legato.sparse.CsrMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves a {@link RandomPart} by the textbook's finite volumes, which share nothing with the solver but its matrices.
 */
final class CellCentredVolumes {
    private final RandomPart part;
    private final int split;
    private final int side;
    private final CsrBuilder matrix;
    private final double[] load;
    private final double[] volumes;
    private final double[] values;
    private final List<Exit> exits = new ArrayList<>();

    /** The flow out through one face of a volume is its conductance times the value, less its inflow. */
    private record Exit(String name, int volume, double conductance, double inflow) {}

    /** Cuts each cell of a part into so many along each axis, and solves. */
    CellCentredVolumes(RandomPart part, int split) {
        this.part = part;
        this.split = split;
        this.side = part.cells * split;
        int size = (int) Math.pow(side, part.dimension);
        this.matrix = CsrMatrix.builder(size, size);
        this.load = new double[size];
        this.volumes = new double[size];
        this.values = new double[size];
        for (int place = 0; place < size; place++) {
            int[] cell = cell(place);
            if (part.isIn(cell)) {
                volumes[place] = part.volume(cell) / Math.pow(split, part.dimension);
                load[place] += part.at(cell).source() * volumes[place];
                for (int face = 0; face < 2 * part.dimension; face++) {
                    connect(place, Face.values()[face]);
                }
            }
            matrix.add(place, place, part.isIn(cell) ? part.alpha * volumes[place] : 1);
        }
        assertTrue(Krylov.conjugateGradients()
                .tolerance(1e-10)
                .maxIterations(100_000)
                .solve(matrix.build(), load, values)
                .converged());
    }

    private int[] cell(int place) {
        return IntStream.range(0, part.dimension)
                .map(axis -> place / (int) Math.pow(side, axis) % side / split)
                .toArray();
    }

    /** Returns the resistance of a unit area from the centre of a volume to its face. */
    private double half(int[] cell, int axis) {
        return (part.planes[axis][cell[axis] + 1] - part.planes[axis][cell[axis]])
                / split
                / 2
                / part.at(cell).beta();
    }

    private void connect(int place, Face face) {
        int axis = face.axis().ordinal();
        int stride = (int) Math.pow(side, axis);
        int index = place / stride % side;
        int next = index + (face.isUpper() ? 1 : -1);
        int other = place + (Math.floorMod(next, side) - index) * stride;
        int[] cell = cell(place);
        int[] beyond = cell(other);
        double area = volumes[place] * split / (part.planes[axis][cell[axis] + 1] - part.planes[axis][cell[axis]]);
        boolean past = (next < 0 || next == side) && !part.periodic[axis];
        if (!past && part.isIn(beyond)) {
            double contact = Math.abs(cell[axis] - beyond[axis]) == 1
                    ? part.resistances[axis][Math.max(cell[axis], beyond[axis])]
                    : 0;
            double conductance = area / (half(cell, axis) + half(beyond, axis) + contact);
            matrix.add(place, place, conductance).add(place, other, -conductance);
            return;
        }
        RandomPart.Block wall = past
                ? new RandomPart.Block(face.toString(), cell, cell, 0, 0, part.faces[face.ordinal()], face)
                : part.at(beyond);
        for (RandomPart.Block patch : part.patches) {
            wall = past && patch.face() == face && patch.covers(cell) ? patch : wall;
        }
        double h = wall.condition().h();
        double conductance = area / (half(cell, axis) + 1 / h);
        double inflow = wall.condition().g() * (Double.isInfinite(h) ? conductance : area / (1 + h * half(cell, axis)));
        matrix.add(place, place, conductance);
        load[place] += inflow;
        exits.add(new Exit(wall.name(), place, conductance, inflow));
    }

    double integral() {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * volumes[i])
                .sum();
    }

    double flow(String name) {
        return exits.stream()
                .filter(exit -> exit.name.equals(name))
                .mapToDouble(exit -> exit.conductance * values[exit.volume] - exit.inflow)
                .sum();
    }
}
