package dev.legato.formats.internal.formula;

/**
 * A parameter or a named field, as a formula sees it.
 *
 * @param number its place among all of them
 * @param axes the coordinates that it depends on, as the bits of {@link Node#axes}
 */
public record Name(int number, int axes) {
    /** Returns the name of a formula. */
    public static Name of(int number, Node formula) {
        return new Name(number, formula.axes);
    }
}
