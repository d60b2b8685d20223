package dev.legato.bench.harness;

/** A reason to distrust a time. */
public enum Flag {
    /** The compiler was still at work, or the time was still falling, or it scattered widely. */
    UNSETTLED("†", "unsettled"),
    /** A larger job of the same kind took less time. */
    OUT_OF_ORDER("‡", "slower than the next size");

    private final String mark;
    private final String meaning;

    Flag(String mark, String meaning) {
        this.mark = mark;
        this.meaning = meaning;
    }

    String mark() {
        return mark;
    }

    String meaning() {
        return meaning;
    }
}
