package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads a formula by recursive descent. A power binds tighter than a sign, and groups from the right. */
public final class Parser {
    /** The functions that only a mesh or a scheme may call. */
    public static final Set<String> METHOD_CALLS = Set.of("if", "prev", "next", "floor", "ceil", "at");

    /** The deepest nesting of brackets, signs and powers. */
    public static final int MAX_NESTING = 64;

    public static final Map<String, Op> FUNCTIONS = Map.copyOf(Op.functions());

    static final Map<String, Op> RELATIONS =
            Map.of("<", Op.LESS, ">", Op.LESS, "<=", Op.AT_MOST, ">=", Op.AT_MOST, "=", Op.EQUAL);

    /** Stands between a name and a bracket that it multiplies. */
    static final String JUXTAPOSED = "×";

    private static final Notation PLAIN = Notation.plain(Set.of(), false);

    private final Place place;
    private final Notation notation;
    private final List<Lexer.Token> tokens;
    private final boolean printed;
    private int position;
    private int nesting;

    private Parser(Place place, List<Lexer.Token> tokens, Notation notation, boolean printed) {
        this.place = place;
        this.tokens = tokens;
        this.notation = notation;
        this.printed = printed;
    }

    /** Reads {@code place}'s formula. */
    public static Syntax formula(Place place) {
        return new Parser(place, Lexer.tokens(place), PLAIN, false).whole();
    }

    /** Reads a formula of a file. */
    public static Syntax formula(Place place, Notation notation) {
        return new Parser(place, notation.tokens(place), notation, false).whole();
    }

    private Syntax whole() {
        Syntax formula = sum();
        expectEnd();
        return formula;
    }

    /** Reads a bound as a paper prints it: a product needs no sign, and {@code ln N} no brackets. */
    public static Syntax bound(Place place) {
        return new Parser(place, Printed.tokens(place), PLAIN, true).whole();
    }

    /** Reads comparisons, printed likewise, that are joined by {@code and}, {@code or} or commas. */
    public static Syntax assumption(Place place) {
        Parser parser = new Parser(place, Printed.tokens(place), PLAIN, true);
        Syntax all = parser.condition();
        while (parser.peek().is(",")) {
            all = parser.node(Op.MIN, parser.next(), all, parser.condition());
        }
        parser.expectEnd();
        return all;
    }

    /** Reads an equation, as its left side less its right. */
    public static Syntax equation(Place place, Notation notation) {
        Parser parser = new Parser(place, notation.tokens(place), notation, false);
        Syntax left = parser.sum();
        if (parser.peek().kind() == Lexer.Kind.END) {
            throw parser.refuse("an equation needs '=' and a right side, such as '= 0'");
        }
        Lexer.Token equals = parser.expect("=");
        Syntax equation = parser.node(Op.SUBTRACT, equals, left, parser.sum());
        parser.expectEnd();
        return equation;
    }

    /** Reads a formula, or an equation if it has an equals sign. */
    public static Syntax formulaOrEquation(Place place, Notation notation) {
        return place.formula().contains("=") ? equation(place, notation) : formula(place, notation);
    }

    private Syntax condition() {
        Syntax any = conjunction();
        while (peek().is("||") || peek().text().equals("or")) {
            any = node(Op.MAX, next(), any, conjunction());
        }
        return any;
    }

    private Syntax conjunction() {
        Syntax all = comparisons();
        while (peek().is("&") || peek().text().equals("and")) {
            all = node(Op.MIN, next(), all, comparisons());
        }
        return all;
    }

    /** Reads a chain such as {@code 0 < eps <= 1/N}, or a condition in brackets. */
    private Syntax comparisons() {
        if (bracketsComparison()) {
            enter();
            next();
            Syntax inner = condition();
            expect(")");
            nesting--;
            return inner;
        }
        Syntax left = sum();
        if (peek().is("<<") || peek().is(">>")) {
            throw refuse("'" + peek().text() + "' does not say by how much; write a condition such as eps <= 1/N");
        }
        Syntax chain = null;
        while (RELATIONS.containsKey(peek().text())) {
            Lexer.Token sign = next();
            Syntax right = sum();
            Op relation = Objects.requireNonNull(RELATIONS.get(sign.text()));
            Syntax link =
                    sign.text().startsWith(">") ? node(relation, sign, right, left) : node(relation, sign, left, right);
            chain = chain == null ? link : node(Op.MIN, sign, chain, link);
            left = right;
        }
        if (chain == null) {
            throw refuse("expected a comparison, with <, <=, =, >= or >, but found " + SyntaxAdvice.quoted(peek()));
        }
        return chain;
    }

    private boolean bracketsComparison() {
        int depth = 0;
        for (int index = position;
                peek().is("(") && index < tokens.size() && (index == position || depth > 0);
                index++) {
            Lexer.Token token = tokens.get(index);
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            if (token.text().equals("if")) {
                return false;
            }
            if (RELATIONS.containsKey(token.text())) {
                return true;
            }
        }
        return false;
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
        boolean divided = false;
        while (peek().is("*") || peek().is("/") || startsFactor()) {
            if (startsFactor() && divided) {
                throw refuse(
                        "it is unclear if this multiplies or divides; write a * before it, or put the divisor in brackets");
            }
            Lexer.Token sign = startsFactor() && !peek().is(JUXTAPOSED) ? peek() : next();
            divided = sign.is("/");
            product = node(divided ? Op.DIVIDE : Op.MULTIPLY, sign, product, signed());
        }
        return product;
    }

    private boolean startsFactor() {
        return (printed || notation.isPasted())
                && (peek().is("(")
                        || peek().is(JUXTAPOSED)
                        || (peek().kind() == Lexer.Kind.NAME && !peek().text().matches("and|or|_.*")));
    }

