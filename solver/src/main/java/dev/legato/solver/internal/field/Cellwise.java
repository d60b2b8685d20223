package dev.legato.solver.internal.field;

/** A field that is constant on each cell of a grid, such as an image.  */
public interface Cellwise extends Tiled {
    /** The most cells along one axis. */
    int MOST_CELLS_ALONG_AN_AXIS = 1_000_000;
}
