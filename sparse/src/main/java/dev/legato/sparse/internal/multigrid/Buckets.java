package dev.legato.sparse.internal.multigrid;

/** A priority queue of points by a small measure, first in and first out among equals. Each step takes O(1). */
final class Buckets {
    static final int NONE = -1;

    private final int points;

    /** One ring for each measure, through the points and a head of its own, which is numbered after them. */
    private final int[] next;

    private final int[] previous;
    private int highest;

    Buckets(int points, int largestMeasure) {
        this.points = points;
        next = new int[Hierarchy.arrayLength(points + 1L + largestMeasure)];
        previous = new int[next.length];
        for (int head = points; head < next.length; head++) {
            next[head] = head;
            previous[head] = head;
        }
    }

    void add(int point, int measure) {
        int head = points + measure;
        int last = previous[head];
        next[last] = point;
        previous[point] = last;
        next[point] = head;
        previous[head] = point;
        highest = Math.max(highest, measure);
    }

    void remove(int point) {
        int before = previous[point];
        int after = next[point];
        next[before] = after;
        previous[after] = before;
    }

    /** Returns the point with the highest measure, or {@link #NONE}. */
    int first() {
        while (highest >= 0 && next[points + highest] >= points) {
            highest--;
        }
        return highest < 0 ? NONE : next[points + highest];
    }
}
