package dev.legato.examples;

import dev.legato.solver.Legato;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Problem;

/**
 * Tutorial 2, which builds on 1: boundary conditions, two materials, and the flow through a face.
 *
 * <p>A wall has 0.2 m of brick (β = 0.8) and 0.1 m of foam (β = 0.04). Its inside is held at 20, and its outside is
 * cooled by air at −10 with h = 4. The resistances add up to 0.25 + 2.5 + 0.25 = 3, so 10 flows through each square
 * metre. Polynomials cannot follow the kink in u where β jumps, so the solver finds that plane and cuts there.
 *
 * <p>To try: print {@code u.vertices(Axis.X)}, which has the break.
 */
public final class Tutorial2Boundaries {
    private Tutorial2Boundaries() {}

    /** Solves for a section of the wall 2 m high. */
    public static void main(String[] args) {
        Problem wall = Problem.on(Box.of(0, 0.3, 0, 2))
                .beta(x -> x < 0.2 ? 0.8 : 0.04)
                .boundary(Axis.Y, Boundary.neumann(0))
                .boundary(Face.X_MIN, Boundary.dirichlet(20))
                .boundary(Face.X_MAX, Boundary.robin(4, 4 * -10));
        Solution u = Legato.solve(wall);
        System.out.printf("%.9f%n", u.at(0.2, 1)); // prints: 17.500000000
        System.out.printf("%.9f%n", u.flux(Face.X_MAX)); // prints: 20.000000000
    }
}
