package dev.legato.formats.internal.formula;

import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.problem.Axis;

/** A formula of images and constants alone, which is an image itself. */
record CellFormula(FormulaField formula) implements Cellwise {
    @Override
    public double at(double x, double y, double z) {
        return formula.at(x, y, z);
    }

    @Override
    public void sample(double[] xs, double[] ys, double[] zs, double[] values) {
        formula.sample(xs, ys, zs, values);
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return formula.dependsOn(axis);
    }

    @Override
    public double[] edges(Axis axis) {
        return formula.edges(axis);
    }
}
