package dev.legato.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MeasuredTest {
    private final Measured sound = new Measured(100, 3, Set.of());
    private final Measured doubtful = new Measured(50, 2, Set.of(Flag.UNSETTLED));

    @Test
    void passesErrorsAndFlagsOnToAGeometricMean() {
        Measured mean = Measured.geometricMean(
                List.of(new Measured(2, 0.06, Set.of()), new Measured(8, 0.32, Set.of(Flag.UNSETTLED))));
        assertEquals(4, mean.value(), 1e-14);
        assertEquals(4 * 0.05 / 2, mean.error(), 1e-14); // 3% and 4% add to 5%, which the square root halves.
        assertEquals(Set.of(Flag.UNSETTLED), mean.flags());
    }

    @Test
    void aQuotientHasBothErrorsAndBothFlags() {
        Measured quotient = sound.over(doubtful);
        assertEquals(2, quotient.value());
        assertEquals(2 * 0.05, quotient.error(), 1e-15); // 3% and 4% make 5%.
        assertEquals(doubtful.flags(), quotient.flags());
    }

    @Test
    void theLargerOfTwoKeepsTheOthersFlag() {
        assertEquals(new Measured(100, 3, doubtful.flags()), doubtful.max(sound));
        assertEquals(sound, Measured.NONE.max(sound));
        assertEquals(sound, sound.max(Measured.NONE));
    }

    @Test
    void anExponentHasTheErrorsAndFlagsOfItsPoints() {
        Measured exponent = new PowerLaw()
                .add(5, doubtful.times(0.5))
                .add(7, Measured.NONE)
                .add(10, sound)
                .exponent();
        assertEquals(2, exponent.value(), 1e-14);
        assertEquals(0.05 / Math.log(2), exponent.error(), 1e-14);
        assertEquals(doubtful.flags(), exponent.flags());
    }
}
