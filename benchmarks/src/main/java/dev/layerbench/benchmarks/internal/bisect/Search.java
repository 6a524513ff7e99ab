package dev.layerbench.benchmarks.internal.bisect;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;

/**
 * Narrows a slowdown down along a line of commits, which it knows by their places. A size is a number that adds up along the line:
 * the logarithm of a ratio of times, or a difference of bytes.
 *
 * <p>At each commit it asks whether a quarter of the slowdown lies before it. The truth is mostly none, half or all, so that question
 * is decided in a few forks. If the answer is not plain, the other half is measured too.
 */
public final class Search {
    private static final double LITTLE = 0.25;
    private static final double MOST = 0.75;

    /** A slowdown is followed into both halves only so many times over. */
    private static final int MOST_SPLITS = 2;

    /** Builds and measures. */
    public interface Bench {
        /** Returns false if a commit does not build, or its benchmark is missing or fails. Each is built once. */
        boolean isUsable(int commit);

        /** Measures afresh, until the size is surely above or below {@code bar}, or time is up. Gives nothing if either commit fails. */
        Optional<Size> measure(int from, int to, double bar);
    }

    /** A size with its interval, whose ends are NaN if it has none. */
    public record Size(double estimate, double low, double high) {
        public boolean exceeds(double bar) {
            return low > bar;
        }

        boolean isWithin(double bar) {
            return high <= bar;
        }
    }

    /** A stretch of commits, after {@code from} and up to {@code to}, that is surely slower. */
    public record Part(int from, int to, Size size) {}

    private final Bench bench;
    private final double least;

    /** A part that is smaller than {@code least} is not narrowed further. */
    public Search(Bench bench, double least) {
        this.bench = bench;
        this.least = least;
    }

    /** Returns the parts of a slowdown, each confirmed by a measurement of its own. If nothing narrower is, that is the whole. */
    public List<Part> parts(int from, int to, Size whole) {
        Part all = new Part(from, to, whole);
        // A wrong turn ends at a commit that is no slower than its parent, and is seldom taken twice.
        List<Part> found = narrow(all, 0);
        found = found.isEmpty() ? narrow(all, 0) : found;
        return found.isEmpty() ? List.of(all) : found;
    }

    private List<Part> narrow(Part start, int splits) {
        int from = start.from;
        int to = start.to;
        double size = start.size.estimate;
        for (OptionalInt middle = middle(from, to); middle.isPresent(); middle = middle(from, to)) {
            int at = middle.getAsInt();
            Optional<Size> measured = bench.measure(from, at, LITTLE * size);
            if (measured.isEmpty()) {
                if (bench.isUsable(at)) {
                    // Then the earlier one fails, though it once ran.
                    return List.of();
                }
                continue;
            }
            Size before = measured.get();
            if (before.isWithin(LITTLE * size)) {
                from = at;
            } else if (before.exceeds(LITTLE * size) && before.estimate > MOST * size) {
                to = at;
            } else {
                Size after = bench.measure(at, to, LITTLE * size).orElse(new Size(Double.NaN, Double.NaN, Double.NaN));
                if (before.exceeds(0)
                        && after.exceeds(0)
                        && Math.min(before.estimate, after.estimate) > LITTLE * (before.estimate + after.estimate)) {
                    return Stream.of(new Part(from, at, before), new Part(at, to, after))
                            .flatMap(half -> splits < MOST_SPLITS && half.size.estimate > least
                                    ? orWhole(narrow(half, splits + 1), half)
                                    : Stream.of(half))
                            .toList();
                } else if (before.estimate > after.estimate) {
                    to = at;
                } else {
                    from = at;
                }
            }
        }
        return confirmed(from, to, size).stream().toList();
    }

    private static Stream<Part> orWhole(List<Part> parts, Part whole) {
        return parts.isEmpty() ? Stream.of(whole) : parts.stream();
    }

    /** No choice of the search rests on this measurement. If it is a close call, it is made once more. */
    private Optional<Part> confirmed(int from, int to, double size) {
        return Stream.generate(() -> bench.measure(from, to, LITTLE * size))
                .limit(2)
                .flatMap(Optional::stream)
                .filter(own -> own.exceeds(LITTLE * size) || own.isWithin(LITTLE * size))
                .findFirst()
                .filter(own -> own.exceeds(LITTLE * size))
                .map(own -> new Part(from, to, own));
    }

    /** Returns a usable commit near the middle. Those that are not come in runs, so it tries the middle of the widest gap between them. */
    private OptionalInt middle(int from, int to) {
        Queue<int[]> gaps = new PriorityQueue<>(
                Comparator.<int[]>comparingInt(gap -> gap[0] - gap[1]).thenComparingInt(gap -> gap[0]));
        for (gaps.add(new int[] {from, to}); !gaps.isEmpty(); ) {
            int[] gap = gaps.remove();
            int at = (gap[0] + gap[1]) >>> 1;
            if (at > gap[0]) {
                if (bench.isUsable(at)) {
                    return OptionalInt.of(at);
                }
                gaps.addAll(List.of(new int[] {gap[0], at}, new int[] {at, gap[1]}));
            }
        }
        return OptionalInt.empty();
    }
}
