package dev.legato.cli;

import dev.legato.formats.pictures.Pictures;
import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.progress.ProgressMeter;
import dev.legato.solver.Legato;
import dev.legato.solver.Modes;
import dev.legato.solver.Options;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;

/** {@code legato modes}. */
final class ModesCommand extends ProblemCommand {
    private static final int DEFAULT_COUNT = 6;

    ModesCommand() {
        super(
                "Find the smallest eigenvalues of the problem in a TOML file, and their modes.",
                flags -> flags.add(Flags.option(
                                "--count", "K", int.class, "How many, repeated ones repeated (" + DEFAULT_COUNT + ").")
                        .initialValue(DEFAULT_COUNT)));
    }

    @Override
    int run(ProblemFile file, String title, int repeat) throws IOException {
        file.checkForModes();
        int count = option("--count").<Integer>getValue();
        Options options = solverFlags.options(file);
        Map<String, Double> overrides = problemFlags.overrides(file);
        Box box = file.box(overrides);
        SeriesFigures figures = new SeriesFigures(problemFlags.points(box), withFluxes(), false);
        // The solver refuses a count that is out of range.
        double[] numbers = IntStream.rangeClosed(1, Math.max(1, Math.min(count, Modes.MAX_COUNT)))
                .asDoubleStream()
                .toArray();
        try (SeriesOutputs outputs = outputFlags.series(box, file.files(), "mode", numbers)) {
            Timed<Modes> run;
            try (SolveProgress progress = new SolveProgress(err(), options)) {
                Options watched = options.listener(progress);
                run = Timed.fastestOf(
                        repeat,
                        () -> file.problem(overrides),
                        problemFlags::requireInDomain,
                        (problem, last) -> Legato.modes(problem, count, watched),
                        unsolved -> unsolved.bestModes().orElseThrow(),
                        Modes::report);
            }
            Modes modes = run.answer();
            try (ProgressMeter meter = Terminal.progress(err(), "Writing", count)) {
                for (int j = 0; j < count; j++) {
                    figures.add(modes.mode(j));
                    outputs.add(modes.mode(j));
                    if (j < Pictures.MAX_IN_SERIES) {
                        outputs.show(modes.mode(j), "λ" + (j + 1) + " = " + Summary.digits(modes.eigenvalue(j), 7));
                    }
                    meter.update(j + 1);
                }
            }
            ModesResult result = new ModesResult(run, figures, options.accuracy());
            return report(
                    result,
                    run.shortfall(),
                    outputs.finish(modes.mode(count - 1), run.shortfall() == null, title, result.warnings()));
        }
    }
}
