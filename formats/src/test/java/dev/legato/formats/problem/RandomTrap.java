package dev.legato.formats.problem;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The equation and the closed form of each kind of {@link Trap}. */
final class RandomTrap extends Trap {
    RandomTrap(long seed) {
        super(seed);
        switch (kind) {
            case SOURCE_SLAB -> sourceSlab();
            case FILM -> film();
            case ABSORBING_SKIN -> absorbingSkin();
            case LAYER -> layer();
            case SHORT_WAVES -> shortWaves();
            case VANISHING_BETA -> vanishingBeta();
            case NARROW_BOUNDARY_DATA -> narrowBoundaryData();
            case SPOT -> spot();
            case SAMPLED_LINE -> sampledLine();
            case CHECKERBOARD -> checkerboard();
            case SINGULAR_DATA -> singularData();
            case LOW_DEGREE -> lowDegree();
        }
    }

    /** A source between two planes: a skin, a break that misses a jump, a foil inside, or a jump with no break. */
    private void sourceSlab() {
        double[] slab = slab();
        double c = slab[0];
        double t = slab[1] - c;
        double height = strength / t * (t > 0.01 ? 30 : 1);
        datum("f", smoothSource() + " + if($s > %s and $s < %s, %s, 0)", c == 0 ? -1 : c, c + t, height);
        profile(
                s -> smooth(s) - height * (s < c + t ? ramp(s - c, 2) / 2 : t * (s - c - t / 2)),
                random.nextBoolean() ? Double.NaN : smoothSlope(0),
                0);
        outflow = smoothSlope(0);
    }

    private void film() {
        double[] slab = slab();
        double c = slab[0];
        double end = slab[1];
        double beta = end - c > 0.01 ? 1 + 30 * strength : 1 / (1 + strength / (end - c));
        beta("if($s > %s and $s < %s, %s, 1)", c == 0 ? -1 : c, end, beta);
        datum("f", smoothSource());
        DoubleUnaryOperator plain = s -> s + smooth(s);
        profile(
                s -> plain.applyAsDouble(s)
                        + (1 / beta - 1)
                                * (plain.applyAsDouble(Math.max(c, Math.min(end, s))) - plain.applyAsDouble(c)),
                Double.NaN,
                0);
        outflow = 1 + smoothSlope(0);
    }

    private double[] slab() {
        int shape = random.nextInt(4);
        double c = shape == 0 ? 0 : random.nextDouble(0.1, 0.9);
        double end = shape == 3 ? 2 : c + decades(-10, -2.5);
        if (shape == 1) {
            equation.append("breaks = { @s = [" + (origin + length * (random.nextBoolean() ? c : end)) + "] }\n");
        }
        opaque = shape != 2;
        places.addAll(List.of(c, end));
        return new double[] {c, end};
    }

    private void absorbingSkin() {
        double t = decades(-10, -3);
        double k = Math.sqrt(strength / t);
        datum("alpha", "if($s < %s, %s, 0)", t, k * k);
        places.add(t);
        profile(s -> s < t ? Math.cosh(k * s) : Math.cosh(k * t) + k * Math.sinh(k * t) * (s - t), 0, 0);
        outflow = 0;
    }

    private void layer() {
        double k = decades(1.5, 7);
        datum("alpha", "%s", k * k);
        datum("f", smoothSource() + " + %s * " + smoothFormula(), k * k);
        double slope = smoothSlope(0) - strength * k;
        int condition = random.nextInt(3);
        profile(
                s -> smooth(s) + strength * Math.exp(-k * s),
                condition == 0 ? Double.NaN : slope,
                condition == 2 ? k * decades(-3, 3) : 0);
        outflow = slope;
    }

    private void shortWaves() {
        double k = decades(1.5, 3.5);
        double phase = random.nextDouble(6);
        datum("alpha", "%s", -k * k);
        datum("f", smoothSource() + " - %s * " + smoothFormula(), k * k);
        profile(
                s -> smooth(s) + strength * Math.sin(k * s + phase),
                random.nextBoolean() ? Double.NaN : smoothSlope(0) + strength * k * Math.cos(phase),
                0);
    }

