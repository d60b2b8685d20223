package dev.legato.solver.internal.precondition.separable;

import dev.legato.solver.internal.form.Coefficients;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.Arrays;
import java.util.Map;

/** The paper's PCG-I: the series of degree 0 interpolate at one Gauss node, which is the centre of the box. */
public final class ConstantFit {
    private ConstantFit() {}

    /** Returns the operator with β's diagonal and α frozen at the centre, or at mid-range where that is no use. */
    public static SeparableOperator of(Model model, Coefficients coefficients, Space space) {
        AxisOperator[] axes = new AxisOperator[space.dimension()];
        double[][] robin = AxisOperator.noRobin(space);
        for (Map.Entry<Plane, Samples> h : coefficients.robin().entrySet()) {
            robin[h.getKey().axis()][AxisOperator.vertex(h.getKey(), space.mesh())] = typical(h.getValue());
        }
        for (Axis axis : model.box().axes()) {
            int index = axis.ordinal();
            Samples range = coefficients.beta(index);
            double beta = atCentre(model.beta(index, index), model.box());
            double[] stiffness = new double[coefficients.grid().rule(index).size()];
            double[] mass = new double[stiffness.length];
            Arrays.fill(stiffness, beta > 0 && Double.isFinite(beta) ? beta : typical(range));
            Arrays.fill(mass, 1);

            axes[index] =
                    new AxisOperator(space.axis(index), coefficients.grid().rule(index), stiffness, mass, robin[index]);
        }
        Samples alpha = coefficients.alpha();
        double shift = alpha == null ? 0 : Math.abs(atCentre(model.alpha(), model.box()));
        // With no face to hold it, an α that happens to vanish at the centre would leave the operator singular.
        if (alpha != null && (!Double.isFinite(shift) || model.dirichletWalls().isEmpty())) {
            shift = typical(alpha);
        }
        return new SeparableOperator(axes, shift, SeparableOperator.bandedAxis(space), null);
    }

    private static double typical(Samples samples) {
        return Math.abs(samples.least()) / 2 + Math.abs(samples.greatest()) / 2;
    }

    private static double atCentre(Field field, Box box) {
        double[] centre = new double[3];
        for (Axis axis : box.axes()) {
            centre[axis.ordinal()] = box.lower(axis) + box.length(axis) / 2;
        }
        return field.at(centre[0], centre[1], centre[2]);
    }
}
