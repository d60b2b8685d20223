package dev.legato.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares the arguments of a command, in the order of its help. Each holds its value once the line is parsed. Reading
 * picocli's annotations instead would take a fifth of the time of a small solve.
 */
final class Flags {
    private final CommandSpec command;

    Flags(CommandSpec command, String description) {
        this.command = command;
        command.usageMessage().description(description);
    }

    /** Adds the problem file, which is the one argument without a name. */
    ArgSpec problemFile() {
        PositionalParamSpec file = PositionalParamSpec.builder()
                .index("0")
                .required(true)
                .type(Path.class)
                .paramLabel("PROBLEM.toml")
                .description("The problem file.")
                .build();
        command.addPositional(file);
        return file;
    }

    /** Adds an option that takes no value, for {@link #isSet}. */
    OptionSpec toggle(String name, String description) {
        return add(
                OptionSpec.builder(name).type(boolean.class).initialValue(false).description(description));
    }

    /** Adds an option whose value is null unless it is given. */
    OptionSpec single(String name, String label, Class<?> type, String description) {
        return add(option(name, label, type, description));
    }

    /** Adds an option that may repeat, for {@link #all}. */
    OptionSpec repeated(String name, String label, Class<?> type, String description) {
        return add(option(name, label, List.class, description).auxiliaryTypes(type));
    }

    /** Starts an option that needs more than these, for {@link #add}. */
    static OptionSpec.Builder option(String name, String label, Class<?> type, String description) {
        return OptionSpec.builder(name).paramLabel(label).type(type).description(description);
    }

    OptionSpec add(OptionSpec.Builder option) {
        OptionSpec built = option.build();
        command.addOption(built);
        return built;
    }

    static boolean isSet(OptionSpec toggle) {
        return toggle.<Boolean>getValue();
    }

    /** Returns the value of each use of an option. */
    static <T> List<T> all(OptionSpec repeated) {
        List<T> values = repeated.getValue();
        return values == null ? List.of() : values;
    }
}
