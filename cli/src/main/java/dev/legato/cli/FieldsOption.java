package dev.legato.cli;

import dev.legato.formats.FormatException;
import dev.legato.formats.output.GridFile;
import dev.legato.solver.problem.Box;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads {@code --fields}, which serves the outputs that can hold fields, and leaves u to the others. */
final class FieldsOption {
    private final String typed;
    private final String[] names;

    /** Takes the value of each use of the option, of which there may be none. */
    FieldsOption(List<String> values) {
        typed = values.isEmpty() ? "u" : String.join(",", values);
        names = Arrays.stream(typed.split(",", -1)).map(String::strip).toArray(String[]::new);
    }

    /** Refuses an unknown name, and fields that none of the outputs could hold. */
    void check(List<GridFile> outputs, Box box) {
        try {
            // A file that is never written, so that a wrong name is refused with no output too.
            GridFile.of(Path.of("fields.vti"), box, 2).fields(names);
            if (!outputs.isEmpty() && outputs.stream().noneMatch(GridFile::takesFields)) {
                outputs.get(0).fields(names);
            }
        } catch (FormatException fault) {
            throw new FormatException(("--fields " + typed).strip(), fault.reason(), fault);
        }
    }

    GridFile applyTo(GridFile file) {
        return file.takesFields() ? file.fields(names) : file;
    }

    /** Warns of a file that holds u although u was not asked for, since it could be taken for what was. */
    void warnOf(GridFile file, List<String> warnings) {
        if (!file.takesFields() && !Arrays.asList(names).contains("u")) {
            warnings.add(file.path() + " holds u, since --fields serves only .csv and .vti");
        }
    }
}
