package dev.legato.bench.kernels;

import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.OpenBlas;
import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Timings;
import dev.legato.core.Kernels;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** The sweeps' half of the {@code kernels} study. */
public final class SweepStudy implements Study {
    private static final String RATE = "GFLOP/s";

    @Override
    public String name() {
        return "kernels";
    }

    @Override
    public String summary() {
        return "SIMD, scalar and OpenBLAS sweeps beside the FMA peak";
    }

    @Override
    public void run(Session session) throws IOException {
        List<Integer> degrees = session.sizes(List.of(32, 64, 128), List.of(12));
        degrees.forEach(SweepStudy::checkAnswers);
        String blasKernels = OpenBlas.kernels(session, session.java(BlasCube.class));
        Measured peak = Measured.exactly(1e-9 * PeakBenchmark.OPERATIONS)
                .over(session.jmh(PeakBenchmark.class).run().seconds());
        Timings timings = session.jmh(SweepBenchmark.class)
                .sizes("degree", degrees)
                .takingTurns("simd", "blasByRotation", "blasBySlabs")
                .allocation()
                .run();
        report(session, timings, peak, blasKernels);
        reportWidths(session, timings);
    }

    private static void report(Session session, Timings timings, Measured peak, String blasKernels) throws IOException {
        String title = "The 3-D transform on one thread";
        Table table = new Table(
                title,
                "degree",
                "SIMD, ms",
                "SIMD, " + RATE,
                "scalar, " + RATE,
                "OpenBLAS, " + RATE,
                "SIMD / OpenBLAS",
                "SIMD, % of peak",
                "SIMD, bytes a call");
        Plot plot = new Plot(title, "degree", RATE + " of a full matrix product");
        for (int degree : timings.intValues("degree")) {
            Timings row = timings.where("degree", degree);
            Measured simd = rate(row, "simd", degree);
            Measured scalar = rate(row, "scalar", degree);
            Measured blas = rate(row, "blasByRotation", degree).max(rate(row, "blasBySlabs", degree));
            Timings own = row.method("simd");
            Measured share = simd.over(peak).times(100.0 / 2);
            table.row(degree, own.seconds().times(1e3), simd, scalar, blas, simd.over(blas), share, own.bytes());
            String label = Integer.toString(degree);
            plot.bar("SIMD", label, simd).bar("OpenBLAS", label, blas).bar("scalar", label, scalar);
        }
        table.note("Rates count the 6 n⁴ operations of three full products, n = degree + 1. The parity split does half"
                + " of them, and only that half counts toward the measured FMA peak of " + Table.format(peak.value())
                + " "
                + RATE + ".");
        table.note("The peer runs on " + blasKernels + ".");
        session.write("kernels-sweeps", table);
        session.write("kernels-sweeps", plot);
    }

    /** Runs the SIMD kernels again in JVMs that are held to narrower vectors. */
    private static void reportWidths(Session session, Timings widest) throws IOException {
        Table table =
                new Table("The 3-D transform on narrower vectors", "bits", "degree", RATE, "/ widest", "/ scalar");
        for (int bits = Kernels.best().vectorBits() / 2; bits >= 128; bits /= 2) {
            Timings narrow = session.jmh(SweepBenchmark.class)
                    .methods("simd")
                    .sizes("degree", widest.intValues("degree"))
                    .jvmOptions(bits == 256 ? "-XX:UseAVX=2" : "-XX:MaxVectorSize=16")
                    .run();
            for (int degree : narrow.intValues("degree")) {
                Measured rate = rate(narrow.where("degree", degree), "simd", degree);
                Timings row = widest.where("degree", degree);
                table.row(
                        bits,
                        degree,
                        rate,
                        rate.over(rate(row, "simd", degree)),
                        rate.over(rate(row, "scalar", degree)));
            }
        }
        session.write("kernels-widths", table);
    }

    private static Measured rate(Timings row, String method, int degree) {
        return Measured.exactly(6e-9 * Math.pow(degree + 1, 4))
                .over(row.method(method).seconds());
    }

    private static void checkAnswers(int degree) {
        double[] simd = new Cube(degree, Kernels.best()).transform();
        checkClose("scalar code", simd, new Cube(degree, Kernels.scalar()).transform());
        try (BlasCube rotated = new BlasCube(degree);
                BlasCube sliced = new BlasCube(degree)) {
            rotated.byRotation();
            checkClose("OpenBLAS by rotation", simd, rotated.values());
            sliced.bySlabs();
            checkClose("OpenBLAS by slabs", simd, sliced.values());
        }
    }

    private static void checkClose(String peer, double[] ours, double[] theirs) {
        double tolerance = 1e-10 * Arrays.stream(ours).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < ours.length; i++) {
            if (!(Math.abs(ours[i] - theirs[i]) <= tolerance)) {
                throw new IllegalStateException(peer + " gives " + theirs[i] + " where SIMD gives " + ours[i]);
            }
        }
    }
}
