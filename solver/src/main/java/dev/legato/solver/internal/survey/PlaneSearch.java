package dev.legato.solver.internal.survey;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.problem.Field;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Finds out, from a datum's values alone, whether a feature is a jump or a kink on a plane, and exactly where. */
final class PlaneSearch {
    /** A kink's misfit falls as a power of the width between these. */
    private static final double LOWEST_ORDER = 0.3;

    private static final double HIGHEST_ORDER = 2.8;

    /** That is judged over so many halvings before it sinks into rounding, a few at a time. */
    private static final int LAST_HALVINGS = 12;

    private static final int STRIDE = 4;

    private static final int MOST_HALVINGS = 60;

    /** A misfit is told from rounding down to this many times its size. */
    private static final double ABOVE_ROUNDING = 8;

    /** A step aside of this many times √(width · side) takes any curve that fits the box out of a bracket. */
    private static final double ASIDE = 30;

    private final Subject subject;
    private final double[] point;
    private final int axis;

    private PlaneSearch(Subject subject, double[] point, int axis) {
        this.subject = subject;
        this.point = point;
        this.axis = axis;
    }

    /** Returns the position of the plane normal to one of a feature's narrow axes, if it has one. */
    static OptionalDouble of(Subject subject, Feature feature, int axis) {
        PlaneSearch search = new PlaneSearch(subject, feature.point(), axis);
        Misfit misfit = feature.along(axis);
        Field.Range bracket = misfit.abrupt().isPresent() ? misfit.abrupt().get() : search.kink(misfit);
        if (bracket == null) {
            return OptionalDouble.empty();
        }
        double position = Wording.shortestBetween(bracket.least(), bracket.greatest());
        boolean isNew = subject.cells(axis).mesh().vertexAt(position) < 0;
        return isNew && search.isFlat(bracket) ? OptionalDouble.of(position) : OptionalDouble.empty();
    }

    /** Returns whether a feature is a jump or a kink along one of its narrow axes, on a plane or not. */
    static boolean isSharp(Subject subject, Feature feature, int axis) {
        Misfit misfit = feature.along(axis);
        return misfit.abrupt().isPresent() || new PlaneSearch(subject, feature.point(), axis).kink(misfit) != null;
    }

    /** Keeps the roughest of three overlapping halves, so that a kink cannot be lost at a cut. */
    private Field.@Nullable Range kink(Misfit misfit) {
        double width = Math.min(misfit.upper() - misfit.lower(), 2 * misfit.gap());
        double lower = Math.max(misfit.lower(), Math.min(misfit.upper() - width, misfit.peak() - width / 2));
        Panel panel = sample(point, lower, lower + width);
        double[] misfits = new double[MOST_HALVINGS];
        for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
            misfits[halvings] = panel.misfit();
            Panel roughest = null;
            for (int part = 0; part < 3; part++) {
                double from = panel.lower() + panel.width() * part / 4;
                Panel half = sample(point, from, Math.min(panel.upper(), from + panel.width() / 2));
                roughest = roughest == null || half.misfit() > roughest.misfit() ? half : roughest;
            }
            if (roughest == null || !(roughest.misfit() > ABOVE_ROUNDING * subject.rounding(roughest))) {
                return isGradual(misfits, halvings) ? new Field.Range(panel.lower(), panel.upper()) : null;
            }
            panel = roughest;
        }
        return null;
    }

    /** A smooth peak keeps its misfit until the panels are as narrow as it is, and then loses it all at once. */
    private static boolean isGradual(double[] misfits, int last) {
        boolean gradual = last >= LAST_HALVINGS;
        for (int end = last; gradual && end > last - LAST_HALVINGS; end -= STRIDE) {
            double order = Math.log(misfits[end - STRIDE] / misfits[end]) / Math.log(2) / STRIDE;
            gradual = order > LOWEST_ORDER && order < HIGHEST_ORDER;
        }
        return gradual;
    }

    /** Returns whether the datum is as rough in the same bracket a little way off, along every other axis. */
    private boolean isFlat(Field.Range bracket) {
        AxisMesh mesh = subject.cells(axis).mesh();
        double margin = Math.max(bracket.greatest() - bracket.least(), 16 * Math.ulp(mesh.length())) / 4;
        double lower = Math.max(mesh.vertex(0), bracket.least() - margin);
        double upper = Math.min(mesh.vertex(mesh.pieces()), bracket.greatest() + 2 * margin);
        double here = sample(point, lower, upper).misfit();
        boolean flat = true;
        for (int other = 0; flat && other < subject.dimension(); other++) {
            if (other != axis && subject.variesAlong(other)) {
                AxisMesh across = subject.cells(other).mesh();
                double step = ASIDE * Math.sqrt((upper - lower) / mesh.length()) * across.length();
                flat = false;
                for (double position : new double[] {point[other] - step, point[other] + step}) {
                    double[] aside = point.clone();
                    aside[other] = position;
                    flat |= position > across.vertex(0)
                            && position < across.vertex(across.pieces())
                            && sample(aside, lower, upper).misfit() > here / 4;
                }
            }
        }
        return flat;
    }

    private Panel sample(double[] through, double from, double to) {
        double[] positions = new double[Panel.SAMPLES];
        Panel.positions(from, to, positions, 0);
        return new Panel(from, to, subject.sample(through, axis, positions));
    }
}
