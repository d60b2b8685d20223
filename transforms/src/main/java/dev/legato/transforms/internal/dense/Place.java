package dev.legato.transforms.internal.dense;

/**
 * Where a tensor [outer][length][inner] lies in an array. Its last index is contiguous, and the others may leave gaps.
 *
 * @param <A> the type of the array
 */
final class Place<A> {
    A array;
    int at;

    /** The distances between neighbours in the first index, and in the second. */
    int outerStep;

    int entryStep;

    Place(A nothing) {
        this.array = nothing;
    }

    /** Becomes a tensor with no gaps. */
    void set(A holder, int start, int length, int inner) {
        array = holder;
        at = start;
        outerStep = length * inner;
        entryStep = inner;
    }
}
