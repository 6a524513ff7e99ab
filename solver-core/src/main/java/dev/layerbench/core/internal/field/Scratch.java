package dev.layerbench.core.internal.field;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Arrays that the runs of one piece share, since they take turns; so all runs together stay in the cache. Not thread-safe. */
public final class Scratch {
    private final Map<List<Object>, double[]> arrays = new HashMap<>();

    /** Returns the one array for a purpose and a length. It starts as zeros. */
    public double[] array(Object purpose, int length) {
        return arrays.computeIfAbsent(List.of(purpose, length), absent -> new double[length]);
    }
}
