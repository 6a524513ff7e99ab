package dev.layerbench.verification.internal.formula.algebra;

import dev.layerbench.core.internal.text.Numbers;
import dev.layerbench.core.problem.Argument;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.OutOfScope;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * Reads an unknown that is taken elsewhere: {@code u(x - s)}, {@code u(x, t - 1)}, {@code caputo(u, alpha)}, and {@code u(0)} in the
 * condition at 0. Each method returns a key of {@link Unknowns}.
 *
 * @param keys each unknown's and derivative's key, by the name that the file has for it
 * @param known resolves a formula without unknowns
 * @param here where a condition holds; NaN in an equation or a row
 */
record UnknownCalls(
        Algebra algebra,
        Map<String, String> keys,
        FurtherArguments further,
        EquationCalls calls,
        Function<Syntax, Expr> known,
        double here) {
    String withArguments(Syntax call) {
        String key = Objects.requireNonNull(keys.get(call.text()));
        List<Syntax> arguments = call.operands();
        Syntax first = arguments.get(0);
        Syntax last = arguments.get(arguments.size() - 1);
        if (arguments.size() > 2
                || NameAdvice.mentions(first, keys::containsKey)
                || NameAdvice.mentions(last, "y"::equals)) {
            throw NameAdvice.ofArguments(call, keys::containsKey);
        }
        boolean timeOnly = arguments.size() == 1
                && NameAdvice.mentions(first, "t"::equals)
                && !NameAdvice.mentions(first, "x"::equals);
        Expr shift = timeOnly ? algebra.constant(0) : shift(call);
        boolean delayed = (timeOnly || arguments.size() == 2) && calls.isDelayed(known.apply(last), call.place());
        if (!delayed && shift.is(0)) {
            return key;
        }
        int other = Unknowns.otherOf(key);
        if (other < 0 ? key.length() > 1 : !key.equals(Unknowns.other(other))) {
            throw OutOfScope.refusal(
                    call.place(), "this is the " + (delayed ? "delayed" : "shifted") + " value of a derivative");
        }
        if (delayed && !shift.is(0)) {
            throw OutOfScope.refusal(call.place(), "this has a shift and a delay in one term");
        }
        return !delayed
                ? further.keyOf(Argument.Kind.SHIFTED, other < 0 ? further.own : other, shift, call.place())
                : other >= 0 ? Unknowns.otherDelayed(other) : key.equals("u") ? Unknowns.DELAYED : Unknowns.ROW_DELAYED;
    }

    private Expr shift(Syntax call) {
        Syntax first = call.operands().get(0);
        boolean inCondition = !Double.isNaN(here);
        if (first.isName("x") || (inCondition && known.apply(first).is(here))) {
            return algebra.constant(0);
        }
        boolean indexed =
                call.place().key().equals("row") && NameAdvice.mentions(first, name -> name.matches("i|hl|hr"));
        if (inCondition
                || indexed
                || !new Derivative(algebra).of(known.apply(first), Op.X).is(1)) {
            throw NameAdvice.ofArguments(call, keys::containsKey);
        }
        Expr shift = algebra.substitute(known.apply(first), Op.X, algebra.constant(0));
        if (shift.nodes().stream()
                .anyMatch(node -> node.operands().isEmpty()
                        && !Set.of(Op.CONSTANT, Op.EPS, Op.MU).contains(node.op()))) {
            throw OutOfScope.refusal(call.place(), "this shift varies, where it may depend only on eps and mu");
        }
        if (shift.isConstant() && !Double.isFinite(shift.value())) {
            throw new Refusal(call.place(), "this shift is " + shift.value() + "; it must be finite");
        }
        return shift;
    }

    String caputo(Syntax call) {
        Syntax of = call.operands().get(0);
        String key = of.op() != null || !keys.containsKey(of.text())
                ? ""
                : of.operands().isEmpty() ? keys.getOrDefault(of.text(), "") : withArguments(of);
        if (call.operands().size() != 2 || !key.matches("[uU]") || !Double.isNaN(here)) {
            String own = further.names.get(further.own);
            throw new Refusal(
                    call.place(),
                    "only an equation has a Caputo derivative, and only of its own unknown: write caputo(" + own
                            + ", alpha) or D_t^alpha " + own);
        }
        Expr order = known.apply(call.operands().get(1));
        if (!order.isConstant()) {
            throw OutOfScope.refusal(call.place(), "the order of this Caputo derivative is no constant");
        }
        if (!(order.value() > 0 && order.value() < 1)) {
            throw new Refusal(
                    call.place(),
                    "the order of this Caputo derivative is " + Numbers.brief(order.value())
                            + "; it must lie strictly between 0 and 1"
                            + (order.is(1) ? ". For order 1, write " + of.text() + "_t" : ""));
        }
        return further.keyOf(Argument.Kind.CAPUTO, further.own, order, call.place());
    }
}
