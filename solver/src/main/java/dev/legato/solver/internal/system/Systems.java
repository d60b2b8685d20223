package dev.legato.solver.internal.system;

import dev.legato.solver.internal.model.Model;
import dev.legato.solver.internal.precondition.InverseFactory;
import dev.legato.solver.internal.space.Mesh;
import dev.legato.solver.internal.tensor.Workspace;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The {@link DiscreteSystem}s of one model, by mesh. Thread-safe. */
public final class Systems {
    /** The automatic degree visits about ten meshes for one right-hand side, and mostly the same for the next. */
    private static final int MOST_KEPT = 32;

    private final Model model;
    private final Settings settings;
    private final boolean keeps;
    private final Map<Mesh, SoftReference<DiscreteSystem>> kept = new LinkedHashMap<>(MOST_KEPT, 1, true);

    /** Starts with none. If it keeps those that it makes, that is for as long as the heap has room. */
    public Systems(Model model, Settings settings, boolean keeps) {
        this.model = model;
        this.settings = settings;
        this.keeps = keeps;
    }

    /** Returns the options that the systems are built with. */
    public Settings settings() {
        return settings;
    }

    /** Returns what a solve on a mesh would cost. */
    public Footprint footprint(Mesh mesh) {
        return new Footprint(model, mesh, settings);
    }

    /** Returns the same, if it goes like a solve that ended with the preconditioner of this name. */
    public Footprint footprint(Mesh mesh, String preconditioner) {
        Optional<InverseFactory> fallback = settings.preconditioner().fallback();
        return fallback.isPresent() && fallback.get().name().equals(preconditioner)
                ? new Footprint(model, mesh, settings, fallback.get())
                : footprint(mesh);
    }

    /** Returns the system on a mesh. */
    public DiscreteSystem on(Mesh mesh, Workspace workspace) {
        if (!keeps) {
            return DiscreteSystem.of(model, mesh, settings, workspace);
        }
        synchronized (kept) {
            SoftReference<DiscreteSystem> reference = kept.get(mesh);
            DiscreteSystem system = reference == null ? null : reference.get();
            if (system == null) {
                system = DiscreteSystem.of(model, mesh, settings, workspace);
                // An interrupt may have cut the set-up short.
                if (!Thread.currentThread().isInterrupted()) {
                    kept.put(mesh, new SoftReference<>(system));
                }
            }
            if (kept.size() > MOST_KEPT) {
                kept.remove(kept.keySet().iterator().next());
            }
            return system;
        }
    }

    /** Lets go of all that it keeps. */
    public void clear() {
        synchronized (kept) {
            kept.clear();
        }
    }
}
