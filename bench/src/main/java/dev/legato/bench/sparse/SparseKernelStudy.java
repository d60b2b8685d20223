package dev.legato.bench.sparse;

import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Timings;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** How near the sparse kernels come to the bandwidth of memory, which bounds them. */
public final class SparseKernelStudy implements Study {
    private static final List<Map.Entry<String, String>> KERNELS = List.of(
            Map.entry("copy", "array copy"),
            Map.entry("csr", "product, plain CSR"),
            Map.entry("optimized", "product, optimized"),
            Map.entry("ilu", "both triangular solves, ILU(0)"),
            Map.entry("ic", "both triangular solves, IC(0)"));

    @Override
    public String name() {
        return "kernels";
    }

    @Override
    public String summary() {
        return "the sparse product and triangular solves beside memory bandwidth";
    }

    @Override
    public void run(Session session) throws IOException {
        Timings timings = session.jmh(SparseKernelBenchmark.class)
                .param("sample", session.pick(List.of(Sample.values()), List.of(Sample.LAPLACIAN)))
                .sizes("size", List.of(session.pick(128, 12)))
                .run();
        Table table = new Table("Sparse kernels on one thread", "matrix", "kernel", "ms", "GB/s", "over the copy's");
        for (String name : timings.values("sample")) {
            for (int size : timings.intValues("size")) {
                addRows(
                        table,
                        Sample.valueOf(name),
                        size,
                        timings.where("sample", name).where("size", size));
            }
        }
        table.note("GB/s counts the bytes of plain CSR, 12 an entry and 20 a row, and the copy moves as many.");
        table.note("A layout that stores less can therefore pass the copy.");
        session.write("kernels-sparse", table);
    }

    private static void addRows(Table table, Sample sample, int size, Timings timings) {
        Measured gigabytes = Measured.exactly(1e-9 * SparseKernelBenchmark.bytes(sample.matrix(size)));
        Measured copy = timings.method("copy").seconds();
        for (Map.Entry<String, String> kernel : KERNELS) {
            Measured seconds = timings.method(kernel.getKey()).seconds();
            Object speed = kernel.getKey().equals("copy") ? 1.0 : copy.over(seconds);
            table.row(sample.label(size), kernel.getValue(), seconds.times(1e3), gigabytes.over(seconds), speed);
        }
    }
}
