package dev.legato.transforms;

/** How a {@link LegendreTransform} of size n is computed. The two agree to within rounding. */
public enum Algorithm {
    /** A matrix product, split by parity: n² operations a line and 16 n² bytes, for n up to 4096. */
    DENSE(4096),

    /** A multipole method and a cosine transform: O(n log n) operations a line and O(n) bytes, for n up to 2²⁴. */
    FAST(GaussLegendre.MAX_POINTS);

    /** About where the two last take equal time, on one line and on many. The FFT's lengths make them cross twice. */
    private static final int ONE_LINE_CROSSOVER = 192;

    private static final int BATCH_CROSSOVER = 1200;

    /** The dense kernels work on so many lines at once, and take as long for fewer. */
    private static final int LINES_AT_ONCE = 8;

    private final int maxSize;

    Algorithm(int maxSize) {
        this.maxSize = maxSize;
    }

    /** Returns the largest size that this algorithm accepts. */
    public int maxSize() {
        return maxSize;
    }

    /**
     * Returns the algorithm that is measured to be faster. The answer may change from one release to the next.
     *
     * @param size the length of a line
     * @param lines how many lines each call will transform
     * @throws IllegalArgumentException if either is below 1, or the size is past every algorithm's limit
     */
    public static Algorithm fastestFor(int size, int lines) {
        Checks.inRange("size", size, 1, FAST.maxSize);
        Checks.inRange("lines", lines, 1, Integer.MAX_VALUE);
        double filled = (Math.min(lines, LINES_AT_ONCE) - 1.0) / (LINES_AT_ONCE - 1);
        return size <= ONE_LINE_CROSSOVER + filled * (BATCH_CROSSOVER - ONE_LINE_CROSSOVER) ? DENSE : FAST;
    }
}
