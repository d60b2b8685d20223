package dev.legato.solver.internal.adapt;

import dev.legato.solver.internal.form.DirichletJumps;
import dev.legato.solver.internal.form.Equations;
import dev.legato.solver.internal.form.Form;
import dev.legato.solver.internal.model.Pole;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.internal.system.Approximation;
import dev.legato.solver.internal.tensor.Tensors;
import dev.legato.solver.internal.tensor.Workspace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The error that comes of the degrees that are missing, for each axis and each element, in the units of u. It starts
 * from the {@link Tail}s, and gains the {@link Layers} when asked.
 */
final class Truncation {
    private final Approximation solve;
    private final Workspace workspace;
    private final @Nullable Mesh skeleton;
    private final int[] pieces;
    private final Corners corners;
    private final @Nullable CurvedInterface curved;
    private final Tail[] tails;
    private final Map<Integer, Double> jumps = new HashMap<>();
    private final Set<Long> jumpEnds = new HashSet<>();
    private final Map<Integer, Pole> poles = new HashMap<>();
    private Layers @Nullable [] layers;
    private double calibration = 1;
    private double pollution;

    private double @Nullable [][] errors;

    Truncation(
            Approximation solve,
            @Nullable Mesh skeleton,
            Corners corners,
            @Nullable CurvedInterface curved,
            boolean automatic,
            Workspace workspace) {
        this.curved = curved;
        this.skeleton = skeleton;
        this.solve = solve;
        this.workspace = workspace;
        this.pieces = solve.system().mesh().pieces();
        this.corners = corners;
        this.tails = new Tail[pieces.length];
        for (int axis = 0; axis < tails.length; axis++) {
            tails[axis] = new Tail(solve.function(), solve.basis(), axis, solve.sizeLessOffset(), automatic, workspace);
            if (solve.isTransient()) {
                tails[axis].allowForDips(solve.function(), axis);
            }
        }
        for (DirichletJumps.Jump jump : solve.jumps()) {
            mark(jump, 0, 0, 0);
        }
        for (Pole pole : solve.data().infinitePoles()) {
            for (Plane[] corner : pole.corners()) {
                markPole(pole, corner);
            }
        }
    }

