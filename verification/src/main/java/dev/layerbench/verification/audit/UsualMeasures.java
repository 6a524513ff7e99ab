package dev.layerbench.verification.audit;

import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.printed.Hints;
import dev.layerbench.verification.study.Measure;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The measures that a table may have used, the likeliest first. Each keeps what is stated.
 *
 * @param claimed the claim's norm, which is a hint like any other
 * @param cells the table's largest N
 */
record UsualMeasures(Measure stated, Measure claimed, Hints hints, Problem sample, int cells) {
    private static final List<String> NORMS = List.of("nodes", "everywhere", "l2", "l1", "energy", "balanced");
    private static final List<String> EVEN_POINTS =
            List.of("even:1000", "even:1001", "even:100", "even:101", "even:10000", "even:10001");
    private static final List<Integer> PARTS = List.of(4, 5, 3, 8, 10, 16, 6, 7, 9, 12, 20, 25, 32, 50, 64);
    private static final List<Integer> FIXED =
            List.of(1024, 2048, 4096, 8192, 512, 16384, 32768, 65536, 1000, 2000, 4000, 5000, 10000);

    /** Returns the true solution. */
    Against truth() {
        return sample.hasExact() ? Against.EXACT : sample.plane().isPresent() ? Against.DOUBLE_MESH : Against.REFERENCE;
    }

    /** Returns the truths that are hinted at, and those that most papers use; without a formula, the cheap ones first. */
    List<Against> plainTruths() {
        Stream<Against> usual = sample.hasExact()
                ? Stream.of(Against.EXACT, Against.DOUBLE_MESH, Against.INTERPOLATED)
                : Stream.of(Against.DOUBLE_MESH, Against.INTERPOLATED, Against.REFERENCE);
        return stated.against()
                .map(name -> List.of(Against.parse(name)))
                .orElseGet(() -> Stream.concat(hints.truths(cells).stream(), usual)
                        .distinct()
                        .toList());
    }

    List<Against> otherTruths() {
        return stated.against().isPresent()
                ? List.of()
                : Stream.concat(
                                PARTS.stream().map(Against::finer),
                                FIXED.stream().filter(size -> size > cells).map(size -> Against.fixed(size, size)))
                        .filter(truth -> !plainTruths().contains(truth))
                        .toList();
    }

    /** Returns what is hinted at and the plain maximum, each with every key but the truth. */
    List<Measure> likelyNorms() {
        List<String> norms = Stream.of(hints.norms().stream().limit(2), claimed.norm().stream(), Stream.of("nodes"))
                .flatMap(Function.identity())
                .toList();
        return combined(
                norms,
                hints.points(),
                hints.finalTime() ? List.of("final", "all") : List.of("all", "final"),
                hints.relative() ? List.of(true, false) : List.of(false));
    }

    List<Measure> otherNorms() {
        List<Measure> likely = likelyNorms();
        return combined(
                        NORMS,
                        Stream.concat(hints.points().stream(), EVEN_POINTS.stream())
                                .toList(),
                        List.of("all", "final"),
                        List.of(false, true))
                .stream()
                .filter(norm -> !likely.contains(norm))
                .toList();
    }

    private List<Measure> combined(List<String> norms, List<String> even, List<String> levels, List<Boolean> relative) {
        Set<Measure> all = new LinkedHashSet<>();
        for (boolean divided : relative) {
            for (String norm : norms) {
                for (Measure placed : placed(stated.norm().orElse(norm), even)) {
                    for (String level : sample.isSteady() ? List.of("all") : levels) {
                        all.add(stated.or(placed.withLevels(level).withRelative(divided)));
                    }
                }
            }
        }
        return List.copyOf(all);
    }

    /** At given points the two maxima are one. Nobody sums a slope at points that miss the layer. */
    private static List<Measure> placed(String norm, List<String> even) {
        Measure named = Measure.UNSTATED.withNorm(norm);
        Stream<String> points = switch (norm) {
            case "nodes" -> even.stream();
            case "everywhere" -> Stream.empty();
            case "l1", "l2" -> Stream.concat(Stream.of("nodes"), even.stream());
            default -> Stream.of("nodes");
        };
        return Stream.concat(Stream.of(named), points.map(named::withPoints)).toList();
    }
}
