package dev.layerbench.verification.internal.explain;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.internal.Shell;
import dev.layerbench.verification.internal.decide.Observation;
import dev.layerbench.verification.internal.experiment.Instances;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.family.Unstated;
import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Measure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells the {@code table} command that shows a witness's errors. */
public final class TableCommand {
    private TableCommand() {}

    /** Returns nothing if the problem or the method is only Java code. */
    public static Optional<String> of(Instances instances, Witness witness, Measure measure) {
        Setup setup = instances.setup();
        Optional<List<String>> problem = setup.family() instanceof Unstated
                ? Optional.of(List.of())
                : Insight.into(setup.family()).file().map(file -> List.of(file.startsWith("-") ? "./" + file : file));
        Optional<List<String>> method = instances.candidate().flags();
        if (problem.isEmpty() || method.isEmpty()) {
            return Optional.empty();
        }
        List<Point> points = witness.samples().stream().map(Observation::point).toList();
        List<String> words = new ArrayList<>(List.of("layerbench", "table"));
        words.addAll(problem.get());
        BiConsumer<String, Object> option = (name, value) -> words.addAll(List.of("--" + name, value.toString()));
        for (Parameters.Name name : points.get(0).parameters().names()) {
            option.accept(
                    name.toString(),
                    points.stream()
                            .map(point -> exactly(point.parameters().get(name)))
                            .distinct()
                            .collect(Collectors.joining(",")));
        }
        option.accept("n", list(points.stream().map(Point::cells).toList()));
        if (!instances.sample().isSteady()) {
            option.accept("m", list(points.stream().map(Point::steps).toList()));
        }
        words.addAll(method.get());
        // A key is named if it is not the default, or if the file says otherwise.
        Insight insight = Insight.into(setup.family());
        List<Measure> implied = Stream.of(Measure.UNSTATED, insight.measure().or(insight.claimedMeasure()))
                .map(Measure::withDefaults)
                .toList();
        BiConsumer<String, Function<Measure, Optional<?>>> key = (name, of) -> of.apply(measure)
                .filter(value ->
                        implied.stream().anyMatch(usual -> !of.apply(usual).equals(Optional.of(value))))
                .filter(value -> !value.equals(Against.REPORTED.toString()))
                .ifPresent(value -> words.addAll(
                        value instanceof Boolean
                                ? List.of("--" + name + "=" + value)
                                : List.of("--" + name, value.toString())));
        key.accept("estimator", Measure::against);
        key.accept("norm", Measure::norm);
        key.accept("points", Measure::points);
        key.accept("levels", Measure::levels);
        key.accept("relative", Measure::relative);
        if (witness.part() != ErrorPart.WHOLE) {
            option.accept("part", witness.part());
        }
        if (!witness.cells().isEmpty()) {
            option.accept("cell", list(witness.cells()));
        }
        setup.assumption().ifPresent(text -> words.add("--assume=" + text));
        return Optional.of(Shell.join(words));
    }

    /** One value goes with every rung; otherwise each rung has its own. */
    private static String list(List<Integer> values) {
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
