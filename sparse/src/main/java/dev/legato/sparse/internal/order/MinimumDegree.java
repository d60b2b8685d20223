package dev.legato.sparse.internal.order;

import dev.legato.sparse.internal.storage.Csr;
import dev.legato.sparse.internal.storage.Interrupts;
import dev.legato.sparse.internal.storage.Mirror;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The approximate minimum degree ordering of Amestoy, Davis and Duff.
 *
 * <p>It plays out the elimination on a quotient graph. An eliminated variable becomes an element, which stands for the
 * clique of its neighbours, so the graph never grows. Variables with the same neighbours merge into one of greater
 * weight.
 */
public final class MinimumDegree {
    /** A row with more than so many times √n entries goes last unexamined, or it would be scanned at every step. */
    private static final int DENSE = 10;

    private static final int NONE = -1;
    private static final int[] ABSORBED = {};

    /** For a variable, its elements and then its neighbouring variables; for an element, its variables. */
    private final int[][] links;

    private final int[] linkCount;
    private final int[] elementCount;

    /** The number of unknowns that a variable stands for; 0 once it is merged or eliminated. */
    private final int[] weight;

    /** For a variable, a bound on the weight of its neighbours; for an element, the weight of its variables. */
    private final int[] degree;

    /** For an element, the weight of its variables that are outside the newest element. */
    private final int[] outside;

    /** Each variable is in a ring with those merged into it. */
    private final int[] nextMerged;

    private final long[] mark;
    private final DegreeQueue queue;
    private final int[] order;
    private final int[] clique;
    private final long[] keys;
    private long stamp;
    private int numbered;
    private int remaining;
    private long fill;

    /** Nodes from {@code size} on are elements from the start. */
    private MinimumDegree(int size, int nodes) {
        links = new int[nodes][];
        Arrays.fill(links, ABSORBED);
        linkCount = new int[size];
        elementCount = new int[size];
        weight = new int[size];
        degree = new int[nodes];
        outside = new int[nodes];
        nextMerged = Permutations.identity(size);
        mark = new long[nodes];
        queue = new DegreeQueue(size);
        order = new int[size];
        clique = new int[size];
        keys = new long[size];
    }

    /** Orders a square matrix by the pattern of A + Aᵀ, which suits pivots that stay on the diagonal. */
    public static FillOrder ofSum(Csr matrix) {
        Csr graph = Mirror.completed(matrix);
        MinimumDegree elimination = new MinimumDegree(graph.size(), graph.size());
        elimination.setDenseRowsAside(graph);
        elimination.linkNeighbours(graph);
        return elimination.run();
    }

    /**
     * Orders the rows by the pattern of A Aᵀ, which bounds the fill whatever columns are exchanged. The product is not
     * formed, since each column is a clique of it, and so an element.
     */
    public static FillOrder ofProduct(Csr matrix) {
        MinimumDegree elimination = new MinimumDegree(matrix.size(), Math.multiplyExact(2, matrix.size()));
        elimination.setDenseRowsAside(matrix);
        elimination.linkColumns(matrix);
        return elimination.run();
    }

    private boolean isDense(Csr matrix, int row) {
        return matrix.rowStart()[row + 1] - matrix.rowStart()[row] > DENSE * Math.sqrt(order.length);
    }

    private void setDenseRowsAside(Csr matrix) {
        remaining = order.length;
        for (int i = order.length - 1; i >= 0; i--) {
            if (isDense(matrix, i)) {
                order[--remaining] = i;
                fill += remaining;
            } else {
                weight[i] = 1;
            }
        }
    }

    private static IntStream columnsOf(Csr matrix, int row) {
        return Arrays.stream(matrix.column(), matrix.rowStart()[row], matrix.rowStart()[row + 1]);
    }

    private void linkNeighbours(Csr graph) {
        for (int i = 0; i < order.length; i++) {
            int variable = i;
            links[i] = columnsOf(graph, i)
                    .filter(j -> j != variable && weight[j] > 0)
                    .toArray();
            linkCount[i] = links[i].length;
            degree[i] = linkCount[i];
        }
    }

    private void linkColumns(Csr matrix) {
        int size = order.length;
        Csr columns = matrix.transposed();
        for (int j = 0; j < size; j++) {
            if (!isDense(columns, j)) {
                links[size + j] =
                        columnsOf(columns, j).filter(i -> weight[i] > 0).toArray();
                degree[size + j] = links[size + j].length;
            }
        }
        for (int i = 0; i < size; i++) {
            links[i] = columnsOf(matrix, i)
                    .map(j -> size + j)
                    .filter(element -> degree[element] > 1)
                    .toArray();
            linkCount[i] = links[i].length;
            elementCount[i] = linkCount[i];
            degree[i] = (int) Math.min(
                    Arrays.stream(links[i])
                            .mapToLong(element -> degree[element] - 1)
                            .sum(),
                    size - 1);
        }
    }

    private FillOrder run() {
        for (int i = order.length - 1; i >= 0; i--) {
            if (weight[i] > 0) {
                queue.add(i, degree[i]);
            }
        }
        while (remaining > 0) {
            Interrupts.check();
            eliminate(queue.removeLeast());
        }
        return new FillOrder(order, fill);
    }

