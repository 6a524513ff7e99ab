package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads a paper's own constants, such as "alpha = 0.3", as the names of series. Only a file that gives no eps has one of them stand for it.
 *
 * @param sizeNames the paper's own names for N, such as J
 */
record Constants(List<Line> lines, Set<String> sizeNames) {
    /** A ladder of sizes reaches this, and a constant seldom does. */
    private static final int LARGE = 16;

    private static final Pattern GREEK = Pattern.compile(
            "(?:(?:var)?(?:alpha|beta|gamma|delta|zeta|eta|theta|kappa|lambda|nu|xi|sigma|omega)|[α-ω])(?:_.*|\\d)?");

    static List<Line> read(List<Line> lines) {
        boolean givesEps = lines.stream()
                .anyMatch(line -> line.has(token -> token.role().givesEps() && (token.isNamed() || !line.isProse())));
        if (!givesEps) {
            return lines;
        }
        Set<String> sizeNames = lines.stream()
                .flatMap(line -> line.assignments().stream()
                        .filter(index -> isLarge(line.tokens().get(index + 1)))
                        .map(index -> line.tokens().get(index).text()))
                .collect(Collectors.toSet());
        Constants constants = new Constants(lines, sizeNames);
        return IntStream.range(0, lines.size())
                .mapToObj(constants::withAssigned)
                .map(Constants::withCorner)
                .map(Constants::withListed)
                .toList();
    }

    private static boolean isLarge(Token value) {
        return Heads.isWidth(value) ? value.second() >= LARGE : value.isSize() && value.value() >= LARGE;
    }

    private Line withAssigned(int number) {
        Line line = lines.get(number);
        return line.joining(line.assignments().stream()
                .filter(index -> isConstant(number, index))
                .toList());
    }

    private boolean isConstant(int number, int index) {
        List<Token> tokens = lines.get(number).tokens();
        Token name = tokens.get(index);
        Token value = tokens.get(index + 1);
        boolean startsList = index + 2 < tokens.size()
                && !tokens.get(index + 2).isNamed()
                && tokens.get(index + 2).isLike(value);
        long repeats = tokens.stream()
                .filter(token -> token.text().equals(name.text()))
                .count();
        // One value for each size of the head is its time step.
        boolean followsSizes = repeats > 1
                && lines.subList(Math.max(0, number - 1), Math.min(lines.size(), number + 2)).stream()
                        .anyMatch(near -> !near.hasMeasures()
                                && near.numbers().stream().allMatch(Token::isSize)
                                && near.numbers().size() == repeats
                                && near.assignments().isEmpty());
        return !sizeNames.contains(name.text())
                && !startsList
                && !followsSizes
                && (name.role().isPlainWord() || !value.isMeasure());
    }

    /** A Greek letter in the corner heads a column of names. */
    private static Line withCorner(Line line) {
        List<Token> tokens = new ArrayList<>(line.tokens());
        boolean overSizes = line.has(Token::isSize) && !line.isProse();
        // Where eps and N both have their names, another letter can be neither.
        boolean anyLetter =
                overSizes && line.has(token -> token.isWord(Role.EPS)) && line.has(token -> token.role() == Role.CELLS);
        Predicate<Token> isName = token -> isGreek(token)
                || (anyLetter
                        && token.isWord()
                        && token.text().length() == 1
                        && !token.role().isSize());
        int corner = (int) tokens.stream()
                .takeWhile(isName.or(token -> token.isWord()
                        && (token.role().isParameter()
                                || (overSizes && token.role().isSize()))))
                .count();
        boolean isHead = !line.hasMeasures()
                && (!line.isProse() || line.has(token -> token.role().isSize()));
        if (isHead && corner < tokens.size()) {
            tokens.subList(0, corner).replaceAll(token -> isName.test(token) ? token.meaning(Role.NAME) : token);
        }
        return line.with(tokens);
    }

    /** In a head such as "N \ delta 0.1 0.2", each number names its column. */
    private static Line withListed(Line line) {
        List<Token> tokens = new ArrayList<>(line.tokens());
        if (tokens.size() > 2
                && tokens.get(0).isWord()
                && tokens.get(0).role().isSize()
                && isGreek(tokens.get(1))
                && tokens.stream().skip(2).allMatch(token -> token.isNumber() && !token.isNamed() && !isLarge(token))) {
            String name = tokens.remove(1).text();
            tokens.subList(1, tokens.size()).replaceAll(value -> Token.word(name + " = " + value.text(), value));
        }
        return line.with(tokens);
    }

    /** Returns true for a Greek letter that was found in a corner. */
    static boolean headsColumn(Token token) {
        return token.isWord(Role.NAME) && GREEK.matcher(token.text()).matches();
    }

    private static boolean isGreek(Token token) {
        return token.isWord(Role.OTHER) && GREEK.matcher(token.text()).matches();
    }
}
