package dev.layerbench.core.internal.rows;

import dev.layerbench.core.internal.field.Scratch;
import dev.layerbench.core.internal.field.StateTerms;
import dev.layerbench.core.problem.Argument;
import java.util.Arrays;

/**
 * The upwind scheme with a nonlinearity: the difference for {@code u_x} is the forward one where the equation's derivative by
 * {@code u_x} is positive. Its loops are short and read all arrays at one index, which the compiler turns into vector code. One fused
 * scalar loop is slower.
 */
final class UpwindStateRows implements StateRows {
    private final int first;
    private final int count;
    private final boolean steady;
    private final Rows.Place place;
    private final Iterate.View view;
    private final StateTerms terms;
    private final double[] overLeft;
    private final double[] overRight;
    private final double[] overMean;

    /** The forward difference's share of the slope. */
    private final double[] ahead;

    /** The same for the slope of another unknown, which is central where there is no flow. Empty if there is none. */
    private final double[] ofOthers;

    private final double[] backward;
    private final double[] forward;
    private final double[] diffusion;
    private final double[] convection;
    private final double[] work;
    private boolean chosen;

    /** Whether the derivative by the slope has been seen to depend on the slope. */
    private boolean curved;

    UpwindStateRows(Rows.Place place, Scratch scratch, Iterate.View view) {
        this.place = place;
        this.view = view;
        first = view.offset() + place.first();
        count = place.count();
        steady = place.problem().isSteady();

        terms = new StateTerms(
                place.problem(), place.piece(), place.anchors(0, count), place.offsets(0, count), scratch);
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
        ofOthers = new double[place.problem().has(Argument.Kind.SLOPE) ? count : 0];
        backward = scratch.array("backward", count);
        forward = scratch.array("forward", count);
        diffusion = scratch.array("diffusion", count);
        convection = scratch.array("convection", count);
        work = scratch.array("work", count);
    }

    @Override
    public void reset() {
        chosen = false;
        curved = false;
    }

    @Override
    public void moveTo(double t) {
        terms.moveTo(t);
        terms.requireWeights(0, count);
    }

    @Override
    public void linearise(Iterate iterate, Stencil jacobian, double[] residual) {
        System.arraycopy(iterate.values, first - 1, backward, 0, count);
        System.arraycopy(iterate.values, first, terms.u, 0, count);
        System.arraycopy(iterate.values, first + 1, forward, 0, count);
        StateRows.load(view, place, 0, ofOthers, terms);
        difference(terms.u, backward, overLeft, backward);
        difference(forward, terms.u, overRight, forward);
        difference(forward, backward, overMean, terms.curvature);
        evaluate();
        // The directions seldom change, so the last ones are tried first.
        boolean usual = chosen && !curved && isUsual();
        if (!usual) {
            choose();
        }
        if (ofOthers.length > 0) {
            followFlow();
        }
        writeCouplings(jacobian);
        System.arraycopy(iterate.old, first, work, 0, count);
        startResidual(iterate.rate, terms.c, terms.u, terms.f, terms.term, work);
        addProducts(terms.k, terms.curvature, terms.p, terms.slope, terms.b, terms.u, work);
        for (int i = 0; (!usual || iterate.boost != 1) && i < count; i++) {
            work[i] = diffusion[i] > 0 ? work[i] + (iterate.boost - 1) * diffusion[i] * terms.curvature[i] : Double.NaN;
            diffusion[i] *= iterate.boost;
        }
        System.arraycopy(work, 0, residual, first, count);
        weigh(diffusion, overMean, ahead, -1, convection, overLeft, work);
        System.arraycopy(work, 0, jacobian.lower, place.first(), count);
        weigh(diffusion, overMean, ahead, 0, convection, overRight, work);
        System.arraycopy(work, 0, jacobian.upper, place.first(), count);
        sum(terms.b, terms.byValue, terms.c, iterate.rate, work);
        System.arraycopy(work, 0, jacobian.sum, place.first(), count);
    }

    private void followFlow() {
        for (int i = 0; i < count; i++) {
            ofOthers[i] = convection[i] == 0 ? overLeft[i] / (overLeft[i] + overRight[i]) : ahead[i];
        }
        StateRows.load(view, place, 0, ofOthers, terms);
        evaluate();
    }

    private void writeCouplings(Stencil jacobian) {
        for (int argument = 0; argument < terms.further.length; argument++) {
            for (int i = 0, node = place.first(); i < count; i++, node++) {
                if (terms.weights.isSlope(argument)) {
                    jacobian.coupleSlope(argument, node, place.mesh(), terms.byFurther[argument][i], ofOthers[i]);
                } else {
                    jacobian.couple(argument, node, 0, terms.byFurther[argument][i], 0);
                }
            }
        }
    }

    private void evaluate() {
        blend(ahead, forward, backward, terms.slope);
        terms.evaluate();
        add(terms.p, terms.bySlope, convection);
        add(terms.k, terms.byCurvature, diffusion);
    }

    /** Where the derivative falls through zero between the two slopes, the slope is that at its zero, as in Godunov's scheme. */
    private void choose() {
        Arrays.fill(ahead, 0);
        evaluate();
        System.arraycopy(convection, 0, work, 0, count);
        Arrays.fill(ahead, 1);
        evaluate();
        for (int i = 0; i < count; i++) {
            double atBackward = work[i];
            double atForward = convection[i];
            curved |= atBackward != atForward;
            ahead[i] = atBackward > 0 && atForward < 0
                    ? atBackward / (atBackward - atForward)
                    : atBackward + atForward > 0 ? 1 : 0;
        }
        chosen = true;
        evaluate();
    }

    /** Returns true if every difference is still on its upwind side, and the diffusion positive. */
    private boolean isUsual() {
        double[] convection = this.convection;
        double[] diffusion = this.diffusion;
        double[] ahead = this.ahead;
        for (int i = 0; i < ahead.length; i++) {
            if (convection[i] * (ahead[i] - 0.5) < 0 || !(diffusion[i] > 0)) {
                return false;
            }
        }
        return true;
    }

    private static void difference(double[] later, double[] earlier, double[] over, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (later[i] - earlier[i]) * over[i];
        }
    }

    private static void blend(double[] share, double[] one, double[] other, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = share[i] * one[i] + (1 - share[i]) * other[i];
        }
    }

    private static void add(double[] a, double[] b, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] + b[i];
        }
    }

    /** Turns the old level into the residual's terms in time, the source and the nonlinearity. */
    private static void startResidual(double rate, double[] c, double[] u, double[] f, double[] term, double[] old) {
        for (int i = 0; i < old.length; i++) {
            old[i] = c[i] * rate * (old[i] - u[i]) + (term[i] - f[i]);
        }
    }

    private static void addProducts(
            double[] k, double[] curvature, double[] p, double[] slope, double[] b, double[] u, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += (k[i] * curvature[i] + p[i] * slope[i]) - b[i] * u[i];
        }
    }

    private static void weigh(
            double[] k, double[] overMean, double[] ahead, double shift, double[] p, double[] overCell, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (k[i] * overMean[i] + (ahead[i] + shift) * p[i]) * overCell[i];
        }
    }

    private static void sum(double[] b, double[] byValue, double[] c, double rate, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (b[i] - byValue[i]) + c[i] * rate;
        }
    }

    /** The scratch may hold another run's values by now. */
    @Override
    public void requireSound(Iterate iterate) {
        System.arraycopy(iterate.values, first, terms.u, 0, count);
        terms.evaluate();
        terms.requireSound(0, count, steady);
    }
}
