package dev.legato.bench.solves;

import dev.legato.bench.harness.Command.Outcome;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Table;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The least heap in which a large 3-D solve runs. The solver refuses at once a heap that is too small, and names the
 * one that it needs, so only the last try costs a solve.
 */
final class LeastHeap {
    private static final Pattern NEED = Pattern.compile("needs a heap of ([\\d.]+) (MB|GB)");
    private static final int MEGABYTE = 1 << 20;
    private static final int REFUSED = 2;

    /** In megabytes: enough to start the command, and too little for any solve. */
    private static final int TINY = 20;

    private LeastHeap() {}

    static void run(Session session) throws IOException {
        Table table = new Table(
                "Least heap",
                "case, degree",
                "unknowns",
                "the refusal names, MB",
                "solved with -Xmx, MB",
                "bytes an unknown");
        for (Job job : Job.of(session, "3a", List.of(128, 256), List.of(12))) {
            double unknowns = job.problem().unknowns(job.degree());
            long named = need(job, attempt(job, TINY));
            long heap = leastFrom(job, named);
            table.row(job.label(), Table.count(unknowns), named, heap, heap * MEGABYTE / unknowns);
        }
        table.note("-Xmx starts at what a refusal names, and rises in steps of 1 to 4% until the solve is accepted.");
        table.note("Java keeps a little of it back. A megabyte is 2²⁰ bytes.");
        session.write("solves-memory", table);
    }

    private static long leastFrom(Job job, long named) throws IOException {
        long step = 1;
        while (100 * step < named) {
            step *= Long.toString(step).startsWith("2") ? 5 : 2;
        }
        for (long heap = (named + step - 1) / step * step; heap < 2 * named; heap += step) {
            Outcome outcome = attempt(job, heap);
            if (outcome.exitCode() == 0) {
                return heap;
            }
            need(job, outcome);
        }
        throw new IllegalStateException(job.label() + " was refused twice the heap that it had asked for");
    }

    private static Outcome attempt(Job job, long megabytes) throws IOException {
        int threads = Runtime.getRuntime().availableProcessors();
        return job.legato(threads, 1).javaOptions("-Xmx" + megabytes + "m").allowing(REFUSED);
    }

    /** Returns the megabytes that a refusal names. A solve that was accepted and then ran out of memory is a fault. */
    private static long need(Job job, Outcome refusal) {
        Matcher need = NEED.matcher(refusal.errors());
        if (!need.find()) {
            throw new IllegalStateException(job.label() + " did not name the heap that it needs: " + refusal.errors());
        }
        return Math.round(Double.parseDouble(need.group(1)) * (need.group(2).equals("GB") ? 1024 : 1));
    }
}
