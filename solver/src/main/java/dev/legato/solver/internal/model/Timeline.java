package dev.legato.solver.internal.model;

import dev.legato.solver.internal.support.Tables;
import dev.legato.solver.problem.Axis;
import dev.legato.solver.problem.BlockRegion;
import dev.legato.solver.problem.Box;
import dev.legato.solver.problem.Face;
import dev.legato.solver.problem.Field;
import dev.legato.solver.problem.Patch;
import dev.legato.solver.problem.PointSource;
import dev.legato.solver.problem.Problem;
import dev.legato.solver.problem.TimeField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A problem that evolves, as a model for each time. Only their f, g and point sources differ. Immutable. */
public final class Timeline {
    private final Problem problem;
    private final Model start;
    private final List<Drive> drives = new ArrayList<>();

    /**
     * A datum that varies in time.
     *
     * @param subject its key in a problem file
     * @param block what holds all the places where it counts, with an x, a y and a z
     */
    public record Drive(String subject, TimeField field, Block block) {}

    /**
     * Lays a problem out.
     *
     * @throws InvalidProblemException if its parts do not fit together
     */
    public Timeline(Problem problem) {
        this.problem = problem;
        // Data such as 1/√t have no value at 0 itself.
        this.start = Model.of(problem, new Loads(Loads.Kind.EVOLUTION, Double.MIN_NORMAL));
        forEachLoad(problem, (subject, field, block) -> {
            if (field instanceof TimeField varying) {
                drives.add(new Drive(subject, varying, block));
            }
        });
    }

    /** Returns whether a problem has any f, g or point source that may not be 0. */
    public static boolean isLoaded(Problem problem) {
        boolean[] loaded = {false};
        forEachLoad(problem, (subject, field, block) -> loaded[0] |= !field.isConstant() || field.at(0, 0, 0) != 0);
        return loaded[0];
    }

    /** What is done with each f, g and strength of a point. */
    private interface Visitor {
        void visit(String subject, Field field, Block block);
    }

    private static void forEachLoad(Problem problem, Visitor visitor) {
        Box box = problem.box();
        visitor.visit("f", problem.source(), block(box, box::lower, box::upper, null));
        for (Face face : box.faces()) {
            visitor.visit("boundary." + face, problem.boundary(face).g(), block(box, box::lower, box::upper, face));
        }
        for (int i = 0; i < problem.regions().size(); i++) {
            BlockRegion region = problem.regions().get(i);
            String table = Tables.subject("region", i);
            Block block = block(box, region::lower, region::upper, null);
            region.source().ifPresent(f -> visitor.visit(table + ".f", f, block));
            region.hole().ifPresent(walls -> visitor.visit(table + ".hole", walls.g(), block));
        }
        for (int i = 0; i < problem.patches().size(); i++) {
            Patch patch = problem.patches().get(i);
            Block block = block(box, patch::lower, patch::upper, patch.face());
            visitor.visit(Tables.subject("patch", i), patch.condition().g(), block);
        }
        for (int i = 0; i < problem.pointSources().size(); i++) {
            PointSource point = problem.pointSources().get(i);
            double[] at = Arrays.copyOf(point.position(), 3);
            Optional<TimeField> varying = point.strengthInTime();
            Field strength = varying.isPresent() ? varying.get() : Field.constant(point.strength());
            visitor.visit(Tables.subject("point", i), strength, new Block(at, at));
        }
    }

    private static Block block(
            Box box, ToDoubleFunction<Axis> lower, ToDoubleFunction<Axis> upper, @Nullable Face face) {
        Block block = new Block(new double[3], new double[3]);
        for (Axis axis : box.axes()) {
            block.lower()[axis.ordinal()] = Math.max(box.lower(axis), lower.applyAsDouble(axis));
            block.upper()[axis.ordinal()] = Math.min(box.upper(axis), upper.applyAsDouble(axis));
        }
        if (face != null) {
            block.lower()[face.axis().ordinal()] = box.position(face);
            block.upper()[face.axis().ordinal()] = box.position(face);
        }
        return block;
    }

    /** Returns the model just after t = 0. */
    public Model start() {
        return start;
    }

    /** Returns the model at a time. */
    public Model at(double time) {
        return drives.isEmpty() ? start : Model.of(problem, new Loads(Loads.Kind.EVOLUTION, time));
    }

    /** Returns the data that vary in time. */
    public List<Drive> drives() {
        return Collections.unmodifiableList(drives);
    }
}