    /** At an insulated face, at a Dirichlet one, or inside. */
    private void vanishingBeta() {
        int shape = random.nextInt(3);
        double e = shape == 0 ? Math.max(1e-7, Math.min(1e-2, strength)) : decades(shape == 1 ? -10 : -5, -2);
        double c = shape == 2 ? random.nextDouble(0.1, 0.9) : 0;
        places.add(c);
        if (shape == 1) {
            beta("$s + %s", e);
            datum("f", "-1");
            profile(s -> 1 + s + strength * Math.log(s + e) / Math.log(e), Double.NaN, 0);
        } else {
            beta("($s - %s)^2 + %s", c, e * e);
            datum("f", "-2 * ($s - %s)", c);
            profile(s -> 1 + s - (shape == 0 ? e : strength) * Math.atan((s - c) / e), shape == 0 ? 0 : Double.NaN, 0);
        }
    }

    /** The field of a dipole just outside a face, which has its values or its flux. */
    private void narrowBoundaryData() {
        double w = decades(-7, -2);
        double c = random.nextBoolean() ? random.nextDouble(0.05, 0.95) : decades(-4, -1.5);
        boolean point = dimension == 3 && random.nextBoolean();
        String squared = format("(($s + %s)^2 + ($t - %s)^2" + (point ? " + ($r - 0.6)^2)" : ")"), w, c);
        String bump =
                point ? "%1$s * %2$s^2 * ($s + %2$s) / " + squared + "^1.5" : "%1$s * %2$s * ($s + %2$s) / " + squared;
        String slope = point
                ? "%1$s * %2$s^2 * (1 - 3 * %2$s^2 / " + squared + ") / " + squared + "^1.5"
                : "%1$s * %2$s * (1 - 2 * %2$s^2 / " + squared + ") / " + squared;
        datum("f", smoothSource());
        boundary.append(format("all = \"" + smoothFormula() + " + " + bump + "\"\n", strength, w));
        if (random.nextBoolean()) {
            boundary.append(format(
                    "@smin = { neumann = \"-(%3$s + " + slope + ") / %4$s\" }\n", strength, w, smoothSlope(0), length));
        }
        places.addAll(List.of(c, 0.6));
        opaque = false;
        exact = (s, t, r) -> {
            double distance = Math.hypot(Math.hypot(s + w, t - c), point ? r - 0.6 : 0);
            return smooth(s) + strength * (s + w) / distance * Math.pow(w / distance, point ? 2 : 1);
        };
    }

    /** A smooth source that is narrow along every axis, with the solution w/√(ρ² + w²). */
    private void spot() {
        double w = decades(-6, -1.5);
        if (random.nextInt(3) == 0) {
            ridge();
            return;
        }
        double[] c = {
            random.nextDouble(0.05, 0.95), dimension > 1 ? random.nextDouble(0.05, 0.95) : 0, dimension > 2 ? 0.37 : 0
        };
        String squared = format("(($s - %s)^2 + ($t - %s)^2 + ($r - %s)^2 + %s)", c[0], c[1], c[2], w * w);
        datum(
                "f",
                smoothSource() + " + %s * (%s / " + squared + "^1.5 + %s / " + squared + "^2.5)",
                strength * w,
                dimension - 3,
                3 * w * w);
        boundary.append(format("all = \"" + smoothFormula() + " + %s / sqrt" + squared + "\"\n", strength * w));
        places.addAll(List.of(c[0], c[1], c[2]));
        opaque = false;
        exact = (s, t, r) ->
                smooth(s) + strength * w / Math.hypot(Math.hypot(s - c[0], t - c[1]), Math.hypot(r - c[2], w));
    }

    /** The same along $s alone, and about as wide as the gaps between nodes, so that they misjudge its integral. */
    private void ridge() {
        double w = decades(-3, -1.5);
        double c = random.nextDouble(0.05, 0.95);
        double height = strength * decades(-3, 0);
        String squared = format("(($s - %s)^2 + %s)", c, w * w);
        datum(
                "f",
                smoothSource() + " + %s * (%s / " + squared + "^2.5 - 2 / " + squared + "^1.5)",
                height * w,
                3 * w * w);
        degree = dimension == 2 ? Integer.toString(random.nextInt(60, 200)) : degree;
        places.add(c);
        profile(s -> smooth(s) + height * w / Math.hypot(s - c, w), Double.NaN, 0);
    }

