package dev.layerbench.cli;

import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.benchmarks.settings.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** Gives a command the project's settings, as the flags that were not typed. {@link Main} finds it among the command's mixins. */
final class SettingsOption {
    private static final String SELECTION = "benchmarks";

    /** These say what one call is about, or where its result goes. */
    private static final Set<String> NOT_SETTINGS =
            Set.of("settings", "help", "version", "format", "out", "good", "bad", "faster", "commit", "cpu", "date");

    /** Their values are relative to the file. */
    private static final Set<String> PATHS = Set.of("store", "candidate", "jar");

    /** The tables, each with the flag that takes one of its entries. */
    private static final Map<String, String> TABLES =
            Map.of("thresholds", "--threshold-for", "param", "--param", "rename", "--rename");

    @Option(
            names = "--settings",
            paramLabel = "FILE|none",
            order = 80,
            description =
                    "Values for the flags that are not given (default: the project's " + Settings.FILE_NAME + ").")
    private @Nullable String file;

    /**
     * Returns the arguments with what the settings add to them.
     *
     * @param all the commands that read settings; a key must mean something to one of them
     */
    String[] applyTo(CommandLine.ParseResult typed, Supplier<List<CommandSpec>> all) {
        List<String> arguments = new ArrayList<>(typed.originalArgs());
        Optional<Path> found = file == null
                ? Settings.find(Path.of(""))
                : Optional.of(file).filter(name -> !name.equals("none")).map(Path::of);
        if (found.isPresent()) {
            Settings settings = Settings.read(found.get());
            List<CommandSpec> commands = all.get();
            settings.entries().forEach(entry -> check(settings, entry, commands));
            List<String> names = List.of(typed.commandSpec().qualifiedName().split(" ", -1));
            arguments.addAll(names.size() - 1, added(settings, names.get(1), typed));
        }
        return arguments.toArray(String[]::new);
    }

    private static List<String> added(Settings settings, String command, CommandLine.ParseResult typed) {
        Map<List<String>, Settings.Entry> chosen = new LinkedHashMap<>();
        for (Settings.Entry entry : settings.entries()) {
            if (entry.command().isEmpty() || entry.command().equals(command)) {
                List<String> key = Arrays.asList(entry.key().replace('_', '-'), entry.name());
                chosen.remove(key);
                chosen.put(key, entry);
            }
        }
        List<String> words = new ArrayList<>();
        chosen.values()
                .forEach(entry -> parameterOf(entry, typed.commandSpec()).ifPresent(parameter -> {
                    List<String> given = parameter.originalStringValues();
                    if (entry.name() == null
                            ? !typed.matchedArgs().contains(parameter)
                            : given.stream().noneMatch(value -> value.startsWith(entry.name() + "="))) {
                        words.addAll(words(settings, entry, parameter));
                    }
                }));
        return words;
    }

    private static Optional<ArgSpec> parameterOf(Settings.Entry entry, CommandSpec command) {
        String key = entry.key().replace('_', '-');
        if (entry.name() != null || TABLES.containsKey(key) || TABLES.containsValue("--" + key)) {
            return Optional.ofNullable(TABLES.get(key))
                    .filter(flag -> entry.name() != null)
                    .map(command::findOption);
        }
        return key.equals(SELECTION)
                ? command.positionalParameters().stream()
                        .filter(each -> each.paramLabel().equals("REGEX"))
                        .map(ArgSpec.class::cast)
                        .findFirst()
                : Optional.of(key)
                        .filter(name -> !NOT_SETTINGS.contains(name))
                        .map(name -> command.optionsMap().get("--" + name));
    }

    private static List<String> words(Settings settings, Settings.Entry entry, ArgSpec parameter) {
        if (!(parameter instanceof OptionSpec option)) {
            // The group keeps a leading dash from reading as a flag.
            String regex = String.join("|", entry.values());
            return List.of(regex.startsWith("-") ? "(?:" + regex + ")" : regex);
        }
        String flag = option.longestName() + "=";
        if (entry.name() != null) {
            return List.of(flag + entry.name() + "=" + String.join(",", entry.values()));
        }
        if (PATHS.contains(entry.key())) {
            Path folder = Path.of("")
                    .toAbsolutePath()
                    .relativize(settings.file().toAbsolutePath().normalize().resolveSibling(""));
            return List.of(flag
                    + entry.values().stream()
                            .flatMap(value -> Stream.of(value.split(File.pathSeparator, -1)))
                            .map(path -> new File(path).isAbsolute()
                                            || folder.toString().isEmpty()
                                    ? path
                                    : folder + File.separator + path)
                            .collect(Collectors.joining(File.pathSeparator)));
        }
        return option.isMultiValue()
                ? entry.values().stream().map(value -> flag + value).toList()
                : List.of(flag + String.join(",", entry.values()));
    }

    /** A misspelt key must not leave its default in force unseen, whichever command runs. */
    private static void check(Settings settings, Settings.Entry entry, List<CommandSpec> commands) {
        List<CommandSpec> meant = commands.stream()
                .filter(command -> entry.command().isEmpty()
                        || command.qualifiedName().split(" ", -1)[1].equals(entry.command()))
                .toList();
        ArgSpec parameter = meant.stream()
                .flatMap(command -> parameterOf(entry, command).stream())
                .findFirst()
                .orElseThrow(() -> settings.refusal(
                        entry.line(),
                        TABLES.containsKey(entry.key())
                                ? "'" + entry.key() + "' must be a table, as [" + entry.key()
                                        + "], of a command that has " + TABLES.get(entry.key())
                                : (entry.name() == null
                                                ? "unknown key '" + entry.key() + "'"
                                                : "unknown table [" + entry.key() + "]")
                                        + (entry.command().isEmpty() ? "" : " under [" + entry.command() + "]")
                                        + "; the keys are " + keys(meant)));
        String value = String.join(",", entry.values());
        if (entry.name() != null
                && entry.key().equals("thresholds")
                && meant.stream().anyMatch(command -> command.optionsMap().containsKey("--" + entry.name()))) {
            throw settings.refusal(
                    entry.line(),
                    "'" + entry.name()
                            + "' stands under [thresholds], where it would name benchmarks; move it above the first [table]");
        }
        try {
            if (entry.key().matches("thresholds?")) {
                new Tolerance(
                        ToleranceOptions.percentage("the threshold", value, "5 or 2.5"),
                        Stream.ofNullable(entry.name()).toList());
            } else if (parameter.type() == boolean.class && !value.matches("true|false")) {
                throw new IllegalArgumentException(entry.key() + " is '" + value + "'; it must be true or false");
            } else if (Set.<Class<?>>of(double.class, Double.class, int.class, Integer.class)
                            .contains(parameter.type())
                    && !value.matches("-?\\d+(\\.\\d*)?(E-?\\d+)?")) {
                throw new IllegalArgumentException(entry.key() + " is '" + value + "'; it must be a number");
            }
        } catch (IllegalArgumentException e) {
            throw settings.refusal(entry.line(), String.valueOf(e.getMessage()));
        }
    }

    private static String keys(List<CommandSpec> commands) {
        return Stream.concat(
                        Stream.of(SELECTION),
                        commands.stream()
                                .flatMap(command -> command.options().stream())
                                .map(option -> TABLES.entrySet().stream()
                                        .filter(table -> table.getValue().equals(option.longestName()))
                                        .map(table -> "[" + table.getKey() + "]")
                                        .findFirst()
                                        .orElse(option.longestName().substring(2))))
                .filter(key -> !NOT_SETTINGS.contains(key))
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }
}
