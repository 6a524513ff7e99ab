package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.EquationCalls;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Where and for how long a file's problem lives. An {@code endTime} of 0 means steady. */
final class Frame {
    static final int MAX_BREAKS = 63;

    private final double[] ends;
    private final double endTime;

    /** Reads an interval of the {@code domain}, {@code breaks} and {@code T}, which may use named formulas that are not lists. A point source among the equation's parts adds its break. */
    Frame(Entries entries, Optional<Entries.Entry> interval, Algebra algebra, List<Syntax> equation) {
        Map<String, Syntax> shared = new HashMap<>();
        entries.named().forEach((name, entry) -> {
            if (!entry.isList()) {
                shared.put(name, entry.values().get(0));
            }
        });
        Resolver resolver = new Resolver(algebra, shared, Set.of());
        double[] domain = interval.isPresent() ? numbers(interval, resolver) : new double[] {0, 1};
        if (domain.length != 2) {
            throw refuse(
                    entries,
                    "domain",
                    "this has " + domain.length + " numbers; it must be a list of 2, such as [0, 1]");
        }
        double[] breaks = numbers(entries.get("breaks"), resolver);
        if (breaks.length > MAX_BREAKS) {
            throw refuse(entries, "breaks", "there are " + breaks.length + " breaks; the limit is " + MAX_BREAKS);
        }
        double[] time = numbers(entries.get("T"), resolver);
        if (entries.has("T") && time.length != 1) {
            throw refuse(entries, "T", "this must be one number, the final time");
        }
        Problem.Builder builder = Problem.builder().diffusion(1);
        check(entries, "domain", () -> builder.domain(domain[0], domain[1]));
        check(entries, "breaks", () -> builder.breaks(breaks).build());
        check(entries, "T", () -> Arrays.stream(time).forEach(builder::endTime));
        List<Double> all = DoubleStream.concat(Arrays.stream(domain), Arrays.stream(breaks))
                .boxed()
                .collect(Collectors.toList());
        for (Syntax part : equation) {
            if (Resolver.DELTAS.contains(part.text())
                    && part.operands().size() == 1
                    && !entries.named().containsKey(part.text())) {
                double x = EquationCalls.placeOfDelta(
                        algebra, resolver.known(part.operands().get(0)), part.place());
                if (!(x > domain[0] && x < domain[1]) || all.size() > MAX_BREAKS + 2) {
                    throw new Refusal(
                            part.place(),
                            "a point source must lie inside the domain, and counts toward the limit of " + MAX_BREAKS
                                    + " breaks; this one is at x = " + Numbers.brief(x));
                }
                if (all.stream()
                        .noneMatch(end -> Math.abs(end - x) <= FileConditions.ROUNDING * (domain[1] - domain[0]))) {
                    all.add(x);
                }
            }
        }
        ends = all.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        endTime = time.length == 0 ? 0 : time[0];
    }

    private static double[] numbers(Optional<Entries.Entry> given, Resolver resolver) {
        return given.stream()
                .flatMap(entry -> entry.values().stream())
                .mapToDouble(syntax -> {
                    Expr value = resolver.known(syntax);
                    if (!value.isConstant()) {
                        throw new Refusal(
                                syntax.place(), "this must be a constant; it may not depend on x, t, eps or mu");
                    }
                    return value.value();
                })
                .toArray();
    }

    private static void check(Entries entries, String key, Runnable check) {
        try {
            check.run();
        } catch (IllegalArgumentException e) {
            throw refuse(entries, key, String.valueOf(e.getMessage()));
        }
    }

    private static Refusal refuse(Entries entries, String key, String cause) {
        Place place = entries.place(key);
        return new Refusal(place, cause + entries.commaAdvice(place.line()));
    }

    int pieces() {
        return ends.length - 1;
    }

    double end(int index) {
        return ends[index];
    }

    double endTime() {
        return endTime;
    }

    Problem.Builder builder(boolean steady) {
        Problem.Builder builder =
                Problem.builder().domain(ends[0], ends[pieces()]).breaks(Arrays.copyOfRange(ends, 1, pieces()));
        return steady ? builder : builder.endTime(endTime);
    }
}
