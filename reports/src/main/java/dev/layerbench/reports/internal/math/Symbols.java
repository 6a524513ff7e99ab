package dev.layerbench.reports.internal.math;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.reports.internal.document.LatexText;
import dev.layerbench.reports.internal.document.Text;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.StringEscapeUtils;

/** Names, numbers and signs. */
public final class Symbols {
    public static final Formula EQUALS = Formula.infix("=", "=", "=");
    public static final Formula LESS = Formula.infix("<", "<", "&lt;");
    public static final Formula AT_MOST = Formula.infix("<=", "\\le", "≤");
    public static final Formula GREATER = Formula.infix(">", ">", "&gt;");
    public static final Formula AT_LEAST = Formula.infix(">=", "\\ge", "≥");
    public static final Formula MINUS = Formula.infix("-", "-", "−");
    static final Formula PLUS = Formula.infix("+", "+", "+");
    static final Formula NEGATIVE = Formula.of("-", "-", "<mo form=\"prefix\">−</mo>");
    static final Formula DOT = Formula.of("*", " \\cdot ", "<mo form=\"infix\">⋅</mo>");
    static final Formula SLASH = Formula.of("/", "/", "<mo lspace=\"0\" rspace=\"0\">/</mo>");
    static final Formula INTEGRAL = new Formula("", "\\int ", List.of("<mo>∫</mo>"), true);

    /** A product without a sign. */
    public static final Formula TIMES = Formula.of("*", "\\,", "<mspace width=\"0.14em\"></mspace>");

    /** The same, where a line may break. */
    static final Formula LOOSE_TIMES =
            new Formula("*", "\\,\\allowbreak ", List.of("", TIMES.mathml().get(0)), false);

    static final Formula SPACE = TIMES.typed("");

    private static final Map<String, String> GREEK = greek();
    private static final Pattern INDEXED = Pattern.compile("(.+?)_(.+)|(\\D+)(\\d+)");

    private Symbols() {}

    private static Map<String, String> greek() {
        String[] names =
                ("alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi"
                                + " omega Gamma Delta Theta Lambda Phi Psi Omega")
                        .split(" ", -1);
        String letters = "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΦΨΩ";
        return IntStream.range(0, names.length)
                .boxed()
                .collect(Collectors.toUnmodifiableMap(
                        index -> names[index], index -> letters.substring(index, index + 1)));
    }

    /** Returns a name as a paper would print it: {@code eps} as a Greek letter, and the ends of {@code u_xx} and {@code tau1} lowered. */
    public static Formula name(String name) {
        Matcher indexed = INDEXED.matcher(name);
        if (indexed.matches()) {
            int stem = indexed.group(1) != null ? 1 : 3;
            String index = indexed.group(stem + 1);
            return letters(indexed.group(stem)).sub(index(index)).typed(name);
        }
        return name.equals("dt") ? letters("Delta").then(letters("t")).typed(name) : letters(name);
    }

    static Formula index(String index) {
        return index.matches("\\d+")
                ? digits(index)
                : index.matches("[xyt]+")
                        ? index.chars()
                                .mapToObj(letter -> letters(Character.toString(letter)))
                                .reduce(Formula.EMPTY, Formula::then)
                        : letters(index);
    }

    /** Returns true if a name is printed as one sign, and so cannot run into its neighbour. */
    static boolean isOneLetter(String name) {
        String stem = name.replaceFirst("(?<=.)(_.+|\\d+)$", "");
        return stem.length() == 1 || stem.matches("eps|dt") || GREEK.containsKey(stem);
    }

    private static Formula letters(String name) {
        String spelt = name.equals("eps") ? "epsilon" : name;
        String greek = GREEK.get(spelt);
        if (greek != null) {
            return Formula.of(
                    name,
                    "\\" + spelt.replaceFirst("^(epsilon|phi)$", "var$1") + " ",
                    (Character.isUpperCase(name.charAt(0)) ? "<mi mathvariant=\"normal\">" : "<mi>") + greek + "</mi>");
        }
        return Formula.of(
                name,
                name.matches("[a-zA-Z]") ? name : "\\mbox{\\itshape " + LatexText.escape(name) + "}",
                "<mi>" + escaped(name) + "</mi>");
    }

    /** Returns a function's name, or a word, upright. */
    public static Formula word(String word) {
        return Formula.of(
                word, "\\mbox{\\upshape " + LatexText.escape(word) + "}", "<mtext>" + escaped(word) + "</mtext>");
    }

    /** The same with a space on both sides, before which a line may break. */
    static Formula joint(String word) {
        return Formula.infix(word, "\\;\\allowbreak\\mbox{" + word + "}\\;", word);
    }

    public static Formula number(double value) {
        String plain = Numbers.rounded(Math.abs(value), 15);
        String[] parts = plain.split("e", -1);
        Formula size = digits(parts[0]);
        if (parts.length > 1) {
            Formula power = digits("10").to(number(Double.parseDouble(parts[1])));
            size = (parts[0].equals("1") ? power : size.then(DOT, power)).typed(plain);
        }
        return value < 0 ? NEGATIVE.then(size) : size;
    }

    private static Formula digits(String digits) {
        return Formula.of(digits, digits, "<mn>" + digits + "</mn>");
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeHtml4(Text.oneLine(text));
    }
}
