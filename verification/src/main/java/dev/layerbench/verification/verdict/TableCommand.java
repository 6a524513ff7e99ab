package dev.layerbench.verification.verdict;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.Method;
import dev.layerbench.verification.internal.Shell;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.search.Evidence;
import dev.layerbench.verification.internal.search.Pair;
import dev.layerbench.verification.internal.search.Point;
import dev.layerbench.verification.internal.search.Track;
import dev.layerbench.verification.internal.sweep.Setup;
import dev.layerbench.verification.internal.sweep.Sweep;
import dev.layerbench.verification.outside.SolverCommand;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells the {@code table} command that shows a witness's errors. */
final class TableCommand {
    private TableCommand() {}

    static Optional<String> of(Sweep sweep, Evidence evidence, Estimator estimator) {
        Setup setup = sweep.setup();
        return subject(setup).map(subject -> {
            List<Point> points =
                    evidence.marks().stream().map(Track.Mark::point).toList();
            List<String> words = new ArrayList<>(List.of("layerbench", "table"));
            words.addAll(subject);
            BiConsumer<String, Object> option = (name, value) -> words.addAll(List.of("--" + name, value.toString()));
            for (Pair.Name name : points.get(0).pair().names()) {
                option.accept(
                        name.toString(),
                        points.stream()
                                .map(point -> exactly(point.pair().get(name)))
                                .distinct()
                                .collect(Collectors.joining(",")));
            }
            option.accept("n", sizes(points, Point::cells));
            if (!sweep.sample().isSteady()) {
                option.accept("m", sizes(points, Point::steps));
            }
            words.addAll(setup.outside() == null ? methodFlags(sweep) : List.of());
            if (estimator != Estimator.REPORTED) {
                option.accept("estimator", estimator);
            }
            if (setup.norm() != Norm.NODES || Insight.into(setup.family()).claimsEverywhere()) {
                option.accept("norm", setup.norm());
            }
            if (evidence.part() != ErrorPart.WHOLE) {
                option.accept("part", evidence.part());
            }
            Optional.ofNullable(setup.assumption()).ifPresent(text -> words.add("--assume=" + text));
            return Shell.join(words);
        });
    }

    /** Returns the words that name the problem and any outside solver; nothing if either is only Java code. */
    private static Optional<List<String>> subject(Setup setup) {
        Optional<List<String>> problem = setup.family() instanceof Unstated
                ? Optional.of(List.of())
                : Insight.into(setup.family()).file().map(file -> List.of(file.startsWith("-") ? "./" + file : file));
        if (setup.outside() instanceof SolverCommand solver) {
            return problem.map(words -> Stream.concat(words.stream(), Stream.of("--solver", solver.command()))
                    .toList());
        }
        return problem.filter(any -> setup.meshRule() == null && setup.row() == null && setup.outside() == null);
    }

    /** The default mesh depends on the grid, so a built-in one is always named; the rest only where the file says otherwise. */
    private static List<String> methodFlags(Sweep sweep) {
        Method method = sweep.method();
        Method typed = Insight.into(sweep.setup().family()).method().applyTo(Method.GENERAL);
        List<String> flags = new ArrayList<>();
        if (method.mesh() != null) {
            flags.addAll(List.of("--mesh", String.valueOf(method.mesh()), "--rates", String.valueOf(method.rates())));
        }
        if (method.ownRow() == null && (typed.ownRow() != null || method.space() != typed.space())) {
            flags.addAll(List.of("--scheme", method.space().toString()));
        }
        if (method.time() != typed.time()) {
            flags.addAll(List.of("--time", method.time().toString()));
        }
        if (method.slopes() != typed.slopes()) {
            flags.addAll(List.of("--slopes", String.valueOf(method.slopes())));
        }
        if (method.richardson() != typed.richardson() || method.richardsonInTime() != typed.richardsonInTime()) {
            String time = method.richardsonInTime() ? "time" : "none";
            flags.addAll(List.of(
                    "--richardson-in", method.richardson() ? method.richardsonInTime() ? "both" : "space" : time));
        }
        return flags;
    }

    /** One value goes with every rung; otherwise each rung has its own. */
    private static String sizes(List<Point> points, Function<Point, Integer> size) {
        List<Integer> values = points.stream().map(size).toList();
        return values.stream()
                .limit(Set.copyOf(values).size() == 1 ? 1 : values.size())
                .map(String::valueOf)
                .collect(Collectors.joining(","));
    }

    private static String exactly(double value) {
        if (value < 1 && value == Math.scalb(1.0, Math.getExponent(value))) {
            return "2^" + Math.getExponent(value);
        }
        return Double.parseDouble(Numbers.brief(value)) == value ? Numbers.brief(value) : Double.toString(value);
    }
}
