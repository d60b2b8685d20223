package dev.legato.sparse.internal.order;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Triplets;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Breadth-first search of each component from a vertex at its rim, taking neighbours by rising degree. */
public final class CuthillMcKee {
    /** The search for the rim nearly always ends after two or three; the bound keeps the worst case linear. */
    private static final int MOST_SEARCHES = 8;

    private final Csr graph;
    private final int[] order;

    /** Each vertex's distance from the root plus 1, or 0 where no search has come. */
    private final int[] level;

    public CuthillMcKee(Csr matrix) {
        int size = matrix.size();
        Triplets edges = new Triplets(size, size);
        matrix.forEach((row, column, value) -> {
            if (row != column) {
                edges.add(row, column, 0);
                edges.add(column, row, 0);
            }
        });
        graph = edges.build();
        order = new int[size];
        level = new int[size];
    }

    public int[] reversedOrder() {
        int numbered = 0;
        for (int vertex = 0; vertex < order.length; vertex++) {
            if (level[vertex] == 0) {
                numbered = numberComponent(vertex, numbered);
            }
        }
        return IntArrays.reverse(order);
    }

    /** Searches again from the far end for as long as that makes the search deeper. */
    private int numberComponent(int vertex, int from) {
        int to = search(vertex, from);
        int depth = 0;
        for (int searches = 1; searches < MOST_SEARCHES && level[order[to - 1]] > depth; searches++) {
            depth = level[order[to - 1]];
            int root = order[to - 1];
            for (int at = to - 1; at >= from; at--) {
                if (level[order[at]] == depth && degree(order[at]) < degree(root)) {
                    root = order[at];
                }
                level[order[at]] = 0;
            }
            search(root, from);
        }
        return to;
    }

    /** Writes the root's component into the order from a position on, and returns where it ends. */
    private int search(int root, int from) {
        int tail = from;
        order[tail++] = root;
        level[root] = 1;
        for (int head = from; head < tail; head++) {
            int vertex = order[head];
            int first = tail;
            for (int at = graph.rowStart()[vertex]; at < graph.rowStart()[vertex + 1]; at++) {
                int neighbour = graph.column()[at];
                if (level[neighbour] == 0) {
                    level[neighbour] = level[vertex] + 1;
                    order[tail++] = neighbour;
                }
            }
            IntArrays.quickSort(order, first, tail, this::byDegree);
        }
        return tail;
    }

    private int byDegree(int one, int other) {
        return degree(one) == degree(other) ? Integer.compare(one, other) : Integer.compare(degree(one), degree(other));
    }

    private int degree(int vertex) {
        return graph.rowStart()[vertex + 1] - graph.rowStart()[vertex];
    }
}
