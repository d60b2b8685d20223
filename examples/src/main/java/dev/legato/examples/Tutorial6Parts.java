package dev.legato.examples;

import dev.legato.solver.Legato;
import dev.legato.solver.Solution;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;

/**
 * Tutorial 6, which builds on 2: a part made of blocks, and its figures by name.
 *
 * <p>A square conductor at 1 runs inside a square tube of twice its side, which is at 0. The conductor is a hole in the
 * domain. The flow out of it is the line's capacitance over the permittivity, which a conformal map gives as 10.23409.
 *
 * <p>To try: add a named region with a higher β beside the conductor, and print {@code u.region(name).mean()}.
 */
public final class Tutorial6Parts {
    private Tutorial6Parts() {}

    /** Solves for a section of the line. */
    public static void main(String[] args) {
        BlockRegion conductor = BlockRegion.named("conductor")
                .between(Axis.X, -0.5, 0.5)
                .between(Axis.Y, -0.5, 0.5)
                .hole(Boundary.dirichlet(1));
        Solution u = Legato.solve(Problem.on(Box.reference(2)).region(conductor));
        System.out.printf("%.5f%n", -u.fluxThrough("conductor")); // prints: 10.23409
        System.out.println(u.contains(0, 0)); // prints: false
    }
}
