package dev.legato.transforms.internal.dense;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sparse matrix G that takes the entries of a line to the rows of a panel, so that even and odd parts lie apart.
 * Gathering applies G, and scattering applies its transpose. Immutable.
 */
public final class Fold {
    /** Row {@code even + j} is x[last − j] + x[first + j], and row {@code odd + j} is x[last − j] − x[first + j]. */
    record Mirror(int first, int last, int count, int even, int odd) {}

    /** Row {@code row + j} is x[start + j·step]. */
    record Run(int start, int step, int count, int row) {}

    /** Adds weight · x[index] to a row. Unlike mirrors and runs, terms may share rows and entries with each other. */
    record Term(int index, double weight, int row) {}

    final int length;
    final int rows;
    final Mirror[] mirrors;
    final Run[] runs;
    final Term[] terms;

    private Fold(Builder builder) {
        this.length = builder.length;
        this.rows = builder.rows;
        this.mirrors = builder.mirrors.toArray(new Mirror[0]);
        this.runs = builder.runs.toArray(new Run[0]);
        this.terms = builder.terms.toArray(new Term[0]);
    }

    /** Returns the run that is exactly these rows, or null. */
    @Nullable
    Run runOf(int row, int count) {
        for (Run run : runs) {
            if (run.row() == row && run.count() == count) {
                return run;
            }
        }
        return null;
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
        private final List<Term> terms = new ArrayList<>();

        /** Starts a fold from a line of this length to so many rows. */
        public Builder(int length, int rows) {
            this.length = length;
            this.rows = rows;
        }

        /** Sends {@code count} entries, {@code step} apart, to consecutive rows; nothing else may use either. */
        public Builder run(int start, int step, int count, int row) {
            if (count > 0) {
                runs.add(new Run(start, step, count, row));
            }
            return this;
        }

        /** Adds a multiple of an entry to a row. */
        public Builder term(int index, double weight, int row) {
            terms.add(new Term(index, weight, row));
            return this;
        }

        /** Returns the fold. */
        public Fold build() {
            return new Fold(this);
        }
    }
}
