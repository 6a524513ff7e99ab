package dev.layerbench.core.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockSolverTest {
    private static final int NODES = 40;

    private static Band[] blocks(int unknowns, Random random, boolean dominant) {
        Band[] blocks = new Band[unknowns * unknowns];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = new Band(NODES);
            for (int row = 0; row < NODES; row++) {
                for (int column = Math.max(0, row - 1); column <= Math.min(NODES - 1, row + 1); column++) {
                    boolean diagonal = column == row && block % (unknowns + 1) == 0;
                    double entry = dominant && diagonal ? 4 * unknowns : 2 * random.nextDouble() - 1;
                    // Without dominance, every third diagonal block is zero, so that rows must change nodes.
                    blocks[block].add(row, column, !dominant && column == row && row % 3 == 0 ? 0 : entry);
                }
            }
        }
        return blocks;
    }

    private static double[] times(Band[] blocks, int unknowns, double[] x) {
        double[] product = new double[x.length];
        for (int block = 0; block < blocks.length; block++) {
            for (int row = 0; row < NODES; row++) {
                for (int side = row == 0 ? 0 : -1; side <= (row == NODES - 1 ? 0 : 1); side++) {
                    product[block / unknowns * NODES + row] +=
                            blocks[block].entry(row, side) * x[block % unknowns * NODES + row + side];
                }
            }
        }
        return product;
    }

    @ParameterizedTest
    @CsvSource({"2, true", "2, false", "3, true", "3, false", "8, true", "8, false"})
    void solvesRandomSystems(int unknowns, boolean dominant) {
        Random random = new Random(unknowns);
        for (int trial = 0; trial < 20; trial++) {
            Band[] blocks = blocks(unknowns, random, dominant);
            double[] expected = random.doubles((long) unknowns * NODES, -1, 1).toArray();
            double[] x = times(blocks, unknowns, expected);
            BlockSolver solver = new BlockSolver(unknowns, blocks);

            assertThat(solver.factor()).isEqualTo(-1);
            solver.solve(x);

            assertThat(x).containsExactly(expected, within(dominant ? 1e-14 : 1e-8));
        }
    }

    @Test
    void reportsASingularMatrix() {
        Band[] blocks = blocks(2, new Random(1), true);
        blocks[1].clear();
        blocks[3].clear();

        assertThat(new BlockSolver(2, blocks).factor()).isNotNegative();
    }
}
