package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table's lines from the top, and gives each error and order the values that its head and its labels name. */
final class Body {
    /** A caption and a head have no more lines than this. */
    private static final int MOST_ABOVE = 20;

    final Entries entries = new Entries();
    final List<Line> captions = new ArrayList<>();
    final List<Integer> passedOver = new ArrayList<>();

    private final boolean sizesDown;
    private final boolean flatPowers;
    private final List<Line> above = new ArrayList<>();
    private @Nullable Head head;
    /** The labels so far: one that spans rows is printed once. */
    private Key labels = Key.EMPTY;

    private boolean labelWaits;
    /** The last row of errors, until it has its orders. */
    private @Nullable Key awaitingOrders;

    private boolean skipping;
    /** A caption that follows rows, and so ends the table. */
    private @Nullable Line nextCaption;

    Body(List<Line> lines) {
        List<Line> measured = lines.stream().filter(Line::hasMeasures).toList();
        long sized = measured.stream().filter(line -> line.has(Token::isSize)).count();
        sizesDown = sized > 1 && 3 * sized >= measured.size();
        flatPowers = lines.stream().anyMatch(line -> line.has(token -> token.form() == Token.Form.FLAT_POWER));
        lines.forEach(this::take);
    }

    private void take(Line line) {
        boolean begun = head != null && above.isEmpty();
        // Among rows that start with N, only named parameters over several columns start a new head.
        boolean mayBeHead = !sizesDown
                || !begun
                || (line.has(Token::isNamed) && Objects.requireNonNull(head).width() > 1);
        boolean isHead = mayBeHead && Head.givesColumns(line, sizesDown);
        boolean isRow = !isHead
                && !line.isProse()
                && (begun || (line.hasMeasures() && (!sizesDown || line.has(Token::isSize))) || isLabel(line));
        if (isRow && !above.isEmpty()) {
            Optional<Head> found = Head.of(above, sizesDown);
            if (found.isPresent() || head != null) {
                boolean first = head == null;
                head = found.orElse(head);
                above.stream()
                        .filter(other -> first && (!sizesDown || !Head.givesColumns(other, true)))
                        .forEach(captions::add);
                above.clear();
            }
        }
        if (isRow && nextCaption != null && line.hasMeasures()) {
            throw nextCaption.refusal("a second table begins here; give one table at a time");
        } else if (isRow && head != null) {
            read(BodyRow.of(line, head, sizesDown));
        } else if (line.isCaption() && begun) {
            captions.add(line);
            nextCaption = line.has(token -> token.text().matches("(?i)cont(inued|d)?")) ? null : line;
        } else if (!begun
                || isHead
                || !line.isProse()
                || line.tokens().get(0).role().isParameter()) {
            above.add(line);
            if (above.size() > MOST_ABOVE) {
                above.remove(0);
            }
        }
    }

    /** Returns true if a line under a head holds only a row's label. */
    private boolean isLabel(Line line) {
        return !sizesDown
                && line.tokens().stream()
                        .allMatch(token -> token.isNumber()
                                && (token.isPower() || token.role().isParameter()))
                && above.stream().anyMatch(other -> Head.givesColumns(other, false));
    }

    private void read(BodyRow row) {
        if (row.numbers().stream().allMatch(Token::isNamed)
                || (row.line().tokens().size() == 1 && !row.line().hasMeasures())) {
            readLabel(row);
            return;
        }
        List<Token> numbers = row.labels().stream()
                .filter(token -> token.isNumber() && !token.bracketed())
                .toList();
        boolean worded = row.labels().stream().anyMatch(Token::isWord);
        boolean isOrders =
                row.isLabelled(Role.ORDER) || (numbers.isEmpty() && !worded && !labelWaits && looksLikeOrders(row));
        boolean known = row.isLabelled(Role.ORDER) || row.isLabelled(Role.ERROR);
        boolean isCase = row.labels().stream().anyMatch(token -> token.text().equals("case"));
        skipping = isOrders ? skipping && numbers.isEmpty() : isCase || (worded && !known && numbers.isEmpty());
        if (skipping || (isOrders && row.head().width() > 2 && row.values().size() == 1)) {
            passedOver.add(row.line().number());
            return;
        }
        row.requireReadable();
        labels = labels.with(label(row, numbers));
        if (isOrders) {
            readOrders(row, !numbers.isEmpty());
        } else if (numbers.isEmpty() && !labelWaits && (!worded || sizesDown)) {
            throw row.line()
                    .refusal("this row has no label, or lacks a number; give its " + (sizesDown ? "N" : "eps")
                            + ", and mark a missing error with a dash");
        } else {
            readErrors(row, numbers.isEmpty() && !labelWaits ? Key.UNIFORM : labels);
        }
        labelWaits = false;
    }

