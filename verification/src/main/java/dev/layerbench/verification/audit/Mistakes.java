package dev.layerbench.verification.audit;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.printed.ErrorCheck;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;

/** Looks for the mistake behind errors that the method does not give. */
record Mistakes(MeasureSearch search) {
    /** A mistake is sought under so many of the likeliest measures. */
    private static final int MEASURES = 3;

    /** A transition constant is sought up to 8 times the stated one and down to an eighth, in steps of this share of a doubling. */
    private static final int STEPS_IN_DOUBLING = 3;

    private static final int MOST_DIGITS = 4;
    private static final int MOST_EVALUATIONS = 40;

    /** A mistake that accounts for every difference under one measure. */
    record Cause(Recomputed under, List<String> words) {}

    /** Returns the first mistake that gives every digit. */
    Optional<Cause> find(Recomputed nearest) {
        List<Recomputed> likely = Stream.concat(
                        Stream.of(nearest), search.tried().stream().filter(all -> search.isLikely(all.measure())))
                .distinct()
                .toList();
        return Stream.<Supplier<Optional<Cause>>>of(
                        () -> likely.stream()
                                .flatMap(all -> ofWholeTable(all).stream())
                                .findFirst(),
                        () -> otherEps(nearest),
                        () -> search.plausible().stream()
                                .limit(MEASURES)
                                .flatMap(measure -> otherTransition(measure).stream())
                                .findFirst())
                .flatMap(cause -> cause.get().stream())
                .findFirst();
    }

    private static Optional<Cause> ofWholeTable(Recomputed all) {
        List<String> words = new ArrayList<>();
        all.check()
                .factor()
                .ifPresent(factor -> words.add("A constant factor explains it: every printed error is "
                        + Numbers.brief(factor) + " times the computed one."));
        all.check()
                .shift()
                .ifPresent(shift -> words.add("A shifted column explains it: each printed error is the computed one of "
                        + (Math.abs(shift) == 1 ? "the column" : Math.abs(shift) + " columns") + " to its "
                        + (shift > 0 ? "right" : "left") + ", wherever the table has that column."));
        return Optional.of(new Cause(all, words)).filter(any -> !words.isEmpty());
    }

    /** Each wrong row may be that of another eps: a neighbour's, one in between, or the square or the root, as other papers write the equation. */
    private Optional<Cause> otherEps(Recomputed all) {
        List<String> words = new ArrayList<>();
        for (int row : all.check().misses().stream()
                .map(ErrorCheck.Entry::row)
                .distinct()
                .toList()) {
            List<ErrorCheck.Entry> entries =
                    search.entries.stream().filter(entry -> entry.row() == row).toList();
            if (search.request.cells().get(row).size() > 1) {
                continue;
            }
            double eps = search.request.cells().get(row).get(0).eps();
            Optional<Double> other = Stream.concat(
                            Stream.of(
                                    eps * eps,
                                    Math.sqrt(eps),
                                    2 * eps,
                                    eps / 2,
                                    10 * eps,
                                    eps / 10,
                                    4 * eps,
                                    eps / 4,
                                    100 * eps,
                                    eps / 100),
                            search.request.study().grid().eps().stream()
                                    .sorted(Comparator.comparingDouble(value -> Math.abs(Math.log(value / eps))))
                                    .limit(5))
                    .filter(value -> value != eps && value > 0 && value <= Math.max(1, eps) && entries.size() > 1)
                    .filter(value -> gives(search.method, all.measure(), search.request.withEps(row, value), entries))
                    .findFirst();
            if (other.isEmpty()) {
                return Optional.empty();
            }
            words.add("Another eps explains it: the errors printed for eps = " + Numbers.brief(eps)
                    + " are the method's for eps = " + Numbers.brief(other.get()) + ".");
        }
        return Optional.of(new Cause(
                        all, words.stream().limit(Reproduction.MOST_NAMED).toList()))
                .filter(any -> !words.isEmpty());
    }

    private static boolean gives(
            Recomputation method, Measure measure, Request request, List<ErrorCheck.Entry> entries) {
        return method.check(measure, request, entries.subList(0, 1)).isMatch()
                && method.check(measure, request, entries).isMatch();
    }

