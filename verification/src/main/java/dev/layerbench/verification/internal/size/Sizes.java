package dev.layerbench.verification.internal.size;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether a ladder's orders refer to N or to M. */
public final class Sizes {
    private Sizes() {}

    /** Returns true if N stays the same over several rungs. */
    public static boolean refineTimeOnly(List<Integer> cells) {
        return cells.size() > 1 && cells.stream().distinct().count() == 1;
    }

    /** Returns N, or M if only that changes. A steady problem's steps are null. */
    public static List<Integer> of(List<Integer> cells, List<@Nullable Integer> steps) {
        return refineTimeOnly(cells) && steps.stream().allMatch(Objects::nonNull)
                ? steps.stream().map(Objects::requireNonNull).toList()
                : cells;
    }
}
