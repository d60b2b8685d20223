package dev.legato.transforms.internal.dense;

import java.util.Arrays;

/**
 * A few lines of a tensor on their way through a {@link LineMap}, side by side so that vectors run across them. Each
 * thread has its own.
 *
 * <p>Lines that are neighbours in memory are read and written where they lie. Others, such as all those along the last
 * axis, pass through a staging buffer that fits the first-level cache.
 */
final class Panel {
    private static final int PREFETCHED_PANELS = 32;
    private static final int CACHE_LINE = 8;

    /** Rows a multiple of this apart fall into a few sets of the cache, and evict each other. */
    private static final int CONFLICTING_STEP = 16;

    private final Tile tile;
    private final int width;

    /** For each line, its index before the axis and its index after it. */
    private final int[] outers;

    private final int[] inners;
    private int lines;
    private int inner;
    private boolean adjacent;
    private int panelInOuter;

    /** Kept only so that the compiler cannot drop the reads that make it. */
    private long prefetched;

    private double[] staged = {};
    private double[] current = {};
    private double[] spare = {};

    Panel(Tile tile) {
        this.tile = tile;
        this.width = tile.width();
        this.outers = new int[width];
        this.inners = new int[width];
    }

    boolean uses(Tile other) {
        return tile == other;
    }

    /** Makes room for a map. */
    void reserve(LineMap map) {
        int rows = Math.max(Math.max(map.input.rows, map.output.rows), Math.max(map.rows(), map.columns()));
        int size = (rows + Tile.ROWS) * width;
        if (current.length < size) {
            staged = new double[size];
            current = new double[size];
            spare = new double[size];
        }
    }

    /** Returns the number of panels that the lines of a tensor fill. */
    static int count(int outer, int inner, int width) {
        return outer * (inner / width) + (outer * (inner % width) + width - 1) / width;
    }

    /** Turns to a panel: first those of adjacent lines, then those of the lines that they leave over. */
    void select(int panel, int outer, int inner) {
        this.inner = inner;
        int perOuter = inner / width;
        adjacent = panel < outer * perOuter;
        if (adjacent) {
            outers[0] = panel / perOuter;
            panelInOuter = panel % perOuter;
            inners[0] = panelInOuter * width;
            return;
        }
        int leftOver = inner - perOuter * width;
        int first = (panel - outer * perOuter) * width;
        lines = Math.min(width, outer * leftOver - first);
        int before = first / leftOver;
        int after = first % leftOver;
        for (int line = 0; line < lines; line++) {
            outers[line] = before;
            inners[line] = perOuter * width + after;
            if (++after == leftOver) {
                after = 0;
                before++;
            }
        }
    }

    /**
     * At the first of a run of adjacent panels, reads one value from each cache line that the run will use. Row by row
     * these reads are consecutive, which memory serves much faster than a panel's own, each a whole row apart.
     */
    void prefetch(double[] tensor, int length) {
        if (!adjacent || panelInOuter % PREFETCHED_PANELS != 0) {
            return;
        }
        int run = Math.min(PREFETCHED_PANELS * width, inner - inners[0]);
        long bits = prefetched;
        for (int i = 0, at = start(0, length); i < length; i++, at += inner) {
            for (int j = at; j < at + run; j += CACHE_LINE) {
                bits ^= Double.doubleToRawLongBits(tensor[j]);
            }
        }
        prefetched = bits;
    }

    private void gather(Fold fold, double[] tensor) {
        double[] x = view(tensor, fold.length);
        int at = origin(fold.length);
        int step = step();
        for (Fold.Mirror m : fold.mirrors) {
            tile.split(
                    x,
                    at + m.first() * step,
                    at + m.last() * step,
                    step,
                    current,
                    m.even() * width,
                    m.odd() * width,
                    m.count());
        }
        for (Fold.Run r : fold.runs) {
            tile.copy(x, at + r.start() * step, r.step() * step, current, r.row() * width, width, r.count(), false);
        }
        for (Fold.Term t : fold.terms) {
            clear(current, t.row() * width);
        }
        for (Fold.Term t : fold.terms) {
            addMultiple(t.weight(), x, at + t.index() * step, current, t.row() * width);
        }
    }

    /** Loads the lines from a tensor, folds them and multiplies them by the blocks of a map. */
    void multiply(LineMap map, double[] tensor) {
        if (map.sources.length == 0 || step() % CONFLICTING_STEP == 0) {
            gather(map.input, tensor);
            multiply(map);
            return;
        }
        double[] x = view(tensor, map.columns());
        for (int i = 0; i < map.blocks.length; i++) {
            Fold.Run run = map.sources[i];
            multiply(map.blocks[i], x, origin(map.columns()) + run.start() * step(), run.step() * step(), current);
        }
    }

