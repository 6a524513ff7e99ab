package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.rows.Iterate;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.rows.StateRows;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A typed row on one run of nodes, where it depends on the solution or the step. Its unknowns are those of {@link Unknowns#OF_ROW}, the step, and each argument at three nodes. */
final class TypedStateRows implements StateRows {
    private static final int STEP = Unknowns.OF_ROW.size();

    /** The place of the row itself among the results. */
    private static final int ROW = TypedRow.UNKNOWNS.size();

    private final TypedRow row;
    private final Rows.Place place;
    private final Iterate.View view;
    private final double[][] unknowns;

    /** In the order of {@link TypedRow#withState}. */
    private final double[][] results;

    private final Nonlinearity.Sampler sampler;
    private double time;

    TypedStateRows(TypedRow row, Constants parameters, Rows.Place place, Iterate.View view) {
        this.row = row;
        this.place = place;
        this.view = view;
        List<String> keys = Stream.of(
                        Unknowns.OF_ROW.stream(),
                        Stream.of(Unknowns.STEP),
                        row.arguments.stream().flatMap(key -> Unknowns.atThreeNodes(key).stream()))
                .flatMap(Function.identity())
                .toList();
        unknowns = new double[keys.size()][place.count()];
        results = new double[ROW + 1 + 3 * row.arguments.size()][place.count()];
        sampler = row.withState.sampler(
                parameters, new RunInputs(place), key -> unknowns[Math.max(0, keys.indexOf(key))]);
    }

    @Override
    public void moveTo(double t) {
        time = t;
        Arrays.fill(unknowns[STEP], place.time().step());
    }

    @Override
    public void linearise(Iterate iterate, Stencil jacobian, double[] residual) {
        Mesh mesh = place.mesh();
        double[] v = iterate.values;
        double[][] u = unknowns;
        for (int i = 0, node = place.first(); i < place.count(); i++, node++) {
            double across = mesh.step(node - 1) + mesh.step(node);
            u[1][i] = (v[node] - v[node - 1]) / mesh.step(node - 1);
            u[2][i] = (v[node + 1] - v[node]) / mesh.step(node);
            u[0][i] = 2 * (u[2][i] - u[1][i]) / across;
            u[3][i] = (v[node + 1] - v[node - 1]) / across;
            u[4][i] = v[node - 1];
            u[5][i] = v[node + 1];
            u[6][i] = v[node];
            for (int side = 0; side < 3; side++) {
                u[7 + side][i] = iterate.rate * (v[node + side - 1] - iterate.old[node + side - 1]);
                u[10 + side][i] = view.delayedAt(node + side - 1);
            }
        }
        for (int index = 0; index < 3 * view.arguments().length; index++) {
            System.arraycopy(
                    view.arguments()[index / 3], place.first() + index % 3 - 1, u[STEP + 1 + index], 0, place.count());
        }
        sampler.sample(time, results);
        double[][] w = results;
        for (int i = 0, node = place.first(); i < place.count(); i++, node++) {
            double before = w[4][i] + iterate.rate * w[7][i];
            double after = w[5][i] + iterate.rate * w[9][i];
            jacobian.setDifferences(node, mesh.step(node - 1), mesh.step(node), w[0][i], w[1][i], w[2][i], w[3][i]);
            jacobian.lower[node] += before;
            jacobian.upper[node] += after;
            jacobian.sum[node] = -(before + (w[6][i] + iterate.rate * w[8][i]) + after);
            residual[node] = w[ROW][i];
            for (int argument = 0, at = ROW + 1; at < w.length; argument++, at += 3) {
                jacobian.couple(argument, node, w[at][i], w[at + 1][i], w[at + 2][i]);
            }
        }
    }

    /** Nothing tells a typed row's data from the rest of it. */
    @Override
    public void requireSound(Iterate iterate) {}

    @Override
    public double sign() {
        double inTime = results[7][0] + results[8][0] + results[9][0];
        for (int index = 0; index < 3 * row.arguments.size(); index++) {
            inTime += row.fractional.get(index / 3) ? results[ROW + 1 + index][0] : 0;
        }
        return -Math.signum(inTime);
    }
}
