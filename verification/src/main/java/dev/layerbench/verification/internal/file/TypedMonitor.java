package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.march.Monitor;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.algebra.Algebra;
import dev.layerbench.verification.internal.formula.algebra.Expr;
import dev.layerbench.verification.internal.formula.algebra.Linear;
import dev.layerbench.verification.internal.formula.algebra.Resolver;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.numbers.core.Sum;

/** The monitor that a file's {@code [mesh]} table types. Immutable. */
final class TypedMonitor {
    /** The keys under which a formula asks for a cell's mean value, its slope and its second difference. */
    private static final List<String> OF_CELL = List.of("U", "U_forward", "U_xx");

    final String description;
    final Place place;

    private final String file;

    /** Each integrand, the inner ones first, and last the monitor itself. */
    private final List<Expr> formulas = new ArrayList<>();

    private final List<StateFormulas> compiled;

    TypedMonitor(String file, Definition definition, OptionalInt degree) {
        this.file = file;
        Entries entries = definition.entries;
        Algebra algebra = definition.algebra;
        place = entries.place("mesh.monitor");
        requireFit(definition);
        Entries.Entry entry = entries.get("mesh.monitor").orElseThrow();
        if (entry.isList()) {
            throw new Refusal(place, "this must be one formula");
        }
        Unknowns leaves = new Unknowns(algebra);
        Resolver resolver = new Resolver(algebra, definition.sharedDefinitions(), Set.of())
                .forMethod()
                .offerDegree(degree)
                .offer("N", algebra.leaf(Op.CELLS))
                .offer("h", algebra.leaf(Op.CELL))
                .withIntegrals(integrand -> {
                    if (formulas.size() == Unknowns.MAX_NONLOCAL) {
                        throw new Refusal(place, "a monitor may have at most " + Unknowns.MAX_NONLOCAL + " integrals");
                    }
                    formulas.add(integrand);
                    return leaves.leaf(Unknowns.nonlocal(formulas.size() - 1));
                });
        for (String name : List.of("U", definition.unknowns.get(0).toUpperCase(Locale.ROOT))) {
            resolver.offer(name, leaves.leaf(OF_CELL.get(0)))
                    .offer(name + "_x", leaves.leaf(OF_CELL.get(1)))
                    .offer(name + "_xx", leaves.leaf(OF_CELL.get(2)));
        }
        Linear typed = resolver.linear(entry.values().get(0));
        if (!typed.terms().isEmpty()
                || typed.free().uses(Op.MARK)
                || typed.free().uses(Op.T)) {
            throw new Refusal(
                    entry.values().get(0).start(),
                    "a monitor sees x, h, N, and the computed solution as U, U_x and U_xx");
        }
        formulas.add(typed.free());
        compiled = formulas.stream()
                .map(formula -> new StateFormulas(algebra, List.of(formula)))
                .toList();
        description = "mesh that equidistributes " + entry.values().get(0).typed();
    }

    private void requireFit(Definition definition) {
        if (Stream.of("points", "cells", "nodes").anyMatch(key -> definition.entries.has("mesh." + key))) {
            throw new Refusal(
                    place,
                    "a monitor places every node, so it stands alone under [mesh]; remove points, cells and nodes");
        }
        if (!definition.steady || definition.frame.pieces() > 1 || definition.unknowns.size() > 1) {
            throw OutOfScope.refusal(
                    place,
                    "this is a monitor for "
                            + (!definition.steady
                                    ? "a problem in time"
                                    : definition.unknowns.size() > 1 ? "a system" : "a problem with breaks"));
        }
    }

    boolean uses(Op parameter) {
        return formulas.stream().anyMatch(formula -> formula.uses(parameter));
    }

    /** {@code pair} names the parameters in a message. */
    Monitor bind(double eps, double mu, String pair) {
        return new Monitor() {
            @Override
            public void weigh(Mesh mesh, double[] solution, double[] monitor) {
                evaluate(new Constants(eps, mu).onMesh(mesh.cells(), mesh.cells()), mesh, solution, monitor);
                for (int index = 0; index < monitor.length; index++) {
                    if (!(monitor[index] > 0 && Double.isFinite(monitor[index]))) {
                        throw new IllegalArgumentException(place.describe(
                                file,
                                "this is " + Numbers.brief(monitor[index]) + " at x = "
                                        + Numbers.brief(mesh.x(index) + mesh.step(index) / 2)
                                        + "; it must be positive and finite (" + (pair.isEmpty() ? "" : pair + ", ")
                                        + "N = " + mesh.cells() + ")"));
                    }
                }
            }

            @Override
            public String description() {
                return description;
            }
        };
    }

    private void evaluate(Constants parameters, Mesh mesh, double[] u, double[] monitor) {
        Map<String, double[]> known = new HashMap<>();
        Inputs middles = new CellInputs(mesh, 0, mesh.cells());
        for (int index = 0; index < compiled.size(); index++) {
            Arrays.fill(monitor, 0);
            compiled.get(index)
                    .sampler(parameters, middles, key -> known.computeIfAbsent(key, absent -> onCells(key, mesh, u)))
                    .sample(0, new double[][] {monitor});
            if (index + 1 < compiled.size()) {
                double[] integral = new double[monitor.length];
                Arrays.fill(
                        integral,
                        Sum.ofProducts(middles.of(Op.CELL, 0), monitor).getAsDouble());
                known.put(Unknowns.nonlocal(index), integral);
            }
        }
    }

    private static double[] onCells(String key, Mesh mesh, double[] u) {
        IntToDoubleFunction slope = cell -> (u[cell + 1] - u[cell]) / mesh.step(cell);
        IntToDoubleFunction second = node -> 2
                * (slope.applyAsDouble(node) - slope.applyAsDouble(node - 1))
                / (mesh.step(node - 1) + mesh.step(node));
        double[] values = new double[mesh.cells()];
        Arrays.setAll(
                values,
                switch (OF_CELL.indexOf(key)) {
                    case 0 -> cell -> (u[cell] + u[cell + 1]) / 2;
                    case 1 -> slope;
                    default ->
                        cell -> (second.applyAsDouble(Math.max(1, cell))
                                        + second.applyAsDouble(Math.min(values.length - 1, cell + 1)))
                                / 2;
                });
        return values;
    }
}