    /** A label may stand on a line of its own, above the rows that it spans. */
    private void readLabel(BodyRow row) {
        List<Token> numbers = row.line().tokens().stream()
                .filter(token -> token.isNamed() || (token.isPower() && !token.isSize()))
                .toList();
        if (row.line().has(token -> token.form() == Token.Form.UNREADABLE)) {
            row.requireReadable();
        }
        labels = labels.with(label(row, numbers));
        labelWaits |= !numbers.isEmpty() && row.values().stream().noneMatch(token -> token.form() == Token.Form.GAP);
        skipping = row.values().stream().anyMatch(token -> token.form() == Token.Form.GAP);
    }

    private boolean looksLikeOrders(BodyRow row) {
        List<Token> numbers = row.numbers();
        if (numbers.stream().allMatch(Token::bracketed)) {
            return true;
        }
        // A row of errors that has lost a number must not pass for one of orders.
        boolean falls = numbers.size() > 2
                && IntStream.range(2, numbers.size())
                        .allMatch(index -> numbers.get(index).value() > 0
                                && numbers.get(index).value()
                                        < Math.min(
                                                0.1,
                                                0.8 * numbers.get(index - 1).value()));
        return !falls
                && numbers.stream()
                        .noneMatch(token -> token.form() == Token.Form.SCIENTIFIC && Math.abs(token.value()) < 0.1);
    }

    private Key label(BodyRow row, List<Token> numbers) {
        List<Role> names = row.head().labels();
        Key key = Key.EMPTY;
        for (int index = 0; index < numbers.size(); index++) {
            Token token = numbers.get(index);
            // Where a label is left out, it is the leftmost, which spans several rows.
            int place = names.size() - numbers.size() + index;
            Role name = row.head().places().get(token.column());
            name = name != null && row.line().gridded() ? name : place >= 0 ? names.get(place) : null;
            if (name == null
                    && numbers.size() > 1
                    && !token.isNamed()
                    && numbers.stream().filter(other -> !other.isNamed()).count() > 1) {
                throw token.refusal("the head does not say what this label is; name its column eps, mu, N or M");
            }
            if (sizesDown && token.isSize() && !key.has(Role.CELLS) && (names.size() < 2 || numbers.size() == 1)) {
                name = Role.CELLS;
            }
            name = name != null ? name : Role.EPS;
            boolean zeroth = flatPowers && name.isParameter() && token.text().matches("20|40|100");
            if (name.isParameter() && !zeroth && token.isSize()) {
                throw token.refusal(
                        "this stands where a small parameter would; if it is a power, write it as 2^0 or 10^0");
            }
            key = key.with(zeroth ? Key.one(name, 1) : Key.of(token, name));
        }
        return key;
    }

    private void readErrors(BodyRow row, Key key) {
        List<BodyRow.Slot> slots = row.slots();
        for (int column = 0; column < slots.size(); column++) {
            Head.Column top = row.head().columns().get(column);
            entries.addError(
                    key.with(top.key()),
                    slots.get(column).error(),
                    sizesDown ? row.labels().get(0) : top.token());
            entries.addOrder(key.with(top.key()), slots.get(column).order());
        }
        awaitingOrders = slots.stream().anyMatch(slot -> slot.order().isNumber()) ? null : key;
    }

    /** Orders that follow no row of their own are those of the largest errors. */
    private void readOrders(BodyRow row, boolean labelled) {
        if (!labelled && awaitingOrders == null && (sizesDown || !row.isLabelled(Role.ORDER))) {
            throw row.line().refusal("these look like orders, but no row of errors above them lacks any");
        }
        Key key = labelled ? labels : Objects.requireNonNullElse(awaitingOrders, Key.UNIFORM);
        List<Token> orders = row.orders(sizesDown);
        for (int column = 0; column < orders.size(); column++) {
            entries.addOrder(key.with(row.head().columns().get(column).key()), orders.get(column));
        }
        awaitingOrders = null;
    }
}
