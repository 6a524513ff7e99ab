package dev.layerbench.cli;

import dev.layerbench.reports.Format;
import dev.layerbench.reports.Provenance;
import dev.layerbench.reports.Report;
import dev.layerbench.verification.study.Progress;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a command's results, warnings and progress go. */
final class Console implements AutoCloseable {
    /** These change where a result goes, not what it is, so the recorded command leaves them out. */
    private static final Set<String> UNRECORDED = Set.of("--threads", "--out", "--format");

    /** In these, {@code --threads} are the benchmarks' own, and so part of the result. */
    private static final Set<String> MEASURING = Set.of("bench", "gate", "bisect", "calibrate");

    private interface Output {
        void write() throws IOException;
    }

    private List<String> arguments;
    private final Writer out;
    private final PrintWriter err;
    private final @Nullable ProgressBars bars;

    Console(List<String> arguments, Writer out, PrintWriter err, boolean showProgress) {
        this.arguments = arguments;
        this.out = out;
        this.err = err;
        bars = showProgress ? new ProgressBars() : null;
    }

    /** Has results record these arguments, which include the project's settings, in place of those that were typed. */
    void record(List<String> completed) {
        arguments = completed;
    }

    Progress progress() {
        return bars == null ? Progress.NONE : bars;
    }

    void warn(String warning) {
        say("warning: " + warning);
    }

    void error(String message) {
        say("layerbench: " + message);
    }

    synchronized void say(String message) {
        close();
        // A message may quote a user's file, which must not steer the terminal.
        err.println(message.replaceAll("[\\p{Cc}&&[^\\n]]", " "));
    }

    void print(List<Report> reports, Format format) {
        write(() -> Report.writeAll(reports, format, out));
    }

    void print(String text) {
        write(() -> out.append(text).flush());
    }

    private void write(Output output) {
        close();
        try {
            output.write();
        } catch (IOException e) {
            // A reader such as head has all that it wants.
            if (!isClosedPipe(e)) {
                throw new UncheckedIOException("cannot write the result: " + e.getMessage(), e);
            }
        }
    }

    /** The system's words for it depend on the locale, so they are learnt from a pipe that is closed on purpose. */
    private static boolean isClosedPipe(IOException fault) {
        try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                pipe.source().close();
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException closed) {
            return Objects.equals(closed.getMessage(), fault.getMessage());
        }
    }

    Provenance provenance() {
        List<String> words = new ArrayList<>(List.of("layerbench"));
        Set<String> unrecorded = new HashSet<>(UNRECORDED);
        if (MEASURING.contains(arguments.get(0))) {
            unrecorded.remove("--threads");
        }
        for (int index = 0; index < arguments.size(); index++) {
            String word = arguments.get(index);
            boolean isValue = index > 0 && unrecorded.contains(arguments.get(index - 1));
            if (!isValue && !unrecorded.contains(word.replaceFirst("=.*", ""))) {
                words.add(word);
            }
        }
        return Provenance.of(words);
    }

    /** Takes the progress bar off the screen. */
    @Override
    public void close() {
        if (bars != null) {
            bars.clear();
        }
    }
}
