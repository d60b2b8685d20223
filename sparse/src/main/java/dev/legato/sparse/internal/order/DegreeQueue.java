package dev.legato.sparse.internal.order;

import java.util.Arrays;

/** Vertices in one doubly linked list for each degree. Of equals, the one added last leaves first. */
final class DegreeQueue {
    private static final int NONE = -1;

    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private int least;

    /** Takes vertices and degrees below this size. */
    DegreeQueue(int size) {
        head = new int[size];
        next = new int[size];
        previous = new int[size];
        Arrays.fill(head, NONE);
    }

    void add(int vertex, int degree) {
        next[vertex] = head[degree];
        previous[vertex] = NONE;
        if (head[degree] != NONE) {
            previous[head[degree]] = vertex;
        }
        head[degree] = vertex;
        least = Math.min(least, degree);
    }

    /** Takes out a vertex that was added with this degree. */
    void remove(int vertex, int degree) {
        if (previous[vertex] == NONE) {
            head[degree] = next[vertex];
        } else {
            next[previous[vertex]] = next[vertex];
        }
        if (next[vertex] != NONE) {
            previous[next[vertex]] = previous[vertex];
        }
    }

    int removeLeast() {
        while (head[least] == NONE) {
            least++;
        }
        int vertex = head[least];
        remove(vertex, least);
        return vertex;
    }
}
