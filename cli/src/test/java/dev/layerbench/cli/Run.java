package dev.layerbench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One command, run in this JVM. */
record Run(int exit, String out, String err) {
    static Run of(String words, Object... more) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(
                        Stream.of(words.split(" +")).filter(word -> !word.isEmpty()),
                        Stream.of(more).map(Object::toString))
                .toArray(String[]::new);
        return new Run(Main.run(arguments, out, new PrintWriter(err), false), out.toString(), err.toString());
    }

    /** Runs a line in which single quotes keep words together, as in a shell. */
    static Run typed(String line) {
        return of(
                "",
                Pattern.compile("(?:[^ ']|'[^']*')+")
                        .matcher(line)
                        .results()
                        .map(word -> word.group().replace("'", ""))
                        .toArray());
    }

    JsonNode json() {
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException e) {
            throw new UncheckedIOException(err, e);
        }
    }
}
