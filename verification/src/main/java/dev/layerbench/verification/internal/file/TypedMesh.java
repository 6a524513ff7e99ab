package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.TimeMesh;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Logarithms;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Precise;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.DD;

/** The mesh that a file's {@code [mesh]} or {@code [time]} table types. Immutable. */
final class TypedMesh {
    /** A point this close to a break, relative to it, is that break with another rounding. */
    private static final double ROUNDING = 1e-15;

    /** The named formulas that place the points. A bisected mesh keeps their values. */
    final Map<String, Expr> transitions;

    final CellCounts counts;
    final String description;

    /** The number before the first logarithm in the points. */
    final OptionalDouble transitionConstant;

    private final Axis axis;
    private final double[] ends;
    private final Map<Expr, Place> roots = new HashMap<>();
    private final String file;
    private final List<Syntax> typedPoints;
    private final List<Precise> points;
    private final List<Optional<Syntax>> typedNodes;
    private final List<Optional<Precise>> nodes;
    private final Place pointsPlace;
    private final Set<Op> parameters = EnumSet.noneOf(Op.class);

    /** What it is read from. The names are the file's named formulas, and k and p stand for the degree. */
    record Source(
            String file,
            Entries entries,
            Algebra algebra,
            Map<String, Syntax> names,
            Frame frame,
            OptionalInt degree) {}

    /** Every logarithm is multiplied by {@code stretch}, which is 1 for the mesh as it is typed. */
    TypedMesh(Axis axis, Source source, double stretch) {
        this.axis = axis;
        ends = axis.ends(source.frame);
        String table = axis.table;
        file = source.file;
        Entries entries = source.entries;
        Algebra algebra = source.algebra;
        Resolver resolver = new Resolver(algebra, source.names, Set.of())
                .forMethod()
                .withRoots()
                .offerDegree(source.degree)
                .offer(axis.size, algebra.leaf(Op.MESH_CELLS))
                .offer(axis.index, algebra.leaf(Op.INDEX));
        pointsPlace = entries.place(entries.has(table + ".points") ? table + ".points" : table);
        typedPoints = entries.get(table + ".points")
                .map(Entries.Entry::values)
                .orElseGet(() -> Arrays.stream(ends)
                        .mapToObj(end -> Syntax.number(end, pointsPlace))
                        .toList());
        if (typedPoints.size() < 2) {
            throw new Refusal(pointsPlace, "this must list the points from end to end, such as [0, \"1 - tau\", 1]");
        }
        points = typedPoints.stream()
                .map(point -> new Precise(Logarithms.times(algebra, resolve(resolver, point, Op.EPS, Op.MU), stretch)))
                .toList();
        transitionConstant = typedPoints.stream()
                .flatMapToDouble(point -> Logarithms.factor(resolver.known(point)).stream())
                .findFirst();
        transitions = resolver.namesUsing(Op.MESH_CELLS);
        int parts = points.size() - 1;
        Place cellsPlace = entries.place(entries.has(table + ".cells") ? table + ".cells" : table);
        List<Syntax> shares = entries.has(table + ".cells")
                ? perPart(entries, "cells", parts)
                : Collections.nCopies(
                        parts,
                        Parser.formula(
                                new Place(cellsPlace.line(), "cells", axis.size + (parts == 1 ? "" : "/" + parts), 0)));
        counts = new CellCounts(
                axis,
                file,
                cellsPlace,
                shares.stream().map(share -> resolve(resolver, share)).toList(),
                shares.stream().map(Syntax::typed).toList());
        typedNodes = !entries.has(table + ".nodes")
                ? Collections.nCopies(parts, Optional.empty())
                : perPart(entries, "nodes", parts).stream()
                        .map(formula ->
                                Optional.of(formula).filter(any -> !any.typed().matches("even|uniform")))
                        .toList();
        nodes = typedNodes.stream()
                .map(formula -> formula.map(typed -> new Precise(
                        Logarithms.times(algebra, resolve(resolver, typed, Op.EPS, Op.MU, Op.INDEX), stretch))))
                .toList();
        description = describe(shares, source.names);
    }

    private List<Syntax> perPart(Entries entries, String key, int parts) {
        Entries.Entry entry = entries.get(axis.table + "." + key).orElseThrow();
        if (entry.isList() && entry.values().size() != parts) {
            throw new Refusal(
                    entry.place(),
                    "this list has " + entry.values().size() + " values, but the " + (parts + 1) + " points make "
                            + parts + (parts == 1 ? " part" : " parts") + "; give one for each part");
        }
        return entry.isList()
                ? entry.values()
                : Collections.nCopies(parts, entry.values().get(0));
    }

