package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A line that gives a parameter's value, and whose other numbers belong to its words, as in "Case 2: eps = 0.01, T = 1".
 *
 * @param text the line without its spaces
 */
record Title(List<Token> tokens, String text) {
    /** A longer line is no title. */
    private static final int MOST_TOKENS = 200;

    /** Returns a title's tokens with those numbers as words, so that none passes for a parameter or a size; any other line's unchanged. */
    static List<Token> read(List<Token> tokens, String text) {
        boolean hasParameter = tokens.size() <= MOST_TOKENS
                && tokens.stream()
                        .anyMatch(token -> token.isNamed() && token.role().isParameter());
        return hasParameter ? new Title(tokens, text.replaceAll("\\s", "")).worded() : tokens;
    }

    private List<Token> worded() {
        List<Token> worded = new ArrayList<>(tokens);
        Set<String> sizeNames = new HashSet<>();
        for (int index = 0; index < tokens.size(); index++) {
            Token token = tokens.get(index);
            if (!token.isNumber() || token.isNamed()) {
                continue;
            }
            Token before = neighbour(index - 1);
            // "J=32 J=64" is a head of sizes, under a name of the paper's own.
            if (token.isSize() && before.isWord() && !sizeNames.add(before.text())) {
                return tokens;
            } else if (isAssigned(before, token)) {
                worded.set(index - 1, Token.word(before.text(), before));
                worded.set(index, Token.word("= " + token.text(), token));
            } else if (token.form() == Token.Form.INTEGER && (index == 0 || isCount(before, token, index))) {
                worded.set(index, Token.word(token.text(), token));
            } else {
                return tokens;
            }
        }
        return worded;
    }

    private Token neighbour(int index) {
        return index < 0 || index >= tokens.size() ? Token.gap(0, 0) : tokens.get(index);
    }

    /** One letter is a constant here, although over a column it would mean an order or an error. */
    private boolean isAssigned(Token name, Token number) {
        return name.isWord()
                && (name.role().isPlainWord() || name.text().length() == 1)
                && text.contains((name.text() + "=" + number.text()).replace(" ", ""));
    }

    /** As in "Case 2" or "3 iterations", but not the end of a list such as "M = 16, 32 and". */
    private boolean isCount(Token before, Token number, int index) {
        boolean endsList = before.isNumber() && !(before.role().isParameter() && number.value() > 1);
        return !endsList && (isPlainWord(before) || isPlainWord(neighbour(index + 1)));
    }

    private static boolean isPlainWord(Token token) {
        return token.isWord() && token.role().isPlainWord();
    }
}
