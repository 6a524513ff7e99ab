package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.BenchmarkFailure;
import dev.layerbench.benchmarks.internal.jar.Fork;
import dev.layerbench.benchmarks.internal.jar.JmhLauncher;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.verification.study.Progress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.runner.IterationType;

/**
 * A first look at a suite that is too large for its budget. One pair of JVMs runs many benchmarks briefly, in turns. What
 * the compiler has learnt from one carries over to the next, so a look only says where fresh forks are needed.
 */
final class Screen {
    /** With fewer benchmarks, a pair of forks for each costs little more. */
    private static final int FEWEST_BENCHMARKS = 10;

    private static final Duration LEAST_BUDGET = Duration.ofSeconds(10);
    private static final double BUDGET_SHARE = 0.5;

    /** The first pass is planned for this share of the screen's time, and a second over those that differ has the rest. */
    private static final double FIRST_PASS_SHARE = 0.7;

    private static final long JVM_START_NANOS = 1_000_000_000;

    /** The JVMs are renewed after this many, so that what benchmarks leave behind does not pile up. */
    private static final int BATCH = 50;

    /** Each side's time for a benchmark lies between these, and the turns are a twelfth of it or less. */
    private static final long SHORTEST_NANOS = 30_000_000;

    private static final long LONGEST_NANOS = 400_000_000;
    private static final int PLANNED_TURNS = 12;
    private static final long LONGEST_TURN_NANOS = 10_000_000;
    private static final int FEWEST_TURNS = 4;

    /** A benchmark that is still being compiled, or whose sides differ, may take this many times its time. */
    private static final int EXTENSION = 3;

    /** A benchmark that takes this many times its time has a slow set-up, and its other cases wait until the end. */
    private static final int OVERRUN = 10;

    private final ForkPairs pairs;
    /** The lowest of the suite. */
    private final double limit;

    private final Set<String> slow = new HashSet<>();
    private final Map<Identity, List<Timeline>> timelines = new HashMap<>();
    private long end;
    private long plannedEnd;
    private int sidesLeft;

    /** One side of each match, and what starts it. */
    private record Side(JmhLauncher launcher, Function<Match, Job> job) {}

    Screen(ForkPairs pairs, double limit) {
        this.pairs = pairs;
        this.limit = limit;
    }

    /** Returns a look at each benchmark that it reaches; at none if the budget gives each its fewest pairs anyway. */
    Map<Identity, Screening.Look> run(List<Match> matches, Duration budget, Progress progress) {
        ForkSettings settings = pairs.settings();
        long pairNanos = 2 * settings.warmup().plus(settings.measurement()).toNanos() + JVM_START_NANOS;
        if (matches.size() < FEWEST_BENCHMARKS
                || budget.compareTo(LEAST_BUDGET) < 0
                || (double) matches.size() * Trial.FEWEST_PAIRS * pairNanos < budget.toNanos()) {
            return new HashMap<>();
        }
        long allowed = (long) (BUDGET_SHARE * budget.toNanos());
        end = System.nanoTime() + allowed;
        slow.clear();
        timelines.clear();
        boolean reachesAll = 2.0 * matches.size() * EXTENSION * SHORTEST_NANOS < allowed;
        pass(reachesAll ? matches : oneCaseOfEachFirst(matches), FIRST_PASS_SHARE, progress);
        // Most of these met a burst of load, or a compiler that was late on one side.
        Map<Identity, Screening.Look> first = looks(matches);
        ToDoubleFunction<Match> slowdown =
                match -> Objects.requireNonNull(first.get(match.identity())).slowdown();
        pass(
                matches.stream()
                        .filter(match -> first.containsKey(match.identity()))
                        .filter(match -> differs(slowdown.applyAsDouble(match))
                                || Objects.requireNonNull(first.get(match.identity()))
                                        .allocates())
                        .sorted(Comparator.comparingDouble(slowdown).reversed())
                        .toList(),
                1,
                progress);
        return looks(matches);
    }

    private Map<Identity, Screening.Look> looks(List<Match> matches) {
        Map<Identity, Screening.Look> looks = new HashMap<>();
        for (Match match : matches) {
            List<Timeline> sides = timelines.get(match.identity());
            if (sides != null) {
                looks.put(match.identity(), look(match, sides.get(0), sides.get(1)));
            }
        }
        return looks;
    }

    /** Adds turns to the timelines of these benchmarks, planned to take a share of the time that is left. */
    private void pass(List<Match> matches, double share, Progress progress) {
        plannedEnd = System.nanoTime() + (long) (share * (end - System.nanoTime()));
        sidesLeft = 2 * matches.size();
        Side old = new Side(pairs.baseline(), Match::baseline);
        Side now = new Side(pairs.candidate(), Match::candidate);
        List<List<Side>> together =
                pairs.settings().takeTurns() ? List.of(List.of(old, now)) : List.of(List.of(old), List.of(now));
        Deque<List<Match>> batches = batches(matches);
        Set<Identity> deferred = new HashSet<>();
        while (!batches.isEmpty() && System.nanoTime() < end) {
            progress.update("screening", 1 - sidesLeft / (2.0 * matches.size()));
            List<Match> batch = new ArrayList<>(batches.remove());
            Map<Identity, List<Timeline>> found = new HashMap<>();
            List<Match> later = new ArrayList<>();
            Predicate<Match> waits = match ->
                    slow.contains(match.identity().benchmark()) && deferred.add(match.identity()) && later.add(match);
            for (List<Side> sides : together) {
                runBatch(sides, batch, waits, found);
                batch.removeAll(later);
            }
            batches.addAll(batches(later));
            found.values().removeIf(sides -> sides.size() < 2);
            found.forEach((benchmark, sides) -> timelines.merge(
                    benchmark,
                    sides,
                    (earlier, more) -> List.of(
                            earlier.get(0).followedBy(more.get(0)),
                            earlier.get(1).followedBy(more.get(1)))));
        }
    }

