package dev.legato.cli;

import dev.legato.formats.problem.Deviation;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.Solution;
import dev.legato.solver.UnsolvedException;
import dev.legato.solver.problem.Field;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code legato solve}. */
final class SolveCommand extends ProblemCommand {
    SolveCommand() {
        super("Solve the problem in a TOML file.", flags -> {});
    }

    @Override
    int run(ProblemFile file, String title, int repeat) throws IOException {
        file.checkForSolve();
        Options options = solverFlags.options(file);
        Map<String, Double> overrides = problemFlags.overrides(file);
        List<double[]> points = problemFlags.points(file.box(overrides));
        outputFlags.check(file.box(overrides), file.files());
        Timed<Solution> run;
        try (SolveProgress progress = new SolveProgress(err(), options)) {
            Options watched = options.listener(progress);
            run = Timed.fastestOf(
                    repeat,
                    () -> file.problem(overrides),
                    problemFlags::requireInDomain,
                    (problem, last) -> Legato.solve(problem, watched),
                    UnsolvedException::best,
                    Solution::report);
        }
        Optional<Field> exact = file.exact(overrides);
        Deviation deviation = exact.isEmpty() ? null : Deviation.of(run.answer(), run.problem(), exact.get());
        SolveResult result = new SolveResult(run, deviation, points, withFluxes(), options.accuracy());
        return report(
                result,
                run.shortfall(),
                outputFlags.write(run.answer(), run.shortfall() == null, title, result.warnings(), err()));
    }
}
