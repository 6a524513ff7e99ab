package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A problem file as TOML, with the line of each key. */
final class TomlFile {
    final SourceLines source;
    final TomlParseResult toml;

    /** The number in the file of each line that was parsed. */
    private final int[] numbers;

    /** With {@code pasted}, a backslash in a formula is no escape. */
    TomlFile(String rawText, boolean pasted) {
        String text = pasted ? Backslashes.doubled(FileText.normalise(rawText)) : FileText.normalise(rawText);
        if (text.indexOf(0) >= 0) {
            throw new Refusal(Place.FILE, "this is not a text file; a problem file is TOML");
        }
        List<String> lines = text.lines().toList();
        source = new SourceLines(lines);
        source.requireShallow();
        // The parser looks past every run of empty lines anew at each of them, so it gets none.
        numbers = IntStream.rangeClosed(1, lines.size())
                .filter(number -> !lines.get(number - 1).isBlank()
                        && !lines.get(number - 1).stripLeading().startsWith("#"))
                .toArray();
        toml = Toml.parse(Arrays.stream(numbers)
                .mapToObj(number -> lines.get(number - 1) + "\n")
                .collect(Collectors.joining()));
        if (toml.hasErrors()) {
            TomlParseError error = toml.errors().get(0);
            int line = lineOf(error.position());
            throw new Refusal(
                    Place.of(line, ""),
                    "not valid TOML at column " + error.position().column() + ": " + error.getMessage()
                            + source.syntaxAdvice(line));
        }
    }

    int lineOf(TomlPosition position) {
        return numbers.length == 0 ? 0 : numbers[Math.min(position.line(), numbers.length) - 1];
    }

    Place place(TomlTable table, String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return Place.of(position == null ? 0 : lineOf(position), key);
    }
}
