package dev.legato.solver.internal.precondition.loworder;

import dev.legato.solver.internal.form.Constraints;
import dev.legato.solver.internal.space.Lobatto;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.sparse.CsrBuilder;
import dev.legato.sparse.CsrMatrix;
import java.util.Arrays;

/** The map P from the unknowns that some constraints leave to the values at all the Lobatto points. Immutable. */
final class FreePoints {
    /** The unknown of each point, or {@link Constraints#FIXED}. */
    private final int[] unknowns;

    private final int count;

    /** A function is fixed or tied just if its own point is. The unknowns follow the order of the points. */
    FreePoints(Constraints constraints, Lobatto[] axes) {
        int[] points = {0};
        for (Lobatto axis : axes) {
            int[] along = axis.pointsOfFunctions();
            points = Tensors.extend(points, along.length, along);
        }
        this.unknowns = new int[points.length];
        for (int function = 0; function < points.length; function++) {
            unknowns[points[function]] = constraints.master(function);
        }
        int[] numbers = new int[points.length];
        int found = 0;
        for (int point = 0; point < unknowns.length; point++) {
            int master = unknowns[point];
            if (master != Constraints.FIXED) {
                numbers[master] = numbers[master] == 0 ? ++found : numbers[master];
                unknowns[point] = numbers[master] - 1;
            }
        }
        this.count = found;
    }

    /** Returns PᵀAP. */
    CsrMatrix restrict(CsrMatrix matrix) {
        CsrBuilder builder = CsrMatrix.builder(count, count);
        matrix.forEach((row, column, value) -> {
            if (unknowns[row] != Constraints.FIXED
                    && unknowns[column] != Constraints.FIXED
                    && (value != 0 || row == column)) {
                builder.add(unknowns[row], unknowns[column], value);
            }
        });
        return builder.build();
    }

    /** Applies Pᵀ. */
    void gather(double[] atPoints, double[] sums) {
        Arrays.fill(sums, 0);
        for (int point = 0; point < unknowns.length; point++) {
            if (unknowns[point] != Constraints.FIXED) {
                sums[unknowns[point]] += atPoints[point];
            }
        }
    }

    /** Applies P. */
    void scatter(double[] values, double[] atPoints) {
        for (int point = 0; point < unknowns.length; point++) {
            atPoints[point] = unknowns[point] == Constraints.FIXED ? 0 : values[unknowns[point]];
        }
    }
}
