package dev.layerbench.verification.internal.file;

import dev.layerbench.verification.internal.formula.Place;
import dev.layerbench.verification.internal.formula.syntax.Syntax;
import dev.layerbench.verification.problem.ProblemFamily;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** What a problem file says, as it was understood: its formulas as trees, whatever notation they were typed in. */
public final class Outline {
    private final Entries entries;
    private final List<String> unknowns;
    private final boolean steady;
    private final double delay;

    /** In x, and in two dimensions then in y. */
    private final List<Frame> frames;

    Outline(Entries entries, List<String> unknowns, boolean steady, double delay, List<Frame> frames) {
        this.entries = entries;
        this.unknowns = unknowns;
        this.steady = steady;
        this.delay = delay;
        this.frames = frames;
    }

    /** Returns nothing for a family that is Java code. */
    public static Optional<Outline> of(ProblemFamily family) {
        return family instanceof TypedFamily typed ? Optional.of(typed.outline()) : Optional.empty();
    }

    public String text() {
        return entries.rawText;
    }

    public List<String> unknowns() {
        return unknowns;
    }

    public boolean isSteady() {
        return steady;
    }

    public boolean isPlane() {
        return frames.size() > 1;
    }

    public boolean hasDelay() {
        return delay > 0;
    }

    public List<Syntax> equations() {
        return entries.texts("equation").stream().map(entries::equation).toList();
    }

    public Optional<Syntax> row() {
        return Optional.of("scheme.row").filter(entries::has).map(entries::equation);
    }

    public boolean has(String key) {
        return entries.has(key);
    }

    /** Returns a key's formula, or its list, or nothing. A key within a table is written {@code table.key}. */
    public List<Syntax> values(String key, int unknown) {
        return entries.get(key, unknown).map(Entries.Entry::values).orElse(List.of());
    }

    /** Returns the ends and the breaks in one direction, as they were typed if they were. */
    public List<Syntax> ends(int direction) {
        Frame frame = frames.get(direction);
        List<Syntax> domain = (isPlane() ? entries.intervals().get(direction) : entries.get("domain"))
                .map(Entries.Entry::values)
                .orElse(List.of());
        List<Syntax> breaks = values("breaks", 0);
        return IntStream.rangeClosed(0, frame.pieces())
                .mapToObj(end -> end % frame.pieces() == 0 && !domain.isEmpty()
                        ? domain.get(end / frame.pieces())
                        : end % frame.pieces() > 0 && breaks.size() == frame.pieces() - 1
                                ? breaks.get(end - 1)
                                : Syntax.number(frame.end(end), Place.FILE))
                .toList();
    }

    /** Returns the names that are derived from the exact solution. */
    public List<String> derived() {
        return (entries.has("manufacture") ? entries.texts("manufacture") : List.<Place>of())
                .stream().map(name -> name.formula().strip()).toList();
    }

    /** Returns every part of some formulas, and of the named ones that they use. */
    public List<Syntax> parts(List<Syntax> formulas) {
        return UnknownName.parts(formulas, entries.named());
    }

    /** Returns the named formulas that some others use, in the file's order. A list has one for each piece. */
    public Map<String, List<Syntax>> definitionsIn(List<Syntax> formulas) {
        Set<Syntax> reached = Collections.newSetFromMap(new IdentityHashMap<>());
        reached.addAll(parts(formulas));
        Map<String, List<Syntax>> used = new LinkedHashMap<>();
        entries.named().forEach((name, entry) -> {
            if (entry.values().stream().anyMatch(reached::contains)) {
                used.put(name, entry.values());
            }
        });
        return used;
    }
}
