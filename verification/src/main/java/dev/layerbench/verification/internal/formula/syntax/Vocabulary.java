package dev.layerbench.verification.internal.formula.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names that a file's formulas may use, and into which a run of letters such as {@code εbu_x} can be cut. */
final class Vocabulary {
    private static final Set<String> FACTORS = Set.of("x", "t", "eps", "mu", "pi", "N", "M", "dt", "hl", "hr");

    /** Words that are never a product of their letters. */
    private static final Set<String> WORDS = Set.of(
            "e",
            "h",
            "i",
            "e_x",
            "and",
            "or",
            "even",
            "uniform",
            "jump",
            "dirac",
            "DiracDelta",
            "coth",
            "integral",
            "maximum",
            "Δt");

    private static final int LONGEST = 40;

    final String unknown;

    /** Whether the equation writes {@code uxx}, so that {@code ux} is a derivative too. */
    private final boolean bare;

    private final Set<String> defined;

    /** {@code names} are the words of the equation and its named formulas. */
    Vocabulary(Set<String> defined, List<String> names) {
        this.defined = defined;
        List<String> foreign = names.stream()
                .filter(name -> !isKnown(name) && !name.startsWith("_"))
                .toList();
        List<String> stems = foreign.stream()
                .filter(name -> name.matches(".+_[xt]+"))
                .map(name -> name.substring(0, name.lastIndexOf('_')))
                .filter(stem -> cuts(stem, "").isEmpty())
                .toList();
        List<String> bareStems = foreign.stream()
                .filter(name -> name.matches("[^_]+xx") && cuts(name, "").isEmpty())
                .map(name -> name.replaceFirst("x+$", ""))
                .toList();
        List<String> all = Stream.concat(stems.stream(), bareStems.stream())
                .filter(stem -> !stem.matches("U.*") || stems.size() + bareStems.size() == 1)
                .toList();
        bare = !bareStems.isEmpty();
        unknown = all.stream()
                .limit(1)
                .flatMap(stem ->
                        IntStream.range(0, stem.length()).mapToObj(cut -> stem.substring(stem.length() - 1 - cut)))
                .filter(name -> !isKnown(name)
                        && all.stream()
                                .allMatch(stem -> stem.equals(name)
                                        || (stem.endsWith(name)
                                                && !Markup.GREEK.containsKey(stem)
                                                && !cuts(stem.substring(0, stem.length() - name.length()), name)
                                                        .isEmpty())))
                .findFirst()
                .orElse("u");
    }

    boolean isDefined(String name) {
        return defined.contains(name);
    }

    static boolean isFactor(String name) {
        return FACTORS.contains(name);
    }

    /** Returns true for the unknown or one of its derivatives, in an equation or a row. */
    boolean isUnknown(String name) {
        return isFormOf(unknown, name);
    }

    private static boolean isFormOf(String unknown, String name) {
        return !unknown.isEmpty()
                && name.matches("(?:" + Pattern.quote(unknown) + "|U)(?:_(?:[xyzt]+|back|forward|central))?");
    }

    private boolean isKnown(String name) {
        return FACTORS.contains(name)
                || defined.contains(name.replaceFirst("_(?:x|xx|t)$", ""))
                || defined.contains(name)
                || Parser.FUNCTIONS.containsKey(name);
    }

    /** A Greek letter may be defined by its sign and used by its name, or the reverse. */
    private String spelling(String name) {
        String plain = Lexer.plain(name);
        String stem = plain.replaceFirst("_.*", "");
        return isKnown(plain)
                ? plain
                : Markup.GREEK.entrySet().stream()
                        .flatMap(letter -> Stream.of(
                                letter.getKey().equals(stem)
                                        ? letter.getValue()
                                        : letter.getValue().equals(stem) ? letter.getKey() : ""))
                        .filter(other -> !other.isEmpty())
                        .map(other -> other + plain.substring(stem.length()))
                        .filter(this::isKnown)
                        .findFirst()
                        .orElse(plain);
    }

    /** Returns up to two ways to cut a word into known names. */
    private List<List<String>> cuts(String word, String sought) {
        List<List<List<String>>> ways = new ArrayList<>(List.of(List.of(List.of())));
        for (int end = 1; end <= word.length() && word.length() <= LONGEST; end++) {
            List<List<String>> found = new ArrayList<>();
            for (int start = 0; start < end; start++) {
                String piece = spelling(word.substring(start, end));
                boolean inSubscript =
                        end < word.length() && piece.matches(".*_[xt]+") && "xt".indexOf(word.charAt(end)) >= 0;
                if (!inSubscript && (isKnown(piece) || isFormOf(sought, piece))) {
                    ways.get(start)
                            .forEach(way -> found.add(Stream.concat(way.stream(), Stream.of(piece))
                                    .toList()));
                }
            }
            ways.add(found.stream().limit(2).toList());
        }
        return word.length() > LONGEST ? List.of() : ways.get(word.length());
    }

    /** Returns the ways to read a word as a product; none if it is no product of known names. {@code next} is the token after it. */
    List<List<String>> readings(String word, Lexer.Token next) {
        String name = spelling(word);
        if (isKnown(name)
                || isUnknown(name)
                || WORDS.contains(name)
                || Markup.GREEK.containsKey(name)
                || (Parser.METHOD_CALLS.contains(name) && next.is("("))) {
            return List.of(List.of(name));
        }
        Matcher derivative = Pattern.compile("(.*(?:" + Pattern.quote(unknown) + "|U))([xt]+)")
                .matcher(word);
        if (derivative.matches()) {
            List<List<String>> subscripted = cuts(derivative.group(1) + "_" + derivative.group(2), unknown);
            return bare || derivative.group(2).length() > 1
                    ? subscripted
                    : Stream.concat(subscripted.stream(), cuts(word, unknown).stream())
                            .toList();
        }
        // Before a power, a last e is Euler's number.
        List<List<String>> ways = cuts(word, unknown);
        return ways.isEmpty() && word.endsWith("e") && next.is("^")
                ? cuts(word.substring(0, word.length() - 1), unknown).stream()
                        .map(way -> Stream.concat(way.stream(), Stream.of("e")).toList())
                        .toList()
                : ways;
    }
}
