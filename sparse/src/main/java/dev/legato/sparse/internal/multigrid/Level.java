package dev.legato.sparse.internal.multigrid;

/**
 * One level as the cycle needs it, in the order of its {@link Colouring}. With A = L + D + U, each row is divided by
 * its pivot beforehand, so that every step of a cycle is y = base + M x.
 *
 * @param firstSlice the first slice of each colour, and the end of the last
 * @param lower −D⁻¹L
 * @param upper −D⁻¹U
 */
record Level(int[] firstSlice, Slices lower, Slices upper) {
    static Level of(LevelMatrix matrix, Colouring colouring, Team team) {
        Level level = new Level(
                colouring.firstSlice,
                new Slices(colouring.length(), colouring.position, colouring.earlier),
                new Slices(colouring.length(), colouring.position, colouring.later));
        team.share(matrix.size(), matrix.entries(), (part, from, to) -> {
            for (int row = from; row < to; row++) {
                team.poll(row);
                level.copy(matrix, row, colouring.position);
            }
        });
        return level;
    }

    private void copy(LevelMatrix matrix, int row, int[] position) {
        int[] column = matrix.column();
        double[] values = matrix.values();
        double scale = -1 / matrix.pivots()[row];
        int own = position[row];
        int lowerSlot = lower.firstSlot(own);
        int upperSlot = upper.firstSlot(own);
        for (int at = matrix.start()[row], end = matrix.start()[row + 1]; at < end; at++) {
            int other = position[column[at]];
            if (other < own) {
                lower.column[lowerSlot] = other;
                lower.values[lowerSlot] = scale * values[at];
                lowerSlot += Slices.HEIGHT;
            } else if (other > own) {
                upper.column[upperSlot] = other;
                upper.values[upperSlot] = scale * values[at];
                upperSlot += Slices.HEIGHT;
            }
        }
    }

    int colours() {
        return firstSlice.length - 1;
    }

    /** Returns the length of the level's vectors. */
    int length() {
        return lower.count() * Slices.HEIGHT;
    }

    long bytes() {
        return lower.bytes() + upper.bytes();
    }
}
