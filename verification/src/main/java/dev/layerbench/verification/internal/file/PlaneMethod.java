package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.plane.BadTerm;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.TimeScheme;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.problem.PlaneTerm;
import dev.layerbench.core.problem.Side;
import dev.layerbench.core.scheme.ElementScheme;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.size.CellRule;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The {@code [mesh]}, {@code [time]} and {@code [scheme]} tables of a file in two dimensions. Immutable. */
final class PlaneMethod extends MethodTables {
    private final PlaneDefinition definition;

    /** In x and in y, or none. */
    private final List<TypedMesh> meshes;

    private final Optional<CellRule> cells;

    private final Optional<String> quadrature;

    PlaneMethod(String file, PlaneDefinition definition, BiFunction<Double, Double, String> pair) {
        super(source(file, definition, definition.inX), definition.equation.steady, pair);
        this.definition = definition;

        quadrature = TypedElements.quadratureIn(entries);
        requireInScope();
        meshes = meshes(1);
        cells = meshes.stream()
                .map(typed -> typed.counts)
                .reduce(CellCounts::and)
                .map(CellRule.class::cast);
    }

    private void requireInScope() {
        if (space.filter(Set.of(SpaceScheme.MIDPOINT, SpaceScheme.ILIN, ElementScheme.SDFEM)::contains)
                .isPresent()) {
            throw PlaneScope.refusal(entries.place("scheme.space"), "this is the scheme " + space.get());
        }
        if (time.equals(Optional.of(TimeScheme.L1))) {
            throw PlaneScope.refusal(entries.place("scheme.time"), "l1 is for a Caputo derivative");
        }
        if (definition.degree.orElse(1) > 1) {
            throw PlaneScope.refusal(entries.place("scheme.degree"), "this is a degree above 1");
        }
        if (!entries.choice("scheme.richardson", EXTRAPOLATIONS).orElse("none").equals("none")) {
            throw PlaneScope.refusal(entries.place("scheme.richardson"), "this is richardson extrapolation");
        }
    }

    private List<TypedMesh> meshes(double stretch) {
        boolean apart = entries.has("mesh.x");
        return !entries.has("mesh")
                ? List.of()
                : List.of(
                        mesh(apart ? Axis.X : Axis.SPACE, definition.inX, stretch),
                        mesh(apart ? Axis.Y : Axis.SPACE_IN_Y, definition.inY, stretch));
    }

    private TypedMesh mesh(Axis axis, Frame frame, double stretch) {
        return new TypedMesh(axis, source(file, definition, frame), stretch);
    }

    private static TypedMesh.Source source(String file, PlaneDefinition definition, Frame frame) {
        return new TypedMesh.Source(
                file, definition.entries, definition.algebra, definition.names, frame, OptionalInt.of(1));
    }

    boolean uses(Op parameter) {
        return Stream.concat(meshes.stream(), timeMesh.stream()).anyMatch(typed -> typed.uses(parameter));
    }

    @Override
    public Method applyTo(Method usual) {
        Method method = withShared(
                mesh(1, 1).map(rule -> usual.withOwnMesh(rule.description())).orElse(usual));
        return quadrature.map(method::withQuadrature).orElse(method);
    }

    private MeshRule product(List<TypedMesh> both, double eps, double mu) {
        String named = pair.apply(eps, mu);
        return MeshRule.product(both.get(0).bind(eps, mu, named), both.get(1).bind(eps, mu, named));
    }

    @Override
    public Optional<MeshRule> mesh(double eps, double mu) {
        return meshes.isEmpty() ? Optional.empty() : Optional.of(product(meshes, eps, mu));
    }

    @Override
    public Optional<CellRule> cells() {
        return cells;
    }

    @Override
    public Optional<String> meshWarning(double eps, double mu, int size) {
        return meshes.stream()
                .flatMap(typed -> typed.shortfall(eps, mu, pair.apply(eps, mu), size).stream())
                .findFirst();
    }

    /** It is that of the mesh in x; another stretches both meshes alike. */
    @Override
    public OptionalDouble transitionConstant() {
        return meshes.isEmpty() ? OptionalDouble.empty() : meshes.get(0).transitionConstant;
    }

    @Override
    public BiFunction<Double, Double, MeshRule> withTransitionConstant(double constant) {
        synchronized (entries) {
            List<TypedMesh> other = meshes(constant / transitionConstant().orElseThrow());
            return (eps, mu) -> product(other, eps, mu);
        }
    }

    @Override
    public Optional<String> locate(MethodFault fault, String cause) {
        return !(fault instanceof BadTerm bad)
                ? Optional.empty()
                : Optional.of((bad.part instanceof Side side
                                ? entries.place(definition.keyOf(side))
                                : definition.equation.place((PlaneTerm) bad.part))
                        .describe(file, cause));
    }
}
