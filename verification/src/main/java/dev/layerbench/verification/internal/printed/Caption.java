package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values that the text around a table gives, such as "for eps = 1e-8 and M = 16, 32". */
record Caption(Map<Role, List<Double>> values, boolean hasStepRule) {
    /** As in "M = N/2" or "mu = 0.5 eps". "M = N" is what a table without M means anyway. */
    private static final Pattern FORMULA = Pattern.compile(
            "\\b(M|dt|tau|mu|eps) ?= ?+(?!N(?! ?[/^*]))(?:[-\\d/^*) ]|\\.(?=\\d)|(?<=[/^*=] ?)\\(){0,20}+"
                    + "(?:N|(?<=[\\d*] ?)h|h(?= ?[/^*])|(?:sqrt)?eps|mu)(?![\\p{L}\\d_]| ?=)");

    static Caption of(List<Line> lines) {
        Map<Role, List<Double>> values = new EnumMap<>(Role.class);
        boolean rule = false;
        for (Line line : lines) {
            Map<Role, List<Double>> inLine = new EnumMap<>(Role.class);
            Role name = Role.OTHER;
            Set<Role> ruled = ruled(line);
            for (Token token : line.tokens()) {
                name = token.isNamed() ? token.role() : token.isNumber() ? name : Role.OTHER;
                if (name != Role.OTHER && !ruled.contains(name) && (token.isNamed() || line.isProse())) {
                    inLine.computeIfAbsent(name.plain(), absent -> new ArrayList<>())
                            .add(name.plain(token.value()));
                }
            }
            rule |= ruled.contains(Role.STEPS) || ruled.contains(Role.STEP);
            values.putAll(inLine);
        }
        return new Caption(values, rule);
    }

    /** Returns the names that a line gives by a formula, whose first number is not their value. */
    private static Set<Role> ruled(Line line) {
        return Stream.concat(
                        line.tokens().stream()
                                .filter(token -> token.form() == Token.Form.UNREADABLE)
                                .map(Token::role),
                        FORMULA.matcher(line.isProse() ? line.text() : "")
                                .results()
                                .map(formula -> Role.of(formula.group(1))))
                .collect(Collectors.toSet());
    }

    /** Returns the parameters that have one value. */
    Key parameters() {
        return Stream.of(Role.EPS, Role.MU)
                .filter(name -> !Double.isNaN(get(name, 0, 1)))
                .map(name -> Key.one(name, get(name, 0, 1)))
                .reduce(Key.EMPTY, Key::with);
    }

    /** Returns a name's value for one of several sizes, or NaN unless it has one value or one for each. */
    double get(Role name, int index, int count) {
        List<Double> given = values.getOrDefault(name, List.of());
        return given.size() == 1 || given.size() == count ? given.get(index % given.size()) : Double.NaN;
    }
}
