package dev.legato.formats.problem;

import dev.legato.solver.problem.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A random problem with a closed form, built to hide an error from the estimate. Its strength is drawn so that the
 * hidden part of u is from a third of the accuracy to thousands of times it, and it mostly lies under a smooth part.
 *
 * <p>Formulas are written in $s, $t and $r, which run from 0 to 1 along the axes in a random order. The box is a cube
 * of any size, and the equation is the one in those coordinates.
 */
abstract class Trap {
    /** What hides. */
    enum Kind {
        SOURCE_SLAB,
        FILM,
        ABSORBING_SKIN,
        LAYER,
        SHORT_WAVES,
        VANISHING_BETA,
        NARROW_BOUNDARY_DATA,
        SPOT,
        SAMPLED_LINE,
        CHECKERBOARD,
        SINGULAR_DATA,
        LOW_DEGREE
    }

    final Kind kind;
    final int dimension;
    final double accuracy;
    final double origin;
    final double length;

    /** The axis of each of $s, $t and $r. */
    final int[] axes = {0, 1, 2};

    /** The values of $s, $t and $r near which u has detail. */
    final List<Double> places = new ArrayList<>(List.of(0.0, 1.0));

    /** The solution, in $s, $t and $r. */
    Field exact;

    /** The flow out of the face $s = 0 for each unit of its area, or NaN if it is not known. */
    double outflow = Double.NaN;

    /** Whether the feature can be found without reading the formula. */
    boolean opaque = true;

    /** The table that the problem reads from samples.csv, if any. */
    String samples = "";

    final Random random;
    final double strength;
    final double amplitude;
    final double wavenumber;
    final StringBuilder equation = new StringBuilder();
    final StringBuilder boundary = new StringBuilder();
    String degree;

    Trap(long seed) {
        random = new Random(new Random(seed).nextLong());
        kind = Kind.values()[(int) (seed % Kind.values().length)];
        boolean planar = kind == Kind.NARROW_BOUNDARY_DATA || kind == Kind.CHECKERBOARD;
        dimension = random.nextInt(planar ? 2 : 1, 4);
        int turn = random.nextInt(dimension);
        for (int i = 0; i < dimension; i++) {
            axes[i] = (i + turn) % dimension;
        }
        accuracy = decades(-9, -2);
        strength = Math.min(0.5, accuracy * decades(-0.5, random.nextBoolean() ? 2 : 4));
        length = Math.scalb(1.0, random.nextInt(-8, 8));
        origin = length * random.nextInt(-1, 2);
        amplitude = random.nextInt(4) == 0 ? 0 : random.nextDouble(0.1, 0.5);
        wavenumber = random.nextDouble(1, 6);
        degree = random.nextBoolean() ? "auto" : Integer.toString(random.nextInt(8, dimension == 3 ? 24 : 70));
    }

    /** Returns the problem file. */
    String toml() {
        String side = "[" + origin + ", " + (origin + length) + "]";
        String text = "domain = [" + (side + ", ").repeat(dimension) + "]\n" + equation + "[boundary]\n" + boundary
                + "[solver]\naccuracy = " + accuracy + "\ndegree = \"" + degree + "\"\n";
        for (int i = 0; i < 3; i++) {
            String name = "xyz".substring(axes[i], axes[i] + 1);
            String coordinate = i < dimension ? "((" + name + " - " + origin + ") / " + length + ")" : "0";
            text = text.replace("$" + "str".charAt(i), coordinate).replace("@" + "str".charAt(i), name);
        }
        return text;
    }

    /**
     * Gives a solution that varies along $s alone its conditions.
     *
     * @param flux βu′ at $s = 0 for a natural condition there, or NaN for a Dirichlet one
     */
    void profile(DoubleUnaryOperator u, double flux, double h) {
        exact = Field.of(u);
        double first = u.applyAsDouble(0);
        boundary.append("all = { neumann = 0 }\n@smax = { dirichlet = " + u.applyAsDouble(1) + " }\n@smin = { ");
        if (Double.isNaN(flux)) {
            boundary.append("dirichlet = " + first);
        } else {
            boundary.append(
                    h == 0
                            ? "neumann = " + -flux / length
                            : "robin = { h = " + h / length + ", g = " + (h * first - flux) / length + " }");
        }
        boundary.append(" }\n");
    }

    void beta(String formula, Object... numbers) {
        equation.append("beta = \"" + format(formula, numbers) + "\"\n");
    }

    void datum(String key, String formula, Object... numbers) {
        equation.append(key + " = \"(" + format(formula, numbers) + ") / " + length * length + "\"\n");
    }

    double smooth(double s) {
        return 1 + amplitude * Math.sin(wavenumber * s + 1);
    }

    double smoothSlope(double s) {
        return amplitude * wavenumber * Math.cos(wavenumber * s + 1);
    }

    String smoothFormula() {
        return format("(1 + %s * sin(%s * $s + 1))", amplitude, wavenumber);
    }

    String smoothSource() {
        return format("%s * sin(%s * $s + 1)", amplitude * wavenumber * wavenumber, wavenumber);
    }

    double decades(double from, double to) {
        return Math.pow(10, random.nextDouble(from, to));
    }

    static double ramp(double x, int power) {
        return x > 0 ? Math.pow(x, power) : 0;
    }

    static String format(String formula, Object... numbers) {
        return String.format(formula, numbers);
    }
}
