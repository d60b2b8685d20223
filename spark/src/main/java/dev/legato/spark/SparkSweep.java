package dev.legato.spark;

import dev.legato.formats.sweep.CaseResult;
import dev.legato.formats.sweep.Sweep;
import dev.legato.formats.sweep.SweepEngine;
import dev.legato.spark.internal.SparkEngine;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Runs a {@link Sweep} on Apache Spark. The sweep travels to the executors with its sampled files inside it, so they
 * need Legato's jars but no shared disk. Each case is solved on one core, and gives the bits that it gives locally on
 * the same kernels.
 *
 * <p>The methods are thread-safe, and leave Spark's settings and its log as they are.
 */
public final class SparkSweep {
    private SparkSweep() {}

    /**
     * Returns one row of results for each row of cases. Like any transformation it is lazy, and keeps the partitions
     * and their order; repartition a small input, so that every core has work.
     *
     * <p>A result has the case's own columns, then {@link Sweep#resultColumns()}, then {@code kernels} and {@code
     * warnings}, as in {@link CaseResult}. A case that fails has its reason in {@code status}, and nulls for the
     * numbers that it lacks.
     *
     * @param cases the columns that name a parameter must hold numbers, or strings that spell them; the rest are labels
     * @throws IllegalArgumentException if no column names a parameter, if one that does has another type, or if a
     *     column has the name of a result's
     */
    public static Dataset<Row> results(Sweep sweep, Dataset<Row> cases) {
        Map<String, Integer> columns = new HashMap<>(sweep.parameterColumns(List.of(cases.columns())));
        columns.forEach((name, column) ->
                requireNumbers(name, cases.schema().fields()[column].dataType()));
        StructType schema = cases.schema();
        List<String> added = new ArrayList<>(sweep.resultColumns());
        added.addAll(List.of("kernels", "warnings"));
        List<DataType> types = addedTypes(sweep);
        for (int i = 0; i < added.size(); i++) {
            String name = added.get(i);
            if (Arrays.stream(cases.columns()).anyMatch(name::equalsIgnoreCase)) {
                throw new IllegalArgumentException(
                        "the cases have a column " + name + ", as the results do; rename it");
            }
            schema = schema.add(name, types.get(i));
        }
        MapFunction<Row, Row> solve = row -> solve(sweep, columns, row);
        return cases.map(solve, Encoders.row(schema));
    }

    /**
     * Returns an engine that solves the cases of a file on the context's executors, while the driver reads the cases
     * and keeps the journal. The context stays the caller's to stop.
     */
    public static SweepEngine engine(SparkContext context) {
        return new SparkEngine(JavaSparkContext.fromSparkContext(context));
    }

    private static void requireNumbers(String parameter, DataType type) {
        if (!(type instanceof NumericType || type instanceof StringType)) {
            throw new IllegalArgumentException("the column of parameter " + parameter + " holds " + type.simpleString()
                    + "; it must hold numbers");
        }
    }

    /** Returns the types of the cells that {@link #solve} adds, in their order. */
    private static List<DataType> addedTypes(Sweep sweep) {
        List<DataType> types = new ArrayList<>();
        for (String column : sweep.resultColumns()) {
            types.add(
                    switch (column) {
                        case "status" -> DataTypes.StringType;
                        case "iterations" -> DataTypes.IntegerType;
                        case "resolved" -> DataTypes.BooleanType;
                        default -> DataTypes.DoubleType;
                    });
        }
        types.add(DataTypes.StringType);
        types.add(DataTypes.createArrayType(DataTypes.StringType, false));
        return types;
    }

    private static Row solve(Sweep sweep, Map<String, Integer> columns, Row row) {
        Map<String, Double> parameters = new HashMap<>();
        columns.forEach((name, column) -> parameters.put(name, number(row.get(column))));
        CaseResult result = sweep.solve(parameters);
        List<@Nullable Object> cells = new ArrayList<>();
        for (int column = 0; column < row.size(); column++) {
            cells.add(row.get(column));
        }
        cells.addAll(sweep.row(result).values());
        while (cells.size() < row.size() + sweep.resultColumns().size()) {
            cells.add(null);
        }
        cells.add(result.kernels());
        cells.add(result.warnings().toArray(String[]::new));
        return RowFactory.create(cells.toArray());
    }

    /** Returns NaN for what is no number, which the sweep refuses by name. */
    private static double number(@Nullable Object cell) {
        if (cell instanceof Number number) {
            return number.doubleValue();
        }
        try {
            // BigDecimal refuses Java's own spellings, such as 1d and 0x1p3, which parseDouble alone would take.
            return Double.parseDouble(new BigDecimal(String.valueOf(cell).strip()).toString());
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }
}
