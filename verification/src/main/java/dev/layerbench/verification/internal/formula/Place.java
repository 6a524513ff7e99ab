package dev.layerbench.verification.internal.formula;

/**
 * A place in a problem file.
 *
 * @param line counted from 1, or 0 for the file as a whole
 * @param formula the formula's text, or empty
 * @param index the character within the formula
 */
public record Place(int line, String key, String formula, int index) {
    private static final int CONTEXT = 45;

    /** The file as a whole. */
    public static final Place FILE = new Place(0, "", "", 0);

    /** Returns a line's key. */
    public static Place of(int line, String key) {
        return new Place(line, key, "", 0);
    }

    /** Returns another character of the same formula. */
    public Place at(int other) {
        return new Place(line, key, formula, other);
    }

    /** Returns the message for a fault here, with the formula and a caret under the place. */
    public String describe(String file, String cause) {
        String head = file + (line > 0 ? ":" + line : "") + ": ";
        if (formula.isBlank()) {
            return head + (key.isEmpty() ? "" : key + ": ") + cause;
        }
        int from = Math.max(0, index - CONTEXT);
        int to = Math.min(formula.length(), index + CONTEXT);
        String lead = from > 0 ? "..." : "";
        String shown = formula.substring(from, to).replaceAll("\\p{Cc}", " ");
        return head + key + ", column " + (index + 1) + ": " + cause + "\n    " + lead + shown
                + (to < formula.length() ? "..." : "") + "\n    " + " ".repeat(lead.length() + index - from) + "^";
    }
}
