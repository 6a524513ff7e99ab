package dev.layerbench.verification.study;

import dev.layerbench.verification.internal.measure.Against;
import dev.layerbench.verification.internal.measure.NormFormula;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an error is measured, in the words of a problem file's {@code [error]} table. Any key may be left unstated. Immutable; each
 * {@code with} method returns a copy, and throws {@link IllegalArgumentException} for a value that means nothing.
 */
public final class Measure {
    /** States nothing. */
    public static final Measure UNSTATED = new Measure(null, null, null, null, null);

    /** The most even points that can be asked for. */
    public static final int MAX_POINTS = 1 << 22;

    private static final Measure USUAL = new Measure(null, "nodes", null, "all", false);

    private final @Nullable String against;
    private final @Nullable String norm;
    private final @Nullable String points;
    private final @Nullable String levels;
    private final @Nullable Boolean relative;

    private Measure(
            @Nullable String against,
            @Nullable String norm,
            @Nullable String points,
            @Nullable String levels,
            @Nullable Boolean relative) {
        this.against = against;
        this.norm = norm;
        this.points = points;
        this.levels = levels;
        this.relative = relative;
    }

    /** Returns what a result measured that names only its estimator and its norm. */
    public static Measure of(@Nullable Estimator estimator, Norm norm) {
        return new Measure(
                        estimator == null || estimator == Estimator.CUSTOM ? null : estimator.toString(),
                        norm == Norm.CUSTOM ? null : norm.toString(),
                        null,
                        null,
                        null)
                .withDefaults();
    }

    /** Sets the truth: {@code exact}, {@code reference}, {@code double-mesh}, {@code interpolated}, {@code finer:K}, {@code fixed:N} or {@code fixed:N,M}. */
    public Measure withAgainst(String value) {
        return new Measure(Against.parse(value).toString(), norm, points, levels, relative);
    }

    /** Sets the norm: {@code nodes}, {@code everywhere}, {@code l1}, {@code l2}, {@code energy}, {@code balanced}, or a formula, which a study checks. */
    public Measure withNorm(String value) {
        String name = value.strip().toLowerCase(Locale.ROOT).replaceFirst("^max$", "nodes");
        boolean known = name.matches("nodes|everywhere") || NormFormula.NAMED.containsKey(name);
        return new Measure(against, known ? name : value.strip(), points, levels, relative);
    }

    /** Takes maxima over {@code nodes} or {@code even:P} points, and integrals as trapezoid sums on them. */
    public Measure withPoints(String value) {
        String name = value.replaceAll("\\s", "").toLowerCase(Locale.ROOT);
        int count = name.matches("even:\\d{1,9}") ? Integer.parseInt(name.substring("even:".length())) : 0;
        if (!name.equals("nodes") && (count < 2 || count > MAX_POINTS)) {
            throw new IllegalArgumentException(
                    "'" + value + "' is neither nodes nor even:P, with P from 2 to " + MAX_POINTS);
        }
        return new Measure(against, norm, count == 0 ? name : "even:" + count, levels, relative);
    }

    /** Sets which time levels count: {@code all} or {@code final}. */
    public Measure withLevels(String value) {
        String name = value.strip().toLowerCase(Locale.ROOT);
        if (!name.matches("all|final")) {
            throw new IllegalArgumentException("'" + value + "' is not one of all, final");
        }
        return new Measure(against, norm, points, name, relative);
    }

    /** Sets whether the error is divided by the same measure of the truth. */
    public Measure withRelative(boolean value) {
        return new Measure(against, norm, points, levels, value);
    }

    /** Returns this, with another's value for each key that this leaves unstated. */
    public Measure or(Measure other) {
        return new Measure(
                against != null ? against : other.against,
                norm != null ? norm : other.norm,
                points != null ? points : other.points,
                levels != null ? levels : other.levels,
                relative != null ? relative : other.relative);
    }

    /** Returns this, as the plain maximum over all levels as far as it is unstated. */
    public Measure withDefaults() {
        return or(USUAL);
    }

    /** Returns the truth, if it is stated. */
    public Optional<String> against() {
        return Optional.ofNullable(against);
    }

    /** Returns the norm, if it is stated. */
    public Optional<String> norm() {
        return Optional.ofNullable(norm);
    }

    /** Returns the points, if they are stated. */
    public Optional<String> points() {
        return Optional.ofNullable(points);
    }

    /** Returns the levels, if they are stated. */
    public Optional<String> levels() {
        return Optional.ofNullable(levels);
    }

    /** Returns whether it is relative, if that is stated. */
    public Optional<Boolean> relative() {
        return Optional.ofNullable(relative);
    }

    /** Returns in words how it differs from the plain maximum over all levels, whatever the truth. */
    public List<String> particulars() {
        boolean plain = Norm.named(norm().orElse("nodes")) != Norm.CUSTOM;
        return Stream.of(
                        norm().filter(name -> !name.equals("nodes"))
                                .map(name -> plain
                                        ? "on the interpolant"
                                        : NormFormula.NAMED.containsKey(name)
                                                ? "in the " + name + " norm"
                                                : "in the norm " + name),
                        points().filter(name -> !(name.equals("nodes") && "nodes".equals(norm)))
                                .map(name -> name.equals("nodes")
                                        ? "at the nodes"
                                        : "at " + name.substring("even:".length()) + " even points"),
                        levels().filter("final"::equals).map(any -> "at the final time only"),
                        relative().filter(Boolean::booleanValue).map(any -> "relative to the solution"))
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measure measure && keys().equals(measure.keys());
    }

    @Override
    public int hashCode() {
        return keys().hashCode();
    }

    private List<Optional<?>> keys() {
        return List.of(against(), norm(), points(), levels(), relative());
    }

    /** Returns it in words. */
    @Override
    public String toString() {
        return Stream.concat(against().stream(), particulars().stream()).collect(Collectors.joining(", "));
    }
}
