package dev.layerbench.verification.internal.printed;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A PDF's text has 25 for 2^5. Where sizes can be read either way, the orders choose. */
final class FlatSizes {
    private static final Pattern FLAT = Pattern.compile("(2)([1-9]|1\\d|2[0-4])|(10)([1-7])");

    private FlatSizes() {}

    /** {@code flatPowers} says whether the file has other powers that are flat; {@code heads} are the sizes as they are printed. */
    static PaperTable settle(PaperTable table, boolean flatPowers, List<Token> heads) {
        List<Integer> literal =
                table.sizes().stream().map(size -> (int) size.cells()).toList();
        List<Integer> powers = literal.stream()
                .map(size -> FLAT.matcher(size.toString()))
                .filter(Matcher::matches)
                .map(flat -> (int)
                        (flat.group(1) != null
                                ? Math.pow(2, Integer.parseInt(flat.group(2)))
                                : Math.pow(10, Integer.parseInt(flat.group(4)))))
                .toList();
        if (powers.size() < Math.max(2, literal.size())
                || table.inWidths()
                || heads.stream().anyMatch(Token::isPower)
                || !powers.equals(powers.stream().sorted().distinct().toList())) {
            return table;
        }
        PaperTable raised = table.withCells(powers);
        double apart = distance(table) - distance(raised);
        boolean consecutive = literal.get(1) == literal.get(0) + 1;
        if (Double.isNaN(apart) && consecutive && !flatPowers) {
            Function<List<Integer>, String> list =
                    sizes -> sizes.stream().map(String::valueOf).collect(Collectors.joining(","));
            throw heads.get(1)
                    .refusal("the sizes may be " + list.apply(literal) + ", or powers whose exponents came down: "
                            + list.apply(powers) + ". No order tells which; say it with --n " + list.apply(powers)
                            + " or --n " + list.apply(literal));
        }
        return (Double.isNaN(apart) ? flatPowers : apart > 0) ? raised : table;
    }

    /** Returns how far the printed orders are from those of the errors, on the whole; NaN if there are none. */
    private static double distance(PaperTable table) {
        return table.rows().stream()
                .flatMapToDouble(row -> IntStream.range(1, table.sizes().size()).mapToDouble(size -> {
                    double order = Math.log(row.errors().get(size - 1).value()
                                    / row.errors().get(size).value())
                            / Math.log(table.sizes().get(size).cells()
                                    / table.sizes().get(size - 1).cells());
                    return Math.abs(
                            Math.log(Math.abs(order / row.orders().get(size - 1).value())));
                }))
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
