package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.bench.Jvms;
import dev.layerbench.benchmarks.internal.bisect.Search;
import dev.layerbench.benchmarks.internal.git.Ancestry;
import dev.layerbench.benchmarks.internal.git.Git;
import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.process.Sandbox;
import dev.layerbench.benchmarks.internal.results.Dates;
import dev.layerbench.benchmarks.subject.Subject;
import dev.layerbench.verification.study.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the commit that made a benchmark slower, by the gate's paired measurements. Each commit is built at most once, in a temporary
 * copy; the repository is only read.
 *
 * @param gate the benchmarks, and how to measure them; its budget is that of each measurement
 * @param faster whether to look for the commit that made it faster instead
 */
public record Bisect(Gate gate, boolean faster) {
    /** A commit with this share of the slowdown is its cause. */
    private static final double NEARLY_ALL = 0.7;

    /** A part of the slowdown, on the line where it was found. */
    private record Located(List<String> line, Search.Part part) {
        Bisection.Measurement measurement(Pursuit pursuit) {
            return pursuit.measurement(line, part.from(), part.to());
        }
    }

    /**
     * Returns the bisection of the benchmark that has regressed most between two refs of a project.
     *
     * @param project its folder, and how it is built and run
     * @throws IllegalArgumentException if a ref is not usable, or nothing matches
     * @throws IllegalStateException if either end does not build, or every benchmark fails
     */
    public Bisection run(Subject project, String good, String bad, Progress progress) {
        Catalogue.pattern(gate.regex());
        project.javaHome().ifPresent(Jvms::executable);
        Set<String> warnings = new LinkedHashSet<>();
        try (Sandbox sandbox = new Sandbox()) {
            Git git = new Git(sandbox, project.folder());
            Ancestry ancestry = new Ancestry(git);
            List<String> line = ancestry.line(ancestry.resolve("--good", good), ancestry.resolve("--bad", bad));
            String first = line.get(0);
            String last = line.get(line.size() - 1);
            Commits commits = new Commits(sandbox, project, faster, progress, warnings::add);
            PairedRun whole = commits.all(first, last, gate);
            List<Comparison.Result> ends = whole.measure(benchmark -> 1, progress);
            List<Comparison.Result> slower = ends.stream()
                    .filter(Bisect::isSlower)
                    .sorted(Comparator.comparing(Comparison.Result::accepted)
                            .thenComparingDouble(result -> -result.slowdown()))
                    .toList();
            if (slower.isEmpty()) {
                return withoutRegression(line, ends, warnings);
            }
            Comparison.Result worst = timed(whole, slower.get(0), progress);
            boolean time = isSlowerInTime(worst);
            Pursuit pursuit = new Pursuit(commits, git, gate, line, whole, worst, time, progress);
            Search.Size size = pursuit.size(worst);
            double least = time ? Math.log(1 + worst.threshold() / 100) : 0;
            List<Located> parts = locate(pursuit, ancestry, line, size, least);
            Bisection.Outcome outcome = outcome(parts, size);
            Located left = outcome == Bisection.Outcome.SPREAD
                    ? new Located(line, new Search.Part(0, line.size() - 1, size))
                    : parts.get(0);
            Bisection.Range range = range(left.line, left.part.from(), left.part.to());
            if (slower.size() > 1) {
                warnings.add("only the worst of " + slower.size()
                        + " regressions was followed; a REGEX and --param select another");
            }
            return new Bisection(
                    outcome,
                    outcome == Bisection.Outcome.FOUND ? range.bad() : null,
                    range,
                    first,
                    last,
                    worst.benchmark(),
                    worst.params(),
                    time ? "time" : "allocation",
                    faster,
                    parts.stream().map(each -> each.measurement(pursuit)).toList(),
                    ends,
                    pursuit.measurements(),
                    commits.skipped(),
                    List.of(pursuit.profile(left.measurement(pursuit))),
                    List.copyOf(warnings),
                    Dates.now());
        }
    }

    private Bisection withoutRegression(List<String> line, List<Comparison.Result> ends, Set<String> warnings) {
        Bisection.Range all = range(line, 0, line.size() - 1);
        return new Bisection(
                Comparison.verdictOn(ends) == Comparison.Outcome.PASSED
                        ? Bisection.Outcome.UNCHANGED
                        : Bisection.Outcome.INCONCLUSIVE,
                null,
                all,
                all.good(),
                all.bad(),
                null,
                Map.of(),
                null,
                faster,
                List.of(),
                ends,
                List.of(),
                List.of(),
                List.of(),
                List.copyOf(warnings),
                Dates.now());
    }

    private static boolean isSlower(Comparison.Result result) {
        return result.verdict() == Comparison.Change.REGRESSED || isSlowerInTime(result);
    }

    /** The gate cannot decide a slowdown near its threshold; but one that is surely there can still be followed. */
    private static boolean isSlowerInTime(Comparison.Result result) {
        return result.low() > 1 && result.slowdown() > 1 + result.threshold() / 100;
    }

    /** More allocation ends a trial before its time is known, and a slowdown may come from another commit. */
    private static Comparison.Result timed(PairedRun whole, Comparison.Result result, Progress progress) {
        if (isSlowerInTime(result) || !(result.slowdown() > 1 + result.threshold() / 100)) {
            return result;
        }
        Match match = whole.matchOf(result);
        Comparison.Result again = whole.of(match, match.partOf(result).orElseThrow())
                .measureTime(progress)
                .get(0);
        return isSlowerInTime(again) ? again : result;
    }

    /** A merge is the cause only if no branch that it brought is slower by itself. */
    private static List<Located> locate(
            Pursuit pursuit, Ancestry ancestry, List<String> line, Search.Size size, double least) {
        List<Located> found = new ArrayList<>();
        for (Search.Part part : new Search(pursuit.along(line), least).parts(0, line.size() - 1, size)) {
            double bar = part.size().estimate() / 2;
            List<List<String>> branches = part.to() - part.from() == 1
                    ? ancestry.branches(line.get(part.to()), line.get(part.from()))
                    : List.of();
            found.addAll(branches.stream()
                    .flatMap(branch -> pursuit
                            .along(branch)
                            .measure(0, branch.size() - 1, bar)
                            .filter(own -> own.exceeds(0) && own.estimate() > bar)
                            .map(own -> locate(pursuit, ancestry, branch, own, least))
                            .stream())
                    .findFirst()
                    .orElse(List.of(new Located(line, part))));
        }
        return found;
    }

    /** The whole's estimate may be off too, so a commit falls short of it only if it does so surely. */
    private static Bisection.Outcome outcome(List<Located> parts, Search.Size whole) {
        Search.Part only = parts.get(0).part;
        if (parts.size() > 1
                || (only.size().estimate() < NEARLY_ALL * whole.estimate()
                        && only.size().high() < whole.low())) {
            return Bisection.Outcome.SPREAD;
        }
        return only.to() - only.from() == 1 ? Bisection.Outcome.FOUND : Bisection.Outcome.INCONCLUSIVE;
    }

    private static Bisection.Range range(List<String> line, int from, int to) {
        return new Bisection.Range(line.get(from), line.get(to), List.copyOf(line.subList(from + 1, to + 1)));
    }
}
