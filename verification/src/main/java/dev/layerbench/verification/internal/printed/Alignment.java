package dev.layerbench.verification.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Places a short row of plain text under the fullest one, by how their numbers are written. */
final class Alignment {
    private static final int OTHER_FORM = 4;
    private static final int OTHER_DIGITS = 1;

    /** Only an order is often left out without a mark. */
    private static final int LEFT_OUT = 2;

    private Alignment() {}

    /** Returns the row with a gap for each number that it lacks; nothing if two placings fit alike. */
    static Optional<List<Token>> of(List<Token> row, List<Token> fullest, Token gap) {
        int lacking = fullest.size() - row.size();
        int[][] cost = new int[row.size() + 1][lacking + 1];
        int[][] ways = new int[row.size() + 1][lacking + 1];
        for (int placed = row.size(); placed >= 0; placed--) {
            for (int gaps = lacking; gaps >= 0; gaps--) {
                int taking = placed == row.size()
                        ? Integer.MAX_VALUE
                        : mismatch(row.get(placed), fullest.get(placed + gaps)) + cost[placed + 1][gaps];
                int skipping = gaps == lacking
                        ? Integer.MAX_VALUE
                        : leavingOut(fullest.get(placed + gaps)) + cost[placed][gaps + 1];
                boolean done = placed == row.size() && gaps == lacking;
                cost[placed][gaps] = done ? 0 : Math.min(taking, skipping);
                ways[placed][gaps] = done
                        ? 1
                        : Math.min(
                                2,
                                (taking <= skipping ? ways[placed + 1][gaps] : 0)
                                        + (skipping <= taking ? ways[placed][gaps + 1] : 0));
            }
        }
        List<Token> aligned = new ArrayList<>();
        for (int placed = 0; aligned.size() < fullest.size(); ) {
            int gaps = aligned.size() - placed;
            boolean takes = placed < row.size()
                    && cost[placed][gaps]
                            == mismatch(row.get(placed), fullest.get(aligned.size())) + cost[placed + 1][gaps];
            aligned.add(takes ? row.get(placed++) : gap);
        }
        return Optional.of(aligned)
                .filter(any -> ways[0][0] == 1 || row.stream().noneMatch(Token::isNumber));
    }

    private static int mismatch(Token token, Token above) {
        return token.isGap() || above.isGap() || token.isLike(above)
                ? 0
                : token.form() == above.form() ? OTHER_DIGITS : OTHER_FORM;
    }

    private static int leavingOut(Token above) {
        return above.bracketed() || above.isGap() || (above.form() == Token.Form.DECIMAL && !above.isSmall())
                ? 0
                : above.isSmall() ? LEFT_OUT : LEFT_OUT - 1;
    }
}
