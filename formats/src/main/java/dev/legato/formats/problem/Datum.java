package dev.legato.formats.problem;

import dev.legato.formats.internal.formula.Graph;
import dev.legato.formats.internal.formula.Node;
import dev.legato.formats.samples.Interpolation;
import dev.legato.formats.samples.Samples;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A function of position as the file gives it, before the parameters and the box are known. */
interface Datum {
    Datum ZERO = new Formula(new Graph().constant(0), "", false);

    /** Adds this to the graph of some data. */
    Node bind(BoundData data);

    /** Returns whether samples go into it, so that it has no derivative. */
    boolean isSampled();

    /** A number or a formula, and its place in the file. */
    record Formula(Node node, String place, boolean isSampled) implements Datum {
        @Override
        public Node bind(BoundData data) {
            return data.graph.bind(node, data.parameters, data.namedFields);
        }

        /** Returns the value of a formula that has no coordinates. */
        double constant(double[] parameters) {
            return Formulas.finite(new Graph().bind(node, parameters).constant(), place);
        }
    }

    /** The g of a Robin condition that is given by its ambient value. */
    record Product(Datum first, Datum second) implements Datum {
        @Override
        public Node bind(BoundData data) {
            return data.graph.multiply(data.node(first), data.node(second));
        }

        @Override
        public boolean isSampled() {
            return first.isSampled() || second.isSampled();
        }
    }

    /** What an interpolant owes to the sign of its samples. */
    enum Sign {
        ANY,
        KEPT,
        POSITIVE
    }

    /**
     * Samples from a file.
     *
     * @param source gives them for the parameters' values, on which a map of labels may depend
     * @param interpolation null for cells
     */
    record Sampled(
            Function<double[], Samples> source, @Nullable Interpolation interpolation, Sign sign) implements Datum {
        @Override
        public Node bind(BoundData data) {
            return data.graph.sampled(field(source.apply(data.parameters), data.box));
        }

        @Override
        public boolean isSampled() {
            return true;
        }

        private Field field(Samples samples, Box box) {
            if (interpolation == null) {
                return sign == Sign.POSITIVE ? samples.positiveCellsOn(box) : samples.cellsOn(box);
            }
            return switch (sign) {
                case ANY -> samples.on(box, interpolation);
                case KEPT -> samples.keepingSignOn(box, interpolation);
                case POSITIVE -> samples.positiveOn(box, interpolation);
            };
        }
    }
}
