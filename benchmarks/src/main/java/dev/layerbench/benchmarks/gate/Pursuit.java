package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.bisect.Search;
import dev.layerbench.benchmarks.internal.git.Commit;
import dev.layerbench.benchmarks.internal.git.Git;
import dev.layerbench.benchmarks.internal.git.Range;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.profile.Profile;
import dev.layerbench.verification.study.Progress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One regression, measured between any two commits of a bisection. */
final class Pursuit {
    private final Commits commits;
    private final Git git;
    private final Gate gate;
    private final String good;
    private final Match match;
    private final Match.Part part;
    private final boolean time;
    private final Progress progress;
    private final Map<String, Optional<Job>> jobs = new HashMap<>();
    private final List<Bisection.Measurement> measurements = new ArrayList<>();

    /** The latest gate between each two commits. */
    private final Map<List<String>, Taken> latest = new HashMap<>();

    private record Taken(PairedRun run, Comparison.Result result) {}

    /** Follows a result of the gate between the ends: its time, or else its allocation. */
    Pursuit(
            Commits commits,
            Git git,
            Gate gate,
            List<String> ends,
            PairedRun run,
            Comparison.Result result,
            boolean time,
            Progress progress) {
        this.commits = commits;
        this.git = git;
        this.gate = gate;
        this.time = time;
        this.progress = progress;
        good = ends.get(0);
        match = run.matchOf(result);
        part = match.partOf(result).orElseThrow();
        latest.put(List.of(good, ends.get(ends.size() - 1)), new Taken(run, result));
    }

    List<Bisection.Measurement> measurements() {
        return measurements;
    }

    /** Returns the search's view of a line of commits. */
    Search.Bench along(List<String> line) {
        return new Search.Bench() {
            @Override
            public boolean isUsable(int commit) {
                return Pursuit.this.isUsable(line.get(commit));
            }

            @Override
            public Optional<Search.Size> measure(int from, int to, double bar) {
                Optional<Comparison.Result> result = take(line.get(from), line.get(to), bar);
                result.ifPresent(any -> measurements.add(measurement(line, from, to)));
                return result.map(Pursuit.this::size);
            }
        };
    }

    boolean isUsable(String commit) {
        if (commits.builds(commit)
                && jobs.computeIfAbsent(commit, any -> commits.job(commit, match, good, gate))
                        .isEmpty()) {
            commits.skip(commit, "it has no " + match.identity().label());
        }
        return commits.builds(commit);
    }

    private Optional<Comparison.Result> take(String older, String newer, double bar) {
        if (!isUsable(older) || !isUsable(newer)) {
            return Optional.empty();
        }
        // Allocation is judged whatever the threshold, and time must then not end the trial.
        Gate barred = new Gate(
                gate.regex(),
                gate.params(),
                gate.tolerance().at(time ? 100 * Math.expm1(bar) : Double.POSITIVE_INFINITY),
                gate.budget(),
                gate.forks());
        PairedRun run = commits.one(older, job(older), newer, job(newer), match.percentile(), part, barred);
        Progress named = (task, share) -> progress.update("measuring " + newer.substring(0, Range.SHORT_HASH), share);
        try {
            Comparison.Result result = (time ? run.measureTime(named) : run.measure(benchmark -> 1, named)).get(0);
            if (Double.isNaN(result.slowdown())) {
                commits.skip(newer, result.reason());
                return Optional.empty();
            }
            latest.put(List.of(older, newer), new Taken(run, result));
            return Optional.of(result);
        } catch (IllegalStateException failure) {
            git.sandbox().requireOpen();
            commits.skip(newer, String.valueOf(failure.getMessage()));
            return Optional.empty();
        }
    }

    private Job job(String commit) {
        return jobs.getOrDefault(commit, Optional.empty()).orElseThrow();
    }

    /** The gate gives bytes no interval. It says that they have surely grown, surely not, or neither. */
    Search.Size size(Comparison.Result result) {
        if (time) {
            return new Search.Size(Math.log(result.slowdown()), Math.log(result.low()), Math.log(result.high()));
        }
        double bytes = result.newBytesPerOp() - result.oldBytesPerOp();
        double sure = switch (result.verdict()) {
            case REGRESSED -> bytes;
            case INCONCLUSIVE -> Double.NaN;
            default -> 0;
        };
        return new Search.Size(bytes, sure, sure);
    }

    /** Returns the latest measurement between two commits of a line. */
    Bisection.Measurement measurement(List<String> line, int from, int to) {
        String newer = line.get(to);
        Comparison.Result result = Objects.requireNonNull(latest.get(List.of(line.get(from), newer))).result;
        return new Bisection.Measurement(
                line.get(from),
                newer,
                to - from,
                Commit.describe(git, List.of(newer))
                        .getOrDefault(newer, Commit.named(newer))
                        .subject(),
                result.slowdown(),
                result.low(),
                result.high(),
                result.oldBytesPerOp(),
                result.newBytesPerOp(),
                result.forks());
    }

    Profile profile(Bisection.Measurement measured) {
        Taken taken = Objects.requireNonNull(latest.get(List.of(measured.from(), measured.to())));
        progress.update("profiling " + measured.to().substring(0, Range.SHORT_HASH), 0);
        return taken.run.profile(taken.result, List.of(taken.result));
    }
}
