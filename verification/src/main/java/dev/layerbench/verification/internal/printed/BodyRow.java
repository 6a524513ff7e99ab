package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line under a head, parted into its labels and its values. */
record BodyRow(Head head, Line line, List<Token> labels, List<Token> values) {
    /** A column's error and its order; either may be a gap. */
    record Slot(Token error, Token order) {}

    static BodyRow of(Line line, Head head, boolean sizesDown) {
        List<Token> tokens = line.tokens();
        int count = head.gridded() && line.gridded()
                ? (int) tokens.stream().filter(token -> head.under(token) < 0).count()
                : sizesDown ? sizeLabels(tokens, head) : parameterLabels(tokens, head);
        List<Token> values = tokens.stream()
                .skip(count)
                .filter(token -> !line.gridded() || !head.unread().contains(token.column()))
                .toList();
        return new BodyRow(head, line, tokens.subList(0, count), values);
    }

    /** Returns how many tokens lead up to the last word or named number, unless that comes after the errors have begun. */
    private static int worded(List<Token> tokens, Head head) {
        int count = 0;
        int numbers = 0;
        for (int index = 0;
                index < tokens.size() && numbers <= Math.max(1, head.labels().size());
                index++) {
            Token token = tokens.get(index);
            count = token.isWord() || token.isNamed() ? index + 1 : count;
            numbers += token.isNumber() && !token.bracketed() ? 1 : 0;
        }
        return count;
    }

    private static int sizeLabels(List<Token> tokens, Head head) {
        int count = worded(tokens, head);
        for (int index = 0;
                index < Math.min(tokens.size(), Math.max(1, head.labels().size()));
                index++) {
            count = tokens.get(index).isSize() ? Math.max(count, index + 1) : count;
        }
        return count > 0
                        && count < tokens.size()
                        && head.labels().contains(Role.STEP)
                        && tokens.get(count - 1).isSize()
                        && !tokens.get(count - 1).isNamed()
                        && tokens.get(count - 1).form() == Token.Form.INTEGER
                ? count + 1
                : count;
    }

    private static int parameterLabels(List<Token> tokens, Head head) {
        int worded = worded(tokens, head);
        if (worded > 0) {
            return worded;
        }
        long unbracketed = tokens.stream().filter(token -> !token.bracketed()).count();
        int width = head.width();
        for (int count = Math.max(1, head.labels().size()); count > 0; count--) {
            long rest = unbracketed - count;
            if (count <= tokens.size()
                    && tokens.get(count - 1).isNumber()
                    && (tokens.get(count - 1).isPower()
                            || rest == width
                            || rest == 2L * width
                            || rest == 2L * width - 1)) {
                return count;
            }
        }
        return 0;
    }

    boolean isLabelled(Role role) {
        return labels.stream().anyMatch(token -> token.isWord(role));
    }

    List<Token> numbers() {
        return values.stream().filter(Token::isNumber).toList();
    }

    private boolean hasPlaces() {
        return head.gridded() && line.gridded();
    }

    private Token gap() {
        return Token.gap(line.number(), labels.size());
    }

    /** Refuses what is neither a plain number nor a gap. */
    void requireReadable() {
        for (Token token : Stream.concat(
                        labels.stream().filter(label -> label.form() == Token.Form.UNREADABLE), values.stream())
                .toList()) {
            boolean plain = token.isMeasure() || (token.form() == Token.Form.INTEGER && !token.isNamed());
            if (token.form() != Token.Form.GAP && !(plain && Double.isFinite(token.value()))) {
                throw token.refusal("this is no number that a table prints; mark a missing one with a dash");
            }
        }
    }

    /** Reads the values as a row of orders. */
    List<Token> orders(boolean sizesDown) {
        if (hasPlaces()) {
            return groups(1).stream()
                    .map(group ->
                            group.stream().filter(Token::isNumber).findFirst().orElse(gap()))
                    .toList();
        }
        if (values.size() != head.width() && (sizesDown || values.size() != head.width() - 1)) {
            throw miscount("orders");
        }
        return Stream.concat(values.stream(), Stream.of(gap()))
                .limit(head.width())
                .toList();
    }

