package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How a file's formulas are written: in the plain syntax, or as pasted from a paper or a program. A file is read as pasted only if it
 * is not valid otherwise, and then only what can mean one thing is accepted.
 */
public final class Notation {
    /** How papers and programs write the Laplacian of a one-letter unknown, which one of its two groups holds. */
    public static final String LAPLACIAN =
            "(?:[Δ∆]|\\\\Delta |(?:∇|\\\\nabla) ?(?:\\^ ?\\{?2\\}?|²)) ?([uvwzU])(?![\\p{L}\\d_])(?: ?\\( ?x, ?y(?:, ?t)? ?\\))?|(?<![\\p{L}\\d_])(?:[lL]aplacian|laplace|lap|Delta) ?\\( ?(\\p{L}) ?\\)";

    private static final String LAPLACE = "Laplace";

    private final boolean plane;

    private final Set<String> defined;
    private final Optional<Vocabulary> vocabulary;
    private final Map<String, List<Place>> definitions;

    private Notation(
            Set<String> defined, Optional<Vocabulary> vocabulary, Map<String, List<Place>> definitions, boolean plane) {
        this.plane = plane;
        this.defined =
                plane ? Stream.concat(defined.stream(), Stream.of(LAPLACE)).collect(Collectors.toSet()) : defined;
        this.vocabulary = vocabulary;
        this.definitions = definitions;
    }

    /** With {@code plane}, y is a variable, and there is a Laplacian. */
    public static Notation plain(Set<String> defined, boolean plane) {
        return new Notation(defined, Optional.empty(), Map.of(), plane);
    }

    /** {@code definitions} has each named formula's texts, and the manufactured name with none. */
    public static Notation pasted(List<Place> equations, Map<String, List<Place>> definitions, boolean plane) {
        Notation plain = plain(definitions.keySet(), plane);
        // In a system, a named formula may belong to any equation.
        List<List<String>> names = equations.stream()
                .map(equation -> Stream.concat(
                                Stream.of(equation),
                                definitions.values().stream()
                                        .flatMap(List::stream)
                                        .filter(any -> equations.size() == 1))
                        .flatMap(formula -> plain.rewritten(formula).stream())
                        .filter(token -> token.kind() == Lexer.Kind.NAME)
                        .map(Lexer.Token::text)
                        .distinct()
                        .toList())
                .toList();
        return new Notation(
                definitions.keySet(), Optional.of(new Vocabulary(plain.defined, names, plane)), definitions, plane);
    }

    /** Returns a name without its typesetting. */
    public static String letters(String name) {
        return Markup.letters(name);
    }

    boolean isPasted() {
        return vocabulary.isPresent();
    }

    boolean isUnknown(String name) {
        return vocabulary.filter(words -> words.isUnknown(name)).isPresent();
    }

    List<Lexer.Token> tokens(Place place) {
        if (vocabulary.isEmpty()) {
            OutOfScope.refuseIn(place, defined);
            return FractionalOperator.rewrite(place, Lexer.tokens(place), defined);
        }
        List<Lexer.Token> tokens = FractionalOperator.rewrite(place, names(place, vocabulary.get()), defined);
        for (int open = 1; open < tokens.size(); open++) {
            if (tokens.get(open).is("(")) {
                settle(place, tokens, open, vocabulary.get());
            }
        }
        tokens.removeIf(token -> token.is(Lexer.INVISIBLE));
        return tokens;
    }

    private List<Lexer.Token> rewritten(Place place) {
        Rewritten text = new Rewritten(place);
        if (plane) {
            text.replace(
                    LAPLACIAN,
                    match -> " " + LAPLACE + "(" + Objects.requireNonNullElse(match.group(1), match.group(2)) + ")");
        }

        // A row with indices gets its own advice.
        if (!(place.key().equals("row")
                && Pattern.compile("U\\w*[\\[{]\\s*i").matcher(place.formula()).find())) {
            Markup.simplify(text);
            Leibniz.rewrite(text);
            Markup.brackets(text);
        }
        try {
            Place plain = new Place(place.line(), place.key(), text.text(), 0);
            OutOfScope.refuseIn(plain, defined);
            return Lexer.tokens(plain).stream()
                    .map(token -> new Lexer.Token(token.kind(), token.text(), text.origin(token.index())))
                    .toList();
        } catch (Refusal refusal) {
            throw refusal.movedTo(place.at(text.origin(refusal.place().index())));
        }
    }

    /** Returns the tokens, with each run of letters cut into its names. */
    private List<Lexer.Token> names(Place place, Vocabulary words) {
        List<Lexer.Token> typed = rewritten(place);
        List<Lexer.Token> tokens = new ArrayList<>();
        for (int index = 0; index < typed.size(); index++) {
            Lexer.Token token = typed.get(index);
            List<List<String>> readings =
                    token.kind() == Lexer.Kind.NAME ? words.readings(token.text(), typed.get(index + 1)) : List.of();
            if (readings.size() > 1) {
                throw new Refusal(
                        place.at(token.index()),
                        "'" + token.text() + "' may be " + String.join("*", readings.get(0)) + " or "
                                + String.join("*", readings.get(1)) + "; write the one that is meant");
            }
            (readings.isEmpty() ? List.of(token.text()) : readings.get(0))
                    .forEach(name -> tokens.add(new Lexer.Token(token.kind(), name, token.index())));
        }
        return tokens;
    }

