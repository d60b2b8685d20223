package dev.legato.solver;

/** Takes the frames of an evolution, on the thread that started it. What it throws ends the run, and is thrown on. */
@FunctionalInterface
public interface FrameListener {
    /** Takes the next frame. Each comes once, in the order of the times. */
    void accept(Frame frame);

    /** Tells how far the run has come. With an automatic degree, it starts again from 0 on each mesh. */
    default void reached(double time) {}
}
