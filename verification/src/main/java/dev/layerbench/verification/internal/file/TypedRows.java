package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.field.Scratch;
import dev.layerbench.core.internal.rows.Iterate;
import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.rows.StateRows;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.evaluate.CompiledFormula;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.Inputs;
import dev.layerbench.verification.internal.formula.evaluate.Precise;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A typed row on one run of nodes. */
final class TypedRows implements Rows {
    /** A sum this far below its terms has lost four digits, and is worked out again with twice as many. */
    private static final double CANCELLED = 1e-4;

    /** The typed rows of all pieces, for one pair of parameters. */
    record Scheme(List<TypedRow> pieces, Constants parameters, String description) implements Rows.Source {
        /** The positions of three nodes, two cells, the index, and the load. */
        private static final int INPUT_DOUBLES = 10;

        @Override
        public Rows at(Rows.Place place) {
            requireReach(place);
            return new TypedRows(pieces.get(place.piece()), sized(place), place, isMoving(place.problem()));
        }

        @Override
        public StateRows withState(Rows.Place place, Scratch scratch, Iterate.View view) {
            requireReach(place);
            return new TypedStateRows(pieces.get(place.piece()), sized(place), place, view);
        }

        @Override
        public boolean needsState(Problem problem, boolean evenSteps) {
            return problem.isCoupled() || (!evenSteps && pieces.stream().anyMatch(piece -> piece.uses(Op.STEP)));
        }

        /** Beyond a row's two cells, another piece's formulas may hold. */
        private void requireReach(Rows.Place place) {
            double[] beyond = new double[place.count()];
            for (CompiledFormula reach : pieces.get(place.piece()).reaches) {
                reach.sampler(sized(place), new RunInputs(place)).sample(0, beyond);
                for (int i = 0, node = place.first(); i < beyond.length; i++, node++) {
                    if (beyond[i]
                            > 1e-9 * (place.mesh().step(node - 1) + place.mesh().step(node))
                                    + 4 * Math.ulp(place.mesh().x(node))) {
                        throw new MethodFault(
                                "at(F, X) has X outside the row's two cells, from x - hl to x + hr, at i = " + node
                                        + " of N = " + place.mesh().cells());
                    }
                }
            }
        }

        private Constants sized(Rows.Place place) {
            double steps = place.time().clock().steps();
            return parameters
                    .withSizes(place.mesh().cells(), steps, place.problem().endTime())
                    .onMesh(place.mesh().cells(), place.mesh().generatedCells());
        }

        @Override
        public boolean isMoving(Problem problem) {
            return pieces.stream().anyMatch(piece -> piece.moving);
        }

        @Override
        public int doublesPerNode(Problem problem) {
            TypedRow row = pieces.get(0);
            return INPUT_DOUBLES
                    + row.free.doublesPerPoint()
                    + (isMoving(problem)
                            ? row.weights.stream()
                                    .mapToInt(weight -> 1 + weight.doublesPerPoint())
                                    .sum()
                            : 0);
        }
    }

    /** What assembling needs; a row that does not move lets go of it afterwards. */
    @SuppressWarnings("ArrayRecordComponent") // They are work arrays.
    private record Weights(Field.Sampler[] samplers, double[][] values, Precise.Evaluation sum) {}

    private final TypedRow row;
    private final Constants parameters;
    private final Rows.Place place;
    private final boolean moving;
    private final Inputs inputs;
    private final Field.Sampler free;
    private final @Nullable DoubleUnaryOperator factor;
    private final double[] values;
    private @Nullable Weights kept;

    private TypedRows(TypedRow row, Constants parameters, Rows.Place place, boolean moving) {
        this.row = row;
        this.parameters = parameters;
        this.place = place;
        this.moving = moving;
        inputs = new RunInputs(place);
        values = new double[place.count()];
        free = row.free.sampler(parameters, inputs);
        factor = row.freeMoves ? row.free.timeFactor(parameters).orElse(null) : t -> 1;
        kept = moving ? weights() : null;
    }

    private Weights weights() {
        return new Weights(
                row.weights.stream()
                        .map(weight -> weight.sampler(parameters, inputs))
                        .toArray(Field.Sampler[]::new),
                new double[row.weights.size()][place.count()],
                row.sum.bind(parameters, inputs));
    }

    @Override
    public void assemble(double t, Stencil stencil) {
        Weights weights = kept != null ? kept : weights();
        double[][] w = weights.values;
        for (int unknown = 0; unknown < w.length; unknown++) {
            weights.samplers[unknown].sample(t, w[unknown]);
        }
        Mesh mesh = place.mesh();
        for (int i = 0, node = place.first(); i < place.count(); i++, node++) {
            stencil.setDifferences(node, mesh.step(node - 1), mesh.step(node), w[0][i], w[1][i], w[2][i], w[3][i]);
            stencil.lower[node] += w[4][i];
            stencil.upper[node] += w[5][i];
            boolean cancelled = Math.abs(w[6][i]) < CANCELLED * (Math.abs(w[4][i]) + Math.abs(w[5][i]));
            double precise = cancelled ? weights.sum.at(i, t).high() : Double.NaN;
            // Only the plain evaluation can cancel exponentials that overflow.
            stencil.sum[node] = Double.isFinite(precise) && !weights.sum.hasOverflowed() ? -precise : -w[6][i];
            if (stencil.mass.length > 0) {
                stencil.massBefore[node] = -w[7][i];
                stencil.mass[node] = -w[8][i];
                stencil.massAfter[node] = -w[9][i];
            }
            if (!stencil.isFinite(node)) {
                throw notFinite("a weight", i, t);
            }
        }
    }

    private MethodFault notFinite(String what, int index, double t) {
        int node = place.first() + index;
        return new MethodFault(what + " of the row is not finite at i = " + node + " of N = "
                + place.mesh().cells() + ", x = " + Numbers.brief(place.mesh().x(node))
                + (place.problem().isSteady() ? "" : ", t = " + Numbers.brief(t)));
    }

    @Override
    public void load(double t, double[] load) {
        double[] values = this.values;
        free.sample(t, values);
        double weight = moving && factor != null ? -factor.applyAsDouble(t) : -1;
        for (int i = 0; i < values.length; i++) {
            values[i] *= weight;
        }
        System.arraycopy(values, 0, load, place.first(), values.length);
    }

    @Override
    public @Nullable DoubleUnaryOperator timeFactor() {
        return moving ? null : factor;
    }

    @Override
    public void requireFiniteLoad(double t) {
        free.sample(t, values);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i] * (factor == null ? 1 : factor.applyAsDouble(t)))) {
                throw notFinite("the term without U", i, t);
            }
        }
    }
}
