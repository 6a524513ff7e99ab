package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Monitor;
import dev.layerbench.core.march.Stabilisation;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.scheme.OwnScheme;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.size.CellRule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's {@code [mesh]}, {@code [time]} and {@code [scheme]} tables. Immutable. */
final class FileMethod extends MethodTables {
    private final Definition definition;
    private final Optional<TypedMesh> mesh;
    private final Optional<TypedMonitor> monitor;

    private final Optional<String> richardson;

    private final Optional<Place> typedRow;
    private final List<TypedRow> rows;
    private final Optional<Place> schemePlace;
    private final OptionalInt degree;
    private final TypedElements elements;

    FileMethod(String file, Definition definition, BiFunction<Double, Double, String> pair) {
        this(file, definition, definition.degree, pair);
        elements.requireFit(applyTo(Method.GENERAL));
    }

    private FileMethod(
            String file, Definition definition, OptionalInt degree, BiFunction<Double, Double, String> pair) {
        super(source(file, definition, degree), definition.steady, pair);
        this.degree = degree;

        this.definition = definition;

        monitor =
                Optional.of("mesh.monitor").filter(entries::has).map(any -> new TypedMonitor(file, definition, degree));
        mesh = Optional.of("mesh")
                .filter(key -> entries.has(key) && monitor.isEmpty())
                .map(any -> new TypedMesh(Axis.SPACE, source(file, definition, degree), 1));

        richardson = entries.choice("scheme.richardson", EXTRAPOLATIONS);

        typedRow = Optional.of("scheme.row").filter(entries::has).map(entries::text);
        requireInScope();
        if (typedRow.isPresent() && space.isPresent()) {
            throw new Refusal(
                    entries.place("scheme.row"), "a row replaces the scheme that 'space' names; remove one of the two");
        }
        if (definition.steady && richardson.filter(Set.of("time")::contains).isPresent()) {
            throw new Refusal(
                    entries.place("scheme.richardson"), "the problem is steady, so there is no time to extrapolate in");
        }
        schemePlace = Stream.of("scheme.row", "scheme.space")
                .filter(entries::has)
                .findFirst()
                .map(entries::place);
        Map<String, Expr> transitions = mesh.map(typed -> typed.transitions).orElse(Map.of());
        elements = new TypedElements(definition, degree, transitions);
        rows = typedRow.stream()
                .flatMap(place -> IntStream.range(0, definition.frame.pieces())
                        .mapToObj(piece -> new TypedRow(
                                definition, definition.equations.get(0).rowResolver(piece, transitions), place)))
                .toList();
    }

    private static TypedMesh.Source source(String file, Definition definition, OptionalInt degree) {
        return new TypedMesh.Source(
                file, definition.entries, definition.algebra, definition.sharedDefinitions(), definition.frame, degree);
    }

    private void requireInScope() {
        if (time.equals(Optional.of(TimeScheme.FRACTIONAL_STEP))) {
            throw new Refusal(
                    entries.place("scheme.time"),
                    "fractional-step splits two directions, and this problem has one; backward-euler is the same here");
        }
        if (timeMesh.isPresent() && definition.delay > 0) {
            throw OutOfScope.refusal(entries.place("time"), "this is a time mesh for an equation with a delay");
        }
        if (definition.hasCaputo() && time.orElse(TimeScheme.L1) != TimeScheme.L1) {
            throw new Refusal(entries.place("scheme.time"), "a Caputo derivative takes the scheme l1, and no other");
        }
        if (typedRow.isPresent() && definition.unknowns.size() > 1) {
            throw OutOfScope.refusal(entries.place("scheme.row"), "this is a typed row for a system");
        }
    }

    boolean uses(Op parameter) {
        return Stream.concat(mesh.stream(), timeMesh.stream()).anyMatch(typed -> typed.uses(parameter))
                || monitor.filter(typed -> typed.uses(parameter)).isPresent()
                || elements.uses(parameter)
                || rows.stream().anyMatch(row -> row.uses(parameter));
    }

    private String rowInWords() {
        return "the row " + typedRow.orElseThrow().formula().strip().replaceAll("\\s+", " ");
    }

    @Override
    public Method applyTo(Method usual) {
        Method method = mesh.map(typed -> typed.description)
                .or(() -> monitor.map(typed -> typed.description))
                .map(usual::withOwnMesh)
                .orElse(usual);
        method = withShared(definition.hasCaputo() ? method.withTime(TimeScheme.L1) : method);
        method = elements.applyTo(rows.isEmpty() ? method : method.withOwnRow(rowInWords()));
        return method.withRichardson(
                        richardson.filter(Set.of("space", "both")::contains).isPresent())
                .withRichardsonInTime(
                        richardson.filter(Set.of("time", "both")::contains).isPresent());
    }

    @Override
    public TypedMethod forDegree(OptionalInt other) {
        synchronized (entries) {
            return other.equals(degree)
                    ? this
                    : Refusal.described(file, () -> new FileMethod(file, definition, other, pair));
        }
    }

    @Override
    public void requireFit(Method method) {
        Refusal.described(file, () -> {
            elements.requireFit(method);
            return method;
        });
    }

    @Override
    public Optional<Stabilisation> delta(double eps, double mu) {
        return elements.delta(eps, mu);
    }

    @Override
    public Optional<MeshRule> mesh(double eps, double mu) {
        return mesh.map(typed -> typed.bind(eps, mu, pair.apply(eps, mu)));
    }

    @Override
    public Optional<Monitor> monitor(double eps, double mu) {
        return monitor.map(typed -> typed.bind(eps, mu, pair.apply(eps, mu)));
    }

    @Override
    public boolean adapts() {
        return monitor.isPresent();
    }

    @Override
    public double meshEffort() {
        return mesh.map(TypedMesh::effort).orElse(0.0);
    }

    @Override
    public OptionalDouble transitionConstant() {
        return mesh.map(typed -> typed.transitionConstant).orElse(OptionalDouble.empty());
    }

    @Override
    public BiFunction<Double, Double, MeshRule> withTransitionConstant(double constant) {
        synchronized (entries) {
            TypedMesh other = new TypedMesh(
                    Axis.SPACE,
                    source(file, definition, degree),
                    constant / transitionConstant().orElseThrow());
            return (eps, mu) -> other.bind(eps, mu, pair.apply(eps, mu));
        }
    }

    @Override
    public Optional<String> meshWarning(double eps, double mu, int cells) {
        return mesh.flatMap(typed -> typed.shortfall(eps, mu, pair.apply(eps, mu), cells));
    }

    @Override
    public Optional<CellRule> cells() {
        return mesh.map(typed -> typed.counts);
    }

    @Override
    public Optional<OwnScheme> row(double eps, double mu) {
        return typedRow.map(any -> new TypedRows.Scheme(rows, new Constants(eps, mu), rowInWords()));
    }

    @Override
    public Optional<String> locate(MethodFault fault, String cause) {
        if (fault instanceof MethodFault.Unsuited unsuited) {
            return Optional.of(definition
                    .equations
                    .get(unsuited.equation)
                    .place(unsuited.term)
                    .describe(file, cause));
        }
        if (fault instanceof MethodFault.BadDelta) {
            return Optional.of(elements.deltaPlace().describe(file, cause));
        }
        return (fault instanceof MethodFault.UnsettledMesh ? monitor.map(typed -> typed.place) : schemePlace)
                .map(place -> place.describe(file, cause));
    }
}
