package dev.legato.solver.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The equation −div(β∇u) + αu = f on a box, with a condition on each face. It may have {@linkplain #region regions and
 * holes}, {@linkplain #patch patches}, {@linkplain #pointSource point sources} and {@linkplain #contact contacts}.
 *
 * <p>A problem starts with β = 1, α = 0, f = 0 and ρ = 1. A face that is given no condition has u = 0, unless it
 * {@linkplain #isAxis is an axis}. A problem is immutable: each method that sets a part returns a new problem, and
 * throws {@link InvalidProblemException} if the part cannot fit the box. The values of the data are checked when the
 * solver samples them.
 */
public final class Problem {
    /** The most breaks on one axis, those of grading included. */
    public static final int MAX_BREAKS = 1000;

    /** The most layers of grading toward one place. The last is 10⁻¹⁴ of its piece, which doubles barely tell apart. */
    public static final int MAX_GRADE = 20;

    /** The most regions in a problem, and likewise the most patches, point sources and contacts. */
    public static final int MAX_BLOCKS = 10_000;

    private static final Field ZERO = Field.constant(0);

    private final Box box;

    // Assigned only on a fresh copy, before it is returned.
    private Field[][] beta;
    private Field alpha = ZERO;
    private Field source = ZERO;
    private Field rho = Field.constant(1);
    private Field initial = ZERO;
    private Shapes shapes = Shapes.NONE;

    /** Null for a face that was given no condition. */
    private final @Nullable Boundary[] boundaries;

    private final Partition[] partitions;

    private Problem(Box box) {
        this.box = box;
        this.beta = BetaRows.isotropic(Field.constant(1), box.dimension());
        this.boundaries = new Boundary[2 * box.dimension()];
        this.partitions = new Partition[box.dimension()];
        for (Axis axis : box.axes()) {
            partitions[axis.ordinal()] = Partition.whole(axis, box.lower(axis), box.upper(axis));
        }
    }

    private Problem(Problem other) {
        this.box = other.box;
        this.beta = other.beta;
        this.alpha = other.alpha;
        this.source = other.source;
        this.rho = other.rho;
        this.initial = other.initial;
        this.shapes = other.shapes;
        this.boundaries = other.boundaries.clone();
        this.partitions = other.partitions.clone();
    }

    /** Returns the problem −Δu = 0 on a box, with u = 0 on every face. */
    public static Problem on(Box box) {
        return new Problem(box);
    }

    /** Sets β to a positive scalar field. */
    public Problem beta(Field beta) {
        return betaTensor(BetaRows.isotropic(beta, box.dimension()));
    }

    /** Sets β to a positive constant. */
    public Problem beta(double beta) {
        return beta(Field.constant(beta));
    }

    /** Sets β to a positive function of x. */
    public Problem beta(DoubleUnaryOperator beta) {
        return beta(Field.of(beta));
    }

    /** Sets β to a positive function of x and y. */
    public Problem beta(DoubleBinaryOperator beta) {
        return beta(Field.of(beta));
    }

    /** Returns an entry of β as a tensor, which is the constant 0 off the diagonal unless a full tensor was set. */
    public Field beta(Axis row, Axis column) {
        return beta[index("beta", row)][index("beta", column)];
    }

    /** Sets β to a diagonal tensor, with one positive field for each axis. */
    public Problem betaPerAxis(Field... diagonal) {
        return betaTensor(BetaRows.diagonal(diagonal));
    }

    /** Sets β to a diagonal tensor of constants, one for each axis. */
    public Problem betaPerAxis(double first, double... others) {
        return betaPerAxis(BetaRows.constants(first, others));
    }

    /** Sets β to a diagonal tensor in 2-D. */
    public Problem betaPerAxis(Field alongX, Field alongY) {
        return betaPerAxis(new Field[] {alongX, alongY});
    }

    /** Does the same for functions of x and y. {@link Boundary} explains the last parameter, which is left out. */
    public Problem betaPerAxis(DoubleBinaryOperator alongX, DoubleBinaryOperator alongY, Void... none) {
        return betaPerAxis(Field.of(alongX), Field.of(alongY));
    }

    /** Does the same for functions of x. */
    public Problem betaPerAxis(DoubleUnaryOperator alongX, DoubleUnaryOperator alongY, Void... none) {
        return betaPerAxis(Field.of(alongX), Field.of(alongY));
    }

    /** Sets β to a full tensor of constants, given by rows, which must be symmetric and positive definite. */
    public Problem betaTensor(double[][] rows, Void... none) {
        return betaTensor(BetaRows.constants(rows));
    }

    /** Sets β to a full tensor, given by rows, which must be symmetric and positive definite at every point. */
    public Problem betaTensor(Field[][] rows) {
        Problem copy = new Problem(this);
        copy.beta = BetaRows.checked(rows, box.dimension());
        return copy;
    }

    /** Sets α, which may have either sign. */
    public Problem alpha(Field alpha) {
        Problem copy = new Problem(this);
        copy.alpha = Objects.requireNonNull(alpha, "alpha");
        return copy;
    }

    /** Sets α to a constant. */
    public Problem alpha(double alpha) {
        return alpha(Field.constant(alpha));
    }

    /** Sets α to a function of x. */
    public Problem alpha(DoubleUnaryOperator alpha) {
        return alpha(Field.of(alpha));
    }

    /** Sets α to a function of x and y. */
    public Problem alpha(DoubleBinaryOperator alpha) {
        return alpha(Field.of(alpha));
    }

    /** Returns α. */
    public Field alpha() {
        return alpha;
    }

    /** Sets f. */
    public Problem source(Field f) {
        Problem copy = new Problem(this);
        copy.source = Objects.requireNonNull(f, "f");
        return copy;
    }

    /** Sets f to a constant. */
    public Problem source(double f) {
        return source(Field.constant(f));
    }

    /** Sets f to a function of x. */
    public Problem source(DoubleUnaryOperator f) {
        return source(Field.of(f));
    }

    /** Sets f to a function of x and y. */
    public Problem source(DoubleBinaryOperator f) {
        return source(Field.of(f));
    }

    /** Returns f. */
    public Field source() {
        return source;
    }

    /** Sets ρ, which weighs modes and is the capacity in time. It is 1 by default, and may be 0 in places. */
    public Problem rho(Field rho) {
        Problem copy = new Problem(this);
        copy.rho = Objects.requireNonNull(rho, "rho");
        return copy;
    }

    /** Sets ρ to a constant. */
    public Problem rho(double rho) {
        return rho(Field.constant(rho));
    }

    /** Sets ρ to a function of x. */
    public Problem rho(DoubleUnaryOperator rho) {
        return rho(Field.of(rho));
    }

    /** Sets ρ to a function of x and y. */
    public Problem rho(DoubleBinaryOperator rho) {
        return rho(Field.of(rho));
    }

    /** Returns ρ, which a steady solve does not use. */
    public Field rho() {
        return rho;
    }

    /** Sets u at t = 0, which is 0 by default. It need not meet the boundary conditions. */
    public Problem initial(Field initial) {
        Problem copy = new Problem(this);
        copy.initial = Objects.requireNonNull(initial, "initial");
        return copy;
    }

    /** Sets u at t = 0 to a constant. */
    public Problem initial(double initial) {
        return initial(Field.constant(initial));
    }

    /** Sets u at t = 0 to a function of x. */
    public Problem initial(DoubleUnaryOperator initial) {
        return initial(Field.of(initial));
    }

    /** Sets u at t = 0 to a function of x and y. */
    public Problem initial(DoubleBinaryOperator initial) {
        return initial(Field.of(initial));
    }

    /** Returns u at t = 0, which only an evolution uses. */
    public Field initial() {
        return initial;
    }

    /** Sets the condition on one face. */
    public Problem boundary(Face face, Boundary condition) {
        index("boundary." + face, face.axis());
        Problem copy = new Problem(this);
        copy.boundaries[face.ordinal()] = Objects.requireNonNull(condition, "condition");
        return copy;
    }

    /** Sets the condition on both faces of an axis. */
    public Problem boundary(Axis axis, Boundary condition) {
        return boundary(Face.lower(axis), condition).boundary(Face.upper(axis), condition);
    }

    /** Sets the condition on every face. */
    public Problem boundary(Boundary condition) {
        Problem copy = new Problem(this);
        Arrays.fill(copy.boundaries, Objects.requireNonNull(condition, "condition"));
        return copy;
    }

    /** Returns the condition on a face. If it was given none, that is u = 0, or on an axis Neumann's with g = 0. */
    public Boundary boundary(Face face) {
        index("boundary." + face, face.axis());
        Boundary given = boundaries[face.ordinal()];
        if (given != null) {
            return given;
        }
        return isAxis(face) ? Boundary.neumann(ZERO) : Boundary.dirichlet(ZERO);
    }

    /**
     * Returns whether a face is an axis, as r = 0 is in cylinder coordinates: it was given no condition, and the entry
     * of β normal to it falls to 0 on all of it. This samples β on the face, where it may be NaN or throw; the face is
     * then no axis.
     */
    public boolean isAxis(Face face) {
        index("boundary." + face, face.axis());
        return boundaries[face.ordinal()] == null && Vanishing.onFace(BesideFace.beta(this, face), face, this);
    }

    /** Adds a region or a hole, which wins over those before it. Messages call the first {@code region[1]}. */
    public Problem region(BlockRegion region) {
        return with(shapes.with(region, box));
    }

    /** Returns the regions and holes, in the order in which they were added. */
    public List<BlockRegion> regions() {
        return shapes.regions();
    }

    /** Adds a patch, which wins over its face and over the patches before it. Its face must not be periodic. */
    public Problem patch(Patch patch) {
        return with(shapes.with(patch, box));
    }

    /** Returns the patches, in the order in which they were added. */
    public List<Patch> patches() {
        return shapes.patches();
    }

    /** Adds a point source, which must lie neither in a hole nor on a Dirichlet wall. */
    public Problem pointSource(PointSource point) {
        return with(shapes.with(point, box));
    }

    /** Removes all the point sources, so that a {@code Solver} can be given others. */
    public Problem withoutPointSources() {
        return with(shapes.withoutPoints());
    }

    /** Returns the point sources, in the order in which they were added. */
    public List<PointSource> pointSources() {
        return shapes.points();
    }

    /** Adds a contact, on a plane that has none. */
    public Problem contact(Contact contact) {
        return with(shapes.with(contact, box));
    }

    /** Returns the contacts, in the order in which they were added. */
    public List<Contact> contacts() {
        return shapes.contacts();
    }

    /** Returns the names of the regions that have one and are no holes, in order. */
    public List<String> regionNames() {
        return shapes.regionNames();
    }

    /**
     * Returns the names of all that has a flow through it: the faces, then the patches, then the holes. A patch or a
     * hole with no name goes by its place, such as {@code patch[1]} or {@code region[3]}.
     */
    public List<String> fluxNames() {
        return shapes.fluxNames(box);
    }

    /** Sets where an axis is cut into pieces, in any order: wherever the data jump or kink. */
    public Problem breaks(Axis axis, double... positions) {
        return with(partitions[index("breaks." + axis, axis)].withBreaks(positions));
    }

    /** Adds breaks toward a face with a singular corner, at 0.2, 0.2², … of the piece beside it. */
    public Problem grade(Face face, int layers) {
        return with(partitions[index("grade." + face, face.axis())].withGrade(face, layers));
    }

    /** Grades an axis toward both its faces and both sides of each break, except faces that have their own grade. */
    public Problem grade(Axis axis, int layers) {
        return with(partitions[index("grade." + axis, axis)].withGrade(layers));
    }

    /** Returns the ends of the pieces of an axis in ascending order: its faces, its breaks and those of grading. */
    public double[] vertices(Axis axis) {
        return partitions[index("breaks." + axis, axis)].vertices();
    }

    /** Returns the faces and the breaks of an axis in ascending order, without the breaks of grading. */
    public double[] ungradedVertices(Axis axis) {
        return partitions[index("breaks." + axis, axis)].corners();
    }

    /** Returns the box. */
    public Box box() {
        return box;
    }

    /** Returns whether another problem differs only in its loads and initial data, so that one set-up serves both. */
    public boolean hasSameOperator(Problem other) {
        return Operators.agreeOnTheBox(this, other) && shapes.hasSameOperator(other.shapes);
    }

    @Override
    public String toString() {
        return Descriptions.of(this);
    }

    private Problem with(Shapes changed) {
        Problem copy = new Problem(this);
        copy.shapes = changed;
        return copy;
    }

    private Problem with(Partition partition) {
        Problem copy = new Problem(this);
        copy.partitions[partition.axis().ordinal()] = partition;
        return copy;
    }

    private int index(String subject, Axis axis) {
        if (axis.ordinal() >= box.dimension()) {
            throw new InvalidProblemException(subject, "names " + axis + " in a " + box.dimension() + "-D problem");
        }
        return axis.ordinal();
    }
}