    /** The samples of f are 1, but for one line of them. */
    private void sampledLine() {
        int cells = random.nextInt(100, 3000);
        int line = random.nextInt(1, cells);
        double h = 1.0 / cells;
        double height = 4 * strength * cells;
        StringBuilder table = new StringBuilder("x,y,z".substring(0, 2 * dimension - 1) + ",value\n");
        for (int row = 0; row < (cells + 1) << (dimension - 1); row++) {
            double[] point = new double[3];
            point[axes[0]] = (row % (cells + 1)) * h;
            point[axes[1]] = row / (cells + 1) % 2;
            point[axes[2]] = row / (cells + 1) / 2;
            for (int axis = 0; axis < dimension; axis++) {
                table.append(origin + length * point[axis]).append(',');
            }
            table.append((row % (cells + 1) == line ? 1 + height : 1) / length / length)
                    .append('\n');
        }
        samples = table.toString();
        equation.append("f = { file = \"samples.csv\", interpolation = \"linear\" }\n");
        double c = line * h;
        places.add(c);
        opaque = false;
        profile(
                s -> 2 - s * s / 2 - height / (6 * h) * (ramp(s - c + h, 3) - 2 * ramp(s - c, 3) + ramp(s - c - h, 3)),
                Double.NaN,
                0);
        outflow = 0;
    }

    /** Kellogg's four quadrants, where u grows as ρ^p from the centre. */
    private void checkerboard() {
        double p = random.nextBoolean() ? 0.1 : random.nextDouble(0.1, 0.9);
        double tangent = Math.tan(p * Math.PI / 4);
        String beta = format("if(($s - 0.5) * ($t - 0.5) > 0, %s, 1)", 1 / tangent / tangent);
        String wave = format("%s * cos(%2$s * ($s - 0.5)) * cos(%2$s * ($t - 0.5))", amplitude, wavenumber);
        String angle = format("(%s * (atan2(abs($t - 0.5), abs($s - 0.5)) - pi/4))", p);
        beta(beta);
        datum("f", beta + " * %s * " + wave, 2 * wavenumber * wavenumber);
        equation.append(format("breaks = { @s = [%1$s], @t = [%1$s] }\n", origin + length / 2));
        if (dimension == 2 && random.nextBoolean()) {
            equation.append(format("grade = { @s = %1$s, @t = %1$s }\n", random.nextInt(1, 4)));
            degree = Integer.toString(random.nextInt(4, 14));
        }
        boundary.append(format(
                "all = \"1 + " + wave + " + %s * (($s - 0.5)^2 + ($t - 0.5)^2)^%s"
                        + " * if(($s - 0.5) * ($t - 0.5) > 0, sign($s - 0.5) * cos" + angle + ", sign($t - 0.5) * sin"
                        + angle + " / %s)\"\n",
                strength,
                p / 2,
                tangent));
        boundary.append(dimension == 3 ? "@r = { neumann = 0 }\n" : "");
        places.add(0.5);
        exact = (s, t, r) -> {
            double x = s - 0.5;
            double y = t - 0.5;
            double turned = p * (Math.atan2(Math.abs(y), Math.abs(x)) - Math.PI / 4);
            double around = x * y > 0 || y == 0
                    ? Math.signum(x) * Math.cos(turned)
                    : Math.signum(y) * Math.sin(turned) / tangent;
            return 1
                    + amplitude * Math.cos(wavenumber * x) * Math.cos(wavenumber * y)
                    + strength * Math.pow(Math.hypot(x, y), p) * around;
        };
    }

    /** u grows as the power p of the distance from a face, or from a corner. */
    private void singularData() {
        double p = random.nextBoolean() ? 0.1 : random.nextDouble(0.1, 0.9);
        if (dimension == 1 || random.nextBoolean()) {
            datum("f", smoothSource() + " + %s * $s^%s", strength * p * (1 - p), p - 2);
            profile(s -> smooth(s) + strength * Math.pow(s, p), Double.NaN, 0);
            return;
        }
        datum("f", smoothSource());
        boundary.append(format(
                "all = \"" + smoothFormula() + " + %s * ($s^2 + $t^2)^%s * cos(%s * atan2($t, $s))\"\n",
                strength,
                p / 2,
                p));
        boundary.append(dimension == 3 ? "@r = { neumann = 0 }\n" : "");
        exact = (s, t, r) -> smooth(s) + strength * Math.pow(Math.hypot(s, t), p) * Math.cos(p * Math.atan2(t, s));
    }

    /** A wave that is odd or even about the middle, on a straight line. */
    private void lowDegree() {
        double k = Math.PI * random.nextInt(1, 5);
        degree = Integer.toString(random.nextInt(2, 6));
        datum("f", "%s * sin(%s * $s)", strength * k * k, k);
        profile(s -> 1 + s + strength * Math.sin(k * s), Double.NaN, 0);
        outflow = 1 + strength * k;
    }
}
