package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.bench.Machine;
import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.git.Git;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.internal.runs.Run;
import dev.layerbench.benchmarks.internal.runs.Sources;
import dev.layerbench.benchmarks.internal.runs.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A folder of plain files, one for each run. Adding is atomic, also from several processes at once, and never changes or deletes a file.
 *
 * @param repository a folder in the git repository that the commits are looked up in; it is only read
 */
public record HistoryStore(Path folder, Path repository) {
    /**
     * What the caller knows of a run, which goes before what its file says. Each part may be null.
     *
     * @param commit a ref or a hash; without it, the file's own or else {@code HEAD}
     * @param cpu without it, the file's own or else this machine's
     * @param date in ISO 8601; without it, the file's own or else now
     */
    public record Origin(
            @Nullable String commit,
            @Nullable String cpu,
            @Nullable String date) {}

    /** Where a run is stored, and whether it was not there before. */
    public record Stored(String source, Path file, boolean added) {}

    /**
     * Stores results of JMH, {@code bench} or the gate; or every run of a {@code runs.tsv}, a {@code data.js} or a folder. All are read
     * before any is stored.
     *
     * @throws IllegalArgumentException if a file cannot be read, or a commit is not known
     */
    public List<Stored> add(List<Path> files, Origin origin, Consumer<String> warn) {
        Optional<Instant> date = Optional.ofNullable(origin.date)
                .map(text -> Dates.parse(text)
                        .orElseThrow(() -> new IllegalArgumentException(
                                "the date is '" + text + "'; it must be as in 2025-01-06 or 2025-01-06T09:00:00Z")));
        Sources sources = new Sources(warn);
        Store store = new Store(folder);
        List<Supplier<Stored>> additions = new ArrayList<>();
        try (Sandbox sandbox = new Sandbox()) {
            Git git = new Git(sandbox, repository);
            for (Path file : files) {
                if (sources.holdsMany(file)) {
                    imported(file, sources, origin, git).forEach(run -> additions.add(() -> stored(store, run)));
                    continue;
                }
                Run read = sources.one(file);
                // HEAD may have moved since it was first added.
                Optional<Path> known =
                        origin.commit == null && read.commit().id().isEmpty() ? store.holding(read) : Optional.empty();
                if (known.isPresent()) {
                    additions.add(() -> new Stored(read.name(), known.get(), false));
                } else {
                    Run run = read.of(commitOf(read, origin, git, warn))
                            .on(
                                    date.or(() -> Optional.ofNullable(read.date()))
                                            .orElseGet(Instant::now),
                                    origin.cpu != null
                                            ? origin.cpu
                                            : read.cpu().isEmpty()
                                                    ? Machine.current().cpu()
                                                    : read.cpu());
                    additions.add(() -> stored(store, run));
                }
            }
        }
        return additions.stream().map(Supplier::get).toList();
    }

    private static Stored stored(Store store, Run run) {
        Store.Place place = store.add(run);
        return new Stored(run.name(), place.file(), place.added());
    }

    private static Commit commitOf(Run run, Origin origin, Git git, Consumer<String> warn) {
        String own = run.commit().id();
        String ref = origin.commit != null ? origin.commit : own.isEmpty() ? "HEAD" : own;
        Commit commit = Commit.find(git, ref)
                .or(() -> Optional.of(ref.equals(own) ? run.commit() : Commit.named(ref))
                        .filter(named -> Commit.isHash(named.id())))
                .orElseThrow(() -> new IllegalArgumentException(
                        origin.commit == null
                                ? run.name() + " does not say its commit, and there is none here; give --commit"
                                : "--commit is '" + ref
                                        + "', which is neither a commit of a repository here nor a hash"));
        if (!own.isEmpty() && !commit.id().startsWith(own) && !own.startsWith(commit.id())) {
            warn.accept(run.name() + " says that it is of the commit " + own + ", and is stored as of " + commit.id());
        }
        if (run.dirty()) {
            warn.accept(run.name() + " was measured with changes that were not committed, and is marked so");
        }
        return commit;
    }

    /** Runs from elsewhere were not made on this machine. Those without a date keep their order. */
    private static List<Run> imported(Path file, Sources sources, Origin origin, Git git) {
        if (origin.commit != null || origin.date != null) {
            throw new IllegalArgumentException(file + " holds many runs, so --commit and --date cannot apply to it");
        }
        List<Run> runs = new ArrayList<>();
        boolean hasRepository = git.commit("HEAD").isPresent();
        Instant now = Instant.now();
        for (Run run : sources.read(List.of(file))) {
            if (run.commit().id().isEmpty()) {
                throw new IllegalArgumentException(
                        run.name() + " does not say its commit; add it alone, with --commit");
            }
            runs.add(run.of(hasRepository ? Commit.find(git, run.commit().id()).orElse(run.commit()) : run.commit())
                    .on(
                            Objects.requireNonNullElse(run.date(), now.plusNanos(runs.size())),
                            origin.cpu == null ? run.cpu() : origin.cpu));
        }
        if (runs.isEmpty()) {
            throw new IllegalArgumentException(file + " holds no run");
        }
        return runs;
    }
}
