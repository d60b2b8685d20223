package dev.legato.bench.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The times of one program's turns in a comparison. The best counts, and is settled once another comes near it. */
public final class Turns {
    /** What the error bars mean in a table of such times. */
    public static final String BARS = "± gives the distance to the second-best turn.";

    private final List<Double> seconds = new ArrayList<>();

    /** Adds the time of a turn. */
    public void add(double time) {
        seconds.add(time);
        Collections.sort(seconds);
    }

    /** Returns the best time, with the distance to the next as its error bar, or a gap before the first turn. */
    public Measured best() {
        if (seconds.isEmpty()) {
            return Measured.NONE;
        }
        double best = seconds.get(0);
        double gap = seconds.size() > 1 ? seconds.get(1) - best : Double.NaN;
        return new Measured(best, gap, gap <= Settling.SCATTER * best ? Set.of() : Set.of(Flag.UNSETTLED));
    }

    /** Returns whether a second turn has come near the best. */
    public boolean isSettled() {
        return seconds.size() > 1 && best().flags().isEmpty();
    }
}
