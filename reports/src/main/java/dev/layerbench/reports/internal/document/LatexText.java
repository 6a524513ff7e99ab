package dev.layerbench.reports.internal.document;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Plain text, escaped for LaTeX. */
public final class LatexText {
    /** A longer word, such as a class's name or a path, may be broken after each so many characters. */
    private static final int LONG_WORD = 16;

    private static final int PIECE = 4;

    private static final List<String> GREEK =
            List.of(("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi"
                            + " mathit{o} pi rho varsigma sigma tau upsilon varphi chi psi omega")
                    .split(" ", -1));

    private LatexText() {}

    /** The same as {@link #escape}, for text that is set in lines. A long word breaks only where it must. */
    public static String breakable(String text) {
        return Stream.of(Text.oneLine(text).split(" ", -1))
                .map(word -> shown(word).length() <= LONG_WORD
                        ? escape(word)
                        : Pattern.compile(".{1," + PIECE + "}")
                                .matcher(word)
                                .results()
                                .map(piece -> escape(piece.group()))
                                .collect(Collectors.joining("\\penalty500{}")))
                .collect(Collectors.joining(" "));
    }

    /** Returns about the characters that a text is printed as. */
    public static String shown(String text) {
        return Text.oneLine(text)
                .codePoints()
                .mapToObj(c -> character(c).startsWith("(U+") ? character(c) : Character.toString(c))
                .collect(Collectors.joining());
    }

    public static String escape(String text) {
        return Text.oneLine(text)
                .codePoints()
                .mapToObj(LatexText::character)
                .collect(Collectors.joining())
                .replaceAll("-(?=-)", "-{}");
    }

    /** Anything that pdflatex's default fonts lack is given as its code point, since it would stop the run. */
    private static String character(int c) {
        return switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '"' -> "''";
            case '[', ']', '*', '`' -> "{" + (char) c + "}";
            case 'µ' -> "$\\mu$";
            default -> {
                if (c >= 'α' && c <= 'ω') {
                    yield "$\\" + GREEK.get(c - 'α') + "$";
                }
                boolean western = c >= 'À' && c <= 'ÿ' && "ÐðÞþ".indexOf(c) < 0;
                yield c < 0x7F || western ? Character.toString(c) : String.format(Locale.ROOT, "(U+%04X)", c);
            }
        };
    }
}
