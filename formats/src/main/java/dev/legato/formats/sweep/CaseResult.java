package dev.legato.formats.sweep;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What one case of a sweep gave. A case that was refused has no solution, and its numbers are NaN; one that did not
 * converge has the numbers of its last iterate. {@link Sweep#row} gives them all by column.
 *
 * <p>Instances are immutable. The serialized form is for Spark, and holds only within one version of Legato.
 */
public final class CaseResult implements Serializable {
    static final String OK = "ok";

    private static final long serialVersionUID = 1;
    private static final int LONGEST_MESSAGE = 1000;

    private final String status;
    private final int iterations;
    private final double residual;
    private final double integral;
    private final double[] values;
    private final double[] figures;
    private final String kernels;
    private final String[] warnings;

    CaseResult(
            String status,
            int iterations,
            double residual,
            double integral,
            double[] values,
            double[] figures,
            String kernels,
            List<String> warnings) {
        this.status = oneLine(status);
        this.iterations = iterations;
        this.residual = residual;
        this.integral = integral;
        this.values = values;
        this.figures = figures;
        this.kernels = kernels;
        this.warnings = warnings.stream().map(CaseResult::oneLine).toArray(String[]::new);
    }

    /** Returns the result of a case that was not solved, for the given reason. */
    static CaseResult refused(String reason) {
        return new CaseResult(reason, -1, Double.NaN, Double.NaN, new double[0], new double[0], "", List.of());
    }

    private static String oneLine(String message) {
        String line = String.join(" ", message.lines().map(String::strip).toList());
        return line.length() <= LONGEST_MESSAGE ? line : line.substring(0, LONGEST_MESSAGE) + "...";
    }

    /** Returns whether the iteration converged and, with an automatic degree, the accuracy was reached. */
    public boolean isOk() {
        return status.equals(OK);
    }

    /** Returns {@code ok}, or the reason for the failure in one line. */
    public String status() {
        return status;
    }

    /** Returns whether there is a solution, converged or not, for the numbers to describe. */
    public boolean hasSolution() {
        return iterations >= 0;
    }

    /** Returns the number of iterations, or 0 with no solution. */
    public int iterations() {
        return Math.max(iterations, 0);
    }

    /** Returns ‖r‖₂ / ‖F‖₂, recomputed from the solution. */
    public double residual() {
        return residual;
    }

    /** Returns ∫u over the domain. */
    public double integral() {
        return integral;
    }

    /** Returns u at each of the sweep's points, in a new array, which is empty with no solution. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the numbers of the sweep's {@link Figures}. */
    double[] figures() {
        return figures.clone();
    }

    /** Returns the kernels of the JVM that solved the case, {@code simd-BITS} or {@code scalar}, or "" if none did. */
    public String kernels() {
        return kernels;
    }

    /** Returns the solver's warnings, such as that a fixed degree does not resolve this case. */
    public List<String> warnings() {
        return List.of(warnings);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeUTF(status);
        out.writeInt(iterations);
        out.writeDouble(residual);
        out.writeDouble(integral);
        write(values, out);
        out.writeUTF(kernels);
        out.writeInt(warnings.length);
        for (String warning : warnings) {
            out.writeUTF(warning);
        }
        // They come last and only if there are any, so that any other record is as release 1.0 wrote it.
        if (figures.length > 0) {
            write(figures, out);
        }
    }

    private static void write(double[] numbers, DataOutput out) throws IOException {
        out.writeInt(numbers.length);
        for (double number : numbers) {
            out.writeDouble(number);
        }
    }

    private static double[] readNumbers(DataInput in) throws IOException {
        double[] numbers = new double[in.readInt()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = in.readDouble();
        }
        return numbers;
    }

    /** Reads all that one {@link #writeTo} wrote. */
    static CaseResult readFrom(byte[] record) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(record));
        String status = in.readUTF();
        int iterations = in.readInt();
        double residual = in.readDouble();
        double integral = in.readDouble();
        double[] values = readNumbers(in);
        String kernels = in.readUTF();
        List<String> warnings = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            warnings.add(in.readUTF());
        }
        double[] figures = in.available() > 0 ? readNumbers(in) : new double[0];
        return new CaseResult(status, iterations, residual, integral, values, figures, kernels, warnings);
    }
}
