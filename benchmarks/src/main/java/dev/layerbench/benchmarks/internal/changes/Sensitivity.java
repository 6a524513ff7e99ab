package dev.layerbench.benchmarks.internal.changes;

/**
 * What counts as a change in one kind of signal.
 *
 * @param fewestRuns that a level must last, not to be outliers
 * @param leastSize below which a change is not reported, however sure
 * @param leastScatter that is assumed, however alike the runs
 */
public record Sensitivity(int fewestRuns, double leastSize, double leastScatter) {}
