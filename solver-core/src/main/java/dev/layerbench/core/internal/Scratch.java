package dev.layerbench.core.internal;

/** Two tile-sized work arrays that all panels share, so that they stay in cache. */
final class Scratch {
    final double[] first;
    final double[] second;

    Scratch(int size) {
        first = new double[size];
        second = new double[size];
    }
}
