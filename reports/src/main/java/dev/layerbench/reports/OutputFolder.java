package dev.layerbench.reports;

import dev.layerbench.reports.internal.page.Page;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A folder for results. Files appear whole or not at all, and one that layerbench did not write is never replaced. */
public final class OutputFolder {
    private static final String PAGE = "index.html";
    private static final int HEAD_BYTES = 1024;
    private static final Pattern OUR_FILE =
            Pattern.compile(Pattern.quote(Page.MARK) + "|\"product\"\\s*:\\s*\"layerbench\"");

    private final Path folder;

    @FunctionalInterface
    private interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private OutputFolder(Path folder) {
        this.folder = folder;
    }

    /**
     * Checks, before any work is done, that the page and results of these kinds can be saved. It creates nothing yet.
     *
     * @throws IllegalArgumentException with the cause if they cannot
     */
    public static OutputFolder open(Path folder, String... kinds) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw new IllegalArgumentException("cannot write to " + folder + ": " + existing + " is not a folder");
        }
        try {
            Files.delete(Files.createTempFile(existing, ".layerbench", ".tmp"));
        } catch (IOException e) {
            throw new IllegalArgumentException("cannot write to " + folder + ": " + existing + " is not writable", e);
        }
        OutputFolder output = new OutputFolder(folder);
        Stream.concat(Stream.of(PAGE), Stream.of(kinds).map(kind -> kind + ".json"))
                .forEach(output::requireOurs);
        return output;
    }

    /** Saves a report as {@code KIND.json}, and its page. */
    public void save(Report report) {
        requireOurs(report.kind() + ".json");
        write(report.kind() + ".json", out -> report.write(Format.JSON, out));
        savePage(List.of(report));
    }

    /** Saves {@code index.html}. */
    public void savePage(List<Report> reports) {
        requireOurs(PAGE);
        write(PAGE, out -> out.write(Report.page(reports)));
    }

    /** Saves JMH's own JSON as {@code jmh-JVM.json}. Nothing in it says who wrote it, so an existing file keeps its name. */
    public Path saveJmh(String jvm, String json) {
        String stem = "jmh-" + jvm.replaceAll("[^\\w.+-]", "_");
        String name = stem + ".json";
        for (int number = 2; Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS); number++) {
            name = stem + "-run" + number + ".json";
        }
        write(name, out -> out.write(json));
        return folder.resolve(name);
    }

    private void requireOurs(String name) {
        Path file = folder.resolve(name);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !isOurs(file)) {
            throw new IllegalArgumentException(
                    file + " exists and was not written by layerbench; move it, or choose another folder");
        }
    }

    private static boolean isOurs(Path file) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return OUR_FILE.matcher(new String(in.readNBytes(HEAD_BYTES), StandardCharsets.UTF_8))
                    .find();
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void write(String name, Content content) {
        Path partial = folder.resolve("." + name + "." + ProcessHandle.current().pid() + ".tmp");
        partial.toFile().deleteOnExit();
        try {
            Files.createDirectories(folder);
            try (Writer out = new BufferedWriter(new OutputStreamWriter(
                    Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW), StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
            Files.move(partial, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + folder.resolve(name) + ": " + e.getMessage(), e);
        } finally {
            partial.toFile().delete();
        }
    }
}
