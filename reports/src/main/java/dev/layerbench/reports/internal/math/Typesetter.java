package dev.layerbench.reports.internal.math;

import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.syntax.Parser;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Sets a formula's tree as a paper would, with just the brackets that its meaning needs. */
public final class Typesetter {
    /** Beyond this many operations a formula is no longer read, and may exceed TeX's limits. */
    private static final int MOST_PARTS = 400;

    /** How tightly a formula holds together, from the loosest. */
    private enum Binding {
        EITHER,
        BOTH,
        RELATION,
        SUM,
        SIGNED,
        PRODUCT,
        POWER,
        ATOM
    }

    /** Whether a quotient is a fraction. Within one, and in an exponent, it has a slash. */
    private final boolean stacks;

    /** What an integral is taken over. */
    private final Formula element;

    private Typesetter(boolean stacks, Formula element) {
        this.stacks = stacks;
        this.element = element;
    }

    public static Formula of(Syntax formula) {
        return of(formula, false);
    }

    /** With {@code plane}, integrals are over x and y. */
    public static Formula of(Syntax formula, boolean plane) {
        if (parts(formula) > MOST_PARTS) {
            return Symbols.word("(a long formula; see the file)");
        }
        Formula element = (plane ? Stream.of("x", "y") : Stream.of("x"))
                .map(variable -> Symbols.SPACE.then(Symbols.word("d"), Symbols.name(variable)))
                .reduce(Formula.EMPTY, Formula::then);
        return new Typesetter(true, element).set(formula);
    }

    private static int parts(Syntax formula) {
        int count = 0;
        for (Deque<Syntax> open = new ArrayDeque<>(List.of(formula)); !open.isEmpty(); count++) {
            open.addAll(open.pop().operands());
        }
        return count;
    }

    private static boolean isCall(Syntax node) {
        return Parser.FUNCTIONS.containsKey(node.text())
                || (node.op() == Op.DIVIDE && node.text().equals("coth"));
    }

    private static Binding binding(Syntax node) {
        Op op = node.op();
        if (op == null || (isCall(node) && op != Op.MULTIPLY)) {
            return Binding.ATOM;
        }
        return switch (op) {
            case CONSTANT ->
                node.text().startsWith("-") ? Binding.SIGNED : isScaled(node) ? Binding.PRODUCT : Binding.ATOM;
            case MAX -> Binding.EITHER;
            case MIN -> Binding.BOTH;
            case LESS, AT_MOST, EQUAL -> Binding.RELATION;
            case ADD, SUBTRACT -> node.isEquation() ? Binding.RELATION : Binding.SUM;
            case NEGATE -> Binding.SIGNED;
            case MULTIPLY, DIVIDE -> isSigned(node) ? Binding.SIGNED : Binding.PRODUCT;
            default -> Binding.POWER;
        };
    }

    /** A number such as 1e-8 is set with a power of ten. */
    private static boolean isScaled(Syntax number) {
        return Symbols.number(Double.parseDouble(number.text())).plain().contains("e");
    }

    private static boolean isSigned(Syntax product) {
        return binding(product.operands().get(0)) == Binding.SIGNED;
    }

    private Formula set(Syntax node, Binding least) {
        return binding(node).compareTo(least) < 0 ? set(node).bracketed() : set(node);
    }

    private Formula set(Syntax node) {
        Op op = node.op();
        if (op == null) {
            return node.operands().isEmpty() ? Symbols.name(node.text()) : named(node.text(), node.operands());
        }
        if (op == Op.CONSTANT) {
            return Symbols.number(Double.parseDouble(node.text()));
        }
        Syntax left = node.operands().get(0);
        Syntax right = node.operands().get(node.operands().size() - 1);
        if (isCall(node) && op != Op.MULTIPLY) {
            return function(node, left, right);
        }
        return switch (op) {
            case MAX -> set(left, Binding.EITHER).then(Symbols.joint("or"), set(right, Binding.EITHER));
            case MIN -> set(left, Binding.BOTH).then(Symbols.joint("and"), set(right, Binding.BOTH));
            case LESS, AT_MOST, EQUAL -> relation(node, left, right);
            case ADD -> set(left, Binding.SUM).then(Symbols.PLUS, set(right, Binding.PRODUCT));
            case SUBTRACT ->
                node.isEquation()
                        ? set(left).then(Symbols.EQUALS, set(right))
                        : set(left, Binding.SUM).then(Symbols.MINUS, set(right, Binding.PRODUCT));
            case NEGATE -> Symbols.NEGATIVE.then(set(left, Binding.PRODUCT));
            case MULTIPLY -> product(left, right);
            case DIVIDE -> quotient(left, right);
            default -> power(left, right);
        };
    }

