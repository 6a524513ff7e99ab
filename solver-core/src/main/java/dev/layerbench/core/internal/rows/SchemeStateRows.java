package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.field.StateTerms;
import dev.layerbench.core.scheme.Row;
import dev.layerbench.core.scheme.SpaceScheme;
import java.util.Arrays;

/**
 * Any {@link Row} with a nonlinearity. The row sees the equation linearised about the iterate, at each of its three nodes with
 * the slope that it takes itself; so it gives both its residual and its Jacobian. Which slope that is, a first writing shows.
 */
final class SchemeStateRows extends RowWriter implements StateRows {
    private final Row row;
    private final Iterate.View view;

    /** Whether the row only chooses by the convection, and is otherwise linear in it; then holding that changes no solution. */
    private final boolean switches;

    /** By side. */
    private final StateTerms[] terms = new StateTerms[3];

    /** By node: the shares of the backward and the forward difference in the row's slope. */
    private final double[] ofBackward;

    private final double[] ofForward;
    /** By node: the forward difference's share in the slope of another unknown. */
    private final double[] ofOthers;

    private final double[][] held;

    SchemeStateRows(Row row, Rows.Place place, Iterate.View view) {
        super(place);
        this.view = view;
        this.row = row;
        switches = row.equals(SpaceScheme.HYBRID.row()) || row.equals(SpaceScheme.MIDPOINT.row());
        int count = place.count();
        Arrays.setAll(
                terms,
                slot -> new StateTerms(
                        place.problem(),
                        place.piece(),
                        place.anchors(slot - 1, count),
                        place.offsets(slot - 1, count)));
        ofBackward = new double[count];
        ofForward = new double[count];
        ofOthers = new double[view.arguments().length == 0 ? 0 : count];
        held = new double[terms.length][count];
    }

    @Override
    public void moveTo(double t) {
        time = t;
        for (StateTerms side : terms) {
            side.moveTo(t);
        }
        terms[1].requireWeights(0, place.count());
    }

    @Override
    public void linearise(Iterate iterate, Stencil jacobian, double[] residual) {
        Arrays.fill(ofBackward, 0.5);
        Arrays.fill(ofForward, 0.5);
        Arrays.fill(ofOthers, 0.5);
        evaluate(iterate);
        for (at = 0; at < place.count(); at++) {
            collect(row);
            double whole = backward + forward + central;
            if (whole != 0) {
                ofBackward[at] = (backward + central * (hl() / (hl() + hr()))) / whole;
                ofForward[at] = (forward + central * (hr() / (hl() + hr()))) / whole;
            }
            if (ofOthers.length > 0) {
                ofOthers[at] = ahead();
            }
        }
        evaluate(iterate);
        for (at = 0; at < place.count(); at++) {
            collect(row);
            writeWeights(jacobian, iterate.rate);
            for (int argument = 0; argument < view.arguments().length; argument++) {
                writeCoupling(
                        jacobian,
                        argument,
                        terms[1].weights.isSlope(argument),
                        terms[0].byFurther[argument][at],
                        terms[1].byFurther[argument][at],
                        terms[2].byFurther[argument][at]);
            }
            residual[view.offset() + index()] = diffusion(0) > 0 ? residual(iterate) : Double.NaN;
        }
    }

    private void evaluate(Iterate iterate) {
        double[] v = iterate.values;
        for (int slot = 0; slot < terms.length; slot++) {
            StateTerms side = terms[slot];
            System.arraycopy(v, view.offset() + place.first() + slot - 1, side.u, 0, place.count());
            StateRows.load(view, place, slot - 1, ofOthers, side);
            for (at = 0; at < place.count(); at++) {
                int node = view.offset() + index();
                double back = (v[node] - v[node - 1]) / hl();
                double ahead = (v[node + 1] - v[node]) / hr();
                side.slope[at] = ofBackward[at] * back + ofForward[at] * ahead;
                side.curvature[at] = 2 * (ahead - back) / (hl() + hr());
            }
            side.evaluate();
            // A row chooses by the convection. Once that is held, the rest of the term is taken to the source.
            if (iterate.settled && switches) {
                System.arraycopy(held[slot], 0, side.bySlope, 0, place.count());
            } else {
                System.arraycopy(side.bySlope, 0, held[slot], 0, place.count());
            }
        }
    }

    private double residual(Iterate iterate) {
        double[] v = iterate.values;
        int node = view.offset() + index();
        double back = v[node] - v[node - 1];
        double ahead = v[node + 1] - v[node];
        double sum = second * terms[1].curvature[at]
                + backward * (back / hl())
                + forward * (ahead / hr())
                + central * ((back + ahead) / (hl() + hr()));
        for (int slot = 0; slot < terms.length; slot++) {
            StateTerms side = terms[slot];
            sum += valueWeights[slot] * side.u[at]
                    + rateWeights[slot] * iterate.rate * (side.u[at] - iterate.old[node + slot - 1]);
            // The source may be singular at the end of a piece, if no row uses it there.
            if (sourceWeights[slot] != 0) {
                sum += sourceWeights[slot]
                        * (side.f[at]
                                - side.term[at]
                                + side.byValue[at] * side.u[at]
                                + side.bySlope[at] * side.slope[at]
                                + side.byCurvature[at] * side.curvature[at]);
            }
        }
        return sum;
    }

    @Override
    public void requireSound(Iterate iterate) {
        terms[1].requireSound(0, place.count(), place.problem().isSteady());
    }

    @Override
    public double diffusion(int side) {
        return terms[slot(side)].k[at] + terms[slot(side)].byCurvature[at];
    }

    @Override
    public double convection(int side) {
        return terms[slot(side)].p[at] + terms[slot(side)].bySlope[at];
    }

    @Override
    public double reaction(int side) {
        return terms[slot(side)].b[at] - terms[slot(side)].byValue[at];
    }

    @Override
    public double capacity(int side) {
        return terms[slot(side)].c[at];
    }

    @Override
    public double sign() {
        double[] inTime = terms[1].weights.hasCaputo() ? sourceWeights : rateWeights;
        return -Math.signum(inTime[0] + inTime[1] + inTime[2]);
    }
}
