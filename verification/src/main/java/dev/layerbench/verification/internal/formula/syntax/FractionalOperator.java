package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Rewrites the tokens of {@code D^alpha u} and {@code D_t^alpha u} as those of {@code caputo(u, alpha)}. */
final class FractionalOperator {
    private FractionalOperator() {}

    /** A file that defines D means a power of that. */
    static List<Lexer.Token> rewrite(Place place, List<Lexer.Token> typed, Set<String> defined) {
        List<Lexer.Token> tokens = new ArrayList<>(typed);
        for (int at = tokens.size() - 2; at >= 0 && !defined.contains("D"); at--) {
            Lexer.Token name = tokens.get(at);
            if (name.text().matches("D|D_t")
                    && !defined.contains(name.text())
                    && tokens.get(at + 1).is("^")) {
                int operand = end(tokens, at + (tokens.get(at + 2).is("-") ? 3 : 2));
                boolean named = tokens.get(operand).kind() == Lexer.Kind.NAME;
                if (!named && !tokens.get(operand).is("(")) {
                    throw new Refusal(
                            place.at(name.index()), "write a Caputo derivative as D_t^alpha u, or caputo(u, alpha)");
                }
                int end = end(tokens, named && tokens.get(operand + 1).is("(") ? operand + 1 : operand);
                Function<String, Lexer.Token> symbol = text -> new Lexer.Token(Lexer.Kind.SYMBOL, text, name.index());
                List<Lexer.Token> call = new ArrayList<>(
                        List.of(new Lexer.Token(Lexer.Kind.NAME, "caputo", name.index()), symbol.apply("(")));
                call.addAll(tokens.subList(operand, end));
                call.add(symbol.apply(","));
                call.addAll(tokens.subList(at + 2, operand));
                call.add(symbol.apply(")"));
                tokens.subList(at, end).clear();
                tokens.addAll(at, call);
            }
        }
        return tokens;
    }

    /** Returns where one token, or one bracket, has ended. The last token of all is never passed. */
    private static int end(List<Lexer.Token> tokens, int start) {
        int end = start;
        for (int depth = 0; end + 1 < tokens.size() && (end == start || depth > 0); end++) {
            depth += tokens.get(end).is("(") ? 1 : tokens.get(end).is(")") ? -1 : 0;
        }
        return end;
    }
}
