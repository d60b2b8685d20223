package dev.legato.sparse.internal.multigrid;

/**
 * The maps between a level and the next coarser one, in the orders of their colourings.
 *
 * <p>A point with no later neighbour is left out of both. The forward sweep leaves it no residual, and the backward
 * sweep overwrites it before anything reads it. On a uniform 5- or 7-point grid that is every fine point.
 *
 * @param restriction Pᵀ, between residuals that are divided by their pivots
 * @param prolongation P
 */
record Transfer(Slices restriction, Slices prolongation) {
    static Transfer of(
            Interpolation interpolation, double[] finePivots, Colouring fine, double[] coarsePivots, Colouring coarse) {
        int[] rowLengths = new int[finePivots.length];
        int[] columnLengths = new int[coarsePivots.length];
        for (int row = 0; row < rowLengths.length; row++) {
            rowLengths[row] = fine.later[row] == 0 ? 0 : interpolation.lengths[row];
            for (int at = Interpolation.WIDTH * row, end = at + rowLengths[row]; at < end; at++) {
                columnLengths[interpolation.column[at]]++;
            }
        }
        Slices restriction = new Slices(coarse.length(), coarse.position, columnLengths);
        Slices prolongation = new Slices(fine.length(), fine.position, rowLengths);
        int[] nextSlot = new int[coarsePivots.length];
        for (int col = 0; col < nextSlot.length; col++) {
            nextSlot[col] = restriction.firstSlot(coarse.position[col]);
        }
        for (int row = 0; row < rowLengths.length; row++) {
            int slot = prolongation.firstSlot(fine.position[row]);
            for (int at = Interpolation.WIDTH * row, end = at + rowLengths[row]; at < end; at++) {
                int col = interpolation.column[at];
                prolongation.column[slot] = coarse.position[col];
                prolongation.values[slot] = interpolation.weight[at];
                slot += Slices.HEIGHT;
                restriction.column[nextSlot[col]] = fine.position[row];
                restriction.values[nextSlot[col]] = interpolation.weight[at] * finePivots[row] / coarsePivots[col];
                nextSlot[col] += Slices.HEIGHT;
            }
        }
        return new Transfer(restriction, prolongation);
    }

    long bytes() {
        return restriction.bytes() + prolongation.bytes();
    }
}
