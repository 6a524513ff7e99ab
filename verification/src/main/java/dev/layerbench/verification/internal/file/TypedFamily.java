package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.formula.Op;
import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.Refusal;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.study.Measure;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** What the problems of a file share, in one dimension and in two. Thread-safe. */
abstract sealed class TypedFamily implements ProblemFamily, Insight, Insight.Variants permits FileFamily, PlaneFamily {
    final String name;

    /** What messages call the file. */
    final String file;

    private final Entries entries;
    private final FileMeasure measure;
    private final List<String> warnings;

    TypedFamily(String name, String file, Entries entries, FileMeasure measure, List<String> warnings) {
        this.name = name;
        this.file = file;
        this.entries = entries;
        this.measure = measure;
        this.warnings = warnings;
    }

    abstract boolean uses(Op parameter);

    abstract Outline outline();

    /** Names a pair of parameters in a message, without one that is not used. */
    final String describe(double eps, double mu) {
        return Parameters.describe(usesEps() ? eps : Double.NaN, usesMu() ? mu : Double.NaN);
    }

    /** The file's algebra grows as formulas are derived, so one thread has it at a time. Its entries are the lock. */
    final <T> T withAlgebra(Supplier<T> work) {
        synchronized (entries) {
            return Refusal.described(file, work);
        }
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final boolean usesEps() {
        return uses(Op.EPS);
    }

    @Override
    public final boolean usesMu() {
        return uses(Op.MU);
    }

    @Override
    public final List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public final boolean isManufactured() {
        return entries.has("manufacture");
    }

    @Override
    public final Optional<Variants> variants() {
        return entries.has("exact") ? Optional.of(this) : Optional.empty();
    }

    @Override
    public final Optional<String> file() {
        return Optional.of(file);
    }

    @Override
    public final Optional<Place> claimed(String key) {
        return entries.claimed(key);
    }

    @Override
    public final Measure measure() {
        return measure.stated();
    }

    @Override
    public final Measure claimedMeasure() {
        return measure.claimed();
    }
}
