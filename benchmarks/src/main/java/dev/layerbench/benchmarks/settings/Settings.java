package dev.layerbench.benchmarks.settings;

import dev.layerbench.benchmarks.internal.project.SourceTree;
import dev.layerbench.verification.internal.file.FileText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** A project's {@code .layerbench.toml}, format 1. Its keys are the command line's flags, and this class does not know what they mean. */
public final class Settings {
    public static final String FILE_NAME = ".layerbench.toml";

    private static final int MAX_BYTES = 256 << 10;
    private static final String VERSION = "version";
    private static final Set<String> COMMANDS = Set.of("bench", "bisect", "calibrate", "compare", "gate", "history");

    /**
     * One key, or one entry of a table such as {@code [thresholds]}.
     *
     * @param command the one that it is for; empty for all
     * @param name of an entry within the key's table; null if the key has a value of its own
     * @param values one, or those of a list
     */
    public record Entry(
            String command, String key, @Nullable String name, List<String> values, int line) {
        private String path() {
            return (command.isEmpty() ? "" : command + ".") + key + (name == null ? "" : ".\"" + name + "\"");
        }
    }

    private final Path file;
    private final List<Entry> entries = new ArrayList<>();

    private Settings(Path file) {
        this.file = file;
    }

    /** Returns the nearest file in a folder or above it, within its repository or project. */
    public static Optional<Path> find(Path folder) {
        Path here = folder.toAbsolutePath().normalize();
        Path root = SourceTree.rootAround(here);
        return Stream.iterate(here, above -> above != null && above.startsWith(root), Path::getParent)
                .map(above -> above.resolve(FILE_NAME))
                .filter(Files::exists)
                .findFirst();
    }

    /**
     * Reads a file.
     *
     * @throws IllegalArgumentException with the file, the line and the cause
     */
    public static Settings read(Path file) {
        Settings settings = new Settings(file);
        TomlParseResult toml;
        try {
            toml = Toml.parse(FileText.normalise(FileText.read(file, MAX_BYTES)));
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException(file + ": its brackets are nested too deeply", e);
        }
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            throw settings.refusal(
                    error.position().line(),
                    "not valid TOML: " + error.getMessage()
                            + (String.valueOf(error.getMessage()).matches("(?s).*(escape|is not a table).*")
                                    ? "; put a regular expression in 'single quotes'"
                                    : ""));
        }
        if (toml.contains(VERSION) && !String.valueOf(toml.get(VERSION)).matches("1(\\.0)?")) {
            throw settings.refusal(
                    lineOf(toml, VERSION),
                    "its version is " + toml.get(VERSION) + ", and this release reads version 1");
        }
        settings.add("", toml);
        settings.entries.removeIf(entry -> entry.path().equals(VERSION));
        settings.entries.sort(
                Comparator.comparing((Entry entry) -> !entry.command.isEmpty()).thenComparingInt(Entry::line));
        return settings;
    }

    private void add(String command, TomlTable table) {
        for (String key : table.keySet()) {
            Object value = table.get(List.of(key));
            if (value instanceof TomlTable section && command.isEmpty() && COMMANDS.contains(key)) {
                add(key, section);
            } else if (value instanceof TomlTable named) {
                addNamed(command, key, "", named);
            } else {
                entries.add(new Entry(command, key, null, texts(value, lineOf(table, key)), lineOf(table, key)));
            }
        }
    }

    /** TOML takes an unquoted {@code Parser.parse} for a table within a table. */
    private void addNamed(String command, String key, String prefix, TomlTable table) {
        for (String name : table.keySet()) {
            Object value = table.get(List.of(name));
            if (value instanceof TomlTable inner) {
                addNamed(command, key, prefix + name + ".", inner);
            } else {
                entries.add(
                        new Entry(command, key, prefix + name, texts(value, lineOf(table, name)), lineOf(table, name)));
            }
        }
    }

    private static int lineOf(TomlTable table, String key) {
        return Objects.requireNonNull(table.inputPositionOf(List.of(key))).line();
    }

    private List<String> texts(@Nullable Object value, int line) {
        return (value instanceof TomlArray list ? list.toList().stream() : Stream.ofNullable(value))
                .map(item -> {
                    if (item instanceof TomlArray || item instanceof TomlTable) {
                        throw refusal(line, "a list may hold only numbers and texts");
                    }
                    return item.toString();
                })
                .toList();
    }

    public Path file() {
        return file;
    }

    /** Returns the entries in the file's order, but those for all commands first. */
    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Returns the error for a fault on a line of this file. */
    public IllegalArgumentException refusal(int line, String cause) {
        return new IllegalArgumentException(file + ", line " + line + ": " + cause);
    }

    /** Says how the settings of a baseline's folder and a candidate's differ, if they do. */
    public static Optional<String> difference(Path baseline, Path candidate) {
        String start = "the baseline's " + FILE_NAME + " differs from the candidate's, which is the one that counts";
        Map<String, String> old;
        Map<String, String> now;
        try {
            old = valuesIn(baseline);
            now = valuesIn(candidate);
        } catch (IllegalArgumentException unreadable) {
            return Optional.of(start + ": one of them is not valid");
        }
        List<String> changes = Stream.concat(old.keySet().stream(), now.keySet().stream())
                .distinct()
                .filter(path -> !Objects.equals(old.get(path), now.get(path)))
                .map(path -> path + " was " + old.getOrDefault(path, "not set") + " and is "
                        + now.getOrDefault(path, "not set"))
                .toList();
        // Of two thresholds for one benchmark, the later counts.
        return List.copyOf(old.entrySet()).equals(List.copyOf(now.entrySet()))
                ? Optional.empty()
                : Optional.of(start + ": "
                        + (changes.isEmpty() ? "its keys are in another order" : String.join("; ", changes)));
    }

    private static Map<String, String> valuesIn(Path folder) {
        Map<String, String> values = new LinkedHashMap<>();
        find(folder)
                .ifPresent(file -> read(file)
                        .entries
                        .forEach(entry -> values.put(
                                entry.path(),
                                entry.values.size() == 1 ? entry.values.get(0) : entry.values.toString())));
        return values;
    }
}
