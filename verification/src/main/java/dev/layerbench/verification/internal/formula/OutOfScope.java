package dev.layerbench.verification.internal.formula;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the equations that layerbench does not solve itself, as people type them. */
public final class OutOfScope {
    private static final String NAME = "(?<![\\p{L}\\d_])";

    private static final List<Map.Entry<Pattern, String>> SIGNS = Stream.of(
                    Map.entry(
                            NAME
                                    + "(?:(?:D_\\{?x\\}?|∂(?:_\\{?[xt]\\}?)?) ?(?:\\^|\\*\\*)|(?i:riemann_?liouville|frac(?:tional)?_?d\\w{0,12}) ?\\()",
                            "this is a fractional derivative other than Caputo's in time, D_t^alpha u"),
                    Map.entry(
                            "∫|\\\\int|" + NAME + "(?i:int|integral|integrate|quad)(?: ?\\(|_[{\\d])",
                            "this is an integral term"),
                    Map.entry(
                            "∇|\\\\nabla|" + NAME
                                    + "(?:[Δ∆] ?[uvw](?![\\p{L}\\d])|(?i:laplacian|laplace|lap|grad|div|del2|Delta) ?\\( ?[uvw]|\\\\Delta [uvw])",
                            "this is an operator of several space variables other than Laplace(u), (k*u_x)_x and (k*u_y)_y"),
                    Map.entry("(?:'''|‴|⁗|′′′)", "this is a derivative of higher order"))
            .map(sign -> Map.entry(Pattern.compile(sign.getKey()), sign.getValue()))
            .toList();

    private static final Pattern TWO_EQUATIONS = Pattern.compile("=[^=;\\n]{1,2000}+[;\\n][^=]{1,2000}+=");

    private OutOfScope() {}

    /** Returns a refusal that names a limit, and the way on. */
    public static Refusal refusal(Place place, String limit) {
        return new Refusal(
                place,
                limit + ", which is out of scope for a problem file; to judge your own code for it, use --solver");
    }

    /** {@code variables} are those of a derivative, such as yy. */
    public static Refusal ofDerivative(String variables, Place place) {
        return refusal(
                place,
                variables.matches("[xt]*")
                        ? "the only derivatives are u_x, u_xx and u_t; this is one of higher order"
                        : variables.contains("z")
                                ? "this is a derivative by a third space variable"
                                : variables.matches("xy|yx")
                                        ? "this is the mixed derivative u_xy"
                                        : variables.matches("yy?")
                                                ? "this is a derivative by y in a problem of one dimension"
                                                : "this is a derivative of higher order");
    }

    /** Refuses what would otherwise be taken for a slip in the syntax. A name that the file defines is its own. */
    public static void refuseIn(Place formula, Set<String> defined) {
        Matcher second = TWO_EQUATIONS.matcher(formula.formula());
        if (second.find()) {
            throw new Refusal(
                    formula.at(second.start()),
                    "these are several equations; a system is a list of them, as in equation = [\"...\", \"...\"]");
        }
        for (Map.Entry<Pattern, String> sign : SIGNS) {
            Matcher found = sign.getKey().matcher(formula.formula());
            while (found.find()) {
                String word = found.group().replaceFirst("(?s)[^\\p{L}\\d_].*", "");
                if (!defined.contains(word)
                        && !(word.equals("integral")
                                && !formula.key()
                                        .matches(
                                                "(?:equation|row|left|right|interface|initial|exact|guess)(?:,.*)?"))) {
                    throw refusal(formula.at(found.start()), sign.getValue());
                }
            }
        }
    }
}
