package dev.layerbench.reports.internal.math;

import dev.layerbench.reports.internal.document.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Mathematics in three forms. Only {@link Symbols} makes one of a user's text, and it escapes that. The LaTeX needs no package.
 *
 * @param plain in the syntax of a problem file, as far as that goes
 * @param mathml in parts, between which a line may break
 * @param tall whether it has a fraction, so that brackets around it must stretch
 */
public record Formula(String plain, String latex, List<String> mathml, boolean tall) {
    static final Formula EMPTY = of("", "", "");
    public static final Formula COMMA = of(", ", ",\\ ", "<mo separator=\"true\">,</mo>");

    static Formula of(String plain, String latex, String mathml) {
        return new Formula(plain, latex, List.of(mathml), false);
    }

    /** Returns a sign between two terms, before which a line may break. */
    static Formula infix(String plain, String latex, String mathml) {
        return new Formula(
                " " + plain + " ", " " + latex + " ", List.of("", "<mo form=\"infix\">" + mathml + "</mo>"), false);
    }

    /** Returns it for a document. */
    public Text text() {
        return new Text(
                plain,
                "$\\displaystyle " + latex + "$",
                mathml.stream().map(part -> "<mrow>" + part + "</mrow>").collect(Collectors.joining()));
    }

    private String whole() {
        return "<mrow>" + String.join("", mathml) + "</mrow>";
    }

    public Formula then(Formula... more) {
        Formula row = this;
        for (Formula next : more) {
            List<String> parts = new ArrayList<>(row.mathml);
            parts.set(parts.size() - 1, parts.get(parts.size() - 1) + next.mathml.get(0));
            parts.addAll(next.mathml.subList(1, next.mathml.size()));
            row = new Formula(row.plain + next.plain, row.latex + next.latex, parts, row.tall || next.tall);
        }
        return row;
    }

    public static Formula list(List<Formula> items) {
        return items.stream().reduce((before, next) -> before.then(COMMA, next)).orElse(EMPTY);
    }

    /** Returns it with another form for the terminal. */
    public Formula typed(String other) {
        return new Formula(other, latex, mathml, tall);
    }

    public Formula bracketed() {
        return between("(", ")", "(", ")");
    }

    public Formula absolute() {
        return between("|", "|", "|", "|");
    }

    public Formula norm() {
        return between("\\|", "\\|", "‖", "‖").typed("||" + plain + "||");
    }

    /** Brackets that stretch keep a line from breaking between them. */
    Formula between(String latexOpen, String latexClose, String open, String close) {
        UnaryOperator<String> fence =
                sign -> "<mo stretchy=\"" + tall + "\" lspace=\"0\" rspace=\"0\">" + sign + "</mo>";
        Formula inside = of(open, (tall ? "\\left" : "") + latexOpen + " ", fence.apply(open))
                .then(this, of(close, (tall ? "\\right" : "") + latexClose + " ", fence.apply(close)));
        return tall ? new Formula(inside.plain, inside.latex, List.of(inside.whole()), true) : inside;
    }

    Formula over(Formula divisor) {
        return new Formula(
                plain + "/" + divisor.plain,
                "\\frac{" + latex + "}{" + divisor.latex + "}",
                List.of("<mfrac>" + whole() + divisor.whole() + "</mfrac>"),
                true);
    }

    Formula to(Formula power) {
        return script("^", "msup", power);
    }

    public Formula sub(Formula index) {
        return script("_", "msub", index);
    }

    private Formula script(String sign, String element, Formula script) {
        return new Formula(
                plain + sign + script.plain,
                "{" + latex + "}" + sign + "{" + script.latex + "}",
                List.of("<" + element + ">" + whole() + script.whole() + "</" + element + ">"),
                tall);
    }

    Formula root() {
        return new Formula(
                "sqrt(" + plain + ")", "\\sqrt{" + latex + "}", List.of("<msqrt>" + whole() + "</msqrt>"), tall);
    }
}
