package dev.legato.solver.internal.model;

import dev.legato.solver.internal.field.Cellwise;
import dev.legato.solver.internal.space.AxisMesh;
import dev.legato.solver.internal.space.AxisSpace;
import dev.legato.solver.internal.space.Grid;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.space.Space;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.InvalidProblemException;
import dev.legato.solver.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * The equation −div(β∇u) + αu = f, with its walls and the breaks that the user gave. Immutable.
 *
 * <p>It is the one class inside the solver that reads a {@link Problem}, so whatever way a user has to state a part
 * ends here, as fields and walls.
 */
public final class Model {
    /** The most layers of grading that a user may ask for. */
    public static final int MAX_GRADE = Problem.MAX_GRADE;

    private static final Field ONE = Field.constant(1);

    private final Box box;
    private final Field[][] beta;
    private final Field alpha;
    private final Field source;
    private final List<Wall> walls;
    private final Mesh mesh;
    private final Mesh skeleton;
    private final List<Datum> data;

    private Model(Box box, Field[][] beta, Field alpha, Field source, List<Wall> walls, Mesh mesh, Mesh skeleton) {
        this.box = box;
        this.beta = beta;
        this.alpha = alpha;
        this.source = source;
        this.walls = walls;
        this.mesh = mesh;
        this.skeleton = skeleton;
        this.data = listData();
    }

    /**
     * Returns the model of a problem.
     *
     * @throws InvalidProblemException if only one face of an axis is periodic
     */
    public static Model of(Problem problem) {
        Box box = problem.box();
        Field[][] beta = new Field[box.dimension()][box.dimension()];
        AxisMesh[] graded = new AxisMesh[box.dimension()];
        AxisMesh[] plain = new AxisMesh[box.dimension()];
        List<Wall> walls = new ArrayList<>();
        for (Axis axis : box.axes()) {
            for (Axis column : box.axes()) {
                beta[axis.ordinal()][column.ordinal()] = problem.beta(axis, column);
            }
            graded[axis.ordinal()] = withCells(problem.vertices(axis), problem, axis);
            plain[axis.ordinal()] = withCells(problem.ungradedVertices(axis), problem, axis);
            Wall lower = new Wall(Face.lower(axis), problem.boundary(Face.lower(axis)));
            Wall upper = new Wall(Face.upper(axis), problem.boundary(Face.upper(axis)));
            requirePeriodicWith(lower, upper);
            requirePeriodicWith(upper, lower);
            walls.add(lower);
            walls.add(upper);
        }
        return new Model(
                box, beta, problem.alpha(), problem.source(), List.copyOf(walls), Mesh.of(graded), Mesh.of(plain));
    }

    private static AxisMesh withCells(double[] vertices, Problem problem, Axis axis) {
        List<Field> fields = new ArrayList<>(List.of(problem.alpha(), problem.source()));
        for (Axis row : problem.box().axes()) {
            for (Axis column : problem.box().axes()) {
                fields.add(problem.beta(row, column));
            }
        }
        for (Face face : problem.box().faces()) {
            fields.add(problem.boundary(face).g());
            fields.add(problem.boundary(face).h());
        }
        AxisMesh along = AxisMesh.uniform(vertices, 1);
        for (Field field : fields) {
            along = field instanceof Cellwise cells ? along.cutAt(cells.edges(axis), same -> same) : along;
        }
        return along;
    }

    private static void requirePeriodicWith(Wall wall, Wall opposite) {
        if (wall.isPeriodic() && !opposite.isPeriodic()) {
            throw new InvalidProblemException(
                    wall.subject(), "is periodic, but " + opposite.face() + " is not; both faces must be");
        }
    }

    private List<Datum> listData() {
        List<Datum> all = new ArrayList<>();
        all.add(new Datum(Datum.Role.SOURCE, source, null));
        all.add(new Datum(Datum.Role.REACTION, alpha, null));
        for (int i = 0; i < beta.length; i++) {
            for (int j = 0; j < beta.length; j++) {
                all.add(new Datum(i == j ? Datum.Role.CONDUCTIVITY : Datum.Role.COUPLING, beta[i][j], null));
            }
        }
        for (Wall wall : walls) {
            Datum.Role role = wall.isDirichlet() ? Datum.Role.VALUE : Datum.Role.INFLOW;
            all.add(new Datum(role, wall.condition().g(), wall.face()));
            all.add(new Datum(Datum.Role.TRANSFER, wall.condition().h(), wall.face()));
        }
        List<Datum> varying = new ArrayList<>();
        for (Datum datum : all) {
            boolean wanted = !datum.field().isConstant();
            // A record's own equals takes a cold JVM tens of milliseconds to link.
            for (Datum other : varying) {
                wanted &= other.role() != datum.role()
                        || other.face() != datum.face()
                        || !other.field().equals(datum.field());
            }
            if (wanted) {
                varying.add(datum);
            }
        }
        return List.copyOf(varying);
    }

    /** Returns this model with α + σρ in place of α. */
    public Model shifted(double sigma) {
        return new Model(box, beta, ShiftedField.of(alpha, sigma, rho()), source, walls, mesh, skeleton);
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
        return ONE;
    }

    /** Returns f. */
    public Field source() {
        return source;
    }

    /** Returns the walls, in the order of the faces. */
    public List<Wall> walls() {
        return walls;
    }

    /** Returns the wall on a face. */
    public Wall wall(Face face) {
        return walls.get(face.ordinal());
    }

    /** Returns the walls that fix u. */
    public List<Wall> dirichletWalls() {
        List<Wall> fixing = new ArrayList<>();
        for (Wall wall : walls) {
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
        boolean varies = false;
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
        return mesh.equals(other.mesh);
    }

    /** Returns the pieces between the breaks where the data may change: those of {@link #mesh}, less the grading. */
    public Mesh skeleton() {
        return skeleton;
    }

    /** Returns whether any of the data is given on cells. */
    public boolean hasCells() {
        boolean cells = false;
        for (Datum datum : data) {
            cells |= datum.isCellwise();
        }
        return cells;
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
            axes[axis] = AxisMesh.uniform(mesh.axis(axis).vertices(), degrees[axis]);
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
            Wall lower = wall(Face.lower(Axis.of(axis)));
            Wall upper = wall(Face.upper(Axis.of(axis)));
            axes[axis] = new AxisSpace(along, lower.isDirichlet(), upper.isDirichlet(), lower.isPeriodic());
        }
        return new Space(axes);
    }
}
