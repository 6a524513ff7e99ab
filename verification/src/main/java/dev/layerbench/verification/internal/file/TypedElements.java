package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.element.Element;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Stabilisation;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.core.scheme.Scheme;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Comparisons;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of a file's {@code [scheme]} that only elements use: {@code degree}, {@code quadrature} and {@code delta}. Immutable. */
final class TypedElements {
    private static final String QUADRATURE = "scheme.quadrature";
    private static final String DELTA = "scheme.delta";

    private final Entries entries;
    private final OptionalInt degree;
    private final Optional<String> quadrature;
    private final Optional<String> typedDelta;

    /** By piece; both are empty if there is none. */
    private final List<Expr> deltas;

    private final List<CompiledFormula> compiled;

    /** {@code transitions} are the named formulas that keep their values on a bisected mesh. */
    TypedElements(Definition definition, OptionalInt degree, Map<String, Expr> transitions) {
        this.degree = degree;
        entries = definition.entries;
        quadrature = quadratureIn(entries);
        Optional<Entries.Entry> delta = entries.get(DELTA);
        typedDelta =
                delta.map(entry -> entry.values().stream().map(Syntax::typed).collect(Collectors.joining(", ")));
        deltas = delta.stream()
                .flatMap(entry -> IntStream.range(0, definition.frame.pieces())
                        .mapToObj(piece -> resolve(definition, definition.onPiece(entry, piece), piece, transitions)))
                .toList();
        compiled = deltas.stream()
                .map(formula -> CompiledFormula.plain(definition.algebra, formula))
                .toList();
    }

    static Optional<String> quadratureIn(Entries entries) {
        Optional<String> quadrature =
                Optional.of(QUADRATURE).filter(entries::has).map(entries::word);
        quadrature.ifPresent(given -> refusing(entries, QUADRATURE, () -> Element.quadrature(0, given)));
        return quadrature;
    }

    /** Returns the degree that a file gives, or 1 if it names elements and gives none. */
    static OptionalInt degreeIn(Entries entries) {
        String key = "scheme.degree";
        if (!entries.has(key)) {
            return entries.choice("scheme.space", Scheme.all())
                            .filter(ElementScheme.class::isInstance)
                            .isPresent()
                    ? OptionalInt.of(1)
                    : OptionalInt.empty();
        }
        if (!entries.word(key).matches("-?\\d{1,9}")) {
            throw new Refusal(entries.place(key), "this must be a whole number from 1 to " + Element.MAX_DEGREE);
        }
        return OptionalInt.of(refusing(entries, key, () -> Element.requireDegree(Integer.parseInt(entries.word(key)))));
    }

    private static <T> T refusing(Entries entries, String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (IllegalArgumentException fault) {
            throw new Refusal(entries.place(key), String.valueOf(fault.getMessage()));
        }
    }

    private Expr resolve(Definition definition, Syntax typed, int piece, Map<String, Expr> transitions) {
        Algebra algebra = definition.algebra;
        Map<String, Syntax> names = definition.definitions(piece);
        names.keySet().removeAll(transitions.keySet());
        Resolver resolver = new Resolver(algebra, names, Set.of())
                .forMethod()
                .offerDegree(degree)
                .offer("N", algebra.leaf(Op.CELLS))
                .offer("h", algebra.leaf(Op.CELL))
                .offer("i", algebra.leaf(Op.INDEX));
        transitions.forEach(resolver::offer);
        Expr formula = Comparisons.inCells(algebra, new Linear(resolver.known(typed), Map.of(), 0))
                .free();
        if (formula.uses(Op.T) || formula.uses(Op.VARIABLE)) {
            throw new Refusal(
                    typed.start(),
                    formula.uses(Op.T)
                            ? "delta is constant on a cell, and sees x, h, i and N; it may not depend on t"
                            : "delta may not use a named formula that holds a root; switch on i instead");
        }
        return formula;
    }

    boolean uses(Op parameter) {
        return deltas.stream().anyMatch(formula -> formula.uses(parameter));
    }

    Method applyTo(Method usual) {
        Method method = degree.isPresent() ? usual.withDegree(degree.getAsInt()) : usual;
        method = quadrature.map(method::withQuadrature).orElse(method);
        return typedDelta.map(method::withDelta).orElse(method);
    }

    /** Refuses a method, which flags may have changed, at the key that does not suit it. */
    void requireFit(Method method) {
        if (method.hasElements()
                && quadrature
                        .filter(given -> given.equalsIgnoreCase(method.quadrature()))
                        .isPresent()) {
            refusing(entries, QUADRATURE, method::withDefaults);
        }
        if (method.elements() == ElementScheme.SDFEM && method.delta() == null) {
            throw new Refusal(
                    Stream.of("scheme.space", "scheme")
                            .filter(entries::has)
                            .findFirst()
                            .map(entries::place)
                            .orElse(Place.FILE),
                    "sdfem needs its weight on each cell; add it under [scheme], as in delta = \""
                            + (entries.defined().contains("delta") ? "delta" : "if(i <= N/2, h/2, 0)") + "\"");
        }
    }

    Place deltaPlace() {
        return entries.has(DELTA) ? entries.place(DELTA) : Place.FILE;
    }

    Optional<Stabilisation> delta(double eps, double mu) {
        return typedDelta.map(words -> new Stabilisation() {
            @Override
            public void weigh(Mesh mesh, double[] delta) {
                Constants parameters = new Constants(eps, mu).onMesh(mesh.cells(), mesh.generatedCells());
                for (int piece = 0; piece < mesh.pieces(); piece++) {
                    int first = mesh.firstNode(piece);
                    double[] values = new double[mesh.firstNode(piece + 1) - first];
                    compiled.get(piece)
                            .sampler(parameters, new CellInputs(mesh, first, values.length))
                            .sample(0, values);
                    System.arraycopy(values, 0, delta, first, values.length);
                }
            }

            @Override
            public String description() {
                return words;
            }
        });
    }
}
