package dev.layerbench.verification.internal.formula.syntax;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A formula's text while it is rewritten. Each character knows where it stood as typed, so that a refusal can point there. */
final class Rewritten {
    /** An opening bracket that stands for a fraction or a derivative, and so holds no arguments. No file can have its second character. */
    static final String GROUP = "(" + Lexer.INVISIBLE;

    private final Place typed;
    private String text;

    /** One for each character, and one for the end. */
    private int[] origins;

    Rewritten(Place typed) {
        this.typed = typed;
        text = typed.formula();
        origins = IntStream.rangeClosed(0, text.length()).toArray();
    }

    String text() {
        return text;
    }

    String key() {
        return typed.key();
    }

    int origin(int index) {
        return origins[Math.min(index, text.length())];
    }

    Refusal refusal(int index, String cause) {
        return new Refusal(typed.at(origin(index)), cause);
    }

    /** Replaces each match by a template, in which {@code $1} is a group. */
    void replace(String pattern, String template) {
        replace(
                pattern,
                match -> Pattern.compile("\\$(\\d)")
                        .matcher(template)
                        .replaceAll(group -> Matcher.quoteReplacement(
                                Objects.requireNonNullElse(match.group(Integer.parseInt(group.group(1))), ""))));
    }

    void replace(String pattern, Function<MatchResult, String> replacement) {
        StringBuilder changed = new StringBuilder();
        IntStream.Builder places = IntStream.builder();
        int done = 0;
        for (MatchResult match :
                Pattern.compile(pattern).matcher(text).results().toList()) {
            String other = replacement.apply(match);
            changed.append(text, done, match.start()).append(other);
            IntStream.range(done, match.start()).forEach(index -> places.add(origins[index]));
            IntStream.range(0, other.length())
                    .forEach(index ->
                            places.add(origins[other.equals(match.group()) ? match.start() + index : match.start()]));
            done = match.end();
        }
        IntStream.rangeClosed(done, text.length()).forEach(index -> places.add(origins[index]));
        text = changed.append(text, done, text.length()).toString();
        origins = places.build().toArray();
    }

    void splice(int from, int to, String other) {
        int[] changed = new int[origins.length - (to - from) + other.length()];
        Arrays.setAll(
                changed,
                index -> origins[
                        index < from
                                ? index
                                : index < from + other.length() ? from : index - other.length() + to - from]);
        text = text.substring(0, from) + other + text.substring(to);
        origins = changed;
    }

    /** Returns the last match, so that what is nested is met first. */
    Optional<MatchResult> last(Pattern pattern) {
        return pattern.matcher(text).results().reduce((earlier, later) -> later);
    }

    /** Returns the place of the bracket that closes the one at a place. */
    int closing(int open) {
        for (int index = open, depth = 0; index < text.length(); index++) {
            depth += "({[".indexOf(text.charAt(index)) >= 0 ? 1 : ")}]".indexOf(text.charAt(index)) >= 0 ? -1 : 0;
            if (depth == 0) {
                return index;
            }
        }
        throw refusal(open, "this bracket is never closed");
    }
}
