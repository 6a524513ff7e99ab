package dev.layerbench.benchmarks.internal.results;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Consumer;

/** Pairs a benchmark that only the baseline has with the name that the candidate gives it. */
public final class Renames {
    private final Map<String, Set<String>> before;
    private final Map<String, Set<String>> after;
    private final Map<String, String> pairs = new TreeMap<>();

    private Renames(Map<String, Set<String>> before, Map<String, Set<String>> after) {
        this.before = new TreeMap<>(before);
        this.after = new TreeMap<>(after);
    }

    /** Returns what two benchmarks must have in common to be one: a mode, and the names of the parameters. */
    public static String shape(String mode, Set<String> params) {
        return mode + " " + new TreeSet<>(params);
    }

    /**
     * Returns the new name for each old one that has another.
     *
     * @param before each name of the baseline, with its shapes
     * @param stated the user's pairs of a package, class, method or whole name; they go first
     * @param mayBeSame whether an old and a new benchmark may be the same one, though their classes or methods differ
     */
    public static Map<String, String> of(
            Map<String, Set<String>> before,
            Map<String, Set<String>> after,
            Map<String, String> stated,
            BiPredicate<String, String> mayBeSame,
            Consumer<String> warn) {
        Renames renames = new Renames(before, after);
        stated.forEach((old, now) -> renames.pairStated(old, now, warn));
        Set<String> kept = new HashSet<>(renames.before.keySet());
        kept.retainAll(renames.after.keySet());
        renames.before.keySet().removeAll(kept);
        renames.after.keySet().removeAll(kept);
        List<BiPredicate<String, String>> closestFirst = List.of(
                (old, now) -> Identity.shortName(old).equals(Identity.shortName(now)),
                (old, now) -> method(old).equals(method(now)) && mayBeSame.test(old, now),
                (old, now) -> owner(old).equals(owner(now)) && mayBeSame.test(old, now),
                mayBeSame);
        for (BiPredicate<String, String> fits : closestFirst) {
            renames.pairWhereOneFits((old, now) -> renames.shareAShape(old, now) && fits.test(old, now));
        }
        return renames.pairs;
    }

    public static String method(String benchmark) {
        return benchmark.substring(benchmark.lastIndexOf('.') + 1);
    }

    public static String owner(String benchmark) {
        return benchmark.substring(0, benchmark.lastIndexOf('.') + 1);
    }

    private boolean shareAShape(String old, String now) {
        return !Collections.disjoint(before.getOrDefault(old, Set.of()), after.getOrDefault(now, Set.of()));
    }

    private void pairStated(String oldPart, String newPart, Consumer<String> warn) {
        int known = pairs.size();
        Set<String> oldNames = Set.copyOf(before.keySet());
        Set<String> newNames = Set.copyOf(after.keySet());
        BiPredicate<String, String> sameEnd = (old, now) -> !old.equals(now)
                && endAfter(oldPart, old).isPresent()
                && endAfter(oldPart, old).equals(endAfter(newPart, now));
        // A short name may fit elsewhere too, and what both sides still have was not renamed unless it is named whole.
        BiPredicate<String, String> meant =
                sameEnd.and((old, now) -> (!newNames.contains(old) && !oldNames.contains(now))
                        || (oldPart.contains(".") && endAfter(oldPart, old).equals(Optional.of(""))));
        pairWhereOneFits(meant.and((old, now) -> ("." + old + ".")
                .replace("." + oldPart + ".", "." + newPart + ".")
                .equals("." + now + ".")));
        pairWhereOneFits(meant);
        if (pairs.size() == known) {
            pairWhereOneFits(sameEnd);
        }
        if (pairs.size() == known) {
            warn.accept("--rename " + oldPart + "=" + newPart + " pairs nothing: it needs one benchmark with the first"
                    + " name in the baseline, and one with the second in the candidate");
        }
    }

    /** Returns what follows a part of a name, which counts only between dots. */
    private static Optional<String> endAfter(String part, String name) {
        int start = ("." + name + ".").lastIndexOf("." + part + ".");
        return start < 0 ? Optional.empty() : Optional.of(name.substring(start + part.length()));
    }

    private void pairWhereOneFits(BiPredicate<String, String> fits) {
        Map<String, String> found = new TreeMap<>();
        for (String old : before.keySet()) {
            List<String> fitting =
                    after.keySet().stream().filter(now -> fits.test(old, now)).toList();
            if (fitting.size() == 1
                    && before.keySet().stream()
                                    .filter(rival -> fits.test(rival, fitting.get(0)))
                                    .count()
                            == 1) {
                found.put(old, fitting.get(0));
            }
        }
        pairs.putAll(found);
        before.keySet().removeAll(found.keySet());
        after.keySet().removeAll(Set.copyOf(found.values()));
    }
}
