package dev.legato.solver;

/** u at one of the times of an {@link Evolution}. Immutable. */
public final class Frame {
    private final int index;
    private final double time;
    private final double heat;
    private final Solution solution;

    Frame(int index, double time, double heat, Solution solution) {
        this.index = index;
        this.time = time;
        this.heat = heat;
        this.solution = solution;
    }

    /** Returns its place among the times, from 0. */
    public int index() {
        return index;
    }

    /** Returns its time. If the data switch just then, it shows u before they do. */
    public double time() {
        return time;
    }

    /** Returns u. At t = 0 its values are the initial data themselves. */
    public Solution solution() {
        return solution;
    }

    /** Returns ∫ρu over the domain. */
    public double heat() {
        return heat;
    }

    @Override
    public String toString() {
        return "frame " + index + " at t = " + time;
    }
}
