package dev.legato.solver.internal.precondition;

import dev.legato.solver.internal.support.Heap;

/**
 * What a preconditioner will cost on some mesh, known before it is built.
 *
 * @param bytes the memory that it holds at its peak
 * @param setUpFlops the floating-point operations of building it
 * @param flopsPerNode those of applying it once, for each node of the grid
 * @param fewestIterations the iterations that a solve takes even from a good guess
 * @param obstacle why it cannot be built there, as the end of a sentence about the degree, or ""
 */
public record Cost(double bytes, double setUpFlops, double flopsPerNode, int fewestIterations, String obstacle) {
    /** No cost at all. */
    public static final Cost FREE = new Cost(0, 0, 0, 0, "");

    /** Returns this cost with more memory. */
    public Cost plusBytes(double more) {
        return new Cost(bytes + more, setUpFlops, flopsPerNode, fewestIterations, obstacle);
    }

    /** Returns the operations of building it, and of applying it so many times on a grid of so many nodes. */
    public double flops(double iterations, double nodes) {
        return setUpFlops + iterations * nodes * flopsPerNode;
    }

    /** Returns whether it can be built in what is left of a heap. */
    public boolean fits(Heap heap) {
        return obstacle.isEmpty() && bytes <= heap.spare();
    }

    /** Returns the larger of two costs, part by part. */
    public Cost atLeast(Cost other) {
        return new Cost(
                Math.max(bytes, other.bytes),
                Math.max(setUpFlops, other.setUpFlops),
                Math.max(flopsPerNode, other.flopsPerNode),
                Math.max(fewestIterations, other.fewestIterations),
                obstacle.isEmpty() ? other.obstacle : obstacle);
    }
}