    /** What a bracket is to the name before it. */
    private enum Bracket {
        FACTOR,
        OWN_VARIABLES,
        ARGUMENTS
    }

    /** Marks a bracket that is a factor, and drops one that only says what its name depends on, as in {@code a(x)} or {@code u^2(x)}. */
    private void settle(Place place, List<Lexer.Token> tokens, int open, Vocabulary words) {
        Lexer.Token before = tokens.get(open - 1);
        int end = open;
        for (int depth = 1; depth > 0 && end + 2 < tokens.size(); ) {
            end++;
            depth += tokens.get(end).is("(") ? 1 : tokens.get(end).is(")") ? -1 : 0;
        }
        List<String> inside = tokens.subList(open + 1, Math.max(open + 1, end)).stream()
                .map(Lexer.Token::text)
                .toList();
        boolean named = before.kind() == Lexer.Kind.NAME && !before.text().startsWith("_");
        Optional<String> base =
                baseOfPower(tokens, open).filter(name -> words.isUnknown(name) || words.isDefined(name));
        if (!tokens.get(end).is(")")
                || (before.kind() == Lexer.Kind.SYMBOL && !before.is(")"))
                || isCalled(before.text())
                || (plane && before.text().equals(LAPLACE))
                || baseOfPower(tokens, open).filter(Notation::isCalled).isPresent()) {
            return;
        }
        Bracket bracket = inside.indexOf(Lexer.INVISIBLE) == 0
                ? Bracket.FACTOR
                : base.isPresent() || named
                        ? after(base.orElse(before.text()), inside, words)
                        : !isVariables(inside, words) || inside.stream().anyMatch(words.unknowns::contains)
                                ? Bracket.FACTOR
                                : before.text().startsWith("_") ? Bracket.OWN_VARIABLES : Bracket.ARGUMENTS;
        if (bracket == Bracket.OWN_VARIABLES) {
            tokens.subList(open, end + 1).clear();
        }
        if (bracket != Bracket.ARGUMENTS && tokens.get(open).is("(")) {
            tokens.add(
                    open,
                    new Lexer.Token(
                            Lexer.Kind.SYMBOL,
                            Parser.JUXTAPOSED,
                            tokens.get(open).index()));
        } else if (bracket == Bracket.ARGUMENTS && (base.isPresent() || !named)) {
            throw new Refusal(
                    place.at(tokens.get(open).index()),
                    "this bracket may be a factor or hold arguments; write a * before it, or put the arguments right after their name");
        }
    }

    private static boolean isCalled(String name) {
        return Parser.FUNCTIONS.containsKey(name) || name.matches("coth|jump|and|or|if");
    }

    /** Returns the name whose simple power ends before a token. */
    private static Optional<String> baseOfPower(List<Lexer.Token> tokens, int next) {
        int caret = next - (tokens.get(next - 1).is(")") ? 4 : 2);
        return caret > 0 && tokens.get(caret).is("^") && tokens.get(caret - 1).kind() == Lexer.Kind.NAME
                ? Optional.of(tokens.get(caret - 1).text())
                : Optional.empty();
    }

    private static boolean isVariables(List<String> inside, Vocabulary words) {
        return inside.stream()
                .map(name -> words.unknowns.contains(name) ? "x" : name)
                .collect(Collectors.joining())
                .matches("[" + words.variables + "](,[" + words.variables + "]){0,3}");
    }

    private Bracket after(String name, List<String> inside, Vocabulary words) {
        boolean variables = isVariables(inside, words);
        boolean hasUnknown = inside.stream().anyMatch(words::isUnknown);
        String stem = words.isDefined(name) ? name : words.stem(name);
        if (words.isUnknown(name)) {
            return hasUnknown ? Bracket.FACTOR : variables ? Bracket.OWN_VARIABLES : Bracket.ARGUMENTS;
        }
        if (!words.isDefined(stem)) {
            return words.isFactor(name) && (!variables || hasUnknown) ? Bracket.FACTOR : Bracket.ARGUMENTS;
        }
        Set<String> uses = variablesOf(stem, words);
        boolean foreign = hasUnknown && !uses.remove("u");
        if (variables) {
            return !foreign && (inside.containsAll(uses) || (uses.contains("x") && inside.contains("x")))
                    ? Bracket.OWN_VARIABLES
                    : Bracket.ARGUMENTS;
        }
        return foreign || (uses.isEmpty() && !hasUnknown) ? Bracket.FACTOR : Bracket.ARGUMENTS;
    }

    /** Returns which of x, t and u a named formula depends on. One that is manufactured, or has a value for each piece, depends on x. */
    private Set<String> variablesOf(String name, Vocabulary words) {
        Set<String> seen = new HashSet<>(List.of(name));
        Set<String> uses = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            String next = open.pop();
            List<Place> formulas = definitions.getOrDefault(next, List.of());
            if (words.isVariable(next) || words.isUnknown(next) || (words.isDefined(next) && formulas.size() != 1)) {
                uses.add(words.isUnknown(next) ? "u" : words.isVariable(next) ? next : "x");
            }
            formulas.stream()
                    .flatMap(formula -> names(formula, words).stream())
                    .map(token -> words.isUnknown(token.text()) || words.isDefined(token.text())
                            ? token.text()
                            : words.stem(token.text()))
                    .filter(seen::add)
                    .forEach(open::add);
        }
        return uses;
    }
}
