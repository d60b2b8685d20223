package dev.legato.solver.internal.tensor;

import dev.legato.core.Workers;
import dev.legato.core.internal.tasks.OwnTask;
import java.util.function.IntFunction;

/** Sweeps a routine that takes one whole line at a time, for maps that are no matrix product. */
public final class Lines {
    private Lines() {}

    /** What is done to a line. */
    @FunctionalInterface
    public interface Routine {
        /**
         * Fills {@code output} from {@code input}, which it must not modify. Either may be longer than a line.
         *
         * @param line the line's place among the others, in row-major order
         */
        void apply(int line, double[] input, double[] output);
    }

    /**
     * The lines of a sweep from [outer][columns][inner] to [outer][rows][inner].
     *
     * @param outer the product of the lengths before the axis
     * @param columns the length of an input line
     * @param rows the length of an output line
     * @param inner the product of the lengths after the axis
     */
    public record Layout(int outer, int columns, int rows, int inner) {}

    /** Runs a routine on every line; each worker, by its number, gets a routine and scratch space of its own. */
    public static void sweep(
            Workers workers,
            Layout layout,
            double[] source,
            double[] target,
            boolean add,
            IntFunction<Routine> routines) {
        int count = layout.outer() * layout.inner();
        if (count == 1 && !add) {
            routines.apply(0).apply(0, source, target);
            return;
        }
        int tasks = Math.min(count, workers.count());
        workers.forEach(tasks, (OwnTask) (task, worker) -> {
            Routine routine = routines.apply(worker);
            double[] input = new double[layout.columns()];
            double[] output = new double[layout.rows()];
            int inner = layout.inner();
            for (int line = (int) ((long) count * task / tasks); line < (long) count * (task + 1) / tasks; line++) {
                int from = line / inner * input.length * inner + line % inner;
                int to = line / inner * output.length * inner + line % inner;
                for (int i = 0; i < input.length; i++) {
                    input[i] = source[from + i * inner];
                }
                routine.apply(line, input, output);
                for (int i = 0; i < output.length; i++) {
                    target[to + i * inner] = add ? target[to + i * inner] + output[i] : output[i];
                }
            }
        });
    }
}
