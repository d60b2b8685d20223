package dev.legato.examples;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Problem;

/**
 * Tutorial 3, which builds on 2: a fixed degree, the report, and a singular corner.
 *
 * <p>u = √r sin(θ/2) is harmonic, but its gradient is infinite at the origin, as it is where a held face meets an
 * insulated one in a straight line. Raising the degree gains little there. Pieces that shrink toward the corner bring
 * back the fast convergence, and the automatic mesh makes them.
 *
 * <p>To try: ask for an accuracy of 1e-10, and print {@code report().singularities()}.
 */
public final class Tutorial3Corners {
    private Tutorial3Corners() {}

    /** Solves at a fixed degree, and on the automatic mesh. */
    public static void main(String[] args) {
        Field exact = Field.of((x, y) -> Math.sqrt(Math.hypot(x, y)) * Math.sin(Math.atan2(y, x) / 2));
        Problem corner = Problem.on(Box.of(0, 1, 0, 1)).boundary(Boundary.dirichlet(exact));
        Options options = Options.defaults().accuracy(1e-6);

        Solution plain = Legato.solve(corner, options.degree(14));
        System.out.println(plain.report().resolved()); // prints: false

        Solution graded = Legato.solve(corner, options);
        System.out.println(graded.report().resolved()); // prints: true

        // At r = 0.0004 on the diagonal, u = 0.02 sin(π/8).
        double x = 0.0004 / Math.sqrt(2);
        System.out.printf("%.6f%n", graded.at(x, x)); // prints: 0.007654
    }
}
