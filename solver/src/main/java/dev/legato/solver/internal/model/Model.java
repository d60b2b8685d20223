package dev.legato.solver.internal.model;

import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Domain;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * The equation −div(β∇u) + αu = f, with its walls and the breaks that the user gave. Immutable.
 *
 * <p>Its package is the only one inside the solver that reads a {@link Problem}, so whatever way a user has to state a
 * part ends here, as fields, walls and poles.
 */
public final class Model {
    /** The most layers of grading that a user may ask for. */
    public static final int MAX_GRADE = Problem.MAX_GRADE;

    private static final Field ZERO = Field.constant(0);
    private static final Field ONE = Field.constant(1);

    private final Box box;
    private final Field[][] beta;
    private final Field alpha;
    private final Field source;
    private final Field rho;
    private final Field initial;
    private final Geometry geometry;
    private final PointSources points;
    private final List<Datum> data;

    private Model(Problem problem, Loads loads) {
        this.box = problem.box();
        this.geometry = new Geometry(problem, loads);
        Materials materials = new Materials(problem, geometry.layout(), geometry.domain());
        this.beta = new Field[box.dimension()][box.dimension()];
        for (Axis row : box.axes()) {
            for (Axis column : box.axes()) {
                beta[row.ordinal()][column.ordinal()] = materials.beta(row, column);
            }
        }
        this.alpha = materials.alpha();
        this.source = materials.source(loads);
        this.rho = loads.hasMass() ? materials.rho() : ONE;
        this.initial = loads.kind() == Loads.Kind.EVOLUTION ? materials.initial(loads) : ZERO;
        this.points = PointSources.of(geometry, geometry.poles(), List.of());
        this.data = listData();
    }

    private Model(Model other, Field alpha, PointSources points) {
        this.box = other.box;
        this.geometry = other.geometry;
        this.beta = other.beta;
        this.alpha = alpha;
        this.source = other.source;
        this.rho = other.rho;
        this.initial = other.initial;
        this.points = points;
        this.data = listData();
    }

    /**
     * Returns the model of a steady problem, in which ρ and the initial data play no part.
     *
     * @throws InvalidProblemException if its parts do not fit together
     */
    public static Model of(Problem problem) {
        return of(problem, Loads.STEADY);
    }

    static Model of(Problem problem, Loads loads) {
        return new Model(problem, loads);
    }

    /** Returns the model of a problem's modes, which has ρ, and no f, g or point source. */
    public static Model unloaded(Problem problem) {
        return of(problem, Loads.NONE);
    }

    private List<Datum> listData() {
        List<Datum> all = new ArrayList<>();
        all.add(new Datum(Datum.Role.SOURCE, source, null));
        all.add(new Datum(Datum.Role.INITIAL, initial, null));
        all.add(new Datum(Datum.Role.DENSITY, rho, null));
        all.add(new Datum(Datum.Role.REACTION, alpha, null));
        for (int i = 0; i < beta.length; i++) {
            for (int j = 0; j < beta.length; j++) {
                all.add(new Datum(i == j ? Datum.Role.CONDUCTIVITY : Datum.Role.COUPLING, beta[i][j], null));
            }
        }
        for (Wall wall : walls()) {
            Datum.Role role = wall.isDirichlet() ? Datum.Role.VALUE : Datum.Role.INFLOW;
            all.add(new Datum(role, wall.condition().g(), wall));
            all.add(new Datum(Datum.Role.TRANSFER, wall.condition().h(), wall));
        }
        List<Datum> varying = new ArrayList<>();
        for (Datum datum : all) {
            boolean wanted = !datum.field().isConstant();
            for (int i = 0; wanted && datum.wall() == null && i < varying.size(); i++) {
                wanted = !datum.isSame(varying.get(i));
            }
            if (wanted) {
                varying.add(datum);
            }
        }
        return List.copyOf(varying);
    }

    /** Returns this model with α + σρ in place of α. */
    public Model shifted(double sigma) {
        return sigma == 0 ? this : new Model(this, ShiftedField.of(alpha, sigma, rho), points);
    }

    /** Returns this model with a {@link Core} for each pole that can have one, which is good to an accuracy. */
    public Model withCores(double accuracy) {
        if (infinitePoles().isEmpty() || hasCells()) {
            return this;
        }
        List<Pole> left = new ArrayList<>();
        List<Core> cores = new ArrayList<>();
        for (Pole pole : poles()) {
            Cores.of(this, pole, accuracy).ifPresentOrElse(cores::add, () -> left.add(pole));
        }
        return new Model(this, alpha, PointSources.of(geometry, left, cores));
    }

    /** Returns the box. */
    public Box box() {
        return box;
    }

    /** Returns the number of axes. */
    public int dimension() {
        return beta.length;
    }

    /** Returns an entry of β. */
    public Field beta(int row, int column) {
        return beta[row][column];
    }

    /** Returns α. */
    public Field alpha() {
        return alpha;
    }

    /** Returns ρ, the weight in the mass product (ρu, v). */
    public Field rho() {
        return rho;
    }

    /** Returns u at t = 0. */
    public Field initial() {
        return initial;
    }

