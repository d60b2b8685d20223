package dev.legato.solver.internal.form;

import dev.legato.core.LinearOperator;
import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Entities;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The functions of a space that are no unknowns: those inside holes, those that Dirichlet walls fix, and those that are
 * tied to another. Vectors keep the tensor's shape, so that the sweeps still serve, and the orthogonal projector Q onto
 * what is left turns the matrix into QAQ. Immutable.
 */
public final class Constraints {
    /** The master of a function that is no unknown at all. */
    public static final int FIXED = -1;

    private final int[] masters;
    private final int[] fixed;
    private final int[] tied;

    /** For each tied function, the number that share its unknown. */
    private final int[] sharing;

    private final int unknowns;

    /** Finds those of a model whose geometry is masked. */
    public Constraints(Model model, Space space) {
        Entities entities = new Entities(space);
        int[] parts = entities.parts();
        BitSet held = new BitSet();
        Mesh mesh = space.mesh();
        for (Wall wall : model.dirichletWalls()) {
            int[] outlets = wall.outlets(mesh);
            for (int place = 0; place < outlets.length; place++) {
                if (outlets[place] != Labels.NONE) {
                    for (int entity : entities.onSide(
                            wall.element(mesh, place), wall.axis(), wall.plane().isUpper())) {
                        held.set(entities.master(entity));
                    }
                }
            }
        }
        this.masters = entities.ofFunctions();
        for (int i = 0; i < masters.length; i++) {
            int entity = masters[i];
            int master = entities.master(entity);
            masters[i] = parts[entity] == Labels.NONE || held.get(master)
                    ? FIXED
                    : master == entity ? i : entities.masterFunction(i);
        }
        this.fixed = IntStream.range(0, masters.length)
                .filter(i -> masters[i] == FIXED)
                .toArray();
        this.tied = IntStream.range(0, masters.length)
                .filter(i -> masters[i] != FIXED && masters[i] != i)
                .toArray();
        this.unknowns = masters.length - fixed.length - tied.length;
        Map<Integer, Integer> counts = new HashMap<>();
        for (int function : tied) {
            counts.merge(masters[function], 1, Integer::sum);
        }
        this.sharing = Arrays.stream(tied)
                .map(function -> 1 + counts.getOrDefault(masters[function], 0))
                .toArray();
    }

    /** Returns the number of unknowns. */
    public int unknowns() {
        return unknowns;
    }

    /** Returns the function whose unknown a function has, which is mostly itself; or {@link #FIXED}. */
    public int master(int function) {
        return masters[function];
    }

    /** Applies Q in place: it sets the fixed coefficients to 0, and those that are tied together to their mean. */
    public void project(double[] x) {
        for (int function : fixed) {
            x[function] = 0;
        }
        // The mean is taken by differences, so that equal values stay exactly as they are.
        for (int i = 0; i < tied.length; i++) {
            x[tied[i]] = (x[tied[i]] - x[masters[tied[i]]]) / sharing[i];
        }
        for (int function : tied) {
            x[masters[function]] += x[function];
        }
        for (int function : tied) {
            x[function] = x[masters[function]];
        }
    }

    /** Returns QAQ, for one thread. */
    public LinearOperator around(LinearOperator a) {
        double[] projected = new double[masters.length];
        return new LinearOperator() {
            @Override
            public int size() {
                return projected.length;
            }

            @Override
            public void apply(double[] x, double[] y) {
                System.arraycopy(x, 0, projected, 0, projected.length);
                project(projected);
                a.apply(projected, y);
                project(y);
            }

            @Override
            public double roundingError(double[] x) {
                return GalerkinOperator.measureRounding(this, x);
            }
        };
    }
}
