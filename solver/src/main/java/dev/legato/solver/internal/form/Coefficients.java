package dev.legato.solver.internal.form;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.model.Wall;
import dev.legato.solver.internal.space.Elements;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Labels;
import dev.legato.solver.internal.space.Plane;
import dev.legato.solver.internal.space.Samples;
import dev.legato.solver.internal.support.Wording;
import dev.legato.solver.internal.tensor.Workspace;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** β, α and the Robin coefficients h at the nodes of a grid, checked. Those that are zero everywhere are null. */
public final class Coefficients {
    /** Two formulas for the same entry may differ by rounding. */
    private static final double SYMMETRY_TOLERANCE = 1e-12;

    private final Box box;
    private final Grid grid;
    private final @Nullable Samples[][] beta;
    private final @Nullable Samples alpha;
    private final Map<Plane, Samples> robin = new LinkedHashMap<>();

    /**
     * Samples a problem's coefficients.
     *
     * @throws InvalidProblemException if one is not finite, or β is not symmetric and positive definite
     */
    public Coefficients(Model model, Grid grid, Workspace workspace) {
        this.box = model.box();
        this.grid = grid;
        int dimension = box.dimension();
        this.beta = new Samples[dimension][dimension];
        this.alpha = Laminates.meansUnlessZero(model.alpha(), "alpha", grid, workspace);
        for (int i = 0; i < dimension; i++) {
            sampleDiagonal(model, i, workspace);
            for (int j = 0; j < i; j++) {
                sampleOffDiagonal(model, i, j, workspace);
            }
        }
        if (isTensor()) {
            requirePositiveDefinite(model);
        }
        for (Wall wall : model.walls()) {
            Samples h = wall.isContact()
                    ? conductance(wall, workspace)
                    : grid(wall.plane()).sampleUnlessZero(wall.condition().h(), wall.subject() + " h", workspace);
            if (h != null) {
                robin.put(wall.plane(), h);
            }
        }
    }

    private Samples conductance(Wall contact, Workspace workspace) {
        Grid nodes = grid(contact.plane());
        Samples h = nodes.sampleUnchecked(contact.condition().h(), workspace);
        int[] cover = contact.cover().atNodes(nodes);
        for (int place = 0; place < cover.length; place++) {
            double value = h.values()[place];
            if (cover[place] != Labels.NONE && !(value > 0 && Double.isFinite(value))) {
                throw new InvalidProblemException(
                        contact.subject(),
                        "is " + Wording.rounded(1 / value, 6) + " at " + nodes.describe(place)
                                + "; it must be positive and finite");
            }
        }
        return h;
    }

    private void sampleDiagonal(Model model, int i, Workspace workspace) {
        Field field = model.beta(i, i);
        boolean averaged = grid.mesh().isAveraged() && model.isDiagonal() && !field.isConstant();
        for (int j = 0; j < i && !averaged; j++) {
            if (field.equals(model.beta(j, j))) {
                beta[i][i] = beta[j][j];
                return;
            }
        }
        Samples samples = averaged
                ? grid.requireFinite(Laminates.of(field, i, grid, workspace), field, "beta")
                : grid.sample(field, "beta", workspace);
        if (samples.least() <= 0) {
            double[] values = grid.fillHoles(samples.values(), Double.POSITIVE_INFINITY);
            int place = 0;
            for (int node = 1; node < values.length; node++) {
                place = values[node] < values[place] ? node : place;
            }
            boolean scalar = i == 0 && field.equals(model.beta(box.dimension() - 1, box.dimension() - 1));
            throw new InvalidProblemException(
                    grid.subjectAt(place, field, "beta"),
                    (scalar ? "" : "along " + Axis.of(i) + " ") + "is " + Wording.rounded(samples.least(), 6) + " at "
                            + grid.describe(place) + "; it must be positive");
        }
        beta[i][i] = samples;
    }

    private void sampleOffDiagonal(Model model, int i, int j, Workspace workspace) {
        beta[i][j] = grid.sampleUnlessZero(model.beta(i, j), "beta", workspace);
        beta[j][i] = beta[i][j];
        if (model.beta(i, j).equals(model.beta(j, i))) {
            return;
        }
        double[] mirror = grid.sample(model.beta(j, i), "beta", workspace).values();
        for (int place = 0; place < mirror.length; place++) {
            if (Math.abs(mirror[place] - betaAt(i, j, place)) > SYMMETRY_TOLERANCE * scale(i, j, place)) {
                throw new InvalidProblemException(
                        subjectAt(model, place),
                        "is not symmetric: at " + grid.describe(place) + " its entry " + Axis.of(j) + Axis.of(i)
                                + " is " + mirror[place] + ", but " + Axis.of(i) + Axis.of(j) + " is "
                                + betaAt(i, j, place));
            }
        }
    }

