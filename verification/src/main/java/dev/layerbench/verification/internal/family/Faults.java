package dev.layerbench.verification.internal.family;

import dev.layerbench.core.internal.rows.MethodFault;
import dev.layerbench.core.problem.TermException;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.ProblemFamily;
import java.util.function.Supplier;

/** Says where in a family, and at which parameters, a fault lies. */
public final class Faults {
    private Faults() {}

    /** Does some work for one pair of parameters, and adds them to any fault. */
    public static <T> T locating(ProblemFamily family, Parameters at, Supplier<T> work) {
        try {
            return work.get();
        } catch (TermException fault) {
            throw Insight.into(family).locate(fault, at.eps(), at.mu()).orElseGet(() -> located(family, at, fault));
        } catch (MethodFault fault) {
            throw Insight.into(family)
                    .method()
                    .locate(fault, fault.getMessage() + suffix(family, at.eps(), at.mu()))
                    .map(message -> new IllegalArgumentException(message, fault))
                    .orElseGet(() -> located(family, at, fault));
        } catch (ArithmeticException fault) {
            throw located(family, at, fault);
        }
    }

    private static IllegalArgumentException located(ProblemFamily family, Parameters at, RuntimeException fault) {
        return new IllegalArgumentException(
                family.name() + ": " + fault.getMessage() + suffix(family, at.eps(), at.mu()), fault);
    }

    /** Returns the parameters that a family uses, in brackets, to follow a message. */
    public static String suffix(ProblemFamily family, double eps, double mu) {
        String text = Parameters.describe(family.usesEps() ? eps : Double.NaN, family.usesMu() ? mu : Double.NaN);
        return text.isEmpty() ? "" : " (" + text + ")";
    }
}
