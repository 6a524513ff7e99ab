package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * Rows of numbers under one head.
 *
 * @param captions the text above it that is no head
 * @param rows with the lines between them, which may label those that follow
 * @param sizesDown whether each row has its own size, rather than each column
 */
record Block(List<Line> captions, List<Line> heads, List<Line> rows, boolean sizesDown) {
    /** A caption and a head have no more lines than this. */
    private static final int MOST_ABOVE = 20;

    /** Parts a file's lines into its tables, each of which starts with its caption or, if the first has none, may end with it. */
    static List<List<Line>> tables(List<Line> lines) {
        List<Integer> marks = IntStream.range(0, lines.size())
                .filter(index -> lines.get(index).isCaption()
                        && !lines.get(index).has(token -> token.text().matches("(?i)cont(inued|d)?")))
                .boxed()
                .toList();
        BiPredicate<Integer, Integer> hasRows =
                (from, to) -> lines.subList(from, to).stream().anyMatch(Line::hasMeasures);
        boolean below = !marks.isEmpty()
                && hasRows.test(0, marks.get(0))
                && !hasRows.test(marks.get(marks.size() - 1), lines.size());
        List<List<Line>> tables = new ArrayList<>();
        int from = 0;
        for (int mark : marks) {
            if (hasRows.test(from, mark)) {
                List<Line> table = new ArrayList<>(lines.subList(from, mark));
                table.addAll(0, below ? List.of(lines.get(mark)) : List.of());
                tables.add(table);
                from = below ? mark + 1 : mark;
            }
        }
        tables.add(lines.subList(from, lines.size()));
        return tables;
    }

    /** Parts one table's lines at each new head. */
    static List<Block> of(List<Line> lines) {
        boolean down = hasSizesDown(lines);
        List<Block> blocks = new ArrayList<>();
        List<Line> pending = new ArrayList<>();
        for (Line line : lines) {
            boolean begun = !blocks.isEmpty() && pending.stream().noneMatch(above -> startsHead(above, down));
            if (!isRow(line, down, begun)) {
                pending.add(line);
                pending.subList(0, Math.max(0, pending.size() - MOST_ABOVE)).clear();
                continue;
            }
            if (!begun) {
                int end = 1
                        + IntStream.range(0, pending.size())
                                .filter(index -> isHead(pending.get(index), down))
                                .max()
                                .orElse(-1);
                if (pending.stream().noneMatch(above -> startsHead(above, down))) {
                    pending.add(line);
                    continue;
                }
                List<Line> above = pending.subList(0, end);
                blocks.add(new Block(
                        above.stream()
                                .filter(other -> !(down
                                        ? isHead(other, true) && Heads.hasKeys(other, true)
                                        : Heads.hasKeys(other, false)))
                                .toList(),
                        above.stream().filter(other -> isHead(other, down)).toList(),
                        new ArrayList<>(),
                        down));
                above.clear();
            }
            pending.add(line);
            blocks.get(blocks.size() - 1).rows.addAll(pending);
            pending.clear();
        }
        return blocks;
    }

    private static boolean hasSizesDown(List<Line> lines) {
        List<Line> measured = lines.stream().filter(Line::hasMeasures).toList();
        long sized = measured.stream().filter(line -> line.has(Token::isSize)).count();
        boolean namesSizeColumn = lines.stream()
                .anyMatch(line -> !line.isProse()
                        && line.tokens().size() > 1
                        && line.numbers().stream()
                                .allMatch(token -> token.role().isParameter())
                        && line.has(token -> token.isWord() && token.role().isSize()));
        boolean manySized = sized > 1 && 3 * sized >= measured.size();
        long across = lines.stream()
                .filter(line -> Heads.hasKeys(line, false))
                .mapToLong(line -> line.numbers().size())
                .max()
                .orElse(0);
        boolean hasKinds = lines.stream()
                .anyMatch(line -> line.numbers().isEmpty() && line.has(token -> token.isWord(Role.ERROR)));
        return across > 1 ? manySized && namesSizeColumn && hasKinds : manySized || (across == 0 && namesSizeColumn);
    }

    private static boolean isRow(Line line, boolean down, boolean begun) {
        if (line.isProse() || line.numbers().stream().allMatch(Token::isNamed)) {
            return false;
        }
        if (down) {
            boolean worded = line.tokens().get(0).isWord()
                    && (line.tokens().get(0).role().isSize()
                            || line.tokens().get(0).role().isParameter());
            return line.hasMeasures()
                    && (line.has(Token::isSize) || (!worded && (begun || !Heads.hasKeys(line, true))));
        }
        return !Heads.hasKeys(line, false)
                && (line.hasMeasures() || (begun && line.numbers().size() > 1));
    }

    /** Returns true if a line holds only what labels the rows below it, as in "Run with eps = 0.01". */
    static boolean isLabel(Line line) {
        List<Token> numbers = line.numbers();
        boolean named = !numbers.isEmpty()
                && numbers.stream().allMatch(Token::isNamed)
                && numbers.stream().map(Token::role).distinct().count() == numbers.size()
                && numbers.stream().anyMatch(token -> token.role().isParameter());
        return named
                ? !line.has(token -> token.isWord() && (token.role().isSize() || token.role() == Role.ORDER))
                : numbers.size() == 1
                        && line.tokens().size() == 1
                        && numbers.get(0).isPower()
                        && !numbers.get(0).isSize();
    }

    private static boolean startsHead(Line line, boolean down) {
        return down
                ? isHead(line, true)
                        && (Heads.hasKeys(line, true)
                                || (line.tokens().size() > 1
                                        && line.has(token ->
                                                token.isWord() && token.role().isSize()))
                                || (line.has(token -> token.isWord(Role.ERROR))
                                        && line.has(token -> token.isWord(Role.ORDER))
                                        && !line.has(token -> token.isWord(Role.OTHER))))
                : Heads.hasKeys(line, false);
    }

    /** A line of one name may head a block of rows, and is no part of the head. */
    private static boolean isHead(Line line, boolean down) {
        if (!down && Heads.hasKeys(line, false)) {
            return true;
        }
        boolean columns = line.gridded()
                && line.tokens().stream().map(Token::column).distinct().count() > 2;
        Token first = line.tokens().get(0);
        boolean opens = Constants.headsColumn(first)
                || (first.isWord() && !first.role().isPlainWord() && first.role() != Role.ERROR);
        return !line.isCaption()
                && !isLabel(line)
                && (!line.isProse() || columns || opens)
                && (line.has(token -> token.isNumber() || !token.role().isPlainWord())
                        || (line.tokens().get(line.tokens().size() - 1).column() > 0
                                && (line.gridded() || !line.has(token -> token.role() == Role.NAME))));
    }
}
