package dev.legato.solver.problem;

/** A field in time, with the times at which a user says that it switches. */
final class SwitchingField implements TimeField {
    private final TimeField field;
    private final double[] times;

    SwitchingField(TimeField field, double[] times) {
        for (double time : times) {
            if (Double.isNaN(time)) {
                throw new IllegalArgumentException("a time of switching is NaN");
            }
        }
        this.field = field;
        this.times = times;
    }

    @Override
    public double at(double x, double y, double z, double t) {
        return field.at(x, y, z, t);
    }

    @Override
    public Field atTime(double t) {
        return field.atTime(t);
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return field.dependsOn(axis);
    }

    @Override
    public double[] switchTimes() {
        return times.clone();
    }
}
