package dev.layerbench.benchmarks.internal.runs;

import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.internal.results.NaturalOrder;
import dev.layerbench.verification.internal.file.FileText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the runs in whatever a user names: a store, a list of files, {@code data.js}, result files, or a folder with one of those. */
public final class Sources {
    private static final int START_BYTES = 512;
    private static final Pattern HASH =
            Pattern.compile("(?<![0-9A-Za-z])(?=\\d*[a-f]|\\d{7}(?!\\d))[0-9a-f]{7,64}(?![0-9A-Za-z])");
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** Dates may tie or run backwards, so the depth comes second; runs of one commit go by when they were made. */
    private static final Comparator<Run> STORE_ORDER = Comparator.<Run, Instant>comparing(
                    run -> Objects.requireNonNullElse(run.commit().date(), made(run)))
            .thenComparingLong(run -> run.commit().depth())
            .thenComparing(Sources::made)
            .thenComparing(Run::name);

    private final RunReader reader = new RunReader();
    private final Consumer<String> warn;

    /** What cannot be read, and is not all that there is, is named to {@code warn}. */
    public Sources(Consumer<String> warn) {
        this.warn = warn;
    }

    private static Instant made(Run run) {
        return Objects.requireNonNullElse(run.date(), Instant.MAX);
    }

    /** Returns the runs of some paths, in order. A result file that does not say its commit or date may have them in its name. */
    public List<Run> read(List<Path> paths) {
        List<Run> runs = new ArrayList<>();
        List<Path> results = new ArrayList<>();
        for (Path path : paths) {
            if (holdsMany(path)) {
                runs.addAll(many(path));
            } else {
                results.add(path);
            }
        }
        runs.addAll(results(results));
        if (paths.size() > 1
                && (results.size() < paths.size()
                        ? runs.stream().allMatch(run -> run.date() != null)
                        : results.stream().allMatch(Store::isRun))) {
            runs.sort(STORE_ORDER);
        }
        return runs;
    }

    /** Returns the run of one result file as it is, or throws. */
    public Run one(Path file) {
        return reader.read(file);
    }

    /** Returns false for a single result file. */
    public boolean holdsMany(Path path) {
        if (!Files.exists(path)) {
            throw new IllegalArgumentException(path + ": no such file or folder");
        }
        return Files.isDirectory(path) || RunList.isOne(path, start(path)) || DataJs.isOne(path, start(path));
    }

    private List<Run> many(Path path) {
        if (!Files.isDirectory(path)) {
            return DataJs.isOne(path, start(path)) ? DataJs.read(path, warn) : RunList.read(path, reader, warn);
        }
        List<Path> files = list(path);
        if (files.stream().anyMatch(Store::isRun)) {
            return stored(files);
        }
        return Stream.of("runs.tsv", "data.js")
                .map(path::resolve)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(this::many)
                .orElseGet(() -> results(files.stream()
                        .filter(file -> file.toString().matches("(?is).*\\.(json|csv|txt|log)"))
                        .toList()));
    }

    private List<Run> stored(List<Path> files) {
        List<Run> runs = new ArrayList<>();
        reader.readAll(
                        files.stream()
                                .filter(file -> file.toString().endsWith(".json") && !file.endsWith("history.json"))
                                .toList(),
                        warn)
                .forEach(read -> read.ifPresent(run -> {
                    if (run.commit().id().isEmpty()) {
                        warn.accept("left out " + run.name() + ": it has no commit; history add stores a result");
                    } else {
                        runs.add(run);
                    }
                }));
        runs.sort(STORE_ORDER);
        return runs;
    }

    private List<Run> results(List<Path> files) {
        List<Optional<Run>> read = reader.readAll(files, warn);
        return IntStream.range(0, files.size())
                .boxed()
                .flatMap(index -> read
                        .get(index)
                        .map(run -> {
                            String name = String.valueOf(files.get(index).getFileName());
                            Optional<String> hash = HASH.matcher(name)
                                    .results()
                                    .map(MatchResult::group)
                                    .reduce((earlier, later) -> later);
                            Optional<Instant> day = DAY.matcher(name)
                                    .results()
                                    .findFirst()
                                    .flatMap(found -> Dates.parse(found.group()));
                            return run.of(run.commit().id().isEmpty() ? Commit.named(hash.orElse("")) : run.commit())
                                    .on(run.date() == null ? day.orElse(null) : run.date(), run.cpu());
                        })
                        .stream())
                .toList();
    }

    /** Returns a folder's files that are not hidden, by name, with numbers in the order of their values. */
    static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            Map<String, Path> sorted = new TreeMap<>();
            files.filter(file -> !String.valueOf(file.getFileName()).startsWith(".") && !Files.isDirectory(file))
                    .forEach(file -> sorted.put(NaturalOrder.key(file.toString()) + file, file));
            return List.copyOf(sorted.values());
        } catch (IOException e) {
            throw new IllegalArgumentException(folder + ": cannot be read: " + e.getMessage(), e);
        }
    }

    /** A pipe can be read only once, so it is not looked into. */
    private static String start(Path file) {
        if (!Files.isRegularFile(file)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(file)) {
            return FileText.normalise(FileText.decode(in.readNBytes(START_BYTES)))
                    .strip();
        } catch (IOException leftToTheReader) {
            return "";
        }
    }
}
