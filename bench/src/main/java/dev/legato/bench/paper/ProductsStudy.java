package dev.legato.bench.paper;

import dev.legato.bench.harness.Measured;
import dev.legato.bench.harness.Plot;
import dev.legato.bench.harness.Session;
import dev.legato.bench.harness.Study;
import dev.legato.bench.harness.Table;
import dev.legato.bench.harness.Timings;
import java.io.IOException;
import java.util.List;

/** The paper's six timing tables: products by A and B in one to three dimensions. */
public final class ProductsStudy implements Study {
    private static final double MILLI = 1e3;

    @Override
    public String name() {
        return "products";
    }

    @Override
    public String summary() {
        return "the paper's timing tables: products by A and B in 1-D to 3-D";
    }

    @Override
    public void run(Session session) throws IOException {
        Table table = new Table(
                "One product on one thread, in milliseconds",
                "dimension",
                "matrix",
                "degree",
                "fast",
                "dense",
                "paper (a)",
                "paper (b)");
        Plot plot = new Plot("One product by A, on one thread", "unknowns", "milliseconds");
        for (Published row : Published.read("products.csv")) {
            if (session.wants("dimension", row.text("dimension")) && session.wants("matrix", row.text("matrix"))) {
                measure(row, session, table, plot);
            }
        }
        table.note("The paper's times are from MATLAB on a Core i5-4590, for its coefficients (a) and (b).");
        table.note("Legato's are for (a): its cost does not depend on the coefficient's values.");
        session.write("products", table);
        session.write("products", plot.logX().logY());
    }

    private static void measure(Published row, Session session, Table table, Plot plot) throws IOException {
        int dimension = Integer.parseInt(row.text("dimension"));
        String matrix = row.text("matrix");
        Timings timings = session.jmh(ProductBenchmark.class)
                .fixed("dimension", dimension)
                .fixed("matrix", matrix)
                .sizes(
                        "degree",
                        session.sizes(row.degrees(), List.of(row.degrees().get(0))))
                .run();
        for (int degree : timings.intValues("degree")) {
            Timings here = timings.where("degree", degree);
            Measured fast = here.where("transform", "FAST").seconds().times(MILLI);
            Measured dense = here.where("transform", "DENSE").seconds().times(MILLI);
            table.row(dimension, matrix, degree, fast, dense, MILLI * row.at("a", degree), MILLI * row.at("b", degree));
            if (matrix.equals("A")) {
                double unknowns = Math.pow(degree - 1, dimension);
                plot.point(dimension + "-D, fast", unknowns, fast).point(dimension + "-D, dense", unknowns, dense);
            }
        }
    }
}
