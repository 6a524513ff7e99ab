package dev.layerbench.core.march;

import dev.layerbench.core.internal.tile.Layout;

/** BDF2 on the tiled engine. Its first step is backward Euler, whose matrix is another; so that level is found beforehand, and kept. */
final class TwoStep implements Stepper {
    private final TiledStepper inner;
    private final double[][] firstLevel;
    private final double[][] older;

    /** {@code inner} takes backward Euler steps over two thirds of a step; {@code level} is the first, in the order of the nodes. */
    TwoStep(TiledStepper inner, Layout layout, double[] level) {
        this.inner = inner;
        firstLevel = new double[layout.count()][];
        older = new double[layout.count()][];
        for (int index = 0; index < layout.count(); index++) {
            firstLevel[index] = new double[layout.tile(index).size()];
            older[index] = new double[firstLevel[index].length];
            layout.tile(index).gather(level, 1, firstLevel[index]);
        }
    }

    @Override
    public double[] state(int tile) {
        return inner.state(tile);
    }

    @Override
    public void reset() {
        inner.reset();
    }

    @Override
    public void step(int level) {
        for (int index = 0; index < older.length; index++) {
            if (level == 0) {
                System.arraycopy(state(index), 0, older[index], 0, older[index].length);
                System.arraycopy(firstLevel[index], 0, state(index), 0, older[index].length);
            } else {
                extrapolate(state(index), older[index], 1.0 / 3);
            }
        }
        inner.restate();
        if (level > 0) {
            inner.step(level);
        }
    }

    /** Keeps the state as the older one, and adds a share of its last change to it. */
    static void extrapolate(double[] state, double[] older, double share) {
        for (int slot = 0; slot < older.length; slot++) {
            double current = state[slot];
            state[slot] = current + (current - older[slot]) * share;
            older[slot] = current;
        }
    }
}
