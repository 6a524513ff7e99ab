package dev.layerbench.verification.internal.file;

import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.scheme.OwnScheme;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.internal.family.TypedMethod;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.size.CellRule;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file's {@code [mesh]} and {@code [scheme]} tables. Immutable. */
final class FileMethod implements TypedMethod {
    private final String file;
    private final Definition definition;
    private final Optional<TypedMesh> mesh;
    private final Optional<SpaceScheme> space;
    private final Optional<TimeScheme> time;
    private final Optional<String> richardson;
    private final Optional<Integer> slopes;
    private final Optional<Place> typedRow;
    private final List<TypedRow> rows;
    private final Optional<Place> schemePlace;
    private final BiFunction<Double, Double, String> cellName;

    /** {@code cellName} names a pair of parameters in a message. */
    FileMethod(String file, Definition definition, BiFunction<Double, Double, String> cellName) {
        this.file = file;
        this.definition = definition;
        this.cellName = cellName;
        Entries entries = definition.entries;
        mesh = Optional.of("mesh").filter(entries::has).map(any -> new TypedMesh(file, definition, 1));
        space = entries.choice("scheme.space", List.of(SpaceScheme.values()));
        time = entries.choice("scheme.time", List.of(TimeScheme.values()));
        richardson = entries.choice("scheme.richardson", List.of("space", "time", "both", "none"));
        slopes = entries.get("scheme.slopes").map(FileMethod::slopes);
        typedRow = Optional.of("scheme.row").filter(entries::has).map(entries::text);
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
        rows = typedRow.stream()
                .flatMap(place -> IntStream.range(0, definition.pieces.size())
                        .mapToObj(piece -> new TypedRow(definition, definition.rowResolver(piece, transitions), place)))
                .toList();
    }

    private static int slopes(Entries.Entry entry) {
        String typed = entry.values().size() == 1 ? entry.values().get(0).typed() : "";
        if (!typed.matches("[12]")) {
            throw new Refusal(entry.place(), "this must be 1, for slopes from two nodes, or 2, for slopes from three");
        }
        return Integer.parseInt(typed);
    }

    boolean uses(Op parameter) {
        return mesh.filter(typed -> typed.uses(parameter)).isPresent()
                || rows.stream().anyMatch(row -> row.uses(parameter));
    }

    private String rowInWords() {
        return "the row " + typedRow.orElseThrow().formula().strip().replaceAll("\\s+", " ");
    }

    @Override
    public Method applyTo(Method usual) {
        Method method = mesh.map(typed -> usual.withOwnMesh(typed.description)).orElse(usual);
        method = rows.isEmpty() ? space.map(method::withSpace).orElse(method) : method.withOwnRow(rowInWords());
        method = time.map(method::withTime).orElse(method);
        method = slopes.map(method::withSlopes).orElse(method);
        return method.withRichardson(
                        richardson.filter(Set.of("space", "both")::contains).isPresent())
                .withRichardsonInTime(
                        richardson.filter(Set.of("time", "both")::contains).isPresent());
    }

    @Override
    public Optional<MeshRule> mesh(double eps, double mu) {
        return mesh.map(typed -> typed.bind(eps, mu, cellName.apply(eps, mu)));
    }

    @Override
    public OptionalDouble transitionConstant() {
        return mesh.map(typed -> typed.transitionConstant).orElse(OptionalDouble.empty());
    }

    @Override
    public BiFunction<Double, Double, MeshRule> withTransitionConstant(double constant) {
        synchronized (definition) {
            TypedMesh other = new TypedMesh(
                    file, definition, constant / transitionConstant().orElseThrow());
            return (eps, mu) -> other.bind(eps, mu, cellName.apply(eps, mu));
        }
    }

    @Override
    public Optional<String> meshWarning(double eps, double mu, int cells) {
        return mesh.flatMap(typed -> typed.shortfall(new Constants(eps, mu).onMesh(cells, cells), cells))
                .map(cause -> cause + " ("
                        + Stream.of(cellName.apply(eps, mu), "N = " + cells)
                                .filter(part -> !part.isEmpty())
                                .collect(Collectors.joining(", "))
                        + ")");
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
    public Optional<String> locate(String cause) {
        return schemePlace.map(place -> place.describe(file, cause));
    }
}
