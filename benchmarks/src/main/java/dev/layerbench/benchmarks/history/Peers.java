package dev.layerbench.benchmarks.history;

import dev.layerbench.benchmarks.internal.changes.Analysis;
import dev.layerbench.benchmarks.internal.changes.Robust;
import dev.layerbench.benchmarks.internal.changes.Shift;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the other benchmarks of the same runs say of a shift in one. A machine moves many benchmarks, and most commits few. */
final class Peers {
    /** On one model of processor, a host wanders by about this much at the most. */
    static final double WANDER = 0.07;

    /** They are compared over so many runs to each side. */
    private static final int WINDOW = 12;

    /** This share of the benchmarks, and one more, are nearly all: so a suite of three needs all three. */
    private static final double MOST = 0.6;

    /** In errors or scatters: a sure difference. */
    private static final double SURE = 3;

    /** Similar runs are looked for within so many runs, by so many benchmarks; and so many of the most similar are taken. */
    private static final int SEARCHED_RUNS = 100;

    private static final int MOST_PEERS = 40;
    private static final int SIMILAR_RUNS = 3;

    private final Trace trace;
    private final Shift shift;
    private final List<Trace> others;
    private final List<Movement> movements = new ArrayList<>();

    /** How far a benchmark moved across the shift. It is {@code apart} if it has a shift of its own elsewhere in the window. */
    private record Movement(Trace trace, double size, double error, boolean apart) {}

    Peers(Trace trace, Shift shift, List<Trace> all) {
        this.trace = trace;
        this.shift = shift;
        List<Trace> timed = all.stream()
                .filter(other -> other.metric() == History.Metric.TIME
                        && !other.chained()
                        && Objects.equals(other.track().jvm(), trace.track().jvm()))
                .toList();
        others = IntStream.range(0, timed.size())
                .filter(index -> index % (1 + timed.size() / MOST_PEERS) == 0)
                .mapToObj(timed::get)
                .filter(other -> !isOwnMethod(other))
                .toList();
        timed.forEach(other -> movement(other).ifPresent(movements::add));
    }

    private boolean isOwnMethod(Trace other) {
        return other.track()
                .identity()
                .benchmark()
                .equals(trace.track().identity().benchmark());
    }

    private Optional<Movement> movement(Trace other) {
        int from = other.indexOf(trace.run(Math.max(shift.from(), shift.first() - WINDOW)));
        int first = other.indexOf(trace.run(shift.first()));
        int last = other.indexOf(trace.run(shift.last()));
        int to = other.indexOf(trace.run(Math.min(shift.to(), shift.last() + WINDOW) - 1) + 1);
        Analysis analysis = other.analysis();
        if (first == from || to == last || analysis.eras()[from] != analysis.eras()[to - 1]) {
            return Optional.empty();
        }
        return Optional.of(new Movement(
                other,
                Robust.median(analysis.adjusted(), last, to) - Robust.median(analysis.adjusted(), from, first),
                analysis.scatter() * Math.sqrt(1.0 / (first - from) + 1.0 / (to - last)),
                analysis.shifts().stream()
                        .anyMatch(own -> own.last() > from
                                && own.first() < to
                                && (own.last() < first - 1 || own.first() > last + 1))));
    }

    /**
     * Returns true if nearly all benchmarks moved. Each method has one vote, which its parameters share; one too noisy to tell has none.
     *
     * @param anyWay whether a move of any sign counts, as on another machine
     */
    boolean mostMoved(boolean anyWay) {
        Map<String, List<Boolean>> votes = new HashMap<>();
        for (Movement each : movements) {
            boolean plainly = anyWay
                    && Math.abs(each.size) > Math.max(SURE * each.error, Math.min(WANDER, Math.abs(shift.size())) / 2);
            if (plainly || each.error < Math.abs(shift.size()) / 2) {
                votes.computeIfAbsent(each.trace.track().identity().benchmark(), any -> new ArrayList<>())
                        .add(plainly || each.size / shift.size() > 0.5);
            }
        }
        double moved = votes.values().stream()
                .mapToDouble(cases -> Collections.frequency(cases, true) / (double) cases.size())
                .sum();
        return moved >= MOST * votes.size() + 1;
    }

