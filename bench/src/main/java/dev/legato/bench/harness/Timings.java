package dev.legato.bench.harness;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/** The results of a JMH run, to be narrowed down: {@code timings.method("fast").where("size", 64).seconds()}. */
public final class Timings implements Iterable<Timing> {
    private final List<Timing> timings;

    Timings(List<Timing> timings) {
        this.timings = timings;
    }

    /** Returns these results, with a flag on each that is slower than the same job at the next value of a parameter. */
    Timings growingWith(String size) {
        return new Timings(timings.stream()
                .map(timing -> isSlowerThanNext(timing, size) ? timing.flagged(Flag.OUT_OF_ORDER) : timing)
                .toList());
    }

    private boolean isSlowerThanNext(Timing timing, String size) {
        return timings.stream()
                .filter(other -> timing.isSmallerThan(other, size))
                .min(Comparator.comparingInt(other -> other.intParam(size)))
                .filter(next -> next.seconds().value() < timing.seconds().value())
                .isPresent();
    }

    /** Returns the results of one benchmark method. */
    public Timings method(String name) {
        return filter(timing -> timing.method().equals(name));
    }

    /** Returns the results in which a parameter has a value. */
    public Timings where(String param, Object value) {
        return filter(timing -> timing.param(param).equals(String.valueOf(value)));
    }

    private Timings filter(Predicate<Timing> test) {
        return new Timings(timings.stream().filter(test).toList());
    }

    /** Returns the values that a parameter took, which are the user's if the user gave any. */
    public List<String> values(String param) {
        return timings.stream().map(timing -> timing.param(param)).distinct().toList();
    }

    /** Returns the values that an integer parameter took, in rising order. */
    public List<Integer> intValues(String param) {
        return values(param).stream().map(Integer::valueOf).sorted().toList();
    }

    /** Returns the time of the first result, or a gap if there is none. */
    public Measured seconds() {
        return timings.isEmpty() ? Measured.NONE : timings.get(0).seconds();
    }

    /** Returns the allocation of the first result, or NaN if there is none. */
    public double bytes() {
        return timings.isEmpty() ? Double.NaN : timings.get(0).bytes();
    }

    @Override
    public Iterator<Timing> iterator() {
        return timings.iterator();
    }
}
