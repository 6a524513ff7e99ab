package dev.layerbench.verification.internal.formula.syntax;

import java.util.List;

/** What to tell someone whose formula has a token where it does not belong. */
final class SyntaxAdvice {
    private SyntaxAdvice() {}

    /** {@code inBound} says that comparisons are allowed, and {@code afterEquation} that a whole equation has been read. */
    static String of(List<Lexer.Token> tokens, int position, String expected, boolean inBound, boolean afterEquation) {
        Lexer.Token before = tokens.get(position - 1);
        Lexer.Token found = tokens.get(position);
        if (found.is(",")
                && before.kind() == Lexer.Kind.NUMBER
                && tokens.get(position + 1).kind() == Lexer.Kind.NUMBER
                && (!afterEquation || tokens.get(position + 1).index() == found.index() + 1)) {
            return "a decimal comma; write a point, as in " + before.text() + "."
                    + tokens.get(position + 1).text();
        }
        if (found.is(",") && afterEquation) {
            return "the equation ends here; state where it holds with the keys domain and T, and its conditions with left and right";
        }
        if (!inBound && !found.is("=") && Parser.RELATIONS.containsKey(found.text())) {
            return "'" + found.text()
                    + "' has no meaning in a formula; to switch formulas at a point, add it to breaks and give a list with one formula for each piece";
        }
        if (before.is(")") && found.text().matches("_.*")) {
            return "only a plain bracket can be differentiated, by _x, _xx or _t; put all that is meant into one, as in (exp(u))_x";
        }
        if (found.is("(") || found.kind() == Lexer.Kind.NAME || found.kind() == Lexer.Kind.NUMBER) {
            return "an operator is missing; to multiply, write " + before.text() + "*" + found.text();
        }
        return "expected " + expected + " but found " + quoted(found);
    }

    static String quoted(Lexer.Token token) {
        return token.kind() == Lexer.Kind.END ? token.text() : "'" + token.text() + "'";
    }
}
