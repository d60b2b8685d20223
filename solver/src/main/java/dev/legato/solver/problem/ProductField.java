package dev.legato.solver.problem;

/** The product of two fields, such as h and an ambient value. */
record ProductField(Field first, Field second) implements Field {
    /** Returns a product, which varies in time if the second field does. */
    static Field of(Field first, Field second) {
        if (second instanceof TimeField varying) {
            return new InTime(first, varying);
        }
        return first.isConstant() && second.isConstant()
                ? Field.constant(first.at(0, 0, 0) * second.at(0, 0, 0))
                : new ProductField(first, second);
    }

    @Override
    public double at(double x, double y, double z) {
        return first.at(x, y, z) * second.at(x, y, z);
    }

    @Override
    public boolean dependsOn(Axis axis) {
        return first.dependsOn(axis) || second.dependsOn(axis);
    }

    @Override
    public int sampleCount(Axis axis) {
        return Math.max(first.sampleCount(axis), second.sampleCount(axis));
    }

    @Override
    public double samplingError() {
        return first.samplingError() + second.samplingError();
    }

    private record InTime(Field first, TimeField second) implements TimeField {
        @Override
        public double at(double x, double y, double z, double t) {
            return first.at(x, y, z) * second.at(x, y, z, t);
        }

        @Override
        public Field atTime(double t) {
            return ProductField.of(first, second.atTime(t));
        }

        @Override
        public boolean dependsOn(Axis axis) {
            return first.dependsOn(axis) || second.dependsOn(axis);
        }

        @Override
        public double[] switchTimes() {
            return second.switchTimes();
        }
    }
}
