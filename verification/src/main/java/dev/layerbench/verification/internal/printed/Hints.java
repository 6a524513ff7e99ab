package dev.layerbench.verification.internal.printed;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.study.Measure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the text around a table suggests about how its errors were measured. A hint only says what to try first. */
public record Hints(String text) {
    private static final List<String> NUMBER_WORDS =
            List.of("two", "three", "four", "five", "six", "seven", "eight", "nine", "ten");
    private static final Pattern NUMBER = Pattern.compile(
            "(?<![\\d.^(-])(?:2\\^\\(?(\\d{1,2})\\)?|10\\^\\(?([2-6])\\)?|(\\d{1,7}+))(?![.,]?\\d|\\^|e-)");
    private static final Pattern FINER =
            Pattern.compile("finer|refine|\\bcut|divi|split|times|fold|in place|parts|\\d ?\\*? ?n\\b");
    private static final int MOST_NUMBERS = 4;

    /** Fewer cells than this are no fine mesh, and fewer points no sample of the whole domain. */
    private static final int MANY = 100;

    public Hints {
        text = text.toLowerCase(Locale.ROOT).replaceAll("(table|example|problem|section|figure|theorem) ?[\\d.]+", "");
    }

    private boolean has(String pattern) {
        return Pattern.compile(pattern).matcher(text).find();
    }

    private List<Integer> numbers() {
        Stream<Integer> typed = NUMBER.matcher(text)
                .results()
                .map(number -> number.group(1) != null
                        ? 1 << Math.min(30, Integer.parseInt(number.group(1)))
                        : number.group(2) != null
                                ? (int) Math.pow(10, Integer.parseInt(number.group(2)))
                                : Integer.parseInt(number.group(3)));
        Stream<Integer> spelled =
                NUMBER_WORDS.stream().filter(word -> has("\\b" + word)).map(word -> NUMBER_WORDS.indexOf(word) + 2);
        return Stream.concat(typed, spelled).distinct().toList();
    }

    /** Returns truths that are finer than the table's largest N. */
    public List<Against> truths(int cells) {
        List<Against> truths = new ArrayList<>();
        List<Integer> numbers = numbers();
        if (has("double.?mesh|two.?mesh|bisect")) {
            truths.addAll(List.of(Against.DOUBLE_MESH, Against.INTERPOLATED));
        }
        numbers.stream()
                .filter(parts -> parts > 1
                        && parts <= Against.MOST_PARTS
                        && FINER.matcher(text).find())
                .limit(MOST_NUMBERS)
                .map(Against::finer)
                .forEach(truths::add);
        numbers.stream()
                .filter(size -> size > cells && size >= MANY && size <= Mesh.MAX_CELLS)
                .limit(MOST_NUMBERS)
                .forEach(size -> Stream.concat(
                                Stream.of(size),
                                numbers.stream()
                                        .filter(steps -> steps >= MANY / 4 && steps < 1 << 20)
                                        .limit(MOST_NUMBERS))
                        .forEach(steps -> truths.add(Against.fixed(size, steps))));
        return truths.stream().distinct().toList();
    }

    /** Returns norms, the one that is mentioned last first: a series' own name ends the text. */
    public List<String> norms() {
        Map<String, String> spellings = Map.of(
                "nodes", "max|infty|\\bsup|pointwise|nodal",
                "everywhere", "global|interpolant|everywhere",
                "l1", "\\bl[\\^_ ]?\\(?1",
                "l2", "\\bl[\\^_ ]?\\(?2",
                "energy", "energy|\\bh[\\^_ ]?\\(?1",
                "balanced", "balanced");
        ToIntFunction<String> last = norm -> Pattern.compile(spellings.getOrDefault(norm, ""))
                .matcher(text)
                .results()
                .mapToInt(MatchResult::start)
                .max()
                .orElse(-1);
        return spellings.keySet().stream()
                .filter(norm -> last.applyAsInt(norm) >= 0)
                .sorted(Comparator.comparingInt(last).reversed())
                .toList();
    }

    /** A text may count the points, or the intervals between them. */
    public List<String> points() {
        return numbers().stream()
                .filter(count -> count >= MANY / 10 && count < Measure.MAX_POINTS && has("points|sampl|spaced"))
                .limit(MOST_NUMBERS)
                .flatMap(count -> Stream.of("even:" + count, "even:" + (count + 1)))
                .toList();
    }

    public boolean finalTime() {
        return has("final|last (time|level|step)|\\bat (time )?t ?=");
    }

    public boolean relative() {
        return has("relative|\\brel\\b");
    }
}
