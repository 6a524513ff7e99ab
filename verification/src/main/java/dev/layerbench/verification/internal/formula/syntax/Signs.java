package dev.layerbench.verification.internal.formula.syntax;

/** Undoes what word processors and PDF viewers do to signs. */
public final class Signs {
    private Signs() {}

    /** Makes spaces, dashes and quotation marks plain, one character for one. */
    public static String plain(String text) {
        return text.replaceAll("\\p{Zs}", " ")
                .replaceAll("[\\p{Pd}−]", "-")
                .replaceAll("[“”„]", "\"")
                .replaceAll("[‘’]", "'");
    }
}
