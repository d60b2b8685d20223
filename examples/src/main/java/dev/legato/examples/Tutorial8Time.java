package dev.legato.examples;

import dev.legato.solver.Evolution;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;
import dev.legato.solver.problem.TimeField;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Tutorial 8, which builds on 2: heat that moves in time.
 *
 * <p>This is the benchmark T3 of NAFEMS. A steel wall 0.1 m thick starts at 0 °C, and one face then follows a sine.
 * After 32 s the temperature 0.02 m inside that face is 36.6 °C. You give the times to report, and never a step.
 *
 * <p>To try: switch the face off with {@code t -> t < 20 ? 100 : 0}.
 */
public final class Tutorial8Time {
    private Tutorial8Time() {}

    /** Follows the wall, first keeping its frames and then taking them one by one. */
    public static void main(String[] args) {
        TimeField face = TimeField.uniform(t -> 100 * Math.sin(Math.PI * t / 40));
        Problem wall = Problem.on(Box.of(0, 0.1))
                .beta(35)
                .rho(7200 * 440.5)
                .initial(0)
                .boundary(Face.X_MAX, Boundary.dirichlet(face));
        Evolution evolution = Legato.evolve(wall, 16, 32);
        System.out.printf("%.1f%n", evolution.last().solution().at(0.08)); // prints: 36.6

        // A listener takes each frame as it comes, so that thousands of them take no memory.
        double[] times =
                IntStream.rangeClosed(1, 400).mapToDouble(i -> i / 10.0).toArray();
        DoubleSummaryStatistics peaks = new DoubleSummaryStatistics();
        Legato.evolve(
                wall,
                times,
                Options.defaults(),
                frame -> peaks.accept(frame.solution().max()));
        System.out.printf("%.1f%n", peaks.getMax()); // prints: 100.0
    }
}
