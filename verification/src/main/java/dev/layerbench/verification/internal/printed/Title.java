package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.List;

/** A line that gives a parameter's value, and whose other numbers belong to its words, as in "Case 2: eps = 0.01, T = 20". */
final class Title {
    private Title() {}

    /** Returns a title with those numbers as words, so that none passes for a parameter or a size; any other line unchanged. */
    static Line read(Line line) {
        if (!line.has(token -> token.isNamed() && token.role().isParameter())) {
            return line;
        }
        List<Integer> assigned = line.assignments();
        // "J=32 J=64" is a head of sizes, under a name of the paper's own.
        long names = assigned.stream()
                .map(index -> line.tokens().get(index).text())
                .distinct()
                .count();
        if (names < assigned.size()) {
            return line;
        }
        List<Token> tokens = line.joining(assigned).tokens();
        List<Token> worded = new ArrayList<>();
        for (Token token : tokens) {
            boolean bare = token.isNumber() && !token.isNamed();
            if (bare && !isCount(tokens, worded.size())) {
                return line;
            }
            worded.add(bare ? Token.word(token.text(), token) : token);
        }
        return line.with(worded);
    }

    /** As in "2.", "Case 2" or "3 iterations", but not the end of a list such as "M = 16, 32 and". */
    private static boolean isCount(List<Token> tokens, int index) {
        Token number = tokens.get(index);
        if (number.form() != Token.Form.INTEGER) {
            return false;
        }
        if (index == 0) {
            return true;
        }
        Token before = tokens.get(index - 1);
        boolean endsList = before.isNumber() && !(before.role().isParameter() && number.value() > 1);
        return !endsList
                && (before.isPlainWord()
                        || (index + 1 < tokens.size() && tokens.get(index + 1).isPlainWord()));
    }
}
