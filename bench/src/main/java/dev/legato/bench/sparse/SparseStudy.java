package dev.legato.bench.sparse;

import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import java.io.IOException;
import java.util.List;

/** Set-up plus solve on one thread: {@code legato sparse} beside its peers, and how multigrid scales. */
public final class SparseStudy implements Study {
    @Override
    public String name() {
        return "sparse";
    }

    @Override
    public String summary() {
        return "sparse solves beside BoomerAMG, PETSc, MTJ and SciPy, and the scaling of multigrid";
    }

    @Override
    public void run(Session session) throws IOException {
        session.requireAny("part", List.of("amg", "ilu0", "ilut", "scaling"));
        if (session.wants("part", "amg")) {
            MultigridComparison.run(session);
        }
        if (session.wants("part", "ilu0")) {
            ZeroFillComparison.run(session);
        }
        if (session.wants("part", "ilut")) {
            IlutComparison.run(session);
        }
        if (session.wants("part", "scaling")) {
            MultigridScaling.run(session);
        }
    }
}