    /** An entry that is the same in every region does not know which one a node is in, so all the entries are asked. */
    private String subjectAt(Model model, int place) {
        String subject = "beta";
        for (int entry = 0; entry < beta.length * beta.length; entry++) {
            subject = grid.subjectAt(place, model.beta(entry / beta.length, entry % beta.length), subject);
        }
        return subject;
    }

    private void requirePositiveDefinite(Model model) {
        boolean solid = box.dimension() == 3;
        for (int place = 0, size = grid.size(); place < size; place++) {
            double xy = correlation(0, 1, place);
            double xz = solid ? correlation(0, 2, place) : 0;
            double yz = solid ? correlation(1, 2, place) : 0;
            if (!(xy * xy < 1 && determinant(xy, xz, yz) > 0)) {
                throw new InvalidProblemException(
                        subjectAt(model, place), "is not positive definite at " + grid.describe(place));
            }
        }
    }

    /** Returns the determinant of the symmetric matrix with a unit diagonal and these entries off it. */
    public static double determinant(double xy, double xz, double yz) {
        return 1 + 2 * xy * xz * yz - xy * xy - xz * xz - yz * yz;
    }

    /** Returns an entry of β at a node, with β scaled to a unit diagonal so that its size cannot matter. */
    public double correlation(int i, int j, int place) {
        return betaAt(i, j, place) / scale(i, j, place);
    }

    private double scale(int i, int j, int place) {
        return Math.sqrt(betaAt(i, i, place)) * Math.sqrt(betaAt(j, j, place));
    }

    private double betaAt(int i, int j, int place) {
        Samples samples = beta[i][j];
        return samples == null ? 0 : samples.values()[place];
    }

    /** Returns the box. */
    public Box box() {
        return box;
    }

    /** Returns the nodes. */
    public Grid grid() {
        return grid;
    }

    /** Returns the nodes of a plane. */
    public Grid grid(Plane plane) {
        return grid.on(plane);
    }

    /** Returns a diagonal entry of β. Equal entries are the same object. */
    public Samples beta(int axis) {
        return Objects.requireNonNull(beta[axis][axis]);
    }

    /** Returns any entry of β. */
    public @Nullable Samples beta(int i, int j) {
        return beta[i][j];
    }

    /** Returns whether β has entries off its diagonal. */
    public boolean isTensor() {
        return beta.length > 1
                && (beta[0][1] != null || (beta.length > 2 && (beta[0][2] != null || beta[1][2] != null)));
    }

    /** Returns whether β is one field for all axes. */
    public boolean isScalar() {
        boolean scalar = !isTensor();
        for (int axis = 1; axis < beta.length; axis++) {
            scalar &= beta(axis).values() == beta(0).values();
        }
        return scalar;
    }

    /** Returns α. */
    public @Nullable Samples alpha() {
        return alpha;
    }

    /** Returns h on each plane where it is not zero; on a contact, that is its conductance. */
    public Map<Plane, Samples> robin() {
        return robin;
    }

    /** Returns about (β∇v, ∇v) for the smoothest function v of size 1 that is not constant. */
    public double smoothestEnergy() {
        double volume = 1;
        double rate = Double.POSITIVE_INFINITY;
        for (Axis axis : box.axes()) {
            double length = box.length(axis);
            volume *= length;
            rate = Math.min(rate, beta(axis.ordinal()).greatest() / length / length);
        }
        return rate * volume;
    }

    /** Returns the greatest ratio of two values of a diagonal entry of β in one element. */
    public double contrastWithinElements() {
        double contrast = 1;
        for (int axis = 0; axis < beta.length; axis++) {
            if (axis == 0 || beta(axis).values() != beta(axis - 1).values()) {
                double[] values = beta(axis).values();
                double[] reciprocals = new double[values.length];
                Arrays.setAll(reciprocals, node -> 1 / values[node]);
                double[] greatest = Elements.maxima(grid, values);
                double[] inverseLeast = Elements.maxima(grid, reciprocals);
                for (int element = 0; element < greatest.length; element++) {
                    contrast = Math.max(contrast, greatest[element] * inverseLeast[element]);
                }
            }
        }
        return contrast;
    }

    /** Returns the greatest diagonal entry of β anywhere, over the least. */
    public double contrast() {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int axis = 0; axis < beta.length; axis++) {
            least = Math.min(least, beta(axis).least());
            greatest = Math.max(greatest, beta(axis).greatest());
        }
        return greatest / least;
    }
}
