package dev.layerbench.verification.internal.printed;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a word of a table stands for. */
enum Role {
    EPS("(?i:(var)?eps(ilon)?)(_?\\(?1\\)?)?"),
    EPS_SQUARED("(?i:(var)?eps(ilon)?)\\^?\\(?2\\)?"),
    EPS_ROOT("sqrteps|eps\\^\\((1/2|0\\.5)\\)"),
    MU("(?i:mu|(var)?eps(ilon)?_\\(?2\\)?)"),
    CELLS("[Nn](_?\\(?x\\)?)?|(?i:n_?)?(?:[Cc]ells|[Ee]lements)"),
    WIDTH("[hH](_?\\(?max\\)?)?|dx"),
    STEPS("[MmK]|[NnM]_?\\(?t\\)?"),
    STEP("dt|tau|k"),
    ORDER("(?i:ord(ers?)?|rates?|roc|eoc|oc|co|cr|conv(ergence)?|slopes?|ratios?)|([pPqQrR]|rho)([\\^_NM][^*]*)?"),
    ERROR("(?i:uniform|max(imum)?|sup|err(ors?)?|mae|mpe)([\\^_].*)?|[EeDd](max)?([\\^_NM].*)?"),
    /** The head of a column whose entries name a series. */
    NAME("(?i:examples?|ex|problems?|methods?|schemes?|norms?)"),
    /** What is neither an error nor an order. */
    UNREAD(
            "(?i:cpu\\w*|(run|wall)?times?|iter\\w*|its|n?_?dofs?|cond\\w*|levels?|cycles?|sec(ond)?s?|memory|unknowns|elapsed)"),
    OTHER(".*");

    private final Pattern spelling;

    Role(String spelling) {
        this.spelling = Pattern.compile(spelling);
    }

    static Role of(String word) {
        return Stream.of(values())
                .filter(role -> role.spelling.matcher(word).matches())
                .findFirst()
                .orElse(OTHER);
    }

    boolean isParameter() {
        return givesEps() || this == MU;
    }

    boolean givesEps() {
        return this == EPS || this == EPS_SQUARED || this == EPS_ROOT;
    }

    /** Returns the role of the value that {@link #plain(double)} gives. */
    Role plain() {
        return givesEps() ? EPS : this;
    }

    /** Returns eps for a value of its square or its root, and any other value as it is. */
    double plain(double value) {
        return this == EPS_SQUARED ? Math.sqrt(value) : this == EPS_ROOT ? value * value : value;
    }

    /** Returns true for a word that an ordinary sentence may have. */
    boolean isPlainWord() {
        return this == OTHER || this == NAME || this == UNREAD;
    }

    boolean isSize() {
        return this == CELLS || this == WIDTH || this == STEPS || this == STEP;
    }
}
