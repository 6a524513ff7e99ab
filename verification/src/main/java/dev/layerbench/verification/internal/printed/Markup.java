package dev.layerbench.verification.internal.printed;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns LaTeX and typeset signs into the plain spellings that {@link Tokens} reads. */
final class Markup {
    private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
    private static final Pattern RAISED_RUN = Pattern.compile("[" + RAISED + "]++");

    /** Commands whose arguments are no text. */
    private static final Pattern LAYOUT = Pattern.compile(
            "\\\\(?:[hv]space\\*?|[hv]?phantom|label|(?:eq)?ref|cite|(?:cell|row|text)?color|footnote|tnote)"
                    + "(?:\\[[^\\]]{0,80}+\\])?\\{[^{}]{0,400}+\\}|\\\\rule(?:\\[[^\\]]{0,40}+\\])?(?:\\{[^{}]{0,40}+\\}){2}");

    private static final List<Map.Entry<Pattern, String>> SPELLINGS = Stream.of(
                    Map.entry("<sup>([^<]{1,20}+)</sup>", "^($1)"),
                    Map.entry("</?(?:b|i|em|strong|sub|br ?/?)>|&nbsp;", " "),
                    Map.entry("\\\\[dt]?frac\\{([^{}]{1,40}+)\\}\\{((?:[^{}]|\\{[^{}]{0,9}+\\}){1,40}+)\\}", "$1/$2"),
                    Map.entry(
                            "(?<![\\d./^])(\\d{1,7}+) ?/ ?\\(?([\\d.]{1,9}+/\\d{1,7}+(?:\\^\\{?\\d{1,2}\\}?)?)\\)?",
                            "($1, $2)"),
                    Map.entry("(?:\\\\(?:Delta|triangle|bigtriangleup|delta)|[Δ∆δ△]) ?\\{? ?t(?!\\p{L})", "dt"),
                    Map.entry("(?:\\\\Delta|[Δ∆]) ?x(?!\\p{L})", "dx"),
                    Map.entry("\\\\infty|∞", "infty"),
                    Map.entry("‖|\\|\\||\\\\[lr]?Vert", ""),
                    Map.entry("\\\\(?:var)?epsilon|[εϵɛ]", "eps"),
                    Map.entry("(?:\\\\?sqrt|√) ?(?:\\{eps\\}|\\(eps\\)|eps)", "sqrteps"),
                    Map.entry("\\\\mu(?!\\p{L})|[μµ]", "mu"),
                    Map.entry("\\\\tau|τ", "tau"),
                    Map.entry("\\\\rho|ρ", "rho"),
                    Map.entry("\\\\(max|sup)(?!\\p{L})", "$1"),
                    Map.entry("\\\\(?:times|cdot)(?!\\p{L})|[×·⋅∗]", "*"),
                    Map.entry("\\\\(?:ast|star)(?!\\p{L})", "*"),
                    Map.entry("\\\\text(?:en|em)dash|\\\\textminus|-{2,3}", "-"),
                    Map.entry("\\\\(?:backslash|textbackslash|setminus|q?quad)|\\\\[\\\\ ]|~|\\}\\{", " "),
                    Map.entry(
                            "\\\\(?:text|math|bold|bm|num|emph|left|right|bf|it|rm|hat|bar|tilde|wide|over|mbox|makecell|shortstack|diagbox|backslashbox|slashbox"
                                    + "|small|footnotesize|scriptsize|tiny|displaystyle|[lcv]?dots|(?:down|up|long|right)\\p{L}*arrow|to|centering)\\p{L}*+(?:\\[[^\\]]{0,40}+\\])?|\\\\[,;:!|]|\\$|\\\\[()]",
                            ""),
                    Map.entry("([\\^_]) ?\\{+([^{}]{0,40}+)\\}+", "$1($2)"),
                    Map.entry("\\^\\(\\*+\\)(?<=\\d\\^\\(\\*{1,3}\\))|[{}]|\\*\\*(?=\\S)(?<!\\d\\*\\*)", ""))
            .map(entry -> Map.entry(Pattern.compile(entry.getKey()), entry.getValue()))
            .toList();

    private Markup() {}

    static String plain(String text) {
        String plain = RAISED_RUN
                .matcher(LAYOUT.matcher(text).replaceAll(""))
                .replaceAll(run -> "^("
                        + run.group()
                                .chars()
                                .mapToObj(raised -> String.valueOf("0123456789-+".charAt(RAISED.indexOf(raised))))
                                .collect(Collectors.joining())
                        + ")");
        for (Map.Entry<Pattern, String> spelling : SPELLINGS) {
            plain = spelling.getKey().matcher(plain).replaceAll(spelling.getValue());
        }
        // Ligatures and mathematical italics become letters, some of them Greek.
        String letters = Normalizer.normalize(plain, Normalizer.Form.NFKC);
        return letters.replace("ε", "eps").replace("μ", "mu");
    }
}