    /** Returns true if the others, taken together, moved by half as much or more. That sees a move that is within the noise of each. */
    boolean meanMoved() {
        List<Movement> fair = movements.stream()
                .filter(each -> !isOwnMethod(each.trace) && !each.apart && Math.abs(each.size) < WANDER + each.error)
                .toList();
        // No one benchmark may decide, however quiet.
        ToDoubleFunction<Movement> weight = each -> 1 / (each.error * each.error + Math.pow(shift.size() / 4, 2));
        double weights = fair.stream().mapToDouble(weight).sum();
        double mean = fair.stream()
                        .mapToDouble(each -> weight.applyAsDouble(each) * each.size)
                        .sum()
                / weights;
        double error = Math.sqrt(fair.stream()
                        .mapToDouble(each -> Math.pow(weight.applyAsDouble(each) * each.error, 2))
                        .sum())
                / weights;
        return fair.size() > 1 && mean / shift.size() > 0.5 && Math.abs(mean) > 2 * error;
    }

    /**
     * Returns true if the shift's shorter side is a streak of runs on a kind of machine that turns up elsewhere too. The other benchmarks
     * tell which runs are alike, and this one is then seen to be as far out in those.
     */
    boolean recursOnSimilarRuns() {
        boolean after = shift.to() - shift.last() < shift.first() - shift.from();
        int from = after ? shift.last() : shift.from();
        int to = after ? shift.to() : shift.first();
        int[] outside = IntStream.range(Math.max(0, from - SEARCHED_RUNS), Math.min(trace.length(), to + SEARCHED_RUNS))
                .filter(index -> index < from || index >= to)
                .toArray();
        if (others.size() < 2 || outside.length < SIMILAR_RUNS) {
            return false;
        }
        List<double[]> prints = Arrays.stream(outside).mapToObj(this::othersAt).toList();
        double[] residuals = IntStream.range(
                        after ? from : Math.max(from, to - WINDOW), after ? Math.min(to, from + WINDOW) : to)
                .mapToObj(this::othersAt)
                .mapToDouble(own -> {
                    double[] distances = prints.stream()
                            .mapToDouble(print -> distance(own, print))
                            .toArray();
                    return Robust.median(IntStream.range(0, outside.length)
                            .boxed()
                            .sorted(Comparator.comparingDouble(place -> distances[place]))
                            .limit(SIMILAR_RUNS)
                            .mapToDouble(place -> trace.signal().values()[outside[place]]
                                    - trace.analysis().expected()[outside[place]])
                            .toArray());
                })
                .toArray();
        double recurring = Robust.median(residuals);
        return recurring / (after ? shift.size() : -shift.size()) > 0.5
                && Math.abs(recurring) > trace.analysis().scatter();
    }

    /** Returns the other benchmarks' values in one of this one's runs, in their scatters; NaN where they have none. */
    private double[] othersAt(int index) {
        int run = trace.run(index);
        return others.stream()
                .mapToDouble(other -> {
                    int at = other.indexOf(run);
                    return at < other.length() && other.run(at) == run
                            ? other.analysis().adjusted()[at] / other.analysis().scatter()
                            : Double.NaN;
                })
                .toArray();
    }

    /** The logarithm keeps one benchmark's own change from deciding. */
    private static double distance(double[] one, double[] other) {
        double sum = 0;
        for (int index = 0; index < one.length; index++) {
            double apart = one[index] - other[index];
            sum += Math.log1p(Double.isNaN(apart) ? SURE * SURE : apart * apart);
        }
        return sum;
    }
}
