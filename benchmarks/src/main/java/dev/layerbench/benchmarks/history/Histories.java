package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.gate.Tolerance;
import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.git.Git;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.runs.Run;
import dev.layerbench.benchmarks.internal.runs.Sources;
import dev.layerbench.verification.study.Progress;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads runs, and finds their changes. It only reads. */
public final class Histories {
    /** A step needs three runs on each side. */
    private static final int FEWEST_RUNS = 6;

    private Histories() {}

    /**
     * Returns the history in a store, a {@code runs.tsv}, github-action-benchmark's {@code data.js}, or result files in the order given.
     * A file that cannot be read is left out, and named in the warnings.
     *
     * @param tolerance says which slowdowns count as regressions, and which benchmarks were renamed; it hides no change
     * @param repository a folder in a git repository that may know the commits' full hashes and messages
     * @throws IllegalArgumentException if there is no run that can be read
     */
    public static History read(List<Path> sources, Tolerance tolerance, Path repository, Progress progress) {
        Set<String> warnings = new LinkedHashSet<>();
        progress.update("reading the runs", 0);
        List<Run> read = new Sources(warnings::add).read(sources);
        if (read.isEmpty()) {
            throw new IllegalArgumentException(Stream.concat(
                            Stream.of("there is no run in " + sources.get(0)
                                    + (sources.size() > 1 ? " or the others" : "") + "; history add stores one"),
                            warnings.stream().limit(FEWEST_RUNS))
                    .collect(Collectors.joining("\n")));
        }
        progress.update("looking for changes", 0.5);
        return of(described(read, repository), tolerance, warnings);
    }

    private static List<Run> described(List<Run> runs, Path repository) {
        try (Sandbox sandbox = new Sandbox()) {
            Map<String, Commit> known = Commit.describe(
                    new Git(sandbox, repository),
                    runs.stream()
                            .map(Run::commit)
                            .filter(commit -> commit.message().isEmpty())
                            .map(Commit::id)
                            .toList());
            return runs.stream()
                    .map(run -> run.of(known.getOrDefault(run.commit().id(), run.commit())))
                    .toList();
        }
    }

    static History of(List<Run> inOrder, Tolerance tolerance, Set<String> warnings) {
        List<List<Run>> byCommit = byCommit(inOrder);
        List<Run> runs = byCommit.stream().flatMap(List::stream).toList();
        int[] commits = IntStream.range(0, byCommit.size())
                .flatMap(commit -> byCommit.get(commit).stream().mapToInt(run -> commit))
                .toArray();
        List<Track> tracks = Track.all(runs, commits, tolerance.renames(), warnings::add);
        List<String> machines = RunnerKinds.machines(runs, tracks);
        List<Trace> traces = tracks.parallelStream()
                .flatMap(track -> Trace.of(
                        track,
                        runs,
                        machines,
                        commits,
                        tolerance.thresholdFor(
                                track.identity().benchmark(), track.identity().params())))
                .toList();
        Findings findings = new Findings(runs, traces, tolerance);
        findings.unconfirmed().ifPresent(warnings::add);
        if (traces.stream().noneMatch(trace -> trace.chained() || trace.length() >= FEWEST_RUNS)) {
            warnings.add("it takes " + FEWEST_RUNS
                    + " runs of a benchmark to find a change in its time; compare judges two");
        }
        gaps(byCommit).ifPresent(warnings::add);
        return new History(
                findings.series().stream().anyMatch(History.Series::regressed),
                findings.changes(),
                runs.stream()
                        .map(run -> new History.Run(
                                known(run.commit().id()),
                                known(run.commit().subject()),
                                run.date() == null
                                        ? null
                                        : run.date()
                                                .truncatedTo(ChronoUnit.SECONDS)
                                                .toString(),
                                known(run.cpu()),
                                run.dirty(),
                                run.name()))
                        .toList(),
                findings.series(),
                List.copyOf(warnings));
    }

    private static @Nullable String known(String text) {
        return text.isEmpty() ? null : text;
    }

    /** Puts each commit's runs where its first one stands. A copy of a run counts once, and a short hash is the long one that it begins. */
    private static List<List<Run>> byCommit(List<Run> runs) {
        NavigableSet<String> ids =
                runs.stream().map(run -> run.commit().id()).collect(Collectors.toCollection(TreeSet::new));
        Map<Object, List<Run>> groups = new LinkedHashMap<>();
        for (Run run : runs) {
            Commit commit = run.commit();
            String id = Commit.isHash(commit.id())
                    ? ids.subSet(commit.id(), true, commit.id() + "g", false).last()
                    : commit.id();
            List<Run> group = groups.computeIfAbsent(id.isEmpty() ? new Object() : id, any -> new ArrayList<>());
            if (group.stream().noneMatch(other -> other.readings().equals(run.readings()))) {
                group.add(run.of(new Commit(id, commit.message(), commit.date(), commit.depth())));
            }
        }
        return List.copyOf(groups.values());
    }

    /** What changed between one gate's candidate and the next one's baseline was never measured. */
    private static Optional<String> gaps(List<List<Run>> byCommit) {
        Set<String> reached = new HashSet<>();
        int gaps = 0;
        for (Run run : byCommit.stream()
                .flatMap(List::stream)
                .filter(run -> !run.baseline().isEmpty())
                .toList()) {
            gaps += !reached.isEmpty() && !reached.contains(run.baseline()) ? 1 : 0;
            reached.addAll(List.of(run.baseline(), run.commit().id()));
        }
        return gaps == 0
                ? Optional.empty()
                : Optional.of("the chain of gates has " + gaps + (gaps == 1 ? " gap" : " gaps")
                        + ", where a baseline was not itself gated; a change there is not seen");
    }
}