    private void eliminate(int pivot) {
        int before = remaining;
        number(pivot);
        int count = gatherClique(pivot);
        weighElements(count);
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int variable = clique[k];
            int hash = prune(variable, pivot);
            if (hash == NONE) {
                number(variable); // it has no neighbour outside the clique, so it causes no more fill
            } else {
                keys[kept++] = (long) hash << Integer.SIZE | variable;
            }
        }
        mergeAlike(kept);
        makeElement(pivot, count);
        long eliminated = (long) before - remaining;
        fill += eliminated * degree[pivot] + eliminated * (eliminated - 1) / 2;
    }

    private void number(int variable) {
        int next = variable;
        do {
            order[numbered++] = next;
            next = nextMerged[next];
        } while (next != variable);
        remaining -= weight[variable];
        weight[variable] = 0;
    }

    /** Lists and marks the pivot's neighbours, and absorbs the elements that led to them. */
    private int gatherClique(int pivot) {
        stamp++;
        int count = gather(links[pivot], elementCount[pivot], linkCount[pivot], 0);
        for (int k = 0; k < elementCount[pivot]; k++) {
            int element = links[pivot][k];
            count = gather(links[element], 0, links[element].length, count);
            links[element] = ABSORBED;
        }
        return count;
    }

    private int gather(int[] variables, int from, int to, int gathered) {
        int count = gathered;
        for (int k = from; k < to; k++) {
            int variable = variables[k];
            if (weight[variable] > 0 && mark[variable] != stamp) {
                mark[variable] = stamp;
                queue.remove(variable, degree[variable]);
                clique[count++] = variable;
            }
        }
        return count;
    }

    private void weighElements(int count) {
        for (int k = 0; k < count; k++) {
            int variable = clique[k];
            for (int at = 0; at < elementCount[variable]; at++) {
                int element = links[variable][at];
                if (mark[element] != stamp) {
                    mark[element] = stamp;
                    outside[element] = degree[element];
                }
                outside[element] -= weight[variable];
            }
        }
    }

    /**
     * Replaces the links that the new element covers with one to it, and bounds the degree outside it. Returns a hash
     * of the other links, or {@link #NONE} if there are none.
     */
    private int prune(int variable, int pivot) {
        int[] list = links[variable];
        long bound = 0;
        int hash = 0;
        int kept = 0;
        for (int at = 0; at < elementCount[variable]; at++) {
            int element = list[at];
            if (links[element].length == 0 || outside[element] == 0) {
                links[element] = ABSORBED;
            } else {
                bound += outside[element];
                hash += element;
                list[kept++] = element;
            }
        }
        int elements = kept;
        for (int at = elementCount[variable]; at < linkCount[variable]; at++) {
            int neighbour = list[at];
            if (weight[neighbour] > 0 && mark[neighbour] != stamp) {
                bound += weight[neighbour];
                hash += neighbour;
                list[kept++] = neighbour;
            }
        }
        list[kept] = list[elements]; // there is room, since the link that led here from the pivot is gone
        list[elements] = pivot;
        elementCount[variable] = elements + 1;
        linkCount[variable] = kept + 1;
        degree[variable] = (int) Math.min(degree[variable], bound);
        return kept == 0 ? NONE : hash & Integer.MAX_VALUE;
    }

    /** Merges the variables that have the same links, which sorting by hash brings together. */
    private void mergeAlike(int count) {
        Arrays.sort(keys, 0, count);
        for (int first = 0; first < count - 1; first++) {
            int variable = (int) keys[first];
            if (weight[variable] == 0 || !haveOneHash(first, first + 1)) {
                continue;
            }
            stamp++;
            for (int at = 0; at < linkCount[variable]; at++) {
                mark[links[variable][at]] = stamp;
            }
            for (int second = first + 1; second < count && haveOneHash(first, second); second++) {
                int other = (int) keys[second];
                if (weight[other] > 0 && linkCount[other] == linkCount[variable] && hasOnlyMarkedLinks(other)) {
                    merge(variable, other);
                }
            }
        }
    }

    private boolean haveOneHash(int first, int second) {
        return keys[first] >> Integer.SIZE == keys[second] >> Integer.SIZE;
    }

    private boolean hasOnlyMarkedLinks(int variable) {
        for (int at = 0; at < linkCount[variable]; at++) {
            if (mark[links[variable][at]] != stamp) {
                return false;
            }
        }
        return true;
    }

    private void merge(int variable, int other) {
        weight[variable] += weight[other];
        weight[other] = 0;
        links[other] = ABSORBED;
        int next = nextMerged[variable];
        nextMerged[variable] = nextMerged[other];
        nextMerged[other] = next;
    }

    private void makeElement(int pivot, int count) {
        int kept = 0;
        int total = 0;
        for (int k = 0; k < count; k++) {
            if (weight[clique[k]] > 0) {
                total += weight[clique[k]];
                clique[kept++] = clique[k];
            }
        }
        links[pivot] = Arrays.copyOf(clique, kept);
        degree[pivot] = total;
        for (int variable : links[pivot]) {
            degree[variable] = (int) Math.min((long) degree[variable] + total, remaining) - weight[variable];
            queue.add(variable, degree[variable]);
        }
    }
}
