package dev.legato.solver.problem;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A block along the axes that has data of its own, or that is cut out of the domain.
 *
 * <pre>{@code
 * problem.region(BlockRegion.named("chip").between(Axis.X, 0.2, 0.4).beta(150).source(1e7))
 *         .region(BlockRegion.named("duct").between(Axis.X, 0.6, 0.8).hole(Boundary.convection(25, 60)));
 * }</pre>
 *
 * <p>It is whole along an axis that is given no range, and is clipped to the box. The data that it does not set show
 * through from the regions before it, and from the problem. Immutable: each method that sets a part returns a new
 * region, which {@link Problem#region} checks.
 */
public final class BlockRegion {

    private final @Nullable String name;

    // Assigned only on a fresh copy, before it is returned.
    private Extent extent = Extent.WHOLE;
    private Field[][] beta = {};
    private boolean scalar;
    private @Nullable Field alpha;
    private @Nullable Field source;
    private @Nullable Field rho;
    private @Nullable Boundary hole;

    private BlockRegion(@Nullable String name) {
        this.name = name;
    }

    private BlockRegion copy() {
        BlockRegion copy = new BlockRegion(name);
        copy.extent = extent;
        copy.beta = beta;
        copy.scalar = scalar;
        copy.alpha = alpha;
        copy.source = source;
        copy.rho = rho;
        copy.hole = hole;
        return copy;
    }

    /** Returns a region that fills the box, under a name by which a solution reports on it. */
    public static BlockRegion named(String name) {
        return new BlockRegion(Objects.requireNonNull(name, "name"));
    }

    /** Returns a region that fills the box, with no name. */
    public static BlockRegion unnamed() {
        return new BlockRegion(null);
    }

    /** Sets its range along an axis. */
    public BlockRegion between(Axis axis, double lower, double upper) {
        BlockRegion copy = copy();
        copy.extent = extent.with(axis, lower, upper);
        return copy;
    }

    /** Sets β to a positive scalar field. */
    public BlockRegion beta(Field beta) {
        BlockRegion copy = betaPerAxis(beta, beta, beta);
        copy.scalar = true;
        return copy;
    }

    /** Sets β to a constant. */
    public BlockRegion beta(double beta) {
        return beta(Field.constant(beta));
    }

    /** Sets β to a function of x. */
    public BlockRegion beta(DoubleUnaryOperator beta) {
        return beta(Field.of(beta));
    }

    /** Sets β to a function of x and y. */
    public BlockRegion beta(DoubleBinaryOperator beta) {
        return beta(Field.of(beta));
    }

    /** Returns an entry of β as a tensor, if the region sets β. */
    public Optional<Field> beta(Axis row, Axis column) {
        return Math.max(row.ordinal(), column.ordinal()) < beta.length
                ? Optional.of(beta[row.ordinal()][column.ordinal()])
                : Optional.empty();
    }

    /** Sets β to a diagonal tensor, with one positive field for each axis. */
    public BlockRegion betaPerAxis(Field... diagonal) {
        return betaTensor(BetaRows.diagonal(diagonal));
    }

    /** Sets β to a diagonal tensor of constants, one for each axis. */
    public BlockRegion betaPerAxis(double first, double... others) {
        return betaPerAxis(BetaRows.constants(first, others));
    }

    /** Sets β to a diagonal tensor in 2-D. */
    public BlockRegion betaPerAxis(Field alongX, Field alongY) {
        return betaPerAxis(new Field[] {alongX, alongY});
    }

    /** Does the same for functions of x and y. {@link Boundary} explains the last parameter, which is left out. */
    public BlockRegion betaPerAxis(DoubleBinaryOperator alongX, DoubleBinaryOperator alongY, Void... none) {
        return betaPerAxis(Field.of(alongX), Field.of(alongY));
    }

    /** Does the same for functions of x. */
    public BlockRegion betaPerAxis(DoubleUnaryOperator alongX, DoubleUnaryOperator alongY, Void... none) {
        return betaPerAxis(Field.of(alongX), Field.of(alongY));
    }

    /** Sets β to a full tensor of constants, given by rows, which must be symmetric and positive definite. */
    public BlockRegion betaTensor(double[][] rows, Void... none) {
        return betaTensor(BetaRows.constants(rows));
    }

    /** Sets β to a full tensor, given by rows, which must be symmetric and positive definite in the region. */
    public BlockRegion betaTensor(Field[][] rows) {
        BlockRegion copy = copy();
        copy.scalar = false;
        copy.beta = new Field[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            copy.beta[i] = rows[i].clone();
            for (Field entry : copy.beta[i]) {
                Objects.requireNonNull(entry, "beta");
            }
        }
        return copy;
    }

    /** Sets α. */
    public BlockRegion alpha(Field alpha) {
        BlockRegion copy = copy();
        copy.alpha = Objects.requireNonNull(alpha, "alpha");
        return copy;
    }

    /** Sets α to a constant. */
    public BlockRegion alpha(double alpha) {
        return alpha(Field.constant(alpha));
    }

    /** Sets α to a function of x. */
    public BlockRegion alpha(DoubleUnaryOperator alpha) {
        return alpha(Field.of(alpha));
    }

    /** Sets α to a function of x and y. */
    public BlockRegion alpha(DoubleBinaryOperator alpha) {
        return alpha(Field.of(alpha));
    }

    /** Returns α, if the region sets it. */
    public Optional<Field> alpha() {
        return Optional.ofNullable(alpha);
    }

    /** Sets f. */
    public BlockRegion source(Field f) {
        BlockRegion copy = copy();
        copy.source = Objects.requireNonNull(f, "f");
        return copy;
    }

    /** Sets f to a constant. */
    public BlockRegion source(double f) {
        return source(Field.constant(f));
    }

    /** Sets f to a function of x. */
    public BlockRegion source(DoubleUnaryOperator f) {
        return source(Field.of(f));
    }

    /** Sets f to a function of x and y. */
    public BlockRegion source(DoubleBinaryOperator f) {
        return source(Field.of(f));
    }

    /** Returns f, if the region sets it. */
    public Optional<Field> source() {
        return Optional.ofNullable(source);
    }

    /** Sets ρ. */
    public BlockRegion rho(Field rho) {
        BlockRegion copy = copy();
        copy.rho = Objects.requireNonNull(rho, "rho");
        return copy;
    }

    /** Sets ρ to a constant. */
    public BlockRegion rho(double rho) {
        return rho(Field.constant(rho));
    }

    /** Sets ρ to a function of x. */
    public BlockRegion rho(DoubleUnaryOperator rho) {
        return rho(Field.of(rho));
    }

    /** Sets ρ to a function of x and y. */
    public BlockRegion rho(DoubleBinaryOperator rho) {
        return rho(Field.of(rho));
    }

    /** Returns ρ, if the region sets it. */
    public Optional<Field> rho() {
        return Optional.ofNullable(rho);
    }

    /**
     * Cuts the block out of the domain, until a later region fills it again. A hole has no data.
     *
     * @param walls the condition on its walls, where n points out of the domain; any but the periodic one
     */
    public BlockRegion hole(Boundary walls) {
        BlockRegion copy = copy();
        copy.hole = Objects.requireNonNull(walls, "walls");
        return copy;
    }

    /** Returns the condition on its walls, if it is a hole. */
    public Optional<Boundary> hole() {
        return Optional.ofNullable(hole);
    }

    /** Returns its name, if it has one. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** Returns its least coordinate as it was given, which is −∞ along an axis where it is whole. */
    public double lower(Axis axis) {
        return extent.lower(axis);
    }

    /** Returns its greatest coordinate as it was given, which is ∞ along an axis where it is whole. */
    public double upper(Axis axis) {
        return extent.upper(axis);
    }

    /** Says why it does not fit a box, or returns "". */
    String fault(Box box) {
        boolean square = beta.length == 0 || beta.length == box.dimension();
        for (Field[] row : beta) {
            square &= row.length == beta.length;
        }
        if (!scalar && !square) {
            return "has a beta without one entry per axis of a " + box.dimension() + "-D problem";
        }
        if (hole != null && (beta.length > 0 || alpha != null || source != null || rho != null)) {
            return "is a hole, and so cannot have beta, alpha, f or rho";
        }
        if (hole != null && hole.kind() == Boundary.Kind.PERIODIC) {
            return "is a hole, whose walls cannot be periodic";
        }
        return extent.fault(box, null);
    }

    boolean hasSameOperator(BlockRegion other) {
        return extent.isSame(other.extent)
                && Arrays.deepEquals(beta, other.beta)
                && Objects.equals(alpha, other.alpha)
                && ((hole == null || other.hole == null)
                        ? (hole == null && other.hole == null)
                        : hole.hasSameOperator(other.hole));
    }
}