    /** Returns f. */
    public Field source() {
        return source;
    }

    /** Returns where the domain is, and what bounds it. */
    public Geometry geometry() {
        return geometry;
    }

    /** Returns what holes leave of the box. */
    public Domain domain() {
        return geometry.domain();
    }

    /** Returns the walls and the contacts. */
    public List<Wall> walls() {
        return geometry.walls();
    }

    /** Returns the point sources that the mesh must follow. */
    public List<Pole> poles() {
        return points.poles();
    }

    /** Returns the others, whose singular parts are known. */
    public List<Core> cores() {
        return points.cores();
    }

    /** Returns the poles at which u is infinite, which is all of them in more than one dimension. */
    public List<Pole> infinitePoles() {
        return dimension() > 1 ? poles() : List.of();
    }

    /** Returns those, and the poles of the cores. */
    public List<Pole> allInfinitePoles() {
        List<Pole> all = new ArrayList<>(infinitePoles());
        for (Core core : cores()) {
            all.add(core.pole());
        }
        return all;
    }

    /** Returns the walls that fix u. */
    public List<Wall> dirichletWalls() {
        List<Wall> fixing = new ArrayList<>();
        for (Wall wall : walls()) {
            if (wall.isDirichlet()) {
                fixing.add(wall);
            }
        }
        return fixing;
    }

    /** Returns the fields that vary, each once in each of its roles. */
    public List<Datum> data() {
        return data;
    }

    /** Returns whether any of the data may vary along an axis within a piece. */
    public boolean variesAlong(int axis) {
        boolean varies = !cores().isEmpty();
        for (Datum datum : data) {
            varies |= datum.variesAlong(axis);
        }
        return varies;
    }

    /** Returns the most samples along an axis that any of the data was interpolated from. */
    public int sampleCount(int axis) {
        int count = 0;
        for (Datum datum : data) {
            count = Math.max(count, datum.field().sampleCount(Axis.of(axis)));
        }
        return count;
    }

    /** Returns the largest relative error of any datum that was interpolated from samples. */
    public double samplingError() {
        double error = 0;
        for (Datum datum : data) {
            error = Math.max(error, datum.field().samplingError());
        }
        return error;
    }

    /** Returns how many values β and α have at a node, leaving out those that are zero or repeated. */
    public int coefficientsPerNode() {
        int count = isZero(alpha) ? 0 : 1;
        for (int i = 0; i < beta.length; i++) {
            for (int j = 0; j < i; j++) {
                count += isZero(beta[i][j]) ? 0 : 1;
            }
        }
        return count + (isIsotropic() ? 1 : beta.length);
    }

    private static boolean isZero(Field field) {
        return field.isConstant() && field.at(0, 0, 0) == 0;
    }

    /** Returns whether another model is on the same box, and needs the same breaks. */
    public boolean hasSameBreaks(Model other) {
        return points.mesh().equals(other.points.mesh());
    }

    /** Returns the pieces between the breaks where the data may change: those of {@link #mesh}, less the grading. */
    public Mesh skeleton() {
        return points.skeleton();
    }

    /** Returns whether any of the data is given on cells. */
    public boolean hasCells() {
        return geometry.layout().hasCells();
    }

    /** Returns whether β is the same along every axis, with nothing off its diagonal. */
    public boolean isIsotropic() {
        boolean scalar = isDiagonal();
        for (int i = 0; i < beta.length; i++) {
            scalar &= beta[i][i].equals(beta[0][0]);
        }
        return scalar;
    }

    /** Returns whether β has nothing off its diagonal. */
    public boolean isDiagonal() {
        boolean diagonal = true;
        for (int i = 0; i < beta.length; i++) {
            for (int j = 0; j < i; j++) {
                diagonal &= isZero(beta[i][j]);
            }
        }
        return diagonal;
    }

    /** Returns the mesh that has only the breaks that the problem needs, with one degree for each axis. */
    public Mesh mesh(int... degrees) {
        AxisMesh[] axes = new AxisMesh[degrees.length];
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis] = AxisMesh.uniform(points.mesh().axis(axis).vertices(), degrees[axis]);
        }
        return Mesh.of(axes);
    }

    /**
     * Returns the space of the unknowns on a mesh.
     *
     * @throws InvalidProblemException if an axis has more nodes than any grid may
     */
    public Space space(Mesh mesh) {
        AxisSpace[] axes = new AxisSpace[mesh.dimension()];
        for (int axis = 0; axis < axes.length; axis++) {
            AxisMesh along = mesh.axis(axis);
            if (along.nodes() > Grid.MOST_NODES) {
                throw new InvalidProblemException(
                        "degree",
                        along.highestDegree() + " puts " + along.nodes() + " nodes along " + Axis.of(axis)
                                + "; the limit is 2^30");
            }
            axes[axis] = domain().along(axis, along, geometry.dropsHat(axis, false), geometry.dropsHat(axis, true));
        }
        return new Space(domain(), axes);
    }

    /** Returns the nodes of a mesh, with no weight in the holes. */
    public Grid grid(Mesh mesh) {
        return Grid.of(mesh, domain());
    }
}
