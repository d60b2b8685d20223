package dev.legato.bench.solves;

import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import java.io.IOException;
import java.util.List;

/** Whole solves at a fixed degree: beside the baseline, by preconditioner, and in the least heap. */
public final class SolvesStudy implements Study {
    @Override
    public String name() {
        return "solves";
    }

    @Override
    public String summary() {
        return "whole solves beside the same method on NumPy and OpenBLAS, and their memory";
    }

    @Override
    public void run(Session session) throws IOException {
        session.requireAny("part", List.of("warm", "processes", "preconditioners", "memory", "ilu"));
        session.legato("--version").run(); // Builds it, if need be.
        if (session.wants("part", "warm")) {
            WarmComparison.run(session);
        }
        if (session.wants("part", "processes")) {
            ProcessComparison.run(session);
        }
        if (session.wants("part", "preconditioners")) {
            PreconditionerComparison.run(session);
        }
        if (session.wants("part", "memory")) {
            LeastHeap.run(session);
        }
        if (session.given("part").contains("ilu")) {
            IluComparison.run(session);
        }
    }
}
