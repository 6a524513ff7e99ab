package dev.layerbench.verification.internal.formula;

import java.util.List;
import java.util.Map;

/** Reads a formula by recursive descent. A power binds tighter than a sign, and groups from the right. */
public final class Parser {
    /** The deepest nesting of brackets, signs and powers. */
    public static final int MAX_NESTING = 64;

    static final Map<String, Op> FUNCTIONS = Map.copyOf(Op.functions());

    private final Place place;
    private final List<Lexer.Token> tokens;
    private int position;
    private int nesting;

    private Parser(Place place) {
        this.place = place;
        tokens = Lexer.tokens(place);
    }

    /** Reads {@code place}'s formula. */
    public static Syntax formula(Place place) {
        Parser parser = new Parser(place);
        Syntax formula = parser.sum();
        parser.expectEnd();
        return formula;
    }

    /** Reads an equation, as its left side less its right. */
    public static Syntax equation(Place place) {
        Parser parser = new Parser(place);
        Syntax left = parser.sum();
        if (parser.peek().kind() == Lexer.Kind.END) {
            throw parser.refuse("an equation needs '=' and a right side, such as '= 0'");
        }
        Lexer.Token equals = parser.expect("=");
        Syntax equation = parser.node(Op.SUBTRACT, equals, left, parser.sum());
        parser.expectEnd();
        return equation;
    }

    private Syntax sum() {
        Syntax sum = product();
        while (peek().is("+") || peek().is("-")) {
            Lexer.Token sign = next();
            sum = node(sign.is("+") ? Op.ADD : Op.SUBTRACT, sign, sum, product());
        }
        return sum;
    }

    private Syntax product() {
        Syntax product = signed();
        while (peek().is("*") || peek().is("/")) {
            Lexer.Token sign = next();
            product = node(sign.is("*") ? Op.MULTIPLY : Op.DIVIDE, sign, product, signed());
        }
        return product;
    }

    private Syntax signed() {
        if (++nesting > MAX_NESTING) {
            throw refuse("the nesting exceeds the limit of " + MAX_NESTING + " levels");
        }
        Syntax result;
        if (peek().is("-") || peek().is("+")) {
            Lexer.Token sign = next();
            result = sign.is("-") ? node(Op.NEGATE, sign, signed()) : signed();
        } else {
            result = atom();
            if (peek().is("^")) {
                result = node(Op.POW, next(), result, signed());
            }
        }
        nesting--;
        return result;
    }

    private Syntax atom() {
        Lexer.Token token = peek();
        if (token.is("(")) {
            next();
            Syntax inner = sum();
            expect(")");
            return inner;
        }
        if (token.kind() == Lexer.Kind.NUMBER) {
            if (Double.isInfinite(Double.parseDouble(token.text()))) {
                throw refuse("this number is too large to be finite");
            }
            return new Syntax(Op.CONSTANT, next().text(), List.of(), place.at(token.index()));
        }
        if (token.kind() != Lexer.Kind.NAME) {
            throw refuse(
                    tokens.size() == 1
                            ? "the formula is empty"
                            : "expected a number, a name or '(' but found " + quoted(token));
        }
        Op function = FUNCTIONS.get(token.text());
        boolean called = tokens.get(position + 1).is("(");
        if (function == null && called) {
            String name = token.text();
            String nearest = name.length() > 2 ? Suggestion.forName(name, FUNCTIONS.keySet()) : "";
            throw refuse("'" + name + "' is not a function" + (nearest.isEmpty() ? "." : nearest)
                    + " To multiply, write " + name + "*(...); a named formula takes no arguments, so write " + name
                    + " for " + name + "(x, t)");
        }
        if (function != null && !called) {
            throw refuse("'" + token.text() + "' is a function; write " + token.text() + "(...)");
        }
        next();
        return function == null
                ? new Syntax(null, token.text(), List.of(), place.at(token.index()))
                : call(function, token);
    }

    private Syntax call(Op function, Lexer.Token name) {
        next();
        Syntax first = sum();
        if (function.arity() == 1) {
            expect(")");
            return node(function, name, first);
        }
        expect(",");
        Syntax second = sum();
        expect(")");
        return node(function, name, first, second);
    }

    private Lexer.Token expect(String symbol) {
        if (!peek().is(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
        return next();
    }

    private void expectEnd() {
        if (peek().kind() != Lexer.Kind.END) {
            throw unexpected("an operator or the end");
        }
    }

    private Refusal unexpected(String expected) {
        Lexer.Token before = tokens.get(position - 1);
        Lexer.Token found = peek();
        if (found.is(",")
                && before.kind() == Lexer.Kind.NUMBER
                && tokens.get(position + 1).kind() == Lexer.Kind.NUMBER) {
            return refuse("a decimal comma; write a point, as in " + before.text() + "."
                    + tokens.get(position + 1).text());
        }
        if (before.is(")") && found.text().startsWith("_")) {
            return refuse("only u can be differentiated; expand (k*u_x)_x as k*u_xx + (the derivative of k)*u_x");
        }
        if (found.is("(") || found.kind() == Lexer.Kind.NAME || found.kind() == Lexer.Kind.NUMBER) {
            return refuse("an operator is missing; to multiply, write " + before.text() + "*" + found.text());
        }
        return refuse("expected " + expected + " but found " + quoted(found));
    }

    private static String quoted(Lexer.Token token) {
        return token.kind() == Lexer.Kind.END ? token.text() : "'" + token.text() + "'";
    }

    private Syntax node(Op op, Lexer.Token token, Syntax... operands) {
        return new Syntax(op, token.text(), List.of(operands), place.at(token.index()));
    }

    private Lexer.Token peek() {
        return tokens.get(position);
    }

    private Lexer.Token next() {
        return tokens.get(position++);
    }

    private Refusal refuse(String cause) {
        return new Refusal(place.at(peek().index()), cause);
    }
}
