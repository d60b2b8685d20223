package dev.legato.sparse.internal.multigrid;

import dev.legato.sparse.internal.storage.Csr;
import java.util.ArrayList;
import java.util.List;

/**
 * The levels of a matrix, finest first. Coarsening goes on until no point depends on another, which for a connected
 * matrix is at about one point. Smoothing then solves the last level, so there is no dense solver to meet a singular
 * matrix, or one of very many parts. Immutable once made.
 */
final class Hierarchy {
    static final int LONGEST_ARRAY = Csr.MAX_SIZE;

    /** The coarse levels of a 7-point grid have up to about 4 times its entries. */
    private static final int MOST_FILL = 8;

    /** None of them has twice its entries. Those of a random graph do, and this refuses it early. */
    private static final int MOST_FILL_OF_A_LEVEL = 3;

    /** So many entries cost too little to refuse. */
    private static final int FREE_ENTRIES = 1 << 18;

    /** A level usually has under half the points of the last, so this many mean that coarsening has stalled. */
    private static final int MOST_LEVELS = 64;

    final List<Level> levels = new ArrayList<>();

    /** Transfer k lies between the levels k and k + 1. */
    final List<Transfer> transfers = new ArrayList<>();

    /** The place of each of the user's rows in the finest level's vectors. */
    final int[] position;

    final double[] inversePivots;

    private long coarseEntries;
    private final int finestEntries;

    Hierarchy(Csr user, Team team) {
        finestEntries = user.nonzeros();
        Finest finest = Finest.of(user);
        Draft draft = Draft.of(finest.matrix(), team);
        position = draft.colouring.position;
        inversePivots = new double[position.length];
        for (int row = 0; row < position.length; row++) {
            inversePivots[row] = finest.sign() / draft.matrix.pivots()[row];
        }
        levels.add(Level.of(draft.matrix, draft.colouring, team));
        while (draft.interpolation.coarseSize > 0) {
            draft = coarsen(draft, team);
        }
    }

    /** A level with all that is needed to make the next. */
    private record Draft(LevelMatrix matrix, Interpolation interpolation, Colouring colouring) {
        static Draft of(LevelMatrix matrix, Team team) {
            Strength strength = new Strength(matrix, team);
            Splitting splitting = Splitting.of(strength, team);
            return new Draft(
                    matrix, new Interpolation(strength, splitting, team), new Colouring(matrix, splitting, team));
        }
    }

    private Draft coarsen(Draft fine, Team team) {
        if (levels.size() == MOST_LEVELS) {
            throw new Unsuited("its coarse levels hardly shrink");
        }
        long left = (long) MOST_FILL * finestEntries - coarseEntries;
        long allowed = FREE_ENTRIES + Math.min(left, (long) MOST_FILL_OF_A_LEVEL * finestEntries);
        Draft coarse = Draft.of(Galerkin.product(fine.matrix, fine.interpolation, allowed, team), team);
        coarseEntries += coarse.matrix.entries();
        levels.add(Level.of(coarse.matrix, coarse.colouring, team));
        transfers.add(Transfer.of(
                fine.interpolation, fine.matrix.pivots(), fine.colouring, coarse.matrix.pivots(), coarse.colouring));
        return coarse;
    }

    /** Returns a length as an int, and throws {@link Unsuited} if no array can have it. */
    static int arrayLength(long length) {
        if (length > LONGEST_ARRAY) {
            throw new Unsuited(
                    "a level would need an array of " + length + " entries, and the most is " + LONGEST_ARRAY);
        }
        return (int) length;
    }

    int size() {
        return position.length;
    }

    double complexity() {
        return 1 + (double) coarseEntries / Math.max(finestEntries, 1);
    }

    long bytes() {
        return (long) (Integer.BYTES + Double.BYTES) * size()
                + levels.stream().mapToLong(Level::bytes).sum()
                + transfers.stream().mapToLong(Transfer::bytes).sum();
    }
}
