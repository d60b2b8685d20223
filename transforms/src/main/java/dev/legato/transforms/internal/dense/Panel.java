package dev.legato.transforms.internal.dense;

/**
 * A few lines of a tensor on their way through a {@link LineMap}, in the cache: they are folded, multiplied and
 * unfolded. Each thread has its own panels.
 *
 * @param <A> the type of the arrays
 */
abstract class Panel<A> {
    /** What is done between the panel and a tensor. */
    enum Move {
        GATHER,
        WEIGH,
        STORE,
        ADD
    }

    final Precision<A> precision;
    final Strip strip = new Strip();
    final Product terms = new Product();
    Tile<A> tile;

    /** The factor of a product, and the product. */
    A folded;

    A product;
    private int capacity;

    /** The first line's index before the axis and its index after it, and the number of lines. */
    int before;

    int after;
    int lines;

    /** The distances in the panel between lines, and between the entries of one. */
    int lineStep;

    int entryStep;

    /** Where the first line starts in the panel. */
    int margin;

    /**
     * So many such sets of lines, side by side in the tensor, take each step together. For short lines, preparing a
     * step would otherwise cost a fifth as much as taking it.
     */
    int sets = 1;

    /** The distance in the panel between those sets. */
    int setStep;

    /** Whether the product under way is to overwrite the target, so that it may go there at once. */
    boolean stores;

    /** The pairs of the output's mirror that the product has joined into the target itself. */
    int joined;

    /** Whether the last panel had zeros at the ends of its lines, and whether this one has. */
    private boolean hadZeros;

    private boolean hasZeros;

    Panel(Precision<A> precision) {
        this.precision = precision;

        this.tile = precision.scalar;
        this.folded = precision.nothing;
        this.product = folded;
    }

    /** Sweeps some of the panels of a sweep that was cut for this tile. */
    final void run(Sweep<A> sweep, Tile<A> by, int from, int to) {
        tile = by;
        int size = lay(sweep);
        if (capacity < size) {
            capacity = size;
            folded = precision.newArray(size);
            product = precision.newArray(size);
        }
        for (int index = from; index < to; index += sets) {
            hadZeros = hasZeros || index == from;
            hasZeros = false;
            select(sweep, index, to, index == from);
            pass(sweep);
        }
    }

    /** Prepares for a sweep, and returns the entries that its largest panel takes. */
    abstract int lay(Sweep<A> sweep);

    /** Turns to the lines of a panel, and perhaps to those of the next few before an end. */
    abstract void select(Sweep<A> sweep, int index, int end, boolean isFirst);

    /** Takes the lines of the source through the sweep's map, and into the product or the target. */
    abstract void read(Sweep<A> sweep);

    /** Takes the folded lines through the blocks of a map, and into the product or the target. */
    abstract void multiply(Sweep<A> sweep, LineMap<A> map);

    /** Returns whether all of the product of a map can go straight to the target. */
    abstract boolean canWrite(LineMap<A> map);

    /** Returns whether the lines are neighbours in a tensor. */
    abstract boolean areAdjacent();

    private void pass(Sweep<A> sweep) {
        LineMap<A> last = sweep.weighted ? sweep.map.transposed() : sweep.map;
        joined = 0;
        stores = !sweep.add && !sweep.weighted;
        read(sweep);
        if (sweep.weighted) {
            move(Move.WEIGH, sweep.map.output, sweep.weights);
            stores = !sweep.add;
            multiply(sweep, last);
        }
        if (!stores || !canWrite(last)) {
            move(sweep.add ? Move.ADD : Move.STORE, last.output, sweep.target);
        }
    }

    /**
     * Sets the depth of the product to the entries that lie between the zeros at both ends of the lines, and returns
     * the first of them. A function from a coarser space is mostly such zeros; once a panel has none, the rest are not
     * searched. The lines are a step apart, and so many entries of each a gap apart.
     */
    final int passOverZeros(A from, int at, int step, int gap, int entries) {
        terms.depth = entries;
        return hadZeros ? findZeros(from, at, step, gap, entries) : 0;
    }

