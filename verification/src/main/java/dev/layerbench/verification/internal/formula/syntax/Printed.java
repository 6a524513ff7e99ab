package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns the LaTeX of a theorem into plain tokens, each with the place that it has in the text as typed. */
final class Printed {
    /** Commands that only size a bracket or leave a space, and the dollars around mathematics. */
    private static final Pattern LAYOUT =
            Pattern.compile("\\\\(?:left|right|[bB]igg?[lr]?|mathcal|mathrm|quad)(?![a-zA-Z])|\\\\[,;! ]|\\$");

    private static final Pattern STEP = Pattern.compile("(?:\\\\?Delta|[Δ∆]) *t(?!\\w)");
    private static final Pattern FRACTION = Pattern.compile("\\\\[dt]?frac");
    private static final Map<String, String> SIGNS = Map.of(
            "le",
            "<=",
            "leq",
            "<=",
            "leqslant",
            "<=",
            "ge",
            ">=",
            "geq",
            ">=",
            "geqslant",
            ">=",
            "cdot",
            "*",
            "times",
            "*",
            "ll",
            "<<");

    private Printed() {}

    static List<Lexer.Token> tokens(Place place) {
        Matcher fraction = FRACTION.matcher(place.formula());
        if (fraction.find()) {
            throw new Refusal(place.at(fraction.start()), "write a fraction as (a)/(b)");
        }
        String text = Signs.plain(place.formula());
        text = replace(LAYOUT, text, command -> "");
        text = replace(STEP, text, command -> "dt");
        text = replace(
                Pattern.compile("\\\\[a-zA-Z]+"),
                text,
                command -> SIGNS.getOrDefault(command.substring(1), " " + command.substring(1)));
        text = text.replaceAll("[{\\[]", "(").replaceAll("[}\\]]", ")");
        return Lexer.tokens(new Place(place.line(), place.key(), text, 0));
    }

    private static String replace(Pattern pattern, String text, UnaryOperator<String> plain) {
        return pattern.matcher(text)
                .replaceAll(match ->
                        String.format(Locale.ROOT, "%-" + match.group().length() + "s", plain.apply(match.group())));
    }
}
