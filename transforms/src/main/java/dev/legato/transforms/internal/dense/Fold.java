package dev.legato.transforms.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix G that takes the entries of a line to the rows of a panel, so that even and odd parts lie apart.
 * Gathering applies G, and scattering applies its transpose. Immutable.
 */
public final class Fold {
    /** Row {@code even + j} is x[last − j] + x[first + j], and row {@code odd + j} is x[last − j] − x[first + j]. */
    record Mirror(int first, int last, int count, int even, int odd) {}

    /**
     * Row {@code row + j} has the term weight · x[start + j·step].
     *
     * @param sharesRows whether an earlier run has a term in the same rows
     * @param sharesEntries whether an earlier run has a term of the same entries
     */
    record Run(int start, int step, int count, int row, double weight, boolean sharesRows, boolean sharesEntries) {}

    final int length;
    final int rows;
    final Mirror[] mirrors;
    final Run[] runs;

    private Fold(Builder builder) {
        this.length = builder.length;
        this.rows = builder.rows;
        this.mirrors = builder.mirrors.toArray(new Mirror[0]);
        this.runs = builder.runs.toArray(new Run[0]);
    }

    /**
     * Returns, for each block, the entries of a line that are its input or its output as they stand. Returns none if
     * the fold does more than pick entries, or a block's are not evenly spaced.
     */
    <A> List<Run> runsOf(List<PackedBlock<A>> blocks, boolean input) {
        @Nullable Run[] owners = new Run[rows];
        for (Run run : runs) {
            if (mirrors.length > 0 || run.weight() != 1 || run.sharesRows() || run.sharesEntries()) {
                return List.of();
            }
            Arrays.fill(owners, run.row(), run.row() + run.count(), run);
        }
        List<Run> found = new ArrayList<>();
        for (PackedBlock<A> block : blocks) {
            int row = input ? block.column() : block.row();
            int count = input ? block.columns() : block.rows();
            Run owner = row < rows ? owners[row] : null;
            if (owner == null || row + count > owner.row() + owner.count()) {
                return List.of();
            }
            int start = owner.start() + (row - owner.row()) * owner.step();
            found.add(new Run(start, owner.step(), count, row, 1, false, false));
        }
        return found;
    }

    /** Returns the fold that leaves a line as it is. */
    public static Fold identity(int length) {
        return new Builder(length, length).run(0, 1, length, 0).build();
    }

    /** Returns the fold that lists the entries of even index, then those of odd index. */
    public static Fold byParity(int length) {
        int evens = (length + 1) / 2;
        return new Builder(length, length)
                .run(0, 2, evens, 0)
                .run(1, 2, length / 2, evens)
                .build();
    }

    /**
     * Returns the fold of values at symmetric nodes, given the number n of nodes on each piece. Each piece becomes its
     * ⌈n/2⌉ even parts, then its ⌊n/2⌋ odd parts; part j belongs to node n − 1 − j.
     */
    public static Fold mirrored(int... nodesByPiece) {
        int length = 0;
        for (int nodes : nodesByPiece) {
            length += nodes;
        }
        Builder builder = new Builder(length, length);
        int first = 0;
        for (int nodes : nodesByPiece) {
            int pairs = nodes / 2;
            builder.mirrors.add(new Mirror(first, first + nodes - 1, pairs, first, first + nodes - pairs));
            builder.run(first + pairs, 1, nodes % 2, first + pairs);
            first += nodes;
        }
        return builder.build();
    }

    /** Collects the parts of a fold. Between them they must reach every entry and every row. */
    public static final class Builder {
        private final int length;
        private final int rows;
        private final List<Mirror> mirrors = new ArrayList<>();
        private final List<Run> runs = new ArrayList<>();
        private final BitSet rowsWithTerms = new BitSet();
        private final BitSet entriesWithTerms = new BitSet();

        /** Starts a fold from a line of this length to so many rows. */
        public Builder(int length, int rows) {
            this.length = length;
            this.rows = rows;
        }

        /** Sends {@code count} entries, {@code step} apart, to consecutive rows; nothing else may use either. */
        public Builder run(int start, int step, int count, int row) {
            if (count > 0) {
                runs.add(new Run(start, step, count, row, 1, false, false));
            }
            return this;
        }

        /** Adds a multiple of an entry to a row. Terms may share rows and entries with each other. */
        public Builder term(int index, double weight, int row) {
            runs.add(new Run(index, 1, 1, row, weight, rowsWithTerms.get(row), entriesWithTerms.get(index)));
            rowsWithTerms.set(row);
            entriesWithTerms.set(index);
            return this;
        }

        /** Returns the fold. */
        public Fold build() {
            return new Fold(this);
        }
    }
}
