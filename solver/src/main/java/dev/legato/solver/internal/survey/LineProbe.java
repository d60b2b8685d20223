package dev.legato.solver.internal.survey;

import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Follows a datum along one line, and measures its {@link Misfit} in each cell where it is not smooth.
 *
 * <p>A cell is sampled at its ends too, so a skin on a face or beside a break shows however thin it is. A cell that a
 * polynomial does not fit is halved until each part is smooth. A datum that knows its own roughness is halved wherever
 * that says so, even if no sample has shown anything yet.
 */
final class LineProbe {
    /** The integrals need few digits. */
    private static final double ENOUGH = 1e-3;

    /** Where this many halvings in a row leave both halves alike in roughness, finer parts would add nothing new. */
    private static final int MOST_FORKS = 3;

    /** The flank of a peak is rough too, but by more than this factor less than the half that holds the top. */
    private static final double ALIKE = 4;

    /** Noise is as rough in each of this many slices of a cell, to within the factor that follows. */
    private static final int SLICES = 8;

    private static final double EVEN = 50;

    /** A misfit under this share of a cell's range may fall more slowly on halving, by the factor that follows. */
    private static final double TINY = 1e-4;

    private static final double NEAR_A_POLE = 50;

    /** A panel's own checks do not understate its misfit by this factor, unless all of its samples miss something. */
    private static final double STEPPED_OVER = 100;

    /** Ends the halving of a cell whose detail is a fractal. */
    private static final int MOST_PANELS = 600;

    /** A part this many clearances wide has its first Gauss point about one clearance from its end. */
    private static final int NARROWEST = 256;

    private static final int CELLS_AT_ONCE = 256;

    private final Subject subject;
    private final double[] point;
    private final int axis;
    private final Cells cells;
    private double narrowest;
    private int panels;

    LineProbe(Subject subject, double[] point, int axis) {
        this.subject = subject;
        this.point = point.clone();
        this.axis = axis;
        this.cells = subject.cells(axis);
    }

    /** Returns the misfit of each cell on the line that has one. */
    List<Misfit> all() {
        List<Misfit> found = new ArrayList<>();
        for (int piece = 0; piece < cells.mesh().pieces(); piece++) {
            narrowest = NARROWEST * cells.mesh().clearance(piece);
            for (int first = 0; first < cells.count(piece) && !subject.isSpent(); first += CELLS_AT_ONCE) {
                scan(piece, first, Math.min(cells.count(piece), first + CELLS_AT_ONCE), found);
            }
        }
        return found;
    }

    private void scan(int piece, int first, int end, List<Misfit> found) {
        double from = cells.edge(piece, first);
        double to = cells.edge(piece, end);
        if (subject.isGuided() && roughness(from, to, cells.gap(from, to)) <= subject.floor()) {
            return;
        }
        double[] positions = new double[(end - first) * Panel.SAMPLES];
        for (int cell = first; cell < end; cell++) {
            Panel.positions(
                    cells.edge(piece, cell), cells.edge(piece, cell + 1), positions, (cell - first) * Panel.SAMPLES);
        }
        double[] values = subject.sample(point, axis, positions);
        for (int at = 0; at < values.length && !subject.isSpent(); at += Panel.SAMPLES) {
            Panel cell = new Panel(
                    positions[at],
                    positions[at + Panel.SAMPLES - 1],
                    Arrays.copyOfRange(values, at, at + Panel.SAMPLES));
            if (cell.width() > narrowest && !isSmooth(cell, 0) && !isWide(cell) && !isEverywhere(cell)) {
                Misfit misfit = measure(cell, cell.lower() + cell.width() / 2);
                if (misfit.mass() > 0) {
                    found.add(misfit);
                }
            }
        }
    }

    /** Detail that one halving resolves spans several nodes, so a second grid will show what it does. */
    private boolean isWide(Panel cell) {
        double middle = cell.lower() + cell.width() / 2;
        Field.Range range = cell.range(true);
        // Near a pole a polynomial converges more slowly, but its misfit is then tiny beside the datum's own change.
        double height = cell.misfit() * (cell.misfit() < TINY * (range.greatest() - range.least()) ? NEAR_A_POLE : 1);
        return explains(sample(cell.lower(), middle), cell, height)
                && explains(sample(middle, cell.upper()), cell, height);
    }

    private boolean explains(Panel part, Panel whole, double height) {
        return isSmooth(part, height) && steppedOver(part, whole).isEmpty();
    }

    /** Returns the place of a spike that a sample of a panel hit, and that those of one of its parts all miss. */
    private OptionalDouble steppedOver(Panel part, Panel whole) {
        int worst = 0;
        double largest = 0;
        for (int sample = 1; sample <= Panel.POINTS; sample++) {
            double departure = part.departure(whole, sample);
            if (departure > largest) {
                largest = departure;
                worst = sample;
            }
        }
        double unexplained = largest / STEPPED_OVER - part.misfit() - subject.rounding(part);
        return unexplained > 0 && unexplained > noise(part)
                ? OptionalDouble.of(whole.position(worst))
                : OptionalDouble.empty();
    }

