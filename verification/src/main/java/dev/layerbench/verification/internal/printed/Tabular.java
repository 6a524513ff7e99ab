package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows of LaTeX's {@code tabular} and its relatives, after their caption. */
final class Tabular {
    private static final String ARGUMENT = "\\{(?:[^{}]|\\{(?:[^{}]|\\{[^{}]{0,99}+\\}){0,300}+\\}){0,900}+\\}";
    private static final String OPTION = "(?:\\[[^\\]]{0,40}+\\])?";

    private static final Pattern BEGIN = Pattern.compile("\\\\begin\\{(?:(?:tabular\\*|tabular[xy])\\}\\s*+" + ARGUMENT
            + "|(?:tabular|longtable|array|tblr)\\})\\s*+" + OPTION + "\\s*+(?:" + ARGUMENT + ")?");
    private static final Pattern END = Pattern.compile("\\\\end\\{(?:tabular[*xy]?|longtable|array|tblr)\\}");
    private static final Pattern CAPTION = Pattern.compile("\\\\caption\\*?" + OPTION + "\\s*+(" + ARGUMENT + ")");
    private static final Pattern CAPTION_OR_FLOAT = Pattern.compile(CAPTION.pattern() + "|\\\\(?:begin|end)\\{table");
    private static final Pattern ROW_END = Pattern.compile("\\\\\\\\\\*?" + OPTION + "|\\\\tabularnewline|\\\\cr\\b");
    private static final Pattern RULE = Pattern.compile(
            "\\\\(?:hline|toprule|midrule|bottomrule|addlinespace|hdashline|end(?:first)?head|end(?:last)?foot)"
                    + OPTION + "|\\\\(?:cline|cmidrule|hhline|noalign|Xhline)" + OPTION + "(?:\\([lr]{0,2}\\))?"
                    + ARGUMENT);
    private static final Pattern SPAN =
            Pattern.compile("\\\\multicolumn\\s*+\\{\\s*+(\\d{1,2})\\s*+\\}\\s*+" + ARGUMENT);
    private static final Pattern TALL = Pattern.compile(
            "\\\\multirow" + OPTION + "\\s*+\\{[^{}]{0,9}+\\}" + OPTION + "\\s*+(?:\\*|" + ARGUMENT + ")" + OPTION);

    private final String text;
    private final List<Cells> rows = new ArrayList<>();
    private int counted;
    private int line = 1;

    private Tabular(String text) {
        this.text = text;
    }

    static boolean isIn(String text) {
        return text.contains("\\begin{tab") || (text.contains("&") && text.contains("\\\\"));
    }

    static List<Cells> rows(String source) {
        return new Tabular(source.replaceAll("(?<!\\\\)%[^\\n]*+", "")).read();
    }

    private List<Cells> read() {
        Matcher begin = BEGIN.matcher(text);
        if (!begin.find()) {
            split(0);
            return rows;
        }
        boolean arraysAreFormulas = text.contains("\\begin{tabular");
        int end = 0;
        for (int from = 0; begin.find(from); from = Math.max(end, begin.end())) {
            if (arraysAreFormulas && begin.group().contains("{array}")) {
                continue;
            }
            // What stands between two tables says whether the second continues the first.
            String before = text.substring(end, begin.start());
            rows.add(new Cells(
                    end == 0 ? 1 : lineAt(begin.start()),
                    List.of((end > 0 && before.contains("continued") ? "Table continued " : "Table ")
                            + caption(before, begin.end()))));
            end = split(begin.end());
        }
        return rows;
    }

    /** Returns the caption within the same float, before or after the body; or else the last line before it. */
    private String caption(String before, int body) {
        int start = before.lastIndexOf("\\begin{table");
        Matcher above = CAPTION.matcher(before)
                .region(Math.max(0, Math.max(start, before.lastIndexOf("\\end{table"))), before.length());
        if (above.find()) {
            return above.group(1);
        }
        Matcher below = CAPTION_OR_FLOAT.matcher(text);
        if (below.find(body) && below.group(1) != null) {
            return below.group(1);
        }
        return before.strip().substring(before.strip().lastIndexOf('\n') + 1);
    }

    /** Splits one environment's body, and returns where it ends. Within braces, a line break or a table is part of its cell. */
    private int split(int from) {
        List<String> cells = new ArrayList<>();
        Matcher rowEnd = ROW_END.matcher(text);
        Matcher end = END.matcher(text);
        Matcher inner = BEGIN.matcher(text);
        StringBuilder cell = new StringBuilder();
        int depth = 0;
        int rowLine = lineAt(from);
        int at = from;
        for (; at < text.length(); at++) {
            char next = text.charAt(at);
            boolean command = next == '\\';
            if (command && end.region(at, text.length()).lookingAt()) {
                if (depth-- <= 0) {
                    break;
                }
                at = end.end() - 1;
            } else if (command && inner.region(at, text.length()).lookingAt()) {
                depth++;
                at = inner.end() - 1;
            } else if (depth == 0
                    && (next == '&'
                            || (command && rowEnd.region(at, text.length()).lookingAt()))) {
                rowLine = cells.isEmpty() ? lineAt(at) : rowLine;
                add(cells, cell);
                if (command) {
                    rows.add(new Cells(rowLine, cells));
                    cells = new ArrayList<>();
                    at = rowEnd.end() - 1;
                }
            } else {
                depth += next == '{' ? 1 : next == '}' ? -1 : 0;
                cell.append(next);
                if (command && at + 1 < text.length()) {
                    cell.append(text.charAt(++at));
                }
            }
        }
        if (depth > 0) {
            throw new IllegalArgumentException("line " + rowLine + ": a brace that opens from here on is not closed");
        }
        add(cells, cell);
        rows.add(new Cells(rowLine, cells));
        return Math.min(at, text.length());
    }

    private static void add(List<String> cells, StringBuilder cell) {
        String content = TALL.matcher(RULE.matcher(cell).replaceAll(" ")).replaceAll(" ");
        Matcher span = SPAN.matcher(content);
        int width = span.find() ? Integer.parseInt(span.group(1)) : 1;
        cells.add(span.replaceAll(" "));
        cells.addAll(Collections.nCopies(Math.max(0, width - 1), ""));
        cell.setLength(0);
    }

    private int lineAt(int index) {
        for (; counted < index; counted++) {
            line += text.charAt(counted) == '\n' ? 1 : 0;
        }
        return line;
    }
}
