package dev.legato.bench.paper;

import dev.legato.bench.harness.Jmh;
import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.PowerLaw;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Timings;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** Exponents fitted to times and counts, beside each of the paper's claims of cost. */
public final class ComplexityStudy implements Study {
    @Override
    public String name() {
        return "complexity";
    }

    @Override
    public String summary() {
        return "fitted exponents beside the paper's claims of cost";
    }

    @Override
    public void run(Session session) throws IOException {
        Table fits = new Table("Fitted exponents", "cost of", "d", "in", "from", "to", "claimed", "fitted");
        Table points = new Table("The points of the fits", "cost of", "d", "in", "at", "seconds or entries");
        Plot plot = new Plot("A whole solve of example (a), on one thread", "unknowns", "seconds");
        for (Sizes sizes : session.pick(Sizes.FULL, List.of(Sizes.QUICK))) {
            if (session.wants("dimension", sizes.dimension())) {
                Fits dimension = new Fits(session, sizes, fits, points);
                dimension.products();
                dimension.iluInDegree();
                dimension.iluInBand();
                dimension.solves(plot);
            }
        }
        fits.note("N is the degree, and w = 2T + 5 the width of M's band for a series of degree T.");
        fits.note("A claim of Nᵈ log² N is given as the exponent that it has over the same range.");
        session.write("complexity", fits);
        session.write("complexity-points", points);
        session.write("complexity", plot.logX().logY());
    }

    /**
     * Where one dimension is measured.
     *
     * @param degrees N for the products and the default solve
     * @param iluDegrees N wherever M is made, the middle one while T varies
     * @param seriesDegrees T, the first while N varies
     */
    private record Sizes(int dimension, List<Integer> degrees, List<Integer> iluDegrees, List<Integer> seriesDegrees) {
        static final List<Sizes> FULL = List.of(
                new Sizes(1, List.of(2560, 10240, 40960), List.of(2560, 10240, 40960), List.of(8, 16, 32)),
                new Sizes(2, List.of(128, 256, 512), List.of(60, 120, 240), List.of(2, 4, 8)),
                new Sizes(3, List.of(32, 64, 128), List.of(14, 18, 24), List.of(0, 1, 2)));
        static final Sizes QUICK = new Sizes(2, List.of(8, 16), List.of(8, 16), List.of(0, 2));
    }

    /** The measurements in one dimension. */
    private record Fits(Session session, Sizes sizes, Table fits, Table points) {
        void products() throws IOException {
            Timings timings = jmh(ProductBenchmark.class, sizes.degrees())
                    .fixed("matrix", Matrix.A)
                    .fixed("transform", "FAST")
                    .run();
            fitQuasiLinear("a fast product by A", timings);
        }

        void iluInDegree() throws IOException {
            int d = sizes.dimension();
            int seriesDegree = sizes.seriesDegrees().get(0);
            Timings timings = jmh(IluBenchmark.class, sizes.iluDegrees())
                    .fixed("seriesDegree", seriesDegree)
                    .run();
            Variable n = new Variable("N", timings.intValues("degree"), degree -> degree);
            fit("the entries of M", n, d, degree -> entries(degree, seriesDegree));
            fit("ILU(0)", n, d, seconds(timings.method("factor"), "degree"));
            fit("the triangular solves", n, d, seconds(timings.method("triangularSolves"), "degree"));
        }

        void iluInBand() throws IOException {
            int d = sizes.dimension();
            int degree = sizes.iluDegrees().get(1);
            Timings timings = jmh(IluBenchmark.class, sizes.iluDegrees())
                    .fixed("degree", degree)
                    .sizes("seriesDegree", sizes.seriesDegrees())
                    .run();
            Variable w = new Variable("w", timings.intValues("seriesDegree"), t -> 2 * t + 5);
            fit("the entries of M", w, d, t -> entries(degree, t));
            fit("ILU(0)", w, 2 * d, seconds(timings.method("factor"), "seriesDegree"));
            fit("the triangular solves", w, d, seconds(timings.method("triangularSolves"), "seriesDegree"));
        }

        void solves(Plot plot) throws IOException {
            Timings paper = jmh(SolveBenchmark.class, sizes.iluDegrees())
                    .methods("asInThePaper")
                    .run();
            Timings defaults = jmh(SolveBenchmark.class, sizes.degrees())
                    .methods("withDefaults")
                    .run();
            fitQuasiLinear("a solve with ilu and fast", paper);
            Variable n = new Variable("N", defaults.intValues("degree"), degree -> degree);
            fit("a solve with the defaults", n, Double.NaN, seconds(defaults, "degree"));
            draw(plot, "ilu and fast", paper);
            draw(plot, "defaults", defaults);
        }

        private Measured entries(int degree, int seriesDegree) {
            return Measured.exactly(IluBenchmark.seriesMatrix(sizes.dimension(), degree, seriesDegree)
                    .nonzeros());
        }

        private void draw(Plot plot, String name, Timings timings) {
            int d = sizes.dimension();
            timings.forEach(timing ->
                    plot.point(d + "-D, " + name, Math.pow(timing.intParam("degree") - 1, d), timing.seconds()));
        }

        private Jmh jmh(Class<? extends ExampleState> benchmarks, List<Integer> degrees) {
            return session.jmh(benchmarks)
                    .fixed("dimension", sizes.dimension())
                    .sizes("degree", session.sizes(degrees, degrees));
        }

        private void fitQuasiLinear(String subject, Timings timings) {
            Variable n = new Variable("N", timings.intValues("degree"), degree -> degree);
            PowerLaw claim = new PowerLaw();
            for (int size : n.settings()) {
                claim.add(size, Math.pow(size, sizes.dimension()) * Math.pow(Math.log(size), 2));
            }
            fit(subject, n, claim.exponent().value(), seconds(timings, "degree"));
        }

        private void fit(String subject, Variable variable, double claimed, IntFunction<Measured> cost) {
            PowerLaw law = new PowerLaw();
            List<Integer> settings = variable.settings();
            for (int setting : settings) {
                Measured value = cost.apply(setting);
                law.add(variable.at(setting), value);
                points.row(subject, sizes.dimension(), variable.name(), variable.at(setting), value);
            }
            int from = variable.at(settings.get(0));
            int to = variable.at(settings.get(settings.size() - 1));
            fits.row(subject, sizes.dimension(), variable.name(), from, to, claimed, law.exponent());
        }

        private static IntFunction<Measured> seconds(Timings timings, String param) {
            return value -> timings.where(param, value).seconds();
        }
    }

    /** What a cost is fitted against, as a function of the parameter that was varied. */
    private record Variable(String name, List<Integer> settings, IntUnaryOperator function) {
        int at(int setting) {
            return function.applyAsInt(setting);
        }
    }
}
