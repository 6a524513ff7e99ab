package dev.layerbench.verification.internal.truth;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.tridiagonal.Kernel;
import dev.layerbench.verification.internal.candidate.Asking;
import dev.layerbench.verification.internal.candidate.Instance;
import dev.layerbench.verification.internal.candidate.Outside;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Rung;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The errors of an outside solver: its own, or those of its values against another truth. It knows what plain doubles do to them. */
public final class Answered implements Truth {
    /** Rounding below this share of the solution is that of any sum, and not of a thin layer. */
    private static final double ORDINARY = 1e-13;

    private final Asking asking;
    private final Truth ofValues;
    private final Reported reported = new Reported();

    public Answered(Asking asking, Truth ofValues) {
        this.asking = asking;
        this.ofValues = ofValues;
    }

    /** Returns the size of a solution that is known only by its errors. */
    public double scale() {
        return reported.scale();
    }

    @Override
    public Estimator estimator() {
        return asking.measuresItself() ? Estimator.REPORTED : ofValues.estimator();
    }

    @Override
    public Cost cost() {
        return new Cost(1, 1);
    }

    @Override
    public boolean sharesWork() {
        return ofValues.sharesWork();
    }

    @Override
    public List<Reading> measure(Instance instance, List<Rung> rungs, Kernel kernel) {
        return rungs.stream().map(rung -> measure(instance, rung, kernel)).toList();
    }

    private Reading measure(Instance instance, Rung rung, Kernel kernel) {
        Outside candidate = (Outside) instance.candidate();
        try {
            Answer answer = candidate.ask(rung);
            if (answer instanceof Answer.Values values) {
                Instance answered = new Instance(
                        instance.eps(),
                        instance.mu(),
                        instance.problem(),
                        instance.regime(),
                        candidate.knowing(rung, answer),
                        instance.usualCells());
                double size = Arrays.stream(values.u())
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
                return unlessRounding(
                        ofValues.measure(answered, List.of(rung), kernel).get(0), grain(values), size);
            }
            return reported.read(candidate, rung, ((Answer.Measured) answer).error());
        } catch (Asking.LeftOut collapsed) {
            return Reading.missing(Asking.LeftOut.CAUSE);
        }
    }

    private static Reading unlessRounding(Reading reading, double grain, double size) {
        if (grain <= ORDINARY * size) {
            return reading;
        }
        Reading doubted = new Reading(reading.error(), reading.doubt(), reading.cause(), grain);
        return doubted.isRounding() ? Reading.missing(Asking.LeftOut.CAUSE) : doubted;
    }

    /** Returns the most that u changes over the spacing of doubles at a node. */
    private static double grain(Answer.Values values) {
        double[] x = values.x();
        double grain = 0;
        for (double[] u : values.u()) {
            for (int node = 1; node < x.length; node++) {
                grain = Math.max(grain, Math.abs(u[node] - u[node - 1]) / (x[node] - x[node - 1]) * Math.ulp(x[node]));
            }
        }
        return grain;
    }

    @Override
    public Optional<Field> solution(Instance instance) {
        return ofValues.solution(instance);
    }

    @Override
    public Optional<String> outOfReach(Instance instance) {
        return asking.measuresItself() ? Optional.empty() : ofValues.outOfReach(instance);
    }
}
