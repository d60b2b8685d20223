package dev.legato.transforms.internal.dense;

/**
 * A rectangle of pairs of entries at mirrored places in a tensor, and the places of their even and odd parts in a
 * panel. A step leads to the next row of the rectangle, and a gap to the next entry in a row. It is filled in again for
 * each call of a tile, so that a sweep allocates nothing.
 */
final class Strip {
    int count;
    int width;

    int lower;
    int lowerStep;
    int lowerGap;

    int upper;
    int upperStep;
    int upperGap;

    int even;
    int odd;
    int step;
    int gap;

    /**
     * Returns whether its rows can be taken in vectors of so many lanes. The upper ones may run backward, but not in
     * two lanes, which JDK 17 reverses more slowly than scalar code does.
     */
    boolean suits(int lanes) {
        return lowerGap == 1 && gap == 1 && width >= lanes && (lanes > 2 || upperGap > 0);
    }

    /** Returns whether it has this step in the panel, and its upper rows run backward or not. */
    boolean isLike(int panelStep, boolean reversed) {
        return step == panelStep && upperGap < 0 == reversed;
    }

    /** Moves its lower and upper places by one distance, and its even and odd ones by another. */
    void shift(int inTensor, int inPanel) {
        lower += inTensor;
        upper += inTensor;
        even += inPanel;
        odd += inPanel;
    }

    /** Exchanges its rows and its columns. */
    void transpose() {
        int held = count;
        count = width;
        width = held;
        held = lowerStep;
        lowerStep = lowerGap;
        lowerGap = held;
        held = upperStep;
        upperStep = upperGap;
        upperGap = held;
        held = step;
        step = gap;
        gap = held;
    }

    /** Exchanges the lower places and the even ones, for a copy the other way. */
    void turnAround() {
        int held = lower;
        lower = even;
        even = held;
        held = lowerStep;
        lowerStep = step;
        step = held;
        held = lowerGap;
        lowerGap = gap;
        gap = held;
    }
}