    private static List<Match> oneCaseOfEachFirst(List<Match> matches) {
        Map<String, Integer> seen = new HashMap<>();
        Map<Integer, List<Match>> rounds = new TreeMap<>();
        matches.forEach(match -> rounds.computeIfAbsent(
                        seen.merge(match.identity().benchmark(), 1, Integer::sum), round -> new ArrayList<>())
                .add(match));
        return rounds.values().stream().flatMap(List::stream).toList();
    }

    /** Only benchmarks with the same JVM and flags can share one. */
    private Deque<List<Match>> batches(List<Match> matches) {
        Deque<List<Match>> batches = new ArrayDeque<>();
        Map<List<JmhLauncher.Setting>, List<Match>> filling = new HashMap<>();
        for (Match match : matches) {
            List<JmhLauncher.Setting> settings = List.of(
                    pairs.baseline().setting(match.baseline()),
                    pairs.candidate().setting(match.candidate()));
            List<Match> batch = filling.get(settings);
            if (batch == null || batch.size() == BATCH) {
                batch = new ArrayList<>();
                filling.put(settings, batch);
                batches.add(batch);
            }
            batch.add(match);
        }
        return batches;
    }

    private void runBatch(
            List<Side> sides, List<Match> batch, Predicate<Match> waits, Map<Identity, List<Timeline>> found) {
        List<Fork> forks = new ArrayList<>();
        try {
            for (Match match : batch) {
                long left = end - System.nanoTime();
                if (left < 0 || waits.test(match)) {
                    continue;
                }
                // A third is kept for those that are extended.
                long fair = (plannedEnd - System.nanoTime()) / Math.max(1, sidesLeft) * 2 / 3;
                long nanos = Math.max(SHORTEST_NANOS, Math.min(LONGEST_NANOS, fair));
                sidesLeft -= sides.size();
                long begun = System.nanoTime();
                try {
                    open(sides, match, forks, left);
                    begun = System.nanoTime();
                    found.computeIfAbsent(match.identity(), any -> new ArrayList<>())
                            .addAll(takeTurns(sides, match, forks, nanos));
                } catch (BenchmarkFailure failure) {
                    // Fresh forks will tell whether the fault is its own.
                    forks.forEach(Fork::close);
                    forks.clear();
                }
                if (System.nanoTime() - begun > OVERRUN * nanos * sides.size()) {
                    slow.add(match.identity().benchmark());
                }
            }
        } finally {
            forks.forEach(Fork::close);
        }
    }

    private void open(List<Side> sides, Match match, List<Fork> forks, long nanosLeft) {
        // One that hangs must leave time for the rest.
        Duration patience = Duration.ofNanos(
                Math.min(pairs.settings().timeout().toNanos(), Math.max(LEAST_BUDGET.toNanos(), nanosLeft / OVERRUN)));
        for (int side = 0; side < sides.size(); side++) {
            Job job = sides.get(side).job.apply(match);
            if (side < forks.size()) {
                forks.get(side).open(job);
            } else {
                forks.add(sides.get(side).launcher.fork(job, patience));
            }
        }
        forks.forEach(Fork::awaitStart);
    }

    private List<Timeline> takeTurns(List<Side> sides, Match match, List<Fork> forks, long nanos) {
        List<Timeline> turns = sides.stream()
                .map(side -> new Timeline(side.job.apply(match).listing().methods()))
                .toList();
        long turnNanos = Math.min(LONGEST_TURN_NANOS, nanos / PLANNED_TURNS);
        long begun = System.nanoTime();
        for (int turn = 1; ; turn++) {
            double used = (double) (System.nanoTime() - begun) / (nanos * forks.size());
            boolean last = used > EXTENSION || (used > 1 && turn >= FEWEST_TURNS && isSettled(turns));
            for (int side = 0; side < forks.size(); side++) {
                turns.get(side).add(forks.get(side).iterate(IterationType.MEASUREMENT, turnNanos, last));
            }
            if (last) {
                return turns;
            }
        }
    }

    private boolean isSettled(List<Timeline> sides) {
        return !differs(sides.get(sides.size() - 1).fastest("") / sides.get(0).fastest(""))
                && sides.stream().noneMatch(Timeline::hasJustSpedUp);
    }

    private boolean differs(double ratio) {
        return Math.max(ratio, 1 / ratio) > limit * Screening.SUSPECT;
    }

    /** Load and code that is not yet compiled only ever add time, so the fastest turns are compared. */
    private static Screening.Look look(Match match, Timeline old, Timeline now) {
        double slowdown = 0;
        boolean allocates = false;
        for (Match.Part part : match.parts()) {
            String method = part.method();
            double ratio = part.percentile()
                    .map(percent -> Timeline.percentile(now.laterHalf(method), percent)
                            / Timeline.percentile(old.laterHalf(method), percent))
                    .orElse(now.fastest(method) / old.fastest(method));
            // Too few samples give NaN, and so no look.
            slowdown = Math.max(slowdown, ratio);
            allocates |= Allocation.metered(old.leanest(method), now.leanest(method)) != Allocation.NO_MORE;
        }
        return new Screening.Look(slowdown, allocates);
    }
}