    /** The nodes are a fair sample of noise, such as that of single precision, and so a second grid shows that too. */
    private boolean isEverywhere(Panel cell) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int i = 0; i < SLICES && greatest <= EVEN * least; i++) {
            double to = i == SLICES - 1 ? cell.upper() : cell.lower() + cell.width() * (i + 1) / SLICES;
            Panel slice = sample(cell.lower() + cell.width() * i / SLICES, to);
            least = Math.min(least, slice.misfit());
            greatest = Math.max(greatest, detail(slice));
        }
        return greatest <= EVEN * least && least > cell.misfit() / EVEN;
    }

    /** Returns the misfit of the cell that holds the point, which is sampled whether or not anything leads there. */
    Misfit atThePoint() {
        Panel whole = cellOfThePoint();
        return measure(whole, cut(whole));
    }

    /** Returns whether that cell has no detail but what spans several nodes. */
    boolean isWideAtThePoint() {
        Panel whole = cellOfThePoint();
        double cut = cut(whole);
        return isWide(whole)
                && (cut == whole.lower()
                        || cut == whole.upper()
                        || sample(whole.lower(), cut).misfit()
                                        + sample(cut, whole.upper()).misfit()
                                <= 2 * whole.misfit());
    }

    private double cut(Panel cell) {
        return Math.max(cell.lower(), Math.min(cell.upper(), point[axis]));
    }

    private Panel cellOfThePoint() {
        int piece = cells.mesh().pieceOf(point[axis]);
        int cell = cells.cellOf(piece, point[axis]);
        narrowest = NARROWEST * cells.mesh().clearance(piece);
        return sample(cells.edge(piece, cell), cells.edge(piece, cell + 1));
    }

    private Misfit measure(Panel cell, double cut) {
        Misfit misfit = new Misfit(cell, subject.isConductivity(), cut);
        panels = 0;
        if (cell.width() > narrowest) {
            divide(cell, cut, 0, subject.roundingInside(cell), misfit);
        }
        return misfit;
    }

    private void divide(Panel whole, double cut, int forks, double rounding, Misfit misfit) {
        List<Panel> rough = new ArrayList<>();
        double[] edges = {whole.lower(), cut, whole.upper()};
        for (int side = 0; side < 2; side++) {
            if (edges[side] < edges[side + 1]) {
                Panel part = sample(edges[side], edges[side + 1]);
                boolean narrow = part.width() <= narrowest;
                if (narrow) {
                    misfit.addAbrupt(part.misfit(), locate(part));
                }
                if (narrow || explains(part, whole, misfit.heightOn(part))) {
                    misfit.add(part, rounding + noise(part));
                } else {
                    rough.add(part);
                }
            }
        }
        int run = 0;
        if (rough.size() == 2) {
            double below = detail(rough.get(0));
            double above = detail(rough.get(1));
            run = Math.max(below, above) <= ALIKE * Math.min(below, above) ? forks + 1 : 0;
            // The rougher half goes first, before the other can use up the panels.
            if (above > below) {
                Collections.reverse(rough);
            }
        }
        for (Panel part : rough) {
            if (run > MOST_FORKS || panels > MOST_PANELS) {
                misfit.add(part, rounding + noise(part));
            } else {
                double middle = part.lower() + part.width() / 2;
                divide(part, steppedOver(part, whole).orElse(middle), run, rounding, misfit);
            }
        }
    }

    /** Returns the positions that a break may have to fall on a jump, which is between two samples of a narrow part. */
    private Field.Range locate(Panel part) {
        double lower = part.steepest().least();
        double upper = part.steepest().greatest();
        double slack = narrowest / NARROWEST / 2;
        while (upper - lower > Math.max(slack / 2, Math.ulp(upper) + Math.ulp(lower))) {
            double middle = lower + (upper - lower) / 2;
            double[] values = subject.sample(point, axis, new double[] {lower, middle, upper});
            if (Math.abs(values[1] - values[0]) > Math.abs(values[2] - values[1])) {
                upper = middle;
            } else {
                lower = middle;
            }
        }
        return new Field.Range(lower - slack, upper + slack);
    }

    /** Takes the panel's largest distance from the polynomial of its cell, if that is known. */
    private boolean isSmooth(Panel panel, double height) {
        double allowed = ENOUGH * height + subject.rounding(panel);
        double detail = detail(panel);
        return detail <= allowed || Math.max(detail, height) <= allowed + noise(panel);
    }

    private double detail(Panel panel) {
        return Math.max(
                panel.misfit(),
                subject.isGuided() ? roughness(panel.lower(), panel.upper(), panel.width() / Cells.GAPS) : 0);
    }

    private double roughness(double from, double to, double gap) {
        return subject.roughness(moved(from), moved(to), new double[] {gap, gap, gap});
    }

    private double noise(Panel panel) {
        return subject.noise(moved(panel.lower()), moved(panel.upper()));
    }

    private Panel sample(double from, double to) {
        panels++;
        double[] positions = new double[Panel.SAMPLES];
        Panel.positions(from, to, positions, 0);
        return new Panel(from, to, subject.sample(point, axis, positions));
    }

    private double[] moved(double position) {
        double[] moved = point.clone();
        moved[axis] = position;
        return moved;
    }
}
