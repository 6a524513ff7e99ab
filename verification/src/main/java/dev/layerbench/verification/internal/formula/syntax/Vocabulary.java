package dev.layerbench.verification.internal.formula.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names that a file's formulas may use, and into which a run of letters such as {@code εbu_x} can be cut. */
final class Vocabulary {
    private static final Set<String> FACTORS = Set.of("eps", "mu", "eps1", "eps2", "pi", "N", "M", "dt", "hl", "hr");

    /** Words that are never a product of their letters. */
    private static final Set<String> WORDS = Set.of(
            "e",
            "h",
            "i",
            "j",
            "D",
            "D_t",
            "caputo",
            "root",
            "U_x",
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

    final List<String> unknowns;

    /** The letters of the variables. */
    final String variables;

    /** Whether the equation writes {@code uxx}, so that {@code ux} is a derivative too. */
    private final boolean bare;

    private final Set<String> defined;

    /** {@code names} are the words of each equation. */
    Vocabulary(Set<String> defined, List<List<String>> names, boolean plane) {
        variables = plane ? "xyt" : "xt";
        this.defined = defined;
        List<List<String>> foreign = names.stream()
                .map(words -> words.stream()
                        .filter(name -> !isKnown(spelling(name)) && !name.startsWith("_") && !name.equals("D_t"))
                        .toList())
                .toList();
        bare = foreign.stream().anyMatch(words -> !bareStems(words).isEmpty());
        unknowns = foreign.stream()
                .map(words -> unknownAmong(names.size() == 1 ? words : highestDerivatives(words)))
                .toList();
    }

    /** An equation of a system is that of the unknown which it differentiates most often by x. */
    private static List<String> highestDerivatives(List<String> words) {
        List<String> second = words.stream().filter(name -> name.endsWith("xx")).toList();
        return second.isEmpty()
                ? words.stream().filter(name -> name.endsWith("_x")).limit(1).toList()
                : second;
    }

    private List<String> bareStems(List<String> foreign) {
        return foreign.stream()
                .filter(name -> name.matches("[^_]+xx") && cuts(name, List.of()).isEmpty())
                .map(name -> name.replaceFirst("x+$", ""))
                .toList();
    }

    private String unknownAmong(List<String> foreign) {
        List<String> stems = foreign.stream()
                .filter(name -> name.matches(".+_[xt]+"))
                .map(name -> name.substring(0, name.lastIndexOf('_')))
                .filter(stem -> cuts(stem, List.of()).isEmpty())
                .toList();
        List<String> bareStems = bareStems(foreign);
        List<String> all = Stream.concat(stems.stream(), bareStems.stream())
                .filter(stem -> !stem.matches("U.*") || stems.size() + bareStems.size() == 1)
                .toList();
        return all.stream()
                .limit(1)
                .flatMap(stem ->
                        IntStream.range(0, stem.length()).mapToObj(cut -> stem.substring(stem.length() - 1 - cut)))
                .filter(name -> !isKnown(name)
                        && all.stream()
                                .allMatch(stem -> stem.equals(name)
                                        || (stem.endsWith(name)
                                                && !Markup.GREEK.containsKey(stem)
                                                && !cuts(
                                                                stem.substring(0, stem.length() - name.length()),
                                                                List.of(name))
                                                        .isEmpty())))
                .findFirst()
                .orElse("u");
    }

    /** Returns a name without the subscript of a derivative. */
    String stem(String name) {
        return name.replaceFirst(isVariable("y") ? "_(?:xx?|yy?|t)$" : "_(?:xx?|t)$", "");
    }

    boolean isDefined(String name) {
        return defined.contains(name);
    }

    boolean isVariable(String name) {
        return name.length() == 1 && variables.contains(name);
    }

    boolean isFactor(String name) {
        return FACTORS.contains(name) || isVariable(name);
    }

    /** Returns true for the unknown or one of its derivatives, in an equation or a row. */
    boolean isUnknown(String name) {
        return isFormOf(unknowns, name);
    }

    private static boolean isFormOf(List<String> unknowns, String name) {
        return !unknowns.isEmpty() && name.matches(anyOf(unknowns) + "(?:_(?:[xyzt]+|back|forward|central))?");
    }

    private static String anyOf(List<String> unknowns) {
        return unknowns.stream().map(Pattern::quote).collect(Collectors.joining("|", "(?:", "|U)"));
    }

    private boolean isKnown(String name) {
        return isFactor(name)
                || defined.contains(stem(name))
                || defined.contains(name)
                || Parser.FUNCTIONS.containsKey(name);
    }

    /** A Greek letter may be defined by its sign and used by its name, or the reverse. */
    private String spelling(String name) {
        String plain = Lexer.isNumberedParameter(name)
                        && !defined.contains(name)
                        && !defined.contains("eps" + name.charAt(name.length() - 1))
                ? "eps" + name.charAt(name.length() - 1)
                : Lexer.plain(name);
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
    private List<List<String>> cuts(String word, List<String> sought) {
        List<List<List<String>>> ways = new ArrayList<>(List.of(List.of(List.of())));
        for (int end = 1; end <= word.length() && word.length() <= LONGEST; end++) {
            List<List<String>> found = new ArrayList<>();
            for (int start = 0; start < end; start++) {
                String piece = spelling(word.substring(start, end));
                boolean inSubscript = end < word.length()
                        && piece.matches(".*_[" + variables + "]+")
                        && variables.indexOf(word.charAt(end)) >= 0;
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
        Matcher derivative = Pattern.compile("(.*" + anyOf(unknowns) + ")([" + variables + "]+)")
                .matcher(word);
        if (derivative.matches()) {
            List<List<String>> subscripted = cuts(derivative.group(1) + "_" + derivative.group(2), unknowns);
            return bare || derivative.group(2).length() > 1
                    ? subscripted
                    : Stream.concat(subscripted.stream(), cuts(word, unknowns).stream())
                            .toList();
        }
        // Before a power, a last e is Euler's number.
        List<List<String>> ways = cuts(word, unknowns);
        return ways.isEmpty() && word.endsWith("e") && next.is("^")
                ? cuts(word.substring(0, word.length() - 1), unknowns).stream()
                        .map(way -> Stream.concat(way.stream(), Stream.of("e")).toList())
                        .toList()
                : ways;
    }
}
