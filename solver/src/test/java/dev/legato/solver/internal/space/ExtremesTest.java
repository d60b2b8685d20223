package dev.legato.solver.internal.space;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.core.Kernels;
import dev.legato.solver.internal.space.Extremes.Extremum;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.transforms.GaussLegendre;
import dev.legato.transforms.LegendreTransform;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtremesTest {
    /** Interpolation and evaluation each lose some tens of ulps of a function of size 1. */
    private static final double TOLERANCE = 1e-13;

    @ParameterizedTest
    @CsvSource({"1,1,2", "1,7,40", "2,1,40", "2,300,2", "3,1,5", "3,20,2"})
    void findsTheTopOfAParaboloidAndItsLowestCorner(int dimension, int pieces, int degree) {
        AxisSpace axis = uniform(pieces, degree, false);
        Extremes extremes = of(power(axis, x -> 1 - (x - 0.3123) * (x - 0.3123), dimension));
        assertEquals(1, extremes.max().value(), TOLERANCE);
        assertEquals(Math.pow(1 - 0.6877 * 0.6877, dimension), extremes.min().value(), TOLERANCE);
        for (int i = 0; i < dimension; i++) {
            assertEquals(0.3123, extremes.max().point()[i], 1e-10);
            assertEquals(1, extremes.min().point()[i]);
        }
    }

    /** The envelope makes one crest higher than the next by 2e-9. */
    @ParameterizedTest
    @CsvSource({"1,1,1200,300", "1,100,36,300", "2,1,100,20", "2,7,30,20", "3,1,48,6"})
    void tellsHundredsOfPeaksApart(int dimension, int pieces, int degree, int waves) {
        double top = 0.618;
        DoubleUnaryOperator f =
                x -> Math.cos(2 * Math.PI * waves * (x - top)) * (1 - 4e-9 * Math.pow(waves * (x - top), 2));
        DoubleUnaryOperator positive = x -> (1 + f.applyAsDouble(x)) / 2;
        Extremum max =
                of(power(uniform(pieces, degree, false), positive, dimension)).max();
        assertEquals(1, max.value(), 10 * TOLERANCE);
        for (double coordinate : max.point()) {
            assertEquals(top, coordinate, 1e-8);
        }
    }

    /** The crests of a ripple of 1e-7 have one point a degree, and the envelope makes each 1e-8 lower than the last. */
    @Test
    void findsTheHighestCrestOfARippleOnALargeFunction() {
        double top = 0.618;
        DoubleUnaryOperator f = x -> 1 - 1e-5 * (x - top) * (x - top) - 5e-8 * (1 - Math.cos(200 * (x - top)));
        DoubleUnaryOperator slope = y -> 1 - (y - top) * (y - top) - 5e-8 * (1 - Math.cos(400 * (y - top)));
        AxisSpace axis = uniform(1, 300, false);
        double[][] factors = {line(axis, x -> f.applyAsDouble(x) - Math.pow(x - top, 8)), line(axis, slope)};
        Extremum max = of(new Expansion(new Space(axis, axis), Tensors.outerProduct(factors), 0))
                .max();
        assertEquals(1, max.value(), TOLERANCE);
        assertArrayEquals(new double[] {top, top}, max.point(), 1e-7);
    }

    @Test
    void findsAKinkAndAPeakBesideIt() {
        AxisSpace x = new AxisSpace(AxisMesh.of(new double[] {0, 0.3, 1}, 1, 3), false, false, false);
        AxisSpace y = uniform(1, 20, false);
        double[][] factors = {line(x, t -> 1 - Math.abs(t - 0.3)), line(y, t -> Math.sin(5 * t))};
        Extremes extremes = of(new Expansion(new Space(x, y), Tensors.outerProduct(factors), 100));
        assertEquals(101, extremes.max().value(), TOLERANCE);
        assertEquals(99, extremes.min().value(), TOLERANCE);
        assertArrayEquals(new double[] {0.3, Math.PI / 10}, extremes.max().point(), 1e-10);
        Extremum beside = of(power(x, t -> t < 0.3 ? t - 0.3 - 1e-6 : -Math.pow(t - 0.301, 2), 1))
                .max();
        assertEquals(0, beside.value(), 1e-15);
        assertEquals(0.301, beside.point()[0], 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"1,0.001", "1,0.999", "3,0.001", "3,0.999"})
    void findsAPeakBesideThePeriodicSeam(int pieces, double top) {
        Extremes extremes = of(power(uniform(pieces, 24, true), x -> 2 + Math.cos(2 * Math.PI * (x - top)), 2));
        assertEquals(9, extremes.max().value(), 9 * TOLERANCE);
        assertEquals(1, extremes.min().value(), 9 * TOLERANCE);
        assertArrayEquals(new double[] {top, top}, extremes.max().point(), 1e-9);
    }

    /** The function cos(k (x − slant y) − 0.4) + tilt (y − y²) has ridges, whose highest points are at y = ½. */
    @ParameterizedTest
    @CsvSource({"1,0,0", "1,1,0", "1,1,1e-9", "1,0.37,1e-3", "5,0,1e-9", "5,1,0", "5,1,1e-9", "5,-0.37,1e-6"})
    void followsRidges(int pieces, double slant, double tilt) {
        AxisSpace axis = uniform(pieces, 30, false);
        double[] sum = product(axis, x -> Math.cos(9 * x - 0.4), y -> Math.cos(9 * slant * y));
        Tensors.addMultiple(1, product(axis, x -> Math.sin(9 * x - 0.4), y -> Math.sin(9 * slant * y)), sum);
        Tensors.addMultiple(tilt, product(axis, x -> 1, y -> y - y * y), sum);
        Extremes extremes = of(new Expansion(new Space(axis, axis), sum, 0));
        assertEquals(1 + tilt / 4, extremes.max().value(), TOLERANCE);
        assertEquals(-1, extremes.min().value(), TOLERANCE);
    }

    @Test
    void plateausAreExact() {
        AxisSpace axis = uniform(1, 24, false);
        Space space = new Space(axis, axis, axis);
        Extremes constant = of(new Expansion(space, new double[space.size()], 7));
        assertEquals(7, constant.max().value());
        assertEquals(7, constant.min().value());
        double[] arch = line(axis, x -> Math.sin(Math.PI * x));
        arch[axis.hat(0, false)] = 0;
        arch[axis.hat(0, true)] = 0;
        Extremes held = of(new Expansion(space, Tensors.outerProduct(new double[][] {arch, arch, arch}), 0));
        assertEquals(0.0, held.min().value());
        assertEquals(1, held.max().value(), TOLERANCE);
    }

    @Test
    void looksInsideTheThinnestPieceUnlessItIsInDoubt() {
        double[] vertices = {0, 1e-14, 1e-7, 1};
        AxisSpace axis = new AxisSpace(AxisMesh.uniform(vertices, 3), false, false, false);
        double[] line = new double[axis.size()];
        // With φ_0 = 3 (1 − ξ²)/2 and φ_1 = 5 ξ (1 − ξ²)/2, whose extremes are ±5/√27 at ξ = ±1/√3.
        line[axis.bubble(0, 1)] = 2;
        line[axis.bubble(2, 0)] = 1;
        Expansion u = new Expansion(new Space(axis), line, 0);
        assertEquals(10 / Math.sqrt(27), of(u).max().value(), TOLERANCE);
        assertEquals(0.5e-14 * (1 + 1 / Math.sqrt(3)), of(u).max().point()[0], 1e-24);
        Extremes wary = Extremes.of(u, point -> point[0] < 1e-14 ? 1 : 0, Kernels.scalar());
        assertEquals(1.5, wary.max().value(), TOLERANCE);
        assertEquals(-10 / Math.sqrt(27), wary.min().value(), TOLERANCE);
    }

    @ParameterizedTest
    @CsvSource({"1,300,2000", "2,200,150", "3,30,40"})
    void noPointOfAFineGridBeatsItOnRandomPolynomials(int dimension, int trials, int points) {
        Random random = new Random(dimension);
        double[][] grid = new double[dimension][points + 1];
        for (double[] along : grid) {
            Arrays.setAll(along, i -> (double) i / points);
        }
        for (int trial = 0; trial < trials; trial++) {
            AxisSpace[] axes = new AxisSpace[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                AxisMesh mesh = uniform(random.nextInt(1, 4), 1, false).mesh();
                axes[axis] = new AxisSpace(mesh.byPiece(p -> random.nextInt(1, 9)), false, false, trial % 5 == axis);
            }
            Space space = new Space(axes);
            Expansion u =
                    new Expansion(space, random.doubles(space.size(), -1, 1).toArray(), 3);
            Extremes extremes = of(u);
            double[] values = u.evaluate(grid, Expansion.VALUE, Kernels.scalar());
            assertTrue(
                    Arrays.stream(values).max().orElseThrow() <= extremes.max().value() + TOLERANCE, "" + trial);
            assertTrue(
                    Arrays.stream(values).min().orElseThrow() >= extremes.min().value() - TOLERANCE, "" + trial);
            for (Extremum extremum : new Extremum[] {extremes.max(), extremes.min()}) {
                double[][] point = new double[dimension][];
                Arrays.setAll(point, axis -> new double[] {extremum.point()[axis]});
                assertEquals(u.evaluate(point, Expansion.VALUE, Kernels.scalar())[0], extremum.value(), 1e-12);
            }
        }
    }

    private static Extremes of(Expansion u) {
        return Extremes.of(u, point -> 0, Kernels.scalar());
    }

    private static AxisSpace uniform(int pieces, int degree, boolean periodic) {
        double[] vertices = new double[pieces + 1];
        Arrays.setAll(vertices, i -> (double) i / pieces);
        return new AxisSpace(AxisMesh.uniform(vertices, degree), false, false, periodic);
    }

    /** Returns f(x), f(x) f(y) or f(x) f(y) f(z). */
    private static Expansion power(AxisSpace axis, DoubleUnaryOperator f, int dimension) {
        AxisSpace[] axes = new AxisSpace[dimension];
        double[][] factors = new double[dimension][];
        Arrays.fill(axes, axis);
        Arrays.fill(factors, line(axis, f));
        return new Expansion(new Space(axes), Tensors.outerProduct(factors), 0);
    }

    private static double[] product(AxisSpace axis, DoubleUnaryOperator ofX, DoubleUnaryOperator ofY) {
        return Tensors.outerProduct(new double[][] {line(axis, ofX), line(axis, ofY)});
    }

    /** Interpolates a function: the hats take its values, and the bubbles its Legendre terms from degree 2. */
    private static double[] line(AxisSpace axis, DoubleUnaryOperator f) {
        double[] line = new double[axis.size()];
        for (int piece = 0; piece < axis.pieces(); piece++) {
            int degree = axis.degree(piece);
            double start = axis.mesh().vertex(piece);
            double half = axis.halfWidth(piece);
            double[] values = GaussLegendre.withPoints(degree + 1).nodes();
            Arrays.setAll(values, i -> f.applyAsDouble(start + half * (1 + values[i])));
            double[] series = LegendreTransform.ofSize(degree + 1).forward(values);
            for (int k = degree - 2; k >= 0; k--) {
                line[axis.bubble(piece, k)] = -series[k + 2];
                series[k] += series[k + 2];
            }
            line[axis.hat(piece, false)] = f.applyAsDouble(start);
            line[axis.hat(piece, true)] = f.applyAsDouble(axis.mesh().vertex(piece + 1));
        }
        return line;
    }
}
