import dev.legato.core.Kernels
import dev.legato.solver.Legato
import dev.legato.solver.problem.Boundary
import dev.legato.solver.problem.Box
import dev.legato.solver.problem.Problem
import kotlin.math.abs

/** Solves Laplace's equation with the boundary values xy, which are its solution too. */
fun main() {
    val plate = Problem.on(Box.of(0.0, 1.0, 0.0, 1.0)).boundary(Boundary.dirichlet({ x, y -> x * y }))
    val centre = Legato.solve(plate).at(0.5, 0.5)
    println("u(0.5, 0.5) = $centre on ${Kernels.best()} kernels")
    check(abs(centre - 0.25) < 1e-8)
}
