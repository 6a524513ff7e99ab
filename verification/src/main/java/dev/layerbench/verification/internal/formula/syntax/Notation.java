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
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How a file's formulas are written: in the plain syntax, or as pasted from a paper or a program. A file is read as pasted only if it
 * is not valid otherwise, and then only what can mean one thing is accepted.
 */
public final class Notation {
    private static final Set<String> VARIABLES = Set.of("x", "t");

    private final Set<String> defined;
    private final Optional<Vocabulary> vocabulary;
    private final Map<String, List<Place>> definitions;

    private Notation(Set<String> defined, Optional<Vocabulary> vocabulary, Map<String, List<Place>> definitions) {
        this.defined = defined;
        this.vocabulary = vocabulary;
        this.definitions = definitions;
    }

    public static Notation plain(Set<String> defined) {
        return new Notation(defined, Optional.empty(), Map.of());
    }

    /** {@code definitions} has each named formula's texts, and the manufactured name with none. */
    public static Notation pasted(Place equation, Map<String, List<Place>> definitions) {
        Notation plain = plain(definitions.keySet());
        List<String> names = Stream.concat(
                        Stream.of(equation), definitions.values().stream().flatMap(List::stream))
                .flatMap(formula -> plain.rewritten(formula).stream())
                .filter(token -> token.kind() == Lexer.Kind.NAME)
                .map(Lexer.Token::text)
                .distinct()
                .toList();
        return new Notation(
                definitions.keySet(), Optional.of(new Vocabulary(definitions.keySet(), names)), definitions);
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
            return Lexer.tokens(place);
        }
        List<Lexer.Token> tokens = names(place, vocabulary.get());
        for (int index = 0; index + 1 < tokens.size(); index++) {
            if (tokens.get(index).kind() == Lexer.Kind.NAME
                    && tokens.get(index + 1).is("(")) {
                boolean factor = tokens.get(index + 2).is(Lexer.INVISIBLE)
? !Parser.FUNCTIONS.containsKey(tokens.get(index).text()) && !tokens.get(index).text().matches("coth|jump|and|or|if") : isBeforeFactor(tokens, index, vocabulary.get());
if (factor) { tokens.add(index + 1, new Lexer.Token(Lexer.Kind.SYMBOL, Parser.JUXTAPOSED, tokens.get(index + 1).index())); } } }
tokens.removeIf(token -> token.is(Lexer.INVISIBLE));
        return tokens;
    }

    private List<Lexer.Token> rewritten(Place place) {
        Rewritten text = new Rewritten(place);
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

    /** Returns true if the bracket after a name is a factor, and false if it is a call's. One with just the name's own variables is dropped. */
private boolean isBeforeFactor(List<Lexer.Token> tokens, int index, Vocabulary words) {
        int end = index + 1;
        for (int depth = 1; depth > 0 && end + 1 < tokens.size(); ) {
            end++;
            depth += tokens.get(end).is("(") ? 1 : tokens.get(end).is(")") ? -1 : 0;
        }
        String name = tokens.get(index).text();
        List<String> inside = tokens.subList(index + 2, Math.max(index + 2, end)).stream().map(token -> words.isUnknown(token.text()) ? "u" : token.text())
                .toList();
        boolean variables = String.join("", inside).matches("[xtu](,[xtu]){0,3}") && tokens.subList(index + 2, end).stream().noneMatch(token -> token.text().matches(".+_[xt]+"));
        String stem = words.isDefined(name) ? name : name.replaceFirst("_(?:x|xx|t)$", "");
        if (words.isDefined(stem)) {
            Set<String> uses = variablesOf(stem, words);
            boolean own = uses.contains("u") || !inside.contains("u");
            if (variables && own && (inside.containsAll(uses) || (uses.contains("x") && inside.contains("x")))) {
                tokens.subList(index + 1, end + 1).clear(); return tokens.get(index + 1).is("("); }
return !variables && (uses.isEmpty() || (inside.contains("u") && !uses.contains("u")));
        }
return words.isUnknown(name) ? inside.contains("u") : Vocabulary.isFactor(name) && (!variables || inside.contains("u")); }

    /** Returns which of x, t and u a named formula depends on. One that is manufactured, or has a value for each piece, depends on x. */
    private Set<String> variablesOf(String name, Vocabulary words) {
        Set<String> seen = new HashSet<>(List.of(name));
        Set<String> uses = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            String next = open.pop();
            List<Place> formulas = definitions.getOrDefault(next, List.of());
            if (VARIABLES.contains(next) || words.isUnknown(next) || (words.isDefined(next) && formulas.size() != 1)) {
                uses.add(words.isUnknown(next) ? "u" : next.equals("t") ? "t" : "x");
            }
            formulas.stream()
                    .flatMap(formula -> names(formula, words).stream())
                    .map(token -> words.isUnknown(token.text()) || words.isDefined(token.text())
                            ? token.text()
                            : token.text().replaceFirst("_(?:x|xx|t)$", ""))
                    .filter(seen::add)
                    .forEach(open::add);
        }
        return uses;
    }
}
