package dev.legato.examples;

import dev.legato.solver.Legato;
import dev.legato.solver.Modes;
import dev.legato.solver.Options;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Boundary;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;

/**
 * Tutorial 7, which builds on 6: eigenvalues and their modes.
 *
 * <p>A membrane in the shape of an L is a square with a hole in one corner. Its lowest eigenvalue is 9.6397238, as Fox,
 * Henrici and Moler found. Its third mode is a product of sines, with the eigenvalue 2π². A mode is a solution like any
 * other, scaled so that ∫ρu² = 1.
 *
 * <p>To try: add a region with {@code rho(4)}, and see the eigenvalues fall.
 */
public final class Tutorial7Modes {
    private Tutorial7Modes() {}

    /** Finds the three lowest tones. */
    public static void main(String[] args) {
        BlockRegion corner = BlockRegion.unnamed()
                .between(Axis.X, 0, 1)
                .between(Axis.Y, 0, 1)
                .hole(Boundary.dirichlet(0));
        Problem membrane = Problem.on(Box.reference(2)).region(corner);
        Modes modes = Legato.modes(membrane, 3, Options.defaults().accuracy(1e-6));
        System.out.printf("%.4f%n", modes.eigenvalue(0)); // prints: 9.6397
        System.out.printf("%.4f%n", modes.eigenvalue(2) / (Math.PI * Math.PI)); // prints: 2.0000
        System.out.printf("%.3f%n", modes.mode(2).max()); // prints: 1.155
    }
}
