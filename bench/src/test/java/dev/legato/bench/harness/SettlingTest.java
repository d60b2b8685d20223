package dev.legato.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The series are made up. A step takes an eighth of a second, so that four of them fill the quiet time. */
class SettlingTest {
    private static final double STEP = 0.125;
    private static final Set<Flag> UNSETTLED = Set.of(Flag.UNSETTLED);

    private static Step idle(double seconds) {
        return new Step(seconds, Math.max(seconds, STEP), 0);
    }

    private static Step compiling(double seconds) {
        return new Step(seconds, STEP, STEP);
    }

    private static int stepsTaken(IntFunction<Step> series) {
        var steps = IntStream.iterate(0, i -> i + 1).mapToObj(series).iterator();
        return Settling.warmUp(steps::next).size();
    }

    private static Measured judge(double... seconds) {
        return Settling.judge(
                Arrays.stream(seconds).mapToObj(SettlingTest::idle).toList());
    }

    @Test
    void endsEarlyOnAJobThatIsWarmFromTheStart() {
        assertEquals(1 + 4, stepsTaken(i -> idle(1e-3)));
    }

    @Test
    void waitsOutAPlateauWhileTheCompilerWorks() {
        assertEquals(30 + 1 + 4, stepsTaken(i -> i < 30 ? compiling(1e-2) : idle(1e-4)));
    }

    @Test
    void waitsWhileTheTimeFalls() {
        assertEquals(20 + 1 + 4, stepsTaken(i -> idle(1e-2 * Math.pow(0.9, Math.min(i, 20)))));
    }

    @Test
    void isNotHeldUpBySlowSpellsOrStrayCompilations() {
        assertEquals(1 + 4, stepsTaken(i -> new Step(i % 2 == 0 ? 1e-3 : 2e-3, STEP, 0.005)));
    }

    @Test
    void waitsOutARelapseUnderAnIdleCompiler() {
        assertEquals(20 + 1, stepsTaken(i -> idle(i == 0 || i >= 20 ? 1e-3 : 7e-3)));
    }

    @Test
    void acceptsALongerFlatTimeFromACompilerWithNoBacklog() {
        assertEquals(1 + 16, stepsTaken(i -> new Step(1e-3, STEP, 0.3 * STEP)));
    }

    @Test
    void takesFewCallsOfALongJob() {
        assertEquals(3, stepsTaken(i -> i == 0 ? new Step(3, 3, 2) : idle(1)));
        assertEquals(1, stepsTaken(i -> idle(3)));
    }

    @Test
    void givesUpOnACompilerThatNeverRests() {
        assertEquals(10 / STEP, stepsTaken(i -> compiling(1e-3)));
    }

    @Test
    void givesStudentsIntervalForSteadyTimes() {
        Measured time = judge(0.099, 0.101, 0.1, 0.098, 0.102);
        assertEquals(0.1, time.value(), 1e-15);
        // The variance is 2.5e-6, and tables give t = 2.776 for four degrees of freedom.
        assertEquals(2.776 * Math.sqrt(2.5e-6 / 5), time.error(), 1e-6);
        assertEquals(Set.of(), time.flags());
    }

    @Test
    void flagsAFlatTimeUnderABusyCompiler() {
        List<Step> steps = List.of(idle(0.01), idle(0.01), compiling(0.01), compiling(0.01), compiling(0.01));
        assertEquals(UNSETTLED, Settling.judge(steps).flags());
    }

    @Test
    void flagsScatter() {
        assertEquals(UNSETTLED, judge(0.01, 0.015, 0.01, 0.02, 0.01).flags());
    }

    @Test
    void flagsAFallThatTheErrorBarWouldPass() {
        Measured time = judge(0.012, 0.012, 0.011, 0.011, 0.01);
        assertTrue(time.relativeError() < 0.1);
        assertEquals(UNSETTLED, time.flags());
    }

    @Test
    void flagsASingleIteration() {
        assertEquals(UNSETTLED, judge(0.01).flags());
    }
}