    private void enter() {
        if (++nesting > MAX_NESTING) {
            throw refuse("the nesting exceeds the limit of " + MAX_NESTING + " levels");
        }
    }

    private Syntax signed() {
        enter();
        Syntax result;
        if (peek().is("-") || peek().is("+")) {
            Lexer.Token sign = next();
            result = sign.is("-") ? node(Op.NEGATE, sign, signed()) : signed();
        } else {
            result = atom();
            if (peek().is("^")) {
                result = node(Op.POW, next(), result, signed());
                requireEndOfPower();
            }
        }
        nesting--;
        return result;
    }

    /** In {@code e^2x} or {@code x^ab} the exponent may go on, but not in {@code x^2u} or after a bracket or a space. */
    private void requireEndOfPower() {
        Lexer.Token last = tokens.get(position - 1);
        int caret = position - (tokens.get(position - 2).is("^") ? 2 : 3);
        boolean ofEuler = caret > 0 && tokens.get(caret - 1).text().equals("e");
        boolean raised = caret >= 0
                && place.formula()
                        .substring(Math.min(
                                tokens.get(caret).index(), place.formula().length()))
                        .matches("(?s)[^*^.].*");
        boolean joined = peek().index() <= last.index() + last.text().length();
        if (notation.isPasted()
                && startsFactor()
                && !last.is(")")
                && !raised
                && (last.kind() == Lexer.Kind.NAME ? joined && peek().kind() == Lexer.Kind.NAME : ofEuler)
                && !notation.isUnknown(peek().text())) {
            throw refuse("it is unclear where the exponent ends; put it in brackets");
        }
    }

    private Syntax atom() {
        Lexer.Token token = peek();
        if (token.is("(")) {
            next();
            Syntax inner = sum();
            expect(")");
            return !printed && peek().text().matches("_[xyzt]+")
                    ? new Syntax(null, peek().text(), List.of(inner), place.at(next().index()))
                    : inner;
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
                            : "expected a number, a name or '(' but found " + SyntaxAdvice.quoted(token));
        }
        Op function = FUNCTIONS.get(token.text());
        boolean called = tokens.get(position + 1).is("(");
        if (called && (METHOD_CALLS.contains(token.text()) || token.text().equals("coth"))) {
            return softCall(next());
        }
        if ((printed || notation.isPasted()) && function != null && function.arity() == 1 && !called) {
            return printedCall(function, next());
        }
        if (function == null && called && !(printed && token.text().length() == 1)) {
            return namedCall(next());
        }
        if (function != null && !called) {
            throw refuse("'" + token.text() + "' is a function; write " + token.text() + "(...)");
        }
        next();
        return function == null
                ? new Syntax(null, token.text(), List.of(), place.at(token.index()))
                : call(function, token);
    }

    /** Only the file's other formulas show whether a name is the unknown, and so may have arguments. */
    private Syntax namedCall(Lexer.Token name) {
        List<Syntax> operands = new ArrayList<>();
        do {
            next();
            operands.add(sum());
        } while (peek().is(","));
        expect(")");
        return new Syntax(null, name.text(), List.copyOf(operands), place.at(name.index()));
    }

    /** These names are functions only before a bracket, so a file may still define them. */
    private Syntax softCall(Lexer.Token name) {
        next();
        List<Syntax> operands = new ArrayList<>(List.of(name.text().equals("if") ? condition() : sum()));
        while (operands.size() < Map.of("if", 3, "at", 2).getOrDefault(name.text(), 1)) {
            expect(",");
            operands.add(sum());
        }
        expect(")");
        Place at = place.at(name.index());
        return name.text().equals("coth")
                ? node(Op.DIVIDE, name, Syntax.number(1, at), node(Op.TANH, name, operands.get(0)))
                : new Syntax(null, name.text(), List.copyOf(operands), at);
    }

    /** Reads {@code ln N}, {@code ln^2 N} or {@code ln^2(N)}. */
    private Syntax printedCall(Op function, Lexer.Token name) {
        Lexer.Token caret = peek().is("^") ? next() : null;
        Syntax power = caret == null ? null : signed();
        boolean bare = !peek().is("(");
        enter();
        Syntax argument = atom();
        // Papers write sin 2πx for the sine of all of that.
        while (!printed
                && bare
                && startsFactor()
                && peek().kind() == Lexer.Kind.NAME
                && function != Op.SQRT
                && (tokens.get(position - 1).kind() == Lexer.Kind.NUMBER
                        || tokens.get(position - 1).text().equals("pi"))
                && peek().text().matches("pi|x|y|t")) {
            argument = node(Op.MULTIPLY, peek(), argument, atom());
        }
        Syntax call = node(function, name, argument);
        nesting--;
        boolean goesOn = peek().is("/")
                || (startsFactor()
                        && !FUNCTIONS.containsKey(peek().text())
                        && !notation.isUnknown(peek().text())
                        && !peek().text().equals("e"));
        if (!printed && ((bare && goesOn) || (power != null && power.op() == Op.NEGATE))) {
            throw refuse("it is unclear what " + name.text() + " is applied to; write " + name.text() + "(...)");
        }
        if (bare && (peek().is("^") || (tokens.get(position - 1).kind() == Lexer.Kind.NUMBER && startsFactor()))) {
            throw refuse("it is unclear where the argument ends; write " + name.text() + "(...)");
        }
        return caret == null || power == null ? call : node(Op.POW, caret, call, power);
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
        return refuse(SyntaxAdvice.of(
                tokens, position, expected, printed, nesting == 0 && place.key().equals("equation")));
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
