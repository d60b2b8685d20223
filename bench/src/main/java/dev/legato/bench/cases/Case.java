package dev.legato.bench.cases;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A problem on (−1, 1)ᵈ with u = 0 on the boundary, under the name that the paper or the NumPy baseline gives it.
 *
 * @param name that name
 * @param dimension d
 * @param alpha the formula of α
 * @param beta the formula of β, or one for each axis
 */
public record Case(String name, int dimension, String alpha, List<String> beta) {
    private static final List<Case> ALL = List.of(
            of("1a", 1, "cos(x)", "(2*x*x + 1)^4"),
            of("1b", 1, "0", "exp(2*x)"),
            of("2a", 2, "cos(x + y)", "(2*x*x + 2*y*y + 1)^4"),
            of("2b", 2, "0", "exp(2*(x + y))"),
            of("3a", 3, "cos(x + y + z)", "(2*(x*x + y*y + z*z) + 1)^4"),
            of("3b", 3, "0", "exp(2*(x + y + z))"),
            of("4a", 2, "0", "exp(2*x)", "cos(y)"),
            of("4b", 3, "0", "exp(2*x)", "cos(y)", "cos(z)"),
            of("bump", 2, "0", "1 + 1000*exp(-30*((x - 0.3)^2 + (y + 0.2)^2))"),
            of("waves3", 3, "0", "exp(2*sin(3*x*y + 2*z)*cos(2*y - x*z))"));

    private static Case of(String name, int dimension, String alpha, String... beta) {
        return new Case(name, dimension, alpha, List.of(beta));
    }

    /** Returns the case of this name. */
    public static Case named(String name) {
        return ALL.stream()
                .filter(known -> known.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no case " + name));
    }

    /** Returns the problem file with f = 1, which the baseline solves. */
    public String withUnitSource() {
        return coefficients() + "f = 1\n";
    }

    /** Returns that file, parsed. */
    public ProblemFile fileWithUnitSource() {
        return ProblemFile.parse(withUnitSource(), Path.of(name + ".toml"));
    }

    /** Returns the problem with the solution ∏ sin(πxᵢ), which gives the paper's iteration counts. */
    public Problem withSineSolution() {
        String text = coefficients() + "exact = \"" + perAxis("sin(pi*%s)", " * ") + "\"\n";
        return ProblemFile.parse(text, Path.of(name + ".toml")).problem();
    }

    /** Returns the centre, as {@code --at} takes it. */
    public String centre() {
        return perAxis("0", ",");
    }

    /** Returns the number of unknowns at a degree. */
    public double unknowns(int degree) {
        return Math.pow(degree - 1, dimension);
    }

    private String coefficients() {
        String entries = beta.stream().collect(Collectors.joining("\", \"", "\"", "\""));
        return "domain = [" + perAxis("[-1, 1]", ", ") + "]\n"
                + "beta = " + (beta.size() == 1 ? entries : "[" + entries + "]") + "\n"
                + "alpha = \"" + alpha + "\"\n";
    }

    private String perAxis(String pattern, String separator) {
        return Stream.of("x", "y", "z")
                .limit(dimension)
                .map(axis -> pattern.replace("%s", axis))
                .collect(Collectors.joining(separator));
    }
}