    private int findZeros(A from, int at, int step, int gap, int entries) {
        int first = 0;
        int end = entries;
        while (end > 0 && areZero(from, at + (end - 1) * gap, step)) {
            end--;
        }
        while (first < end && areZero(from, at + first * gap, step)) {
            first++;
        }
        terms.depth = end - first;
        hasZeros |= terms.depth < entries;
        return first;
    }

    private boolean areZero(A from, int at, int step) {
        int set = 0;
        while (set < sets && precision.areZero(from, at + set * setStepIn(from), step, lines)) {
            set++;
        }
        return set == sets;
    }

    /** Returns the distance between the sets of lines in an array, which is the panel's or a tensor's. */
    final int setStepIn(A array) {
        return array == folded || array == product ? setStep : lines;
    }

    /** Returns where the first line starts. */
    final int start(Place<A> place) {
        return place.at + before * place.outerStep + after;
    }

    final void move(Move move, Fold fold, Place<A> place) {
        for (Fold.Mirror mirror : fold.mirrors) {
            if (joined < mirror.count()) {
                moveMirror(move, mirror, place);
            }
        }
        for (Fold.Run run : fold.runs) {
            moveRun(move, run, place);
        }
    }

    /** Starts the strip at the first pair of a mirror that is not joined yet. */
    final void placeStrip(Fold.Mirror mirror, Place<A> place) {
        strip.lower = start(place) + (mirror.first() + joined) * place.entryStep;
        strip.upper = start(place) + (mirror.last() - joined) * place.entryStep;
        strip.even = margin + (mirror.even() + joined) * entryStep;
        strip.odd = margin + (mirror.odd() + joined) * entryStep;
    }

    private void moveMirror(Move move, Fold.Mirror mirror, Place<A> place) {
        placeStrip(mirror, place);
        Tile<A> by = beginStrip(mirror.count() - joined, 1, place);
        for (int set = 0; set < sets; set++, strip.shift(lines, setStep)) {
            if (move == Move.GATHER) {
                by.split(place.array, folded, strip);
            } else if (move == Move.WEIGH) {
                by.weigh(product, place.array, folded, strip);
            } else if (move == Move.STORE) {
                by.join(product, place.array, strip);
            } else {
                by.joinAdding(product, place.array, strip);
            }
        }
    }

    private void moveRun(Move move, Fold.Run run, Place<A> place) {
        strip.lower = start(place) + run.start() * place.entryStep;
        strip.even = margin + run.row() * entryStep;
        Tile<A> by = beginStrip(run.count(), run.step(), place);
        if (move == Move.STORE || move == Move.ADD) {
            strip.turnAround();
            for (int set = 0; set < sets; set++, strip.shift(setStep, lines)) {
                by.copy(product, place.array, strip, run.weight(), move == Move.ADD || run.sharesEntries());
            }
            return;
        }
        for (int set = 0; set < sets; set++, strip.shift(lines, setStep)) {
            if (move == Move.GATHER) {
                by.copy(place.array, folded, strip, run.weight(), run.sharesRows());
            } else {
                by.scale(product, place.array, folded, strip);
            }
        }
    }

    /** Makes the strip so many entries of each line, a step apart, and returns the tile that can take it. */
    final Tile<A> beginStrip(int entries, int step, Place<A> place) {
        strip.count = entries;
        strip.lowerStep = step * place.entryStep;
        strip.upperStep = -place.entryStep;
        strip.step = entryStep;
        strip.width = lines;
        strip.lowerGap = areAdjacent() ? 1 : place.outerStep;
        strip.upperGap = strip.lowerGap;
        strip.gap = lineStep;
        if (!areAdjacent() && entries >= Math.min(lines, Math.max(Tile.ROWS, tile.lanes))) {
            strip.transpose();
        }
        return strip.suits(tile.lanes) ? tile : precision.scalar;
    }

    /** Returns where a part starts, of so many things shared evenly among so many parts. The last is the largest. */
    static int share(int things, int part, int parts) {
        return (int) ((long) things * part / parts);
    }

    static int ceilingOf(int dividend, int divisor) {
        return (dividend + divisor - 1) / divisor;
    }
}
