package dev.legato.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;

class TurnsTest {
    @Test
    void trustsTheBestOnlyOnceAnotherTurnComesNearIt() {
        Turns turns = new Turns();
        assertFalse(turns.isSettled());
        turns.add(12);
        assertFalse(turns.isSettled());
        turns.add(8);
        assertEquals(new Measured(8, 4, Set.of(Flag.UNSETTLED)), turns.best());
        turns.add(9);
        assertEquals(new Measured(8, 1, Set.of()), turns.best());
        assertTrue(turns.isSettled());
    }
}