    /** Multiplies the folded lines by the blocks of a map. */
    void multiply(LineMap map) {
        double[] product = spare;
        for (LineMap.PackedBlock block : map.blocks) {
            multiply(block, current, block.column() * width, width, product);
        }
        spare = current;
        current = product;
    }

    private void multiply(LineMap.PackedBlock block, double[] x, int at, int step, double[] product) {
        int depth = block.columns();
        for (int row = 0; row < block.rows(); row += Tile.ROWS) {
            tile.multiply(block.strips(), row * depth, depth, x, at, step, product, (block.row() + row) * width);
        }
    }

    /** Unfolds the lines, multiplies them pointwise by a tensor and folds them again. The fold has no terms. */
    void weigh(Fold fold, double[] weights) {
        double[] w = view(weights, fold.length);
        int at = origin(fold.length);
        int step = step();
        for (Fold.Mirror m : fold.mirrors) {
            tile.weigh(
                    current,
                    m.even() * width,
                    m.odd() * width,
                    w,
                    at + m.first() * step,
                    at + m.last() * step,
                    step,
                    m.count());
        }
        for (Fold.Run r : fold.runs) {
            for (int i = 0; i < r.count(); i++) {
                for (int j = 0; j < width; j++) {
                    current[(r.row() + i) * width + j] *= w[at + (r.start() + i * r.step()) * step + j];
                }
            }
        }
    }

    /** Unfolds the lines and stores them in a tensor, or adds them to it. */
    void scatter(Fold fold, double[] tensor, boolean add) {
        // Terms that share an index must be added in one order, staged or not: that depends on the width of the tile.
        boolean addHere = add && (adjacent || fold.terms.length > 0);
        double[] x = addHere ? view(tensor, fold.length) : adjacent ? tensor : staged;
        int at = origin(fold.length);
        int step = step();
        for (Fold.Mirror m : fold.mirrors) {
            tile.join(
                    current,
                    m.even() * width,
                    m.odd() * width,
                    x,
                    at + m.first() * step,
                    at + m.last() * step,
                    step,
                    m.count(),
                    addHere);
        }
        for (Fold.Run r : fold.runs) {
            tile.copy(current, r.row() * width, width, x, at + r.start() * step, r.step() * step, r.count(), addHere);
        }
        if (!addHere) {
            for (Fold.Term t : fold.terms) {
                clear(x, at + t.index() * step);
            }
        }
        for (Fold.Term t : fold.terms) {
            addMultiple(t.weight(), current, t.row() * width, x, at + t.index() * step);
        }
        if (!adjacent) {
            unstage(tensor, fold.length, add && !addHere);
        }
    }

    private int origin(int length) {
        return adjacent ? start(0, length) : 0;
    }

    private int step() {
        return adjacent ? inner : width;
    }

    private int start(int line, int length) {
        return outers[line] * length * inner + inners[line];
    }

    /** Returns the array in which the lines lie side by side, staging them if the tensor is not one. */
    private double[] view(double[] tensor, int length) {
        if (adjacent) {
            return tensor;
        }
        int line = 0;
        for (; inner == 1 && line + Transposes.LINES <= lines; line += Transposes.LINES) {
            tile.interleave(tensor, start(line, length), length, staged, line);
        }
        for (; line < width; line++) {
            // Spare lanes repeat the last line: stale values could be subnormal, and slow.
            int from = start(Math.min(line, lines - 1), length);
            for (int i = 0; i < length; i++) {
                staged[i * width + line] = tensor[from + i * inner];
            }
        }
        return staged;
    }

    private void unstage(double[] tensor, int length, boolean add) {
        int line = 0;
        for (; inner == 1 && line + Transposes.LINES <= lines; line += Transposes.LINES) {
            if (add) {
                Transposes.deinterleaveAdding(staged, line, width, tensor, start(line, length), length);
            } else {
                tile.deinterleave(staged, line, tensor, start(line, length), length);
            }
        }
        for (; line < lines; line++) {
            int to = start(line, length);
            for (int i = 0; i < length; i++) {
                double value = staged[i * width + line];
                tensor[to + i * inner] = add ? tensor[to + i * inner] + value : value;
            }
        }
    }

    private void clear(double[] array, int at) {
        Arrays.fill(array, at, at + width, 0);
    }

    private void addMultiple(double weight, double[] from, int fromAt, double[] to, int toAt) {
        for (int j = 0; j < width; j++) {
            to[toAt + j] += weight * from[fromAt + j];
        }
    }
}
