package dev.legato.formats.problem;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Singularity;
import dev.legato.solver.Solution;
import dev.legato.solver.UnsolvedException;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * How a solve of a {@link Trap} came out.
 *
 * @param error the largest error, over the largest |u|
 * @param errorElsewhere the same outside the singular blocks
 * @param fluxError the error of the flow out of the face $s = 0, or NaN if that flow is not known
 */
record Verdict(Trap trap, Solution u, double error, double errorElsewhere, double fluxError) {
    /**
     * Solves a trap, at a fixed degree or with no option but its accuracy. Half of those that allow it hide their
     * formulas, as a lambda would.
     */
    static Verdict of(long seed, boolean fixed, Path folder) throws IOException {
        Trap trap = new RandomTrap(seed);
        Files.writeString(folder.resolve("samples.csv"), trap.samples);
        ProblemFile file = ProblemFile.read(Files.writeString(folder.resolve("trap.toml"), trap.toml()));
        Problem problem = file.problem(Map.of());

        Options options = SolverSettings.options(file.settings()).threads(1);
        if (!fixed) {
            options = options.automaticDegree();
        } else if (options.degree().length == 0) {
            options = options.degree(trap.dimension == 1 ? 200 : 14);
        }
        Solution u;
        try {
            u = Legato.solve(
                    trap.opaque && seed / Trap.Kind.values().length % 2 == 0 ? opaque(problem) : problem, options);
        } catch (UnsolvedException gaveUp) {
            u = gaveUp.best();
        }
        if (!u.report().converged()) {
            return new Verdict(trap, u, Double.NaN, Double.NaN, Double.NaN);
        }
        double flow = trap.outflow * Math.pow(trap.length, trap.dimension - 2);
        return new Verdict(
                trap,
                u,
                error(trap, u, List.of()),
                error(trap, u, u.report().singularities()),
                Double.isNaN(flow) ? flow : Math.abs(u.flux(face(trap)) - flow));
    }

    /** Returns whether the answer is vouched for, everywhere or outside its singular blocks. */
    boolean isSolved() {
        return u.report().converged() && u.report().estimatedErrorElsewhere() <= trap.accuracy;
    }

    static Face face(Trap trap) {
        return Face.lower(Axis.of(trap.axes[0]));
    }

    private static double error(Trap trap, Solution u, List<Singularity> leftOut) {
        TreeSet<Double> near = new TreeSet<>();
        int count = new int[] {997, 101, 23}[trap.dimension - 1];
        for (int i = 0; i <= count; i++) {
            near.add((double) i / count);
        }
        for (double place : trap.places) {
            near.add(place);
            for (double distance = 0.03; distance > 1e-12; distance /= new int[] {2, 3, 10}[trap.dimension - 1]) {
                near.add(place - distance);
                near.add(place + distance);
            }
        }
        double[][] grid = new double[trap.dimension][];
        Arrays.fill(
                grid,
                near.subSet(0.0, true, 1.0, true).stream()
                        .mapToDouble(s -> trap.origin + trap.length * s)
                        .toArray());
        double[] values = u.onGrid(grid);
        double[] position = new double[trap.dimension];
        double[] point = new double[3];
        double error = 0;
        double size = 0;
        for (int place = 0; place < values.length; place++) {
            for (int axis = trap.dimension - 1, rest = place; axis >= 0; rest /= grid[axis--].length) {
                position[axis] = grid[axis][rest % grid[axis].length];
                point[axis] = (position[axis] - trap.origin) / trap.length;
            }
            if (leftOut.stream().anyMatch(block -> holds(block, position))) {
                continue;
            }
            double exact = trap.exact.at(point[trap.axes[0]], point[trap.axes[1]], point[trap.axes[2]]);
            error = Math.max(error, Math.abs(values[place] - exact));
            size = Math.max(size, Math.abs(exact));
        }
        return error / size;
    }

    private static boolean holds(Singularity block, double[] point) {
        return IntStream.range(0, point.length)
                .allMatch(axis -> block.lower()[axis] <= point[axis] && point[axis] <= block.upper()[axis]);
    }

    private static Problem opaque(Problem problem) {
        Problem hidden = problem.beta(new Opaque(problem.beta(Axis.X, Axis.X)))
                .alpha(new Opaque(problem.alpha()))
                .source(new Opaque(problem.source()));
        for (Face face : problem.box().faces()) {
            if (problem.boundary(face).kind() == Boundary.Kind.DIRICHLET) {
                hidden = hidden.boundary(
                        face,
                        Boundary.dirichlet(new Opaque(problem.boundary(face).g())));
            }
        }
        return hidden;
    }

    /** A field with its values, and no bounds. */
    private record Opaque(Field field) implements Field {
        @Override
        public double at(double x, double y, double z) {
            return field.at(x, y, z);
        }

        @Override
        public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
            field.sample(xs, ys, zs, values);
        }

        @Override
        public boolean dependsOn(Axis axis) {
            return field.dependsOn(axis);
        }
    }
}
