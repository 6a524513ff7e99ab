package dev.layerbench.core.internal.rows;

import dev.layerbench.core.mesh.Mesh;
import dev.layerbench.core.scheme.Row;

/** The node and the terms that a {@link Row} sees, moved along a run. A subclass gives the coefficients. */
abstract class RowWriter implements Row.Node, Row.Terms {
    final Rows.Place place;
    final Mesh mesh;

    /** By side. */
    final double[] valueWeights = new double[3];

    final double[] rateWeights = new double[3];
    final double[] sourceWeights = new double[3];
    double second;
    double backward;
    double forward;
    double central;
    double time;

    /** The node's place in its run. */
    int at;

    RowWriter(Rows.Place place) {
        this.place = place;
        mesh = place.mesh();
    }

    /** Collects the row of the present node. */
    final void collect(Row row) {
        second = 0;
        backward = 0;
        forward = 0;
        central = 0;
        for (int side = 0; side < 3; side++) {
            valueWeights[side] = 0;
            rateWeights[side] = 0;
            sourceWeights[side] = 0;
        }
        row.write(this, this);
    }

    /** Writes the collected weights on U, with {@code rate} times those on {@code U_t}. */
    final void writeWeights(Stencil stencil, double rate) {
        int node = index();
        double before = valueWeights[0] + rate * rateWeights[0];
        double after = valueWeights[2] + rate * rateWeights[2];
        stencil.setDifferences(node, hl(), hr(), second, backward, forward, central);
        stencil.lower[node] += before;
        stencil.upper[node] += after;
        stencil.sum[node] = -(before + (valueWeights[1] + rate * rateWeights[1]) + after);
    }

    /** Returns the forward difference's share of the collected slope; that of a central one if the row has none. */
    final double ahead() {
        double whole = backward + forward + central;
        double centred = hr() / (hl() + hr());
        return whole == 0 ? centred : (forward + central * centred) / whole;
    }

    /** An argument belongs with the source. This writes the row's weights on it, from the equation's at the three nodes. */
    final void writeCoupling(Stencil stencil, int argument, boolean slope, double before, double here, double after) {
        // A weight may be singular at the end of a piece, if no row uses it there.
        double ofBefore = sourceWeights[0] == 0 ? 0 : -sourceWeights[0] * before;
        double ofAfter = sourceWeights[2] == 0 ? 0 : -sourceWeights[2] * after;
        if (slope) {
            stencil.coupleSlope(argument, index(), mesh, ofBefore - sourceWeights[1] * here + ofAfter, ahead());
        } else {
            stencil.couple(argument, index(), ofBefore, -sourceWeights[1] * here, ofAfter);
        }
    }

    @Override
    public int index() {
        return place.first() + at;
    }

    @Override
    public int cells() {
        return mesh.cells();
    }

    @Override
    public double x() {
        return mesh.x(index());
    }

    @Override
    public double t() {
        return time;
    }

    @Override
    public double dt() {
        return place.time().step();
    }

    @Override
    public double hl() {
        return mesh.step(index() - 1);
    }

    @Override
    public double hr() {
        return mesh.step(index());
    }

    static int slot(int side) {
        if (side < -1 || side > 1) {
            throw new IllegalArgumentException(
                    "the side is " + side + "; a row reaches over three nodes, so it must be -1, 0 or 1");
        }
        return side + 1;
    }

    @Override
    public Row.Terms second(double weight) {
        second += weight;
        return this;
    }

    @Override
    public Row.Terms backward(double weight) {
        backward += weight;
        return this;
    }

    @Override
    public Row.Terms forward(double weight) {
        forward += weight;
        return this;
    }

    @Override
    public Row.Terms central(double weight) {
        central += weight;
        return this;
    }

    @Override
    public Row.Terms value(int side, double weight) {
        valueWeights[slot(side)] += weight;
        return this;
    }

    @Override
    public Row.Terms rate(int side, double weight) {
        rateWeights[slot(side)] += weight;
        return this;
    }

    @Override
    public Row.Terms source(int side, double weight) {
        sourceWeights[slot(side)] += weight;
        return this;
    }

    @Override
    public Row.Terms equalTo(int side, double weight) {
        return value(side, -weight * reaction(side))
                .rate(side, -weight * capacity(side))
                .source(side, -weight);
    }
}
