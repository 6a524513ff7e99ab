package dev.layerbench.benchmarks.gate;

import dev.layerbench.benchmarks.internal.jar.Calls;
import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.Job;
import dev.layerbench.benchmarks.internal.jar.Listing;
import dev.layerbench.benchmarks.internal.results.Identity;
import dev.layerbench.benchmarks.internal.results.Renames;
import dev.layerbench.benchmarks.internal.suite.Sides;
import dev.layerbench.benchmarks.internal.suite.Suite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The selected benchmarks of two sides, paired.
 *
 * @param oldNames the baseline's name for each benchmark that the candidate has moved or renamed
 * @param unmatched the results of what only one side has
 */
record Matching(List<Match> matches, Map<String, String> oldNames, List<Comparison.Result> unmatched) {
    static Matching of(Sides sides, Gate gate, Consumer<String> warn) {
        Suite old = sides.baseline();
        Suite now = sides.candidate();
        Map<String, String> renames = renames(old, now, gate.tolerance().renames(), warn);
        UnaryOperator<String> newName = name -> renames.getOrDefault(name, name);
        // A benchmark counts if either side selects it, so that no new name or exclusion lets it slip out.
        Set<String> selected = new HashSet<>(now.names(gate.regex()));
        old.names(gate.regex()).stream().map(newName).forEach(selected::add);
        Set<String> takenOver = new HashSet<>(renames.values());
        takenOver.removeAll(renames.keySet());
        Map<Identity, Job> before = old.jobs(
                old.names(".").stream()
                        .filter(name -> selected.contains(newName.apply(name)))
                        .collect(Collectors.toSet()),
                gate.params());
        Map<Identity, Job> after = now.jobs(selected, gate.params());
        if (before.isEmpty() && after.isEmpty()) {
            throw now.noMatch(gate.regex());
        }
        Catalogue.requireParams(
                Stream.concat(before.keySet().stream(), after.keySet().stream()).toList(),
                gate.params().keySet());
        now.leftOut(gate.regex()).ifPresent(warn);
        gate.tolerance()
                .idleThresholds(parts(after), regex -> !now.names(regex).isEmpty())
                .forEach(warn);
        List<Match> matches = new ArrayList<>();
        before.forEach((identity, job) -> {
            Job counterpart = after.get(identity.renamed(newName.apply(identity.benchmark())));
            if (counterpart != null && !takenOver.contains(identity.benchmark())) {
                matches.add(new Match(
                        job,
                        counterpart,
                        gate.tolerance()
                                .gatedPercentile()
                                .filter(any -> identity.mode().equals("sample"))));
            }
        });
        Map<String, String> oldNames = new TreeMap<>();
        renames.forEach((from, to) -> oldNames.put(to, from));
        return new Matching(matches, oldNames, unmatched(before, after, matches, new Judge(gate.tolerance())));
    }

    /** Returns one part of one benchmark. */
    static Matching of(Match match, Match.Part part) {
        return new Matching(
                List.of(new Match(match.baseline(), match.candidate(), match.percentile(), Optional.of(part))),
                Map.of(),
                List.of());
    }

    private static Map<String, String> renames(
            Suite old, Suite now, Map<String, String> stated, Consumer<String> warn) {
        Function<String, Set<String>> oldCalls = calls(old);
        Function<String, Set<String>> newCalls = calls(now);
        return Renames.of(
                shapes(old),
                shapes(now),
                stated,
                (from, to) -> mostlyAlike(oldCalls.apply(from), newCalls.apply(to)),
                warn);
    }

    private static boolean mostlyAlike(Set<String> these, Set<String> others) {
        long shared = these.stream().filter(others::contains).count();
        return 2 * shared >= Math.max(these.size(), others.size());
    }

    private static Function<String, Set<String>> calls(Suite suite) {
        Map<String, Set<String>> known = new HashMap<>();
        return name -> known.computeIfAbsent(
                name,
                key -> suite.catalogues().stream()
                        .flatMap(catalogue -> catalogue.listings().stream()
                                .filter(listing -> listing.name().equals(name))
                                .map(listing -> Calls.of(catalogue, listing)))
                        .findFirst()
                        .orElseThrow());
    }

    private static Map<String, Set<String>> shapes(Suite suite) {
        Map<String, Set<String>> shapes = new TreeMap<>();
        for (Catalogue catalogue : suite.catalogues()) {
            for (Listing listing : catalogue.listings()) {
                listing.modes()
                        .forEach(mode -> shapes.computeIfAbsent(listing.name(), name -> new HashSet<>())
                                .add(Renames.shape(mode, listing.params().keySet())));
            }
        }
        return shapes;
    }

    private static List<Comparison.Result> unmatched(
            Map<Identity, Job> before, Map<Identity, Job> after, List<Match> matches, Judge judge) {
        Set<Identity> lost = parts(before);
        Set<Identity> gained = parts(after);
        for (Match match : matches) {
            for (Match.Part part : match.parts()) {
                Identity old = match.baseline().identity();
                lost.remove(part.method().isEmpty() ? old : old.method(part.method()));
                gained.remove(part.identity());
            }
        }
        return Stream.concat(
                        lost.stream().map(part -> judge.missing(part, Side.ABSENT, Judge.absence(part, gained))),
                        gained.stream()
                                .map(part -> judge.added(
                                        part,
                                        Side.ABSENT,
                                        Judge.namesake(part, lost, "baseline").orElse("not in the baseline"))))
                .toList();
    }

    private static Set<Identity> parts(Map<Identity, Job> jobs) {
        return jobs.values().stream()
                .flatMap(job -> job.parts().stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
