package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.field.StateTerms;
import java.util.Arrays;

/**
 * The upwind scheme with a nonlinearity: the difference for {@code u_x} is the forward one where the equation's derivative by
 * {@code u_x} is positive, at the mean of the two. Its loops read all arrays at one index, which the compiler turns into vector code.
 */
final class UpwindStateRows implements StateRows {
    private final Rows.Place place;
    private final StateTerms terms;
    private final double[] overLeft;
    private final double[] overRight;
    private final double[] overMean;

    /** 1 where the forward difference is taken, and otherwise 0. */
    private final double[] ahead;

    private final double[] backward;
    private final double[] forward;
    private final double[] first;
    private final double[] second;
    private final double[] third;

    UpwindStateRows(Rows.Place place) {
        this.place = place;
        int count = place.count();
        terms = new StateTerms(place.problem(), place.piece(), place.anchors(0, count), place.offsets(0, count));
        overLeft = new double[count];
        overRight = new double[count];
        overMean = new double[count];
        for (int i = 0; i < count; i++) {
            double hl = place.mesh().step(place.first() + i - 1);
            double hr = place.mesh().step(place.first() + i);
            overLeft[i] = 1 / hl;
            overRight[i] = 1 / hr;
            overMean[i] = 2 / (hl + hr);
        }
        ahead = new double[count];
        backward = new double[count];
        forward = new double[count];
        first = new double[count];
        second = new double[count];
        third = new double[count];
    }

    @Override
    public void reset() {
        Arrays.fill(ahead, 0);
    }

    @Override
    public void moveTo(double t) {
        terms.moveTo(t);
    }

    @Override
    public void linearise(Iterate iterate, Stencil jacobian, double[] residual) {
        int from = place.first();
        int count = place.count();
        System.arraycopy(iterate.values, from - 1, backward, 0, count);
        System.arraycopy(iterate.values, from, terms.u, 0, count);
        System.arraycopy(iterate.values, from + 1, forward, 0, count);
        if (place.problem().delay() > 0) {
            System.arraycopy(iterate.delayed, from, terms.delayed, 0, count);
        }
        difference(terms.u, backward, overLeft, backward);
        difference(forward, terms.u, overRight, forward);
        difference(forward, backward, overMean, terms.curvature);
        evaluateAt(ahead);
        // The directions seldom change, so the last ones are tried first.
        if (!iterate.settled && !isUpwind()) {
            Arrays.fill(ahead, 0.5);
            evaluateAt(ahead);
            for (int i = 0; i < count; i++) {
                ahead[i] = terms.p[i] + terms.bySlope[i] > 0 ? 1 : 0;
            }
            evaluateAt(ahead);
        }
        System.arraycopy(iterate.old, from, third, 0, count);
        writeResidual(iterate.rate, iterate.boost);
        System.arraycopy(third, 0, residual, from, count);
        writeJacobian(iterate.rate);
        System.arraycopy(backward, 0, jacobian.lower, from, count);
        System.arraycopy(forward, 0, jacobian.upper, from, count);
        System.arraycopy(third, 0, jacobian.sum, from, count);
    }

    private static void difference(double[] later, double[] earlier, double[] over, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (later[i] - earlier[i]) * over[i];
        }
    }

    private void evaluateAt(double[] share) {
        double[] slope = terms.slope;
        for (int i = 0; i < slope.length; i++) {
            slope[i] = share[i] * forward[i] + (1 - share[i]) * backward[i];
        }
        terms.evaluate();
    }

    private boolean isUpwind() {
        double[] p = terms.p;
        double[] bySlope = terms.bySlope;
        for (int i = 0; i < p.length; i++) {
            if ((p[i] + bySlope[i]) * (ahead[i] - 0.5) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Turns the old level in {@code third} into the residual, and leaves the whole diffusion in {@code first}. */
    private void writeResidual(double rate, double boost) {
        StateTerms t = terms;
        add(t.k, t.byCurvature, first);
        for (int i = 0; i < third.length; i++) {
            third[i] = t.c[i] * rate * (third[i] - t.u[i]) - t.f[i];
        }
        addProduct(-1, t.b, t.u, third);
        addProduct(1, t.p, t.slope, third);
        addProduct(1, t.k, t.curvature, third);
        add(third, t.term, third);
        if (boost != 1) {
            addProduct(boost - 1, first, t.curvature, third);
            for (int i = 0; i < first.length; i++) {
                first[i] *= boost;
            }
        }
        for (int i = 0; i < third.length; i++) {
            if (!(first[i] > 0)) {
                third[i] = Double.NaN;
            }
        }
    }

    /** The weights take the places of the two differences, and the sum that of the residual. */
    private void writeJacobian(double rate) {
        StateTerms t = terms;
        add(t.p, t.bySlope, second);
        for (int i = 0; i < third.length; i++) {
            backward[i] = (first[i] * overMean[i] + (ahead[i] - 1) * second[i]) * overLeft[i];
        }
        for (int i = 0; i < third.length; i++) {
            forward[i] = (first[i] * overMean[i] + ahead[i] * second[i]) * overRight[i];
        }
        for (int i = 0; i < third.length; i++) {
            third[i] = (t.b[i] - t.byValue[i]) + t.c[i] * rate;
        }
    }

    private static void add(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] + b[i];
        }
    }

    private static void addProduct(double weight, double[] a, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += weight * a[i] * b[i];
        }
    }

    @Override
    public void requireSound() {
        terms.requireSound(0, place.count(), place.problem().isSteady());
    }
}
