package dev.layerbench.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.layerbench.core.Fixtures;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.mesh.MeshRule;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.scheme.SpaceScheme;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Named schemes, and a Java user's own mesh and row. */
class SchemesTest {
    private static final double EPS = 1e-16;

    /** The example in docs/java.md. */
    private static final MeshRule SHISHKIN = (problem, n) -> {
        double tau = Math.min(0.5, 2 * EPS * Math.log(n));
        double[] anchors = new double[n + 1];
        double[] offsets = new double[n + 1];
        for (int i = 0; i <= n; i++) {
            anchors[i] = 2 * i < n ? 0 : 1;
            offsets[i] = 2 * i < n ? (1 - tau) * 2 * i / n : -tau * 2 * (n - i) / n;
        }
        return Mesh.of(problem, anchors, offsets);
    };

    private static final Row UPWIND = (node, terms) ->
            terms.second(node.diffusion(0)).backward(node.convection(0)).equalTo(0, 1);

    private static Problem outflow() {
        return Problem.builder()
                .diffusion(EPS)
                .convection(Field.constant(-1))
                .source(Field.constant(-1))
                .exact(Field.anchored((anchor, offset) -> anchor + offset - Math.exp(((anchor - 1) + offset) / EPS)))
                .build();
    }

    /** Quadratic in x on each side of a break, where only its second derivative jumps. */
    private static Problem.Builder parabolas(DoubleUnaryOperator inTime, DoubleUnaryOperator rate) {
        Function<Double, Field> exact = bend -> Field.ofX(x -> 1 + x + bend * (x - 0.4) * (x - 0.4));
        Function<Double, Field> source = bend -> Field.ofT(t -> 2 * bend * inTime.applyAsDouble(t))
                .plus(exact.apply(bend).times(t -> -rate.applyAsDouble(t)));
        return Problem.builder()
                .breaks(0.4)
                .endTime(1)
                .diffusion(1)
                .source(source.apply(3.0), source.apply(5.0))
                .exact(exact.apply(3.0).times(inTime), exact.apply(5.0).times(inTime));
    }

    @Test
    void anOwnMeshAndRowResolveALayerBelowTheSpacingOfDoubles() {
        March march = new Solver(outflow()).withMesh(SHISHKIN).withRow(UPWIND).solve(256, 1);
        // An independent solver gives this at eps = 1e-7, and the error does not depend on eps.
        assertThat(MaxError.againstExact(march)).isCloseTo(1.540153e-2, withinPercentage(0.01));
        assertThat(MaxError.doubleMesh(march)).isCloseTo(1.540153e-2 / 2, withinPercentage(5));
    }

    @Test
    void fittingIsExactForConstantCoefficients() {
        Method method = Method.GENERAL.withMesh(MeshKind.UNIFORM).withSpace(SpaceScheme.ILIN);
        Problem problem = Problem.builder()
                .diffusion(0.01)
                .convection(Field.constant(1))
                .exact(Field.ofX(x -> Math.exp(-100 * x)))
                .build();
        assertThat(MaxError.againstExact(new Solver(problem, method, Kernel.SCALAR).solve(32, 1)))
                .isLessThan(1e-14);
    }

    @ParameterizedTest
    @EnumSource
    void slopesFromThreeNodesAreExactForParabolas(TimeScheme time) {
        Problem problem = parabolas(t -> 1 + t, t -> 1).build();
        IntToDoubleFunction error = slopes -> MaxError.againstExact(
                new Solver(problem, Method.GENERAL.withTime(time).withSlopes(slopes), Kernel.SCALAR).march(40, 5));
        assertThat(error.applyAsDouble(2)).isLessThan(1e-13);
        assertThat(error.applyAsDouble(1)).isGreaterThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"BDF2, false, 2", "BACKWARD_EULER, false, 1", "BACKWARD_EULER, true, 2"})
    void eachSchemeInTimeHasItsOrder(TimeScheme time, boolean extrapolated, double order) {
        Solver solver = new Solver(
                parabolas(Math::exp, Math::exp).build(),
                Method.GENERAL.withTime(time).withSlopes(2).withRichardsonInTime(extrapolated),
                Kernel.SCALAR);
        // The first step of BDF2 is of lower order, and reaches its own only slowly; the final time shows the scheme's.
        IntToDoubleFunction error = steps -> {
            March march = solver.solve(40, steps);
            return IntStream.rangeClosed(0, 40)
                    .mapToDouble(node -> Math.abs(march.value(node)
                            - march.problem()
                                    .field(Term.EXACT, march.mesh().piece(node))
                                    .at(march.mesh().anchor(node), march.mesh().offset(node), march.time())))
                    .max()
                    .orElseThrow();
        };
        double ratio = error.applyAsDouble(512) / error.applyAsDouble(1024);
        assertThat(Math.log(ratio) / Math.log(2)).isCloseTo(order, within(0.05));
    }

    @Test
    void anMMatrixRunsOnTheTiledEngineAndAnyOtherPivots() {
        BiFunction<Double, SpaceScheme, Boolean> pivots = (eps, space) -> new Solver(
                        Fixtures.example2(eps, 1).build(),
                        Method.GENERAL
                                .withMesh(MeshKind.UNIFORM)
                                .withSpace(space)
                                .withTime(TimeScheme.BDF2),
                        Kernel.SCALAR)
                .march(256, 4)
                .pivots();
        assertThat(pivots.apply(1.0, SpaceScheme.CENTRAL)).isFalse();
        assertThat(pivots.apply(1e-6, SpaceScheme.ILIN)).isFalse();
        assertThat(pivots.apply(1e-6, SpaceScheme.CENTRAL)).isTrue();
        assertThat(pivots.apply(1.0, SpaceScheme.MIDPOINT)).isTrue();
    }

    @Test
    void badMeshesAndRowsAreRefused() {
        Problem problem = parabolas(t -> 1, t -> 0).build();
        Function<double[], Mesh> of = nodes -> Mesh.of(problem, nodes, new double[nodes.length]);
        assertThatThrownBy(() -> of.apply(new double[] {0, 0.2, 0.5, 0.7, 1}))
                .hasMessageContaining("no node lies at x = 0.4");
        assertThatThrownBy(() -> of.apply(new double[] {0, 0.5, 0.4, 0.7, 1}))
                .hasMessageContaining("node 1 is 0.5 and node 2 is 0.4");
        assertThatThrownBy(() -> new Solver(outflow())
                        .withRow((node, terms) -> terms.value(2, 1))
                        .solve(8, 1))
                .hasMessageContaining("three nodes");
        assertThatThrownBy(() -> new Solver(outflow())
                        .withRow((node, terms) -> terms.central(1))
                        .solve(8, 1))
                .hasMessageContaining("singular at N = 8");
    }
}
