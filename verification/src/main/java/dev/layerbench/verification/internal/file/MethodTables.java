package dev.layerbench.verification.internal.file;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeMesh;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.scheme.Scheme;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.size.CellRule;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** What a file's method is in one dimension and in two alike: its time mesh, and the schemes that it names. Immutable. */
abstract sealed class MethodTables implements TypedMethod permits FileMethod, PlaneMethod {
    static final List<String> EXTRAPOLATIONS = List.of("space", "time", "both", "none");

    final String file;
    final Entries entries;

    /** Names a pair of parameters in a message. */
    final BiFunction<Double, Double, String> pair;

    final Optional<TypedMesh> timeMesh;
    final Optional<Scheme> space;
    final Optional<TimeScheme> time;
    private final Optional<Integer> slopes;

    MethodTables(TypedMesh.Source source, boolean steady, BiFunction<Double, Double, String> pair) {
        this.pair = pair;
        file = source.file();
        entries = source.entries();
        timeMesh = Optional.of("time")
                .filter(key -> entries.has(key) && !steady)
                .map(any -> new TypedMesh(Axis.TIME, source, 1));
        space = entries.choice("scheme.space", Scheme.all());
        time = entries.choice("scheme.time", List.of(TimeScheme.values()));
        slopes = entries.get("scheme.slopes").map(MethodTables::slopes);
    }

    private static int slopes(Entries.Entry entry) {
        String typed = entry.values().size() == 1 ? entry.values().get(0).typed() : "";
        if (!typed.matches("[12]")) {
            throw new Refusal(entry.place(), "this must be 1, for slopes from two nodes, or 2, for slopes from three");
        }
        return Integer.parseInt(typed);
    }

    final Method withShared(Method usual) {
        Method method =
                timeMesh.map(typed -> usual.withOwnTimeMesh(typed.description)).orElse(usual);
        method = space.map(method::withScheme).orElse(method);
        method = time.map(method::withTime).orElse(method);
        return slopes.map(method::withSlopes).orElse(method);
    }

    @Override
    public final Optional<TimeMesh> timeMesh(double eps, double mu) {
        return timeMesh.map(typed -> typed.bindTimes(eps, mu, pair.apply(eps, mu)));
    }

    @Override
    public final Optional<CellRule> steps() {
        return timeMesh.map(typed -> typed.counts);
    }

    @Override
    public final Optional<String> timeMeshWarning(double eps, double mu) {
        return timeMesh.flatMap(typed -> typed.shortfall(eps, mu, pair.apply(eps, mu), typed.counts.base()));
    }
}
