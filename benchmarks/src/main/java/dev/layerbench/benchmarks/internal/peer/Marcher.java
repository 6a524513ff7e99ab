package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.march.March;

/** A march that can go on for ever: past the final time it starts again. */
public interface Marcher {
    void step();

    /** Returns a copy of the current level. */
    double[] values();

    /** Wraps the product's march. */
    static Marcher of(March march) {
        return new Marcher() {
            @Override
            public void step() {
                if (march.level() == march.steps()) {
                    march.reset();
                }
                march.step();
            }

            @Override
            public double[] values() {
                double[] values = new double[march.mesh().cells() + 1];
                march.copyTo(values);
                return values;
            }
        };
    }
}
