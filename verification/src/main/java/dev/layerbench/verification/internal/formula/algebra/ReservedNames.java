package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.syntax.Lexer;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The names that mean something in every formula. */
public final class ReservedNames {
    static final List<String> SUBSCRIPTS = List.of("", "_x", "_xx", "_t");

    static final Map<String, Op> VARIABLES = Map.of("x", Op.X, "t", Op.T, "eps", Op.EPS, "mu", Op.MU);

    private ReservedNames() {}

    /** Refuses a name that a formula could not refer to, or that means something already. */
    public static void requireFreeName(String name, Place place, String unknown) {
        String plain = Lexer.plain(name);
        if (!Lexer.isName(name)) {
            throw new Refusal(place, "this is not a name; use letters, digits and _, starting with a letter");
        }
        if (isBuiltIn(plain) || SUBSCRIPTS.stream().anyMatch(subscript -> plain.equals(unknown + subscript))) {
            throw new Refusal(
                    place,
                    "'" + name + "' is built in and cannot be defined; choose another name"
                            + (plain.equals("eps") || plain.equals("mu")
                                    ? ", or give its values with --" + plain
                                    : ""));
        }
    }

    public static boolean isBuiltIn(String name) {
        return VARIABLES.containsKey(name) || name.equals("pi") || Parser.FUNCTIONS.containsKey(name);
    }

    /** Returns eps for {@code eps1} and mu for {@code eps2}, however those are spelled. A file may define either name itself. */
    public static Optional<Op> numberedParameter(String name) {
        return Optional.of(name).filter(Lexer::isNumberedParameter).map(any -> name.endsWith("1") ? Op.EPS : Op.MU);
    }
}
