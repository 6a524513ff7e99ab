package dev.layerbench.verification.internal.printed;

/**
 * A word, a number or a gap in a table.
 *
 * @param role a word's meaning, or the name that a number was given with an equals sign
 * @param second the other number of a pair, or a quotient's divisor
 * @param column the cell's place in its row, from 0; in plain text, the token's
 */
record Token(Form form, Role role, Figure figure, double second, boolean bracketed, String text, int line, int column) {
    /** How it is written. */
    enum Form {
        INTEGER,
        DECIMAL,
        SCIENTIFIC,
        POWER,
        /** A power whose exponent came down to the line when it was copied, as in {@code 10-4}. */
        FLAT_POWER,
        QUOTIENT,
        PAIR,
        WORD,
        GAP,
        UNREADABLE
    }

    /** A smaller whole number is a size only where larger ones follow it. */
    private static final int LEAST_SIZE = 4;

    static Token gap(int line, int column) {
        return new Token(Form.GAP, Role.OTHER, Figure.NONE, Double.NaN, false, "", line, column);
    }

    /** Returns this number as the value of a name, unless it has one. */
    Token named(Role name) {
        return isNamed() ? this : meaning(name);
    }

    Token meaning(Role other) {
        return new Token(form, other, figure, second, bracketed, text, line, column);
    }

    static Token word(String text, Token place) {
        return new Token(Form.WORD, Role.OTHER, Figure.NONE, Double.NaN, false, text, place.line, place.column);
    }

    boolean isGap() {
        return form == Form.GAP;
    }

    /** Returns true if both are written alike: in one form, and with as many digits. */
    boolean isLike(Token other) {
        return form == other.form && bracketed == other.bracketed && digits() == other.digits();
    }

    private long digits() {
        return switch (form) {
            case DECIMAL -> Math.round(Math.log10(figure.unit()));
            case SCIENTIFIC -> text.replaceFirst("^[^\\d.]*+([\\d.]*+).*", "$1").length();
            default -> 0;
        };
    }

    /** Returns true if it is too small for the order of a method that converges. */
    boolean isSmall() {
        return isMeasure() && value() > 0 && value() < 0.1;
    }

    boolean isNumber() {
        return figure.isPrinted();
    }

    boolean isWord() {
        return form == Form.WORD;
    }

    boolean isWord(Role meaning) {
        return isWord() && role == meaning;
    }

    boolean isPlainWord() {
        return isWord() && role.isPlainWord();
    }

    boolean isNamed() {
        return isNumber() && role != Role.OTHER;
    }

    boolean isPower() {
        return form == Form.POWER || form == Form.FLAT_POWER;
    }

    /** Returns true if it could be an error or an order, and no size. */
    boolean isMeasure() {
        return !isNamed() && (form == Form.DECIMAL || form == Form.SCIENTIFIC) && !isSize();
    }

    boolean isSize() {
        return isNamed()
                ? role.isSize()
                : !bracketed && form != Form.DECIMAL && form != Form.SCIENTIFIC && figure.value() >= LEAST_SIZE;
    }

    double value() {
        return form == Form.QUOTIENT ? figure.value() / second : figure.value();
    }

    IllegalArgumentException refusal(String cause) {
        return new IllegalArgumentException(
                "line " + line + ", cell " + (column + 1) + (text.isEmpty() ? "" : " ('" + text + "')") + ": " + cause);
    }
}