    /** The parser has turned each {@code a > b} round. */
    private Formula relation(Syntax node, Syntax left, Syntax right) {
        boolean strict = node.op() == Op.LESS;
        return node.text().startsWith(">")
                ? set(right).then(strict ? Symbols.GREATER : Symbols.AT_LEAST, set(left))
                : set(left)
                        .then(
                                node.op() == Op.EQUAL ? Symbols.EQUALS : strict ? Symbols.LESS : Symbols.AT_MOST,
                                set(right));
    }

    /** A product has its dot wherever it could be taken for a longer name, a number or a function's argument. */
    private Formula product(Syntax left, Syntax right) {
        // 1/2 x could be read as 1/(2x).
        Formula first = endsInDivisor(left) ? set(left).bracketed() : set(left, Binding.SIGNED);
        Formula second = set(right, Binding.PRODUCT);
        String before = first.plain().replaceFirst("^.*?([\\p{L}\\d_]*)$", "$1");
        String after = second.plain().replaceFirst("^([\\p{L}\\d_]*\\(?).*", "$1");
        boolean afterName = before.matches("\\p{L}.*");
        boolean dot = after.matches("\\d.*")
                || (afterName && !Symbols.isOneLetter(before))
                || (afterName && after.equals("(") && !before.matches("[xytC]|eps|mu"))
                || (after.matches("\\p{L}.*[^(]") && !Symbols.isOneLetter(after));
        return first.then(
                dot ? Symbols.DOT : first.plain().endsWith(")") ? Symbols.LOOSE_TIMES : Symbols.TIMES, second);
    }

    /** A quotient of two names or numbers, such as N/2, stays on its line. */
    private boolean isFraction(Syntax above, Syntax below) {
        return stacks && !(above.operands().isEmpty() && below.operands().isEmpty());
    }

    private boolean endsInDivisor(Syntax node) {
        List<Syntax> parts = node.operands();
        return binding(node) != Binding.ATOM
                && (node.op() == Op.DIVIDE
                        ? !isFraction(parts.get(0), parts.get(1))
                        : (node.op() == Op.MULTIPLY || node.op() == Op.NEGATE)
                                && endsInDivisor(parts.get(parts.size() - 1)));
    }

    private Formula quotient(Syntax above, Syntax below) {
        Typesetter flat = new Typesetter(false, element);
        Formula slashed = flat.set(above, Binding.SIGNED).then(Symbols.SLASH, flat.set(below, Binding.POWER));
        return isFraction(above, below) ? flat.set(above).over(flat.set(below)).typed(slashed.plain()) : slashed;
    }

    private Formula power(Syntax base, Syntax exponent) {
        Formula raised = set(base, Binding.ATOM);
        Formula by = new Typesetter(false, element).set(exponent);
        boolean bare = binding(exponent) == Binding.ATOM || by.plain().matches("-[\\w.]+");
        // A root or a function with a power of its own would read as a power of its argument.
        return (base.operands().isEmpty() || binding(base) != Binding.ATOM ? raised : raised.bracketed())
                .to(by)
                .typed(raised.plain() + "^" + (bare ? by.plain() : "(" + by.plain() + ")"));
    }

    private Formula function(Syntax node, Syntax first, Syntax second) {
        Op op = Objects.requireNonNull(node.op());
        Formula call = call(
                Symbols.word(op == Op.LOG ? "ln" : node.text()), op == Op.DIVIDE ? second.operands() : node.operands());
        return switch (op) {
            case SQRT -> set(first).root();
            case ABS -> set(first).absolute().typed(call.plain());
            case POW -> power(first, second).bracketed().typed(call.plain());
            case GAMMA -> call(Symbols.name("Gamma"), node.operands()).typed(call.plain());
            default -> call;
        };
    }

    private Formula call(Formula name, List<Syntax> arguments) {
        return name.then(
                Formula.list(arguments.stream().map(this::set).toList()).bracketed());
    }

    private Formula named(String name, List<Syntax> arguments) {
        Syntax first = arguments.get(0);
        if (name.startsWith("_")) {
            return set(first).bracketed().sub(Symbols.index(name.substring(1)));
        }
        Formula call = call(Symbols.isOneLetter(name) ? Symbols.name(name) : Symbols.word(name), arguments);
        Formula printed = switch (name + "/" + arguments.size()) {
            case "Laplace/1" -> Symbols.name("Delta").then(set(first, Binding.ATOM));
            case "jump/1" -> set(first).between("[", "]", "[", "]");
            case "floor/1" -> set(first).between("\\lfloor", "\\rfloor", "⌊", "⌋");
            case "ceil/1" -> set(first).between("\\lceil", "\\rceil", "⌈", "⌉");
            case "integral/1" -> Symbols.INTEGRAL.then(set(first, Binding.PRODUCT), element);
            case "maximum/1" -> call(Symbols.word("max"), arguments);
            case "caputo/2" ->
                Symbols.name("D_t")
                        .to(new Typesetter(false, element).set(arguments.get(1)))
                        .then(set(first, Binding.ATOM));
            default -> call;
        };
        return printed.typed(call.plain());
    }
}
