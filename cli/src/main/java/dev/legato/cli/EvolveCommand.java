package dev.legato.cli;

import dev.legato.formats.problem.ProblemFile;
import dev.legato.formats.progress.ProgressMeter;
import dev.legato.solver.Evolution;
import dev.legato.solver.Frame;
import dev.legato.solver.FrameListener;
import dev.legato.solver.Legato;
import dev.legato.solver.Options;
import dev.legato.solver.problem.Box;
import java.io.IOException;
import java.util.Map;

/** {@code legato evolve}. */
final class EvolveCommand extends ProblemCommand {
    /** A picture shows so many frames, evenly spread over the list of times. */
    private static final int SHOWN = 9;

    private static final int PROGRESS_STEPS = 100;

    EvolveCommand() {
        super("Follow the problem in a TOML file through time, from t = 0.", flags -> {
            flags.add(Flags.option(
                            "--times",
                            "T1,T2,...",
                            String.class,
                            "The times to report, or FIRST:LAST:COUNT for evenly spaced ones.")
                    .required(true));
            flags.toggle("--extrema", "Give the extremes of u at each time, and its mean and extremes in each region.");
        });
    }

    @Override
    int run(ProblemFile file, String title, int repeat) throws IOException {
        file.checkForEvolve();
        double[] times = TimesOption.parse(option("--times").getValue());
        Options options = solverFlags.options(file);
        Map<String, Double> overrides = problemFlags.overrides(file);
        Box box = file.box(overrides);
        SeriesFigures figures =
                new SeriesFigures(problemFlags.points(box), withFluxes(), Flags.isSet(option("--extrema")));
        EvolveResult result = new EvolveResult(figures, file.exact(overrides).orElse(null), options.accuracy());
        try (SeriesOutputs outputs = outputFlags.series(box, file.files(), "t", times)) {
            Timed<Evolution> run;
            try (ProgressMeter meter = Terminal.progress(err(), "Evolving", PROGRESS_STEPS)) {
                FrameListener taker = new FrameListener() {
                    @Override
                    public void accept(Frame frame) {
                        result.add(frame);
                        outputs.add(frame.solution());
                        if (isShown(frame.index(), times.length)) {
                            outputs.show(frame.solution(), "t = " + Summary.digits(frame.time(), 6));
                        }
                    }

                    @Override
                    public void reached(double time) {
                        meter.update(
                                (long) (PROGRESS_STEPS * time / times[times.length - 1]),
                                "t = " + Summary.digits(time, 3));
                    }
                };
                run = Timed.fastestOf(
                        repeat,
                        () -> file.problem(overrides),
                        problemFlags::requireInDomain,
                        (problem, last) -> Legato.evolve(problem, times, options, last ? taker : frame -> {}),
                        unsolved -> unsolved.bestEvolution().orElseThrow(),
                        Evolution::report);
            }
            Result whole = result.of(run);
            return report(
                    whole,
                    run.shortfall(),
                    outputs.finish(run.answer().last().solution(), run.shortfall() == null, title, whole.warnings()));
        }
    }

    private static boolean isShown(int index, int count) {
        long panel = Math.round((double) index * (SHOWN - 1) / Math.max(1, count - 1));
        return count <= SHOWN || index == Math.round((double) panel * (count - 1) / (SHOWN - 1));
    }
}
