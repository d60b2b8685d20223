package dev.legato.bench.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TimingsTest {
    private static Timing timing(String method, String kind, int size, double seconds) {
        return new Timing(method, Map.of("kind", kind, "size", "" + size), Measured.exactly(seconds), 0);
    }

    private static List<String> flagged(Timing... timings) {
        List<String> names = new ArrayList<>();
        for (Timing timing : new Timings(List.of(timings)).growingWith("size")) {
            if (timing.seconds().flags().contains(Flag.OUT_OF_ORDER)) {
                names.add(timing.method() + " " + timing.param("kind") + " " + timing.param("size"));
            }
        }
        return names;
    }

    @Test
    void flagsOnlyWhatIsSlowerThanTheVeryNextSize() {
        assertEquals(
                List.of("product dense 640"),
                flagged(
                        timing("product", "dense", 1280, 1.5),
                        timing("product", "dense", 320, 1.6),
                        timing("product", "dense", 640, 15.9),
                        timing("product", "dense", 2560, 5.3)));
    }

    @Test
    void keepsTheFastestTurnThatIsSettled() {
        Timing slow = timing("product", "dense", 8, 3);
        Timing fast = timing("product", "dense", 8, 2);
        Timing unsettled = timing("product", "dense", 8, 1).flagged(Flag.UNSETTLED);
        assertEquals(fast, slow.better(fast).better(unsettled));
        assertEquals(fast, unsettled.better(fast).better(slow));
    }

    @Test
    void comparesNeitherOtherMethodsNorOtherParameters() {
        assertEquals(
                List.of(),
                flagged(
                        timing("product", "dense", 8, 5),
                        timing("product", "fast", 16, 1),
                        timing("plan", "dense", 16, 1)));
    }
}
