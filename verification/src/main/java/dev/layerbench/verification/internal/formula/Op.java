package dev.layerbench.verification.internal.formula;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.Trigamma;

/** Everything a formula can do. */
public enum Op {
    CONSTANT(0),
    X(0),
    ANCHOR(0),
    OFFSET(0),
    T(0),
    /** The second coordinate, and its two parts. On one line of a mesh they are numbers, as t is. */
    Y(0),
    Y_ANCHOR(0),
    Y_OFFSET(0),
    EPS(0),
    MU(0),
    /** The time step and the new level's weight, for sources derived with the scheme's own time difference. */
    STEP(0),
    IMPLICITNESS(0),
    /** N and M. */
    CELLS(0),
    STEPS(0),
    /** The N that a mesh was made for, which bisection leaves as it is. */
    MESH_CELLS(0),
    /** A node's number, and the length of a cell beside it. */
    INDEX(0),
    CELL(0),
    /** One of the {@link Unknowns}, in a nonlinear part. */
    STATE(0),
    /** Stands in for what {@link EquationCalls} describes, and is gone before a formula is compiled. */
    MARK(0),
    /** What a {@link #ROOT} solves for. */
    VARIABLE(0),
    /** Where its first operand changes sign. The second is {@code PAIR(PAIR(from, to), variable)}. */
    ROOT(2),
    PAIR(2),
    /** At the time that is its first operand, the entry of a time mesh's table that its second names; see {@code Constants#schedule}. */
    SCHEDULED(2),
    /** A position plus a shift. The rounding of their sum goes to the position's offset. */
    MOVED(2),
    /** A file may still define the name gamma, so this is no ordinary function. */
    GAMMA(1),
    DIGAMMA(1),
    TRIGAMMA(1),
    /** Writes its second operand out as a result, after its first. */
    EMIT(2),
    /** The second operand if the first is not 0, and otherwise 0. */
    GUARD(2),
    FLOOR(1),
    /** Each is 1 if it holds, and otherwise 0. Sides that differ by rounding alone are equal. */
    LESS(2),
    AT_MOST(2),
    EQUAL(2),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    POW(2),
    MIN(2),
    MAX(2),
    ABS(1),
    SIGN(1),
    SQRT(1),
    EXP(1),
    EXPM1(1),
    LOG(1),
    LOG1P(1),
    LOG10(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    SECH(1),
    ERF(1),
    ERFC(1);

    /** An exponential of more than this is above 1e100, so that a product of a few could overflow. */
    public static final double LARGE = 230;

    private static final double UNDERFLOW = -746;

    private static final double ROUNDING = 1e-13;

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }

    /** Returns the functions that a formula may call, by name. */
    public static Map<String, Op> functions() {
        Map<String, Op> functions =
                new TreeMap<>(Map.of("ln", LOG, "sgn", SIGN, "arcsin", ASIN, "arccos", ACOS, "arctan", ATAN));
        for (Op op : EnumSet.range(POW, ERFC)) {
            functions.put(op.name().toLowerCase(Locale.ROOT), op);
        }
        return functions;
    }

    /** Applies the operation; one with a single operand ignores {@code b}. */
    public double apply(double a, double b) {
        return switch (this) {
            case LESS -> a < b && !isClose(a, b) ? 1 : 0;
            case AT_MOST -> a < b || isClose(a, b) ? 1 : 0;
            case EQUAL -> isClose(a, b) ? 1 : 0;
            case GUARD -> a != 0 ? b : 0;
            case FLOOR -> Math.floor(isClose(a, Math.rint(a)) ? Math.rint(a) : a);
            case ROOT, PAIR, SCHEDULED -> Double.NaN;
            case GAMMA -> Gamma.value(a);
            case DIGAMMA -> Digamma.value(a);
            case TRIGAMMA -> Trigamma.value(a);
            case ADD, MOVED -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case POW -> Math.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case SQRT -> Math.sqrt(a);
            case EXP -> exp(a);
            case EXPM1 -> Math.expm1(a);
            case LOG -> Math.log(a);
            case LOG1P -> Math.log1p(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case SECH -> 1 / Math.cosh(a);
            case ERF -> Erf.value(a);
            case ERFC -> Erfc.value(a);
            default -> throw new IllegalStateException(this + " takes no operands");
        };
    }

    /** The same, but NaN for a large exponential. */
    public double applyUnlessLarge(double a, double b) {
        return isLarge(a) ? Double.NaN : apply(a, b);
    }

    public boolean grows() {
        return this == EXP || this == EXPM1 || this == SINH || this == COSH;
    }

    boolean isLarge(double argument) {
        return grows() && (this == SINH || this == COSH ? Math.abs(argument) : argument) > LARGE;
    }

    public static double unlessLarge(double value) {
        return Math.abs(value) < 1e100 ? value : Double.NaN;
    }

    private static boolean isClose(double a, double b) {
        return Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
    }

    /** Outside its layer an exponential underflows, which is the slow path of {@link Math#exp}. */
    public static double exp(double a) {
        return a < UNDERFLOW ? 0 : Math.exp(a);
    }
}
