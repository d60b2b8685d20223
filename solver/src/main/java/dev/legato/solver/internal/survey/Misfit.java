package dev.legato.solver.internal.survey;

import dev.legato.solver.problem.Field;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How a datum departs, along a line through one cell, from a polynomial that is far finer than the grid. With δ the
 * difference, it holds integrals of |δ|, so that nothing in them can cancel by chance.
 */
public final class Misfit {
    /** A step under this share of the height is not what the misfit comes of. */
    private static final double FAINT = 1e-3;

    private final Panel cell;
    private final @Nullable Panel reciprocal;
    private final double origin;
    private double height;
    private double mass;
    private double aboutLower;
    private double aboutUpper;
    private double aboutOrigin;
    private double resistance;

    private double heaviest;
    private double peak;
    private double largestStep;
    private Field.@Nullable Range abrupt;

    /**
     * Starts from the samples of a cell.
     *
     * @param positive whether the datum is a conductivity, whose reciprocal matters too
     * @param origin the position that the {@link #moment()} is about
     */
    Misfit(Panel cell, boolean positive, double origin) {
        this.cell = cell;
        this.reciprocal = positive ? cell.reciprocal() : null;
        this.origin = origin;
        this.peak = origin;
    }

    /** Returns the largest |δ| on a part of the cell. */
    double heightOn(Panel part) {
        double largest = 0;
        for (int i = 0; i < Panel.SAMPLES; i++) {
            double delta = Math.abs(part.value(i) - cell.interpolate(part.position(i)));
            largest = delta > largest && Double.isFinite(delta) ? delta : largest;
        }
        return largest;
    }

    /** Adds a part of the cell that its own samples resolve, leaving out differences that are mere noise. */
    void add(Panel part, double noise) {
        for (int i = 0; i < Panel.SAMPLES; i++) {
            double position = part.position(i);
            double delta = Math.abs(part.value(i) - cell.interpolate(position));
            if (!(delta > noise) || Double.isInfinite(delta)) {
                continue;
            }
            height = Math.max(height, delta);
            double weighted = part.weight(i) * delta;
            mass += weighted;
            aboutLower += weighted * (position - cell.lower());
            aboutUpper += weighted * (cell.upper() - position);
            aboutOrigin += weighted * Math.abs(position - origin);
            if (reciprocal != null) {
                resistance +=
                        part.weight(i) * Math.abs(Panel.reciprocal(part.value(i)) - reciprocal.interpolate(position));
            }
            // The square of δ keeps the choice off the ripples that a spike leaves in the cell's polynomial.
            if (Math.sqrt(part.weight(i)) * delta > heaviest) {
                heaviest = Math.sqrt(part.weight(i)) * delta;
                peak = position;
            }
        }
    }

    /** Notes a place where the datum is still so far from smooth when only a few doubles are looked at. */
    void addAbrupt(double step, Field.Range place) {
        if (step > largestStep) {
            largestStep = step;
            abrupt = place;
        }
    }

    /** Returns the few doubles among which the datum jumps or is singular, if it does. */
    public Optional<Field.Range> abrupt() {
        return largestStep > FAINT * height ? Optional.ofNullable(abrupt) : Optional.empty();
    }

    /** Returns the lower end of the cell. */
    public double lower() {
        return cell.lower();
    }

    /** Returns the upper end of the cell. */
    public double upper() {
        return cell.upper();
    }

    /** Returns about the distance between the grid's nodes there. */
    public double gap() {
        return cell.width() / Cells.GAPS;
    }

    /** Returns max |δ|. */
    public double height() {
        return height;
    }

    /** Returns ∫|δ|. */
    public double mass() {
        return mass;
    }

    /** Returns the mean distance of |δ| from one end of the cell. */
    public double distanceFrom(boolean upper) {
        return (upper ? aboutUpper : aboutLower) / mass;
    }

    /** Returns ∫|δ| r, where r is the distance from the origin. */
    double moment() {
        return aboutOrigin;
    }

    /** Returns a position where much of |δ| is. */
    double peak() {
        return peak;
    }

    /** For a conductivity β, returns the same integral for 1/β, which is a resistance to the flow along the line. */
    public double resistance() {
        return resistance;
    }
}