    /** Finds the constant that gives one entry, and holds its simplest roundings to all. */
    private Optional<Cause> otherTransition(Measure measure) {
        Study study = search.request.study();
        TypedMethod typed = Insight.into(study.family()).method();
        double stated = typed.transitionConstant().orElse(Double.NaN);
        if (Double.isNaN(stated)
                || study.solver().isPresent()
                || study.meshRule().isPresent()
                || study.method(false).mesh() != null) {
            return Optional.empty();
        }
        // The thinnest layer's transition point is the one that is surely not capped.
        ErrorCheck.Entry probe = search.entries.stream()
                .min(Comparator.comparingInt((ErrorCheck.Entry entry) ->
                                search.request.cells().get(entry.row()).size())
                        .thenComparingDouble(entry ->
                                search.request.cells().get(entry.row()).get(0).eps())
                        .thenComparingInt(entry -> Math.abs(entry.column() - 1)))
                .orElseThrow();
        Parameters probed = search.request.cells().get(probe.row()).get(0);
        Grid one = Grid.of(Double.isNaN(probed.eps()) ? 1 : probed.eps(), Double.isNaN(probed.mu()) ? 1 : probed.mu());
        DoubleFunction<Recomputation> with = constant -> {
            BiFunction<Double, Double, MeshRule> mesh = typed.withTransitionConstant(constant);
            return search.method.with(plain -> plain.withGrid(one).withMeshRule(mesh));
        };
        DoubleUnaryOperator miss = constant -> Math.log(with.apply(constant)
                .check(measure, search.request, List.of(probe))
                .entries()
                .get(0)
                .ratio());
        try {
            return constants(stated, miss)
                    .filter(constant ->
                            constant != stated && gives(with.apply(constant), measure, search.request, search.entries))
                    .findFirst()
                    .map(constant -> new Cause(
                            search.method.whole(measure, search.printed, search.request),
                            List.of("Another transition constant explains it: every printed error is the method's with "
                                    + Numbers.brief(constant) + " in place of " + Numbers.brief(stated)
                                    + " before the mesh's logarithm.")));
        } catch (IllegalArgumentException | MathRuntimeException noSuchMesh) {
            return Optional.empty();
        }
    }

    /** Returns the roundings of each zero of a function and of its ratio to the stated constant,  the nearest zero first. */
    private static Stream<Double> constants(double stated, DoubleUnaryOperator miss) {
        Map<Integer, Double> known = new HashMap<>();
        IntToDoubleFunction at = step -> stated * Math.pow(2, (double) step / STEPS_IN_DOUBLING);
        IntToDoubleFunction missAt =
                step -> known.computeIfAbsent(step, absent -> miss.applyAsDouble(at.applyAsDouble(step)));
        return IntStream.range(0, 3 * STEPS_IN_DOUBLING)
                .flatMap(step -> IntStream.of(step, -step - 1))
                .filter(step -> missAt.applyAsDouble(step) * missAt.applyAsDouble(step + 1) <= 0)
                .mapToObj(step -> new BrentSolver(1e-6 * stated)
                        .solve(
                                MOST_EVALUATIONS,
                                miss::applyAsDouble,
                                at.applyAsDouble(step),
                                at.applyAsDouble(step + 1)))
                .flatMap(zero -> IntStream.rangeClosed(1, MOST_DIGITS)
                        .boxed()
                        .flatMap(digits -> Stream.of(1.0, stated)
                                .map(unit -> unit * Double.parseDouble(Numbers.rounded(zero / unit, digits)))))
                .distinct();
    }

    /** Returns a remark if all differences lie in whole columns, and all other columns are right. */
    Optional<String> inventedColumns(ErrorCheck check) {
        List<Integer> columns = check.misses().stream()
                .map(ErrorCheck.Entry::column)
                .distinct()
                .sorted()
                .toList();
        List<ErrorCheck.Entry> in = check.known().stream()
                .filter(entry -> columns.contains(entry.column()))
                .toList();
        if (2 * check.matches() < check.known().size()
                || 2 * check.misses().size() <= in.size()
                || (in.size() < 2 && columns.get(0) < search.printed.sizes().size() - 1)) {
            return Optional.empty();
        }
        return Optional.of("An invented column would explain it, such as one continued from its neighbours: only "
                + columns.stream().map(search.printed::head).collect(Collectors.joining(" and "))
                + (columns.size() == 1 ? " differs" : " differ") + ", and every other column is the method's.");
    }
}
