package dev.legato.solver.internal.precondition.kinds;

import dev.legato.solver.internal.precondition.InverseFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The register of preconditioners. The options, the problem file and the command all take their names from it. */
public final class Preconditioners {
    /** The default, which also turns residuals into errors where the chosen one cannot. */
    public static final InverseFactory AUTO = new Automatic();

    /** The identity, which takes no time to build. */
    public static final InverseFactory NONE = new Identity();

    private static final List<InverseFactory> ALL =
            List.of(AUTO, new Reciprocal(), new LowOrder(), new Separable(), new Constant(), new Ilu(), NONE);

    private Preconditioners() {}

    /** Returns the names, the default first. */
    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (InverseFactory factory : ALL) {
            names.add(factory.name());
        }
        return List.copyOf(names);
    }

    /** Returns the preconditioner with a name, in either case, if there is one. */
    public static Optional<InverseFactory> named(String name) {
        for (InverseFactory factory : ALL) {
            if (factory.name().equalsIgnoreCase(name)) {
                return Optional.of(factory);
            }
        }
        return Optional.empty();
    }
}
