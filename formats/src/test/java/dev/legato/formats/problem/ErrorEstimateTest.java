package dev.legato.formats.problem;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * No {@link Trap} gets a wrong answer called resolved. It is here because half of the traps need their formulas read.
 */
class ErrorEstimateTest {
    private static final int QUICK_DRAWS = 240;

    @TempDir
    Path folder;

    @Test
    void atAFixedDegree() throws IOException {
        int resolved = 0;
        for (long seed = 0; seed < QUICK_DRAWS; seed++) {
            resolved += check(seed, true) ? 1 : 0;
        }
        assertTrue(resolved >= QUICK_DRAWS / 20, "an estimate that is always high would pass too: " + resolved);
    }

    /** Whether the survey's samples hit such a line or step over it is chance, so a fault shows in few draws. */
    @Test
    @Tag("slow")
    void lineOfSamplesIsSeenWhereverItFalls() throws IOException {
        for (long draw = 0; draw < QUICK_DRAWS; draw++) {
            check(Trap.Kind.SAMPLED_LINE.ordinal() + draw * Trap.Kind.values().length, true);
        }
    }

    /** Draws in 3-D take seconds each, so they run only when a number of draws is asked for. */
    @Test
    void withNoOptionsMostAreSolved() throws IOException {
        Long asked = Long.getLong("legato.draws");
        long[] seeds = asked != null
                ? LongStream.range(0, asked).toArray()
                : LongStream.range(0, 36)
                        .filter(seed -> new RandomTrap(seed).dimension < 3)
                        .toArray();
        int solved = 0;
        for (long seed : seeds) {
            solved += check(seed, false) ? 1 : 0;
        }
        assertTrue(3 * solved >= 2 * seeds.length, solved + " of " + seeds.length);
    }

    /** Returns whether the answer was vouched for. */
    private boolean check(long seed, boolean fixed) throws IOException {
        Verdict verdict = Verdict.of(seed, fixed, folder);
        Trap trap = verdict.trap();
        Report report = verdict.u().report();
        String story = "seed " + seed + ": error " + verdict.error() + ", estimate " + report.estimatedError()
                + ", flux error " + verdict.fluxError() + "\n" + trap.toml();
        assertTrue(!report.resolved() || verdict.error() <= 3 * trap.accuracy, story);
        assertTrue(!verdict.isSolved() || verdict.errorElsewhere() <= 3 * trap.accuracy, story);
        if (verdict.isSolved() && !Double.isNaN(verdict.fluxError())) {
            // The closed form is rounded too, and so are the two sides of a film that is a million doubles thick.
            double rounding = (1e-12 + (fixed ? 0 : trap.accuracy / 100)) * Math.pow(trap.length, trap.dimension - 2);
            assertTrue(verdict.fluxError() <= 3 * verdict.u().fluxError(Verdict.face(trap)) + rounding, story);
        }
        return verdict.isSolved();
    }
}
