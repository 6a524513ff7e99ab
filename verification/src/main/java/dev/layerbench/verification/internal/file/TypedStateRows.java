package dev.layerbench.verification.internal.file;

import dev.layerbench.core.internal.rows.Iterate;
import dev.layerbench.core.internal.rows.Rows;
import dev.layerbench.core.internal.rows.StateRows;
import dev.layerbench.core.internal.rows.Stencil;
import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.problem.Nonlinearity;
import dev.layerbench.verification.internal.formula.algebra.Unknowns;
import dev.layerbench.verification.internal.formula.evaluate.Constants;
import dev.layerbench.verification.internal.formula.evaluate.StateFormulas;

/** A typed row on one run of nodes, for an equation with a nonlinearity. Its unknowns are in the order of {@link Unknowns#OF_ROW}. */
final class TypedStateRows implements StateRows {
    private final Rows.Place place;
    private final double[][] unknowns;

    /** The derivatives by the unknowns that are solved for, and then the row itself. */
    private final double[][] results;

    private final Nonlinearity.Sampler sampler;
    private double time;

    TypedStateRows(StateFormulas row, Constants parameters, Rows.Place place) {
        this.place = place;
        unknowns = new double[Unknowns.OF_ROW.size()][place.count()];
        results = new double[TypedRow.UNKNOWNS.size() + 1][place.count()];
        sampler = row.sampler(
                parameters, new RunInputs(place), name -> unknowns[Math.max(0, Unknowns.OF_ROW.indexOf(name))]);
    }

    @Override
    public void moveTo(double t) {
        time = t;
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
                u[10 + side][i] = iterate.delayed[node + side - 1];
            }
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
            residual[node] = w[10][i];
        }
    }

    /** Nothing tells a typed row's data from the rest of it. */
    @Override
    public void requireSound(Iterate iterate) {}

    @Override
    public double sign() {
        return -Math.signum(results[7][0] + results[8][0] + results[9][0]);
    }
}