    /** Reads the values as errors, perhaps with an order beside each. */
    List<Slot> slots() {
        List<List<Token>> groups = hasPlaces() ? groups(2) : counted();
        List<Slot> slots = new ArrayList<>();
        for (int column = 0; column < groups.size(); column++) {
            List<Token> group =
                    groups.get(column).stream().filter(Token::isNumber).toList();
            boolean led = !group.isEmpty()
                    && !group.get(0).bracketed()
                    && groups.get(column).get(0).isNumber()
                    && (!hasPlaces()
                            || group.size() > 1
                            || group.get(0).column()
                                    == head.columns().get(column).token().column());
            Slot slot = new Slot(
                    led ? group.get(0) : gap(), group.size() > (led ? 1 : 0) ? group.get(group.size() - 1) : gap());
            if (slot.order.form() == Token.Form.SCIENTIFIC
                    && Math.abs(slot.order.value()) < 0.1
                    && slot.order.figure().unit() > 1e-12) {
                throw slot.order.refusal(
                        "this stands where an order would, but looks like an error; give each column of errors its own head");
            }
            if (slot.error.value() < 0) {
                throw slot.error.refusal("an error cannot be negative");
            }
            slots.add(slot);
        }
        return slots;
    }

    private List<List<Token>> groups(int most) {
        List<List<Token>> groups =
                Stream.<List<Token>>generate(ArrayList::new).limit(head.width()).toList();
        for (Token token : values) {
            List<Token> group = groups.get(head.under(token));
            group.add(token);
            if (group.stream().filter(Token::isNumber).count() > most) {
                throw token.refusal("this number has no head of its own");
            }
        }
        return groups;
    }

    /** Without cells, only the count of the values and their forms tell errors from orders. */
    private List<List<Token>> counted() {
        int width = head.width();
        IntPredicate isOrder;
        if (values.stream().anyMatch(Token::bracketed) || values.size() == width) {
            isOrder = index -> values.get(index).bracketed();
        } else if (values.size() == 2 * width) {
            isOrder = index -> index % 2 == 1;
        } else if (values.size() == 2 * width - 1) {
            List<IntPredicate> fitting = Stream.<IntPredicate>of(
                            index -> index % 2 == 1, index -> index > 0 && index % 2 == 0)
                    .filter(this::partsByForm)
                    .toList();
            if (fitting.size() != 1) {
                throw values.get(1).refusal("this may be an error or an order; put a dash where an order is missing");
            }
            isOrder = fitting.get(0);
        } else {
            throw miscount("numbers");
        }
        List<List<Token>> groups = new ArrayList<>();
        for (int index = 0; index < values.size(); index++) {
            if (!isOrder.test(index)
                    || groups.isEmpty()
                    || groups.get(groups.size() - 1).size() > 1) {
                groups.add(new ArrayList<>());
            }
            groups.get(groups.size() - 1).add(values.get(index));
        }
        if (groups.size() != width) {
            throw miscount("numbers");
        }
        return groups;
    }

    /** Returns true if no order is written like an error. */
    private boolean partsByForm(IntPredicate isOrder) {
        Function<Boolean, Set<Double>> forms = orders -> IntStream.range(0, values.size())
                .filter(index ->
                        isOrder.test(index) == orders && values.get(index).isNumber())
                .mapToObj(values::get)
                .map(token -> token.form() == Token.Form.SCIENTIFIC
                        ? 0
                        : token.figure().unit())
                .collect(Collectors.toSet());
        return Collections.disjoint(forms.apply(true), forms.apply(false))
                && !forms.apply(true).contains(0.0);
    }

    private IllegalArgumentException miscount(String what) {
        return line.refusal("this row has " + values.size() + " " + what + " under " + head.width()
                + " heads, so their columns are not certain; mark each missing one with a dash");
    }
}