    /** No mesh follows a pole, so its elements have an error of about the size of the fundamental solution there. */
    private void markPole(Pole pole, Plane[] corner) {
        Mesh mesh = solve.system().mesh();
        int element = Elements.at(mesh, Pole.inside(corner));
        double[] node = new double[3];
        double distance = 0;
        for (int axis = 0; axis < pieces.length; axis++) {
            AxisMesh along = mesh.axis(axis);
            int piece = corner[axis].piece(mesh);
            node[axis] = solve.system()
                    .grid()
                    .coordinates(axis)[solve.system().grid().rule(axis).nearest(piece, corner[axis].position())];
            distance = Math.max(distance, Math.min(2 * along.halfWidth(piece), along.length() / 100));
            jumpEnds.add(((long) element * pieces.length + axis) * 2 + (corner[axis].isUpper() ? 1 : 0));
        }
        double beta = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < pieces.length; axis++) {
            beta = Math.min(beta, solve.data().beta(axis, axis).at(node[0], node[1], node[2]));
        }
        jumps.merge(
                element,
                Math.abs(pole.strength()) / (2 * Math.PI * beta) / (pieces.length == 3 ? distance : 1),
                Math::max);
        poles.put(element, pole);
    }

    /** Returns the pole at a corner of an element, if it has one. */
    @Nullable
    Pole poleAt(int element) {
        return poles.get(element);
    }

    Tail tail(int axis) {
        return tails[axis];
    }

    /** Returns the layers of an axis, if they have been examined. */
    @Nullable
    Layers layers(int axis) {
        return layers == null ? null : layers[axis];
    }

    Corners corners() {
        return corners;
    }

    /** Raises the tails by a factor, by which the last estimate proved too low. */
    void calibrate(double factor) {
        calibration = Math.max(calibration, factor);
        errors = null;
    }

    double calibration() {
        return calibration;
    }

    void examineLayers() {
        if (layers != null) {
            return;
        }
        Space space = solve.system().space();
        Form form = solve.system().equations().form();
        double[][] flux = null;
        layers = new Layers[pieces.length];
        double cornerEnergy = 0;
        for (int axis = 0; axis < pieces.length; axis++) {
            if (flux == null && space.axis(axis).size() > space.axis(axis).bubbles()) {
                flux = new Equations(solve.basis(), form)
                        .matrix(workspace)
                        .weightedFlux(solve.function().coefficients());
            }
            layers[axis] =
                    Layers.of(solve, skeleton, axis, flux == null ? null : flux[axis], corners, tails[axis], workspace);
            cornerEnergy += layers[axis].cornerEnergy();
        }
        double energy = 0;
        for (int axis = 0; flux != null && axis < flux.length; axis++) {
            double[] stiffness = form.stiffness()[axis][axis];
            for (int i = 0; cornerEnergy > 0 && i < stiffness.length; i++) {
                energy += stiffness[i] > 0 ? flux[axis][i] * (flux[axis][i] / stiffness[i]) : 0;
            }
            workspace.giveBack(flux[axis]);
        }
        pollution = energy > 0 ? solve.spread() * cornerEnergy / energy : 0;
        errors = null;
    }

    /** Returns how far all the corners of β together move u: each conducts too well, and an image has thousands. */
    double pollution() {
        return pollution;
    }

    /** Returns the error in each element that comes of one axis. The array is shared. */
    double[] along(int axis) {
        if (errors == null) {
            double[][] all = new double[pieces.length][];
            Arrays.setAll(all, this::combine);

            errors = all;
        }
        return errors[axis];
    }

    /** The tail and the weak conditions see the same error in two ways, so the larger counts. */
    private double[] combine(int axis) {
        double[] combined = tails[axis].errors().clone();
        double[] factors = new double[pieces[axis]];
        // Beside an interface, β looks like a dip that hides a step in u, but hides nothing.
        boolean averaged = solve.system().mesh().isAveraged();
        for (int piece = 0; piece < factors.length; piece++) {
            boolean amplified = !averaged && !tails[axis].isRounding(piece);
            factors[piece] = Math.max(calibration, layers != null && amplified ? layers[axis].amplification(piece) : 1);
        }

        Elements.scale(pieces, axis, factors, combined);
        for (int element = 0; layers != null && element < combined.length; element++) {
            combined[element] = Math.max(combined[element], layers[axis].errors()[element]);
        }
        if (curved != null) {
            curved.replaceErrors(axis, solve.solution(), calibration, combined);
        }
        // The two axes across a jump share its error.
        for (Map.Entry<Integer, Double> jump : jumps.entrySet()) {
            int element = jump.getKey();
            if (jumpsAt(element, axis, false) || jumpsAt(element, axis, true)) {
                combined[element] = Math.max(combined[element], jump.getValue() / 2);
            }
        }
        return solve.system().grid().clearHoleElements(combined);
    }

    /** Returns whether the Dirichlet data jump at one end of an element along an axis, or a pole is there. */
    boolean jumpsAt(int element, int axis, boolean upper) {
        return jumpEnds.contains(((long) element * pieces.length + axis) * 2 + (upper ? 1 : 0));
    }

    /** Marks the elements around a jump, choosing their pieces from an axis on. */
    private void mark(DirichletJumps.Jump jump, int axis, int element, int along) {
        if (axis < pieces.length) {
            int vertex = jump.vertices()[axis];
            boolean periodic = solve.data().domain().periodic()[axis];
            for (int piece = vertex < 0 ? 0 : vertex - 1; piece <= (vertex < 0 ? pieces[axis] - 1 : vertex); piece++) {
                if (piece >= 0 && (periodic || piece < pieces[axis])) {
                    mark(jump, axis + 1, element * pieces[axis] + piece % pieces[axis], vertex < 0 ? piece : along);
                }
            }
        } else if (jump.heights()[along] > 0) {
            jumps.merge(element, jump.heights()[along] / 2, Math::max);
            for (int across = 0; across < pieces.length; across++) {
                int vertex = jump.vertices()[across];
                if (vertex >= 0) {
                    boolean upper = Tensors.index(pieces, across, element) == vertex - 1;
                    jumpEnds.add(((long) element * pieces.length + across) * 2 + (upper ? 1 : 0));
                }
            }
        }
    }

    /** Returns a new array of the error in each element, from all the axes. */
    double[] total() {
        double[] total = along(0).clone();
        for (int axis = 1; axis < pieces.length; axis++) {
            Tensors.addMultiple(1, along(axis), total);
        }
        return total;
    }

    /** Returns the sum of the largest tails, before anything raises them. */
    double tails() {
        double sum = 0;
        for (Tail tail : tails) {
            sum += tail.error();
        }
        return sum;
    }
}
