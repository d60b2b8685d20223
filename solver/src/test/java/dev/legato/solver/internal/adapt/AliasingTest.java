package dev.legato.solver.internal.adapt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Problem;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

/** At a high fixed degree, the finer grid is used where the data need it, and only there. */
class AliasingTest {
    private static final double ACCURACY = 1e-8;

    @Test
    void oneOddNodeShowsAlongEveryAxisAndSmoothDataAlongNone() {
        AxisMesh pieces = AxisMesh.of(new double[] {0, 0.3, 1}, 20, 23);
        Grid grid = Grid.of(Mesh.of(pieces, AxisMesh.uniform(new double[] {-1, 1}, 24), pieces));
        double[] values = new double[grid.size()];
        for (int place = 0; place < values.length; place++) {
            double[] point = grid.point(place);
            values[place] = Math.cos(point[0] + point[1] * point[2]) + (point[0] < 0.3 ? 0 : 5);
        }
        Random random = new Random(1);
        for (int axis = 0; axis < 3; axis++) {
            assertFalse(Aliasing.showsAlong(axis, grid, values));
            for (int draw = 0; draw < 20; draw++) {
                double[] spiked = values.clone();
                spiked[random.nextInt(values.length)] += 1e-8;
                assertTrue(Aliasing.showsAlong(axis, grid, spiked));
            }
        }
    }

    @Test
    void tailFromCornersCostsNoFinerGrid() {
        LongAdder besideAFace = new LongAdder();
        Problem plate = Problem.on(Box.reference(2)).source((x, y) -> {
            // The nodes of degree 200 end at 1 − 7.1e-5, and those of a finer grid at 1 − 4.5e-5.
            besideAFace.add(x > 1 - 4.7e-5 && x < 1 - 4.4e-5 ? 1 : 0);
            return Math.cos(x + y);
        });
        assertTrue(Legato.solve(plate, Options.defaults().degree(200)).report().resolved());
        assertTrue(besideAFace.sum() < 200, "samples on that line: " + besideAFace);
    }

    @Test
    void spotAboutAsWideAsAGapIsNotCalledResolvedWhileItIsWrong() {
        Random random = new Random(2);
        int resolved = 0;
        for (int draw = 0; draw < Integer.getInteger("legato.draws", 100); draw++) {
            int degree = random.nextInt(66, 100);
            double width = random.nextDouble(0.35, 1.2) * Math.PI / degree;
            double height = Math.pow(10, random.nextDouble(-9.5, -7));
            double cx = random.nextDouble(-0.3, 0.3);
            double cy = random.nextDouble(-0.3, 0.3);
            DoubleBinaryOperator square = (x, y) -> ((x - cx) * (x - cx) + (y - cy) * (y - cy)) / (width * width);
            // The solution is (1 − x²)(1 − y²) plus a Gaussian, which is under 1e-13 on the faces.
            Problem plate = Problem.on(Box.reference(2)).source((x, y) -> {
                double s = square.applyAsDouble(x, y);
                return 2 * (2 - x * x - y * y) + 4 * height * (1 - s) * Math.exp(-s) / (width * width);
            });
            Solution u = Legato.solve(plate, Options.defaults().degree(degree).accuracy(ACCURACY));
            if (u.report().resolved()) {
                resolved++;
                assertEquals((1 - cx * cx) * (1 - cy * cy) + height, u.at(cx, cy), 3 * ACCURACY, "draw " + draw);
            }
        }
        assertTrue(resolved >= 5, "an estimate that is always high would pass too: " + resolved);
    }
}
