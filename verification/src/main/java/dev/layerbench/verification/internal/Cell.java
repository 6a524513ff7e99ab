package dev.layerbench.verification.internal;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.verification.problem.ProblemFamily;
import java.util.ArrayList;
import java.util.List;

/** Names a pair of parameters in messages. */
public final class Cell {
    private Cell() {}

    /** Returns "eps = ..., mu = ...", leaving out a parameter that is NaN. */
    public static String describe(double eps, double mu) {
        List<String> parts = new ArrayList<>();
        if (!Double.isNaN(eps)) {
            parts.add("eps = " + Numbers.brief(eps));
        }
        if (!Double.isNaN(mu)) {
            parts.add("mu = " + Numbers.brief(mu));
        }
        return String.join(", ", parts);
    }

    /** Returns the parameters that a family uses, in brackets, to follow a message. */
    public static String suffix(ProblemFamily family, double eps, double mu) {
        String text = describe(family.usesEps() ? eps : Double.NaN, family.usesMu() ? mu : Double.NaN);
        return text.isEmpty() ? "" : " (" + text + ")";
    }
}
