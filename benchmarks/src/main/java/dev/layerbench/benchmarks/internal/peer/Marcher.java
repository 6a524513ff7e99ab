package dev.layerbench.benchmarks.internal.peer;

import dev.layerbench.core.march.March;
import java.util.stream.IntStream;

/** A march that can go on for ever: past the final time it starts again. */
public interface Marcher {
    void step();

    /** Returns a copy of the current level, by unknown and then by node. */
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
                int nodes = march.mesh().cells() + 1;
                return IntStream.range(0, march.problem().unknowns().size() * nodes)
                        .mapToDouble(at -> march.value(at / nodes, at % nodes))
                        .toArray();
            }
        };
    }
}