    private Expr resolve(Resolver resolver, Syntax syntax, Op... allowed) {
        Expr formula = resolver.known(syntax);
        new TreeMap<>(Map.of(Op.X, "x", Op.T, "t", Op.EPS, "eps", Op.MU, "mu", Op.INDEX, axis.index))
                .forEach((leaf, name) -> {
                    if (formula.uses(leaf) && !List.of(allowed).contains(leaf)) {
                        throw new Refusal(syntax.place(), "this may not depend on " + name);
                    }
                    if (formula.uses(leaf)) {
                        parameters.add(leaf);
                    }
                });
        formula.nodes().stream()
                .filter(node -> node.op() == Op.ROOT)
                .forEach(root -> roots.put(root, resolver.origin(root).orElse(syntax.place())));
        if (allowed.length == 0 && formula.uses(Op.VARIABLE)) {
            throw new Refusal(syntax.place(), "a number of " + axis.cells + " may not hold a root");
        }
        return formula;
    }

    /** Returns the operations that placing one node takes, at the most. */
    double effort() {
        return nodes.stream()
                .flatMap(Optional::stream)
                .mapToDouble(Precise::effort)
                .max()
                .orElse(0);
    }

    boolean uses(Op parameter) {
        return parameters.contains(parameter);
    }

    private String describe(List<Syntax> shares, Map<String, Syntax> definitions) {
        Function<Stream<Syntax>, String> list =
                formulas -> formulas.map(Syntax::typed).collect(Collectors.joining(", "));
        List<Syntax> graded =
                typedNodes.stream().flatMap(Optional::stream).distinct().toList();
        String names = transitions.keySet().stream()
                .map(name -> name + " = "
                        + Objects.requireNonNull(definitions.get(name)).typed())
                .collect(Collectors.joining(" and "));
        return (graded.isEmpty() ? shares.size() == 1 ? "uniform" : "piecewise uniform" : "graded")
                + (axis == Axis.TIME ? " time mesh" : " mesh")
                + (shares.size() == 1
                        ? ""
                        : " with " + list.apply(shares.stream()) + " " + axis.cells + " between "
                                + list.apply(typedPoints.stream()))
                + (graded.isEmpty()
                        ? ""
                        : " (" + axis.variable + "_" + axis.index + " = " + list.apply(graded.stream()) + ")")
                + (names.isEmpty() ? "" : ", where " + names);
    }

    /** {@code pair} names the parameters in a message. */
    MeshRule bind(double eps, double mu, String pair) {
        return new MeshRule() {
            @Override
            public Mesh of(Problem problem, int cells) {
                return generate(new Constants(eps, mu), cells, pair, all -> {
                    try {
                        return Mesh.of(problem, all.anchors, all.offsets);
                    } catch (IllegalArgumentException fault) {
                        throw new Refusal(pointsPlace, String.valueOf(fault.getMessage()));
                    }
                });
            }

            @Override
            public String description() {
                return description;
            }
        };
    }

    /** The same in time. */
    TimeMesh bindTimes(double eps, double mu, String pair) {
        return new TimeMesh() {
            @Override
            public double[] of(Problem problem, int steps) {
                return generate(
                        new Constants(eps, mu),
                        steps,
                        pair,
                        all -> IntStream.rangeClosed(0, steps)
                                .mapToDouble(level -> all.anchors[level] + all.offsets[level])
                                .toArray());
            }

            @Override
            public String description() {
                return description;
            }
        };
    }

    private <T> T generate(Constants parameters, int cells, String pair, Function<MeshNodes, T> finish) {
        int[] shares = counts.at(cells);
        Refusal refusal;
        try {
            return finish.apply(generate(parameters.onMesh(cells, cells), shares));
        } catch (Precise.NoRoot none) {
            refusal = new Refusal(roots.getOrDefault(none.root(), pointsPlace), String.valueOf(none.getMessage()));
        } catch (Refusal found) {
            refusal = found;
        }
        throw new IllegalArgumentException(refusal.adding(suffix(pair, cells)).describe(file), refusal);
    }

