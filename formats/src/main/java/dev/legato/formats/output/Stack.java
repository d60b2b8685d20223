package dev.legato.formats.output;

/**
 * The solutions that one file holds, one after another. The array is shared, not copied.
 *
 * @param index what tells them apart, such as t; or "" for a file of one solution
 * @param labels its value for each
 */
record Stack(String index, double[] labels) {
    static final Stack SINGLE = new Stack("", new double[1]);

    boolean isSingle() {
        return index.isEmpty();
    }

    /** Spells a label so that it parses to the same double, and a whole number with no point. */
    String label(int frame) {
        return labels[frame] == (int) labels[frame]
                ? Integer.toString((int) labels[frame])
                : Double.toString(labels[frame]);
    }
}
