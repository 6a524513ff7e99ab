package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The values that the text around a table gives, such as "for eps = 1e-8 and M = 16, 32". */
record Caption(Map<Role, List<Double>> values, boolean hasStepRule) {
    static Caption of(List<Line> lines) {
        Map<Role, List<Double>> values = new EnumMap<>(Role.class);
        boolean rule = false;
        for (Line line : lines) {
            Map<Role, List<Double>> inLine = new EnumMap<>(Role.class);
            Role name = Role.OTHER;
            for (Token token : line.tokens()) {
                name = token.isNamed() ? token.role() : token.isNumber() ? name : Role.OTHER;
                if (name != Role.OTHER && (token.isNamed() || line.isProse())) {
                    inLine.computeIfAbsent(name == Role.EPS_SQUARED ? Role.EPS : name, absent -> new ArrayList<>())
                            .add(name == Role.EPS_SQUARED ? Math.sqrt(token.value()) : token.value());
                }
                rule |= token.form() == Token.Form.UNREADABLE
                        && (token.role() == Role.STEPS || token.role() == Role.STEP);
            }
            values.putAll(inLine);
        }
        return new Caption(values, rule);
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