    private String suffix(String pair, int cells) {
        return " (" + (pair.isEmpty() ? "" : pair + ", ") + axis.size + " = " + cells + ")";
    }

    private MeshNodes generate(Constants parameters, int[] shares) {
        DD[] at = place(parameters);
        MeshNodes all = new MeshNodes(Arrays.stream(shares).sum());
        for (int part = 0, first = 0; part < shares.length; first += shares[part++]) {
            Optional<Precise> formula = nodes.get(part);
            all.fill(first, shares[part], at[part], at[part + 1], formula.orElse(null), parameters);
            Optional<String> fault = all.disorder(axis, first, shares[part]);
            if (fault.isPresent()) {
                throw new Refusal(typedNodes.get(part).map(Syntax::start).orElse(pointsPlace), fault.get());
            }
        }
        return all;
    }

    /** A part's ends are its points, whatever its formula gives there. Returns the first that the formula misses by a tenth of a cell. */
    Optional<String> shortfall(double eps, double mu, String pair, int cells) {
        try {
            return firstShortfall(new Constants(eps, mu).onMesh(cells, cells), cells)
                    .map(cause -> cause + suffix(pair, cells));
        } catch (Precise.NoRoot atEnd) {
            // A formula need not hold at a part's end; a fault elsewhere shows when the mesh is made.
            return Optional.empty();
        }
    }

    private Optional<String> firstShortfall(Constants parameters, int cells) {
        int[] shares = counts.at(cells);
        DD[] at = points.stream().map(point -> point.value(parameters)).toArray(DD[]::new);
        for (int part = 0, first = 0; part < shares.length; first += shares[part++]) {
            for (int end = 0; end < 2 && nodes.get(part).isPresent(); end++) {
                int node = first + end * shares[part];
                DD reached = MeshNodes.at(nodes.get(part).get(), node, parameters);
                double miss = Math.abs(reached.subtract(at[part + end]).doubleValue());
                double cell =
                        Math.abs(reached.subtract(MeshNodes.at(nodes.get(part).get(), node + 1 - 2 * end, parameters))
                                .doubleValue());
                if (10 * miss > cell && Double.isFinite(miss)) {
                    return Optional.of("the " + (axis == Axis.TIME ? "time " : "") + "mesh's formula "
                            + (end == 0 ? "starts" : "ends") + " at "
                            + Numbers.position(reached.hi(), reached.lo()) + ", not at " + shown(part + end, at)
                            + ", so the cell there makes up the difference");
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the points, checked. */
    private DD[] place(Constants parameters) {
        DD[] at = points.stream().map(point -> point.value(parameters)).toArray(DD[]::new);

        for (int end = 0; end < ends.length; end++) {
            double x = ends[end];
            boolean isBreak = end > 0 && end < ends.length - 1;
            IntToDoubleFunction miss = point -> Math.abs(at[point].subtract(x).doubleValue());
            int nearest = !isBreak
                    ? end == 0 ? 0 : at.length - 1
                    : IntStream.range(0, at.length)
                            .boxed()
                            .min(Comparator.comparingDouble(miss::applyAsDouble))
                            .orElseThrow();
            // A transition point can be nearer to a break than any rounding, and must not be taken for it.
            boolean exact = miss.applyAsDouble(nearest) == 0;
            if (!exact && !(miss.applyAsDouble(nearest) <= ROUNDING * Math.abs(x) && at[nearest].lo() == 0)) {
                throw new Refusal(
                        pointsPlace,
                        (isBreak
                                        ? "the break " + Numbers.brief(x)
                                                + " is not among the points; add it. The nearest is "
                                        : "the points must " + (end == 0 ? "start" : "end") + " at " + Numbers.brief(x)
                                                + ", as the " + (axis == Axis.TIME ? "time" : "domain")
                                                + " does, not at ")
                                + shown(nearest, at));
            }
            at[nearest] = DD.of(x);
        }
        for (int point = 1; point < at.length; point++) {
            if (!(at[point].subtract(at[point - 1]).doubleValue() > 0)) {
                throw new Refusal(
                        pointsPlace,
                        "the points must increase, but " + shown(point - 1, at) + " is followed by "
                                + shown(point, at));
            }
        }
        return at;
    }

    private String shown(int point, DD[] at) {
        String value = Numbers.position(at[point].hi(), at[point].lo());
        String typed = typedPoints.get(point).typed();
        return typed.equals(value) ? value : typed + " = " + value;
    }
}
