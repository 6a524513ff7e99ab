package dev.layerbench.core.march;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.mesh.LayerRates;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.mesh.MeshKind;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import dev.layerbench.core.tridiagonal.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the linear problem whose layers are those of a nonlinear one. A layer decays at the rate of the equation linearised about
 * the solution outside it, which a rough upwind solve shows.
 */
public final class Linearisation {
    private static final int CELLS_PER_PIECE = 64;
    private static final int STEPS = 32;

    /** The solution is read at this many times, and this many nodes from an end, where an unresolved layer has ended. */
    private static final int TIMES = 4;

    private static final int INSIDE = 3;

    private Linearisation() {}

    /** Returns the problem itself if it is linear. The built-in meshes take their {@link LayerRates} from this. */
    public static Problem of(Problem problem) {
        if (!problem.hasNonlinearity()) {
            return problem;
        }
        Mesh mesh = Mesh.of(MeshKind.UNIFORM, LayerRates.none(problem), CELLS_PER_PIECE * problem.pieces());
        double[][] levels = roughLevels(problem, mesh);
        Function<Integer, Field[]> each = result -> IntStream.range(0, problem.pieces())
                .mapToObj(piece -> new Frozen(
                        problem, piece, result, outer(mesh, levels, piece, false), outer(mesh, levels, piece, true)))
                .toArray(Field[]::new);
        return problem.toBuilder()
                .nonlinearity()
                .diffusion(each.apply(Nonlinearity.CURVATURE))
                .convection(each.apply(Nonlinearity.SLOPE))
                .reaction(each.apply(Nonlinearity.VALUE))
                .source(each.apply(Nonlinearity.TERM))
                .build();
    }

    /** Where the solve fails, the last level that it reached must do. */
    private static double[][] roughLevels(Problem problem, Mesh mesh) {
        if (problem.isSteady()) {
            return new double[][] {SteadyStart.of(problem, mesh, 1)};
        }
        double[][] levels = new double[TIMES][mesh.cells() + 1];
        // A delay is moved to the nearest step, which hardly changes a rate.
        double step = problem.endTime() / STEPS;
        Problem rough = problem.delay() == 0
                ? problem
                : problem.toBuilder()
                        .delay(step * Math.ceil(problem.delay() / step))
                        .build();
        March march = new March(
                new Engines(rough, Method.GENERAL.withTime(TimeScheme.BACKWARD_EULER), null, Kernel.SCALAR),
                mesh,
                STEPS,
                null);
        for (int time = 0; time < TIMES; time++) {
            try {
                while (march.level() < (time + 1) * STEPS / TIMES) {
                    march.step();
                }
            } catch (MethodFault stuck) {
                Arrays.stream(levels, time, TIMES).forEach(march::copyTo);
                break;
            }
            march.copyTo(levels[time]);
        }
        return levels;
    }

    /** Returns, by time, the value or the slope near a piece's start and near its end. */
    private static double[][] outer(Mesh mesh, double[][] levels, int piece, boolean slope) {
        return Stream.of(levels)
                .map(u -> IntStream.of(mesh.firstNode(piece) + INSIDE, mesh.firstNode(piece + 1) - INSIDE)
                        .mapToDouble(node -> slope ? (u[node + 1] - u[node - 1]) / (2 * mesh.step(node)) : u[node])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** One term of the linear problem, for a state that goes evenly from one end's to the other's, and from one time's to the next. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Frozen(Problem problem, int piece, int result, double[][] values, double[][] slopes)
            implements Field {
        @Override
        public double at(double anchor, double offset, double t) {
            double[] value = new double[1];
            sampler(new double[] {anchor}, new double[] {offset}).sample(t, value);
            return value[0];
        }

        @Override
        public boolean dependsOnTime() {
            return !problem.isSteady();
        }

        @Override
        public Sampler sampler(double[] anchors, double[] offsets) {
            double[][] arguments = new double[Nonlinearity.COUNT][anchors.length];
            double[][] results = new double[Nonlinearity.COUNT][anchors.length];
            Nonlinearity.Sampler nonlinearity = problem.nonlinearity(piece).sampler(anchors, offsets, arguments);
            Term term = List.of(Term.REACTION, Term.CONVECTION, Term.DIFFUSION, Term.SOURCE)
                    .get(result);
            Sampler linear = problem.field(term, piece).sampler(anchors, offsets);
            double sign = term == Term.REACTION || term == Term.SOURCE ? -1 : 1;
            return (t, out) -> {
                for (int i = 0; i < anchors.length; i++) {
                    double share = (anchors[i] + offsets[i] - problem.start(piece))
                            / (problem.end(piece) - problem.start(piece));
                    arguments[Nonlinearity.VALUE][i] = state(values, share, t);
                    arguments[Nonlinearity.DELAYED][i] = arguments[Nonlinearity.VALUE][i];
                    arguments[Nonlinearity.SLOPE][i] = state(slopes, share, t);
                }
                nonlinearity.sample(t, results);
                linear.sample(t, out);
                for (int i = 0; i < anchors.length; i++) {
                    out[i] += Double.isFinite(results[result][i]) ? sign * results[result][i] : 0;
                }
            };
        }

        private double state(double[][] ends, double share, double t) {
            double place = problem.isSteady() ? 0 : Math.max(0, Math.min(1, t / problem.endTime()) * TIMES - 1);
            double[] earlier = ends[(int) place];
            double[] later = ends[Math.min(ends.length - 1, (int) place + 1)];
            double on = place - (int) place;
            return (1 - share) * ((1 - on) * earlier[0] + on * later[0])
                    + share * ((1 - on) * earlier[1] + on * later[1]);
        }
    }
}
