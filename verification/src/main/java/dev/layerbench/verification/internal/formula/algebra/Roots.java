package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;

/** Reads {@code root(F, s, lo, hi)}. */
final class Roots {
    private Roots() {}

    /** Returns F with its variable renamed. It hides a named formula only in F's own text, and an inner root may hide it in turn. */
    static Syntax body(Syntax call, String renamed) {
        List<Syntax> operands = call.operands();
        if (operands.size() != 4 || !operands.get(1).isName(operands.get(1).text())) {
            throw new Refusal(
                    call.place(), "write root(F, s, lo, hi): the s from lo to hi at which the formula F changes sign");
        }
        String variable = operands.get(1).text();
        Syntax body = rename(operands.get(0), variable, renamed, 0);
        if (!NameAdvice.mentions(body, renamed::equals)) {
            throw new Refusal(
                    call.place(),
                    "this formula does not have " + variable
                            + " in its own text, so it has no root; write out each named formula that is to see it");
        }
        return body;
    }

    private static Syntax rename(Syntax node, String variable, String renamed, int depth) {
        if (node.isName(variable)) {
            return new Syntax(null, renamed, List.of(), node.place());
        }
        boolean hides = node.op() == null
                && node.text().equals("root")
                && node.operands().size() == 4
                && node.operands().get(1).isName(variable);
        List<Syntax> operands = new ArrayList<>(node.operands());
        for (int index = hides ? 2 : 0; index < operands.size() && depth <= Resolver.MAX_DEPTH; index++) {
            operands.set(index, rename(operands.get(index), variable, renamed, depth + 1));
        }
        return new Syntax(node.op(), node.text(), List.copyOf(operands), node.place());
    }
}
