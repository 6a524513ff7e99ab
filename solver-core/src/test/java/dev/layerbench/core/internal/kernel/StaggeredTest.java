package dev.layerbench.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.internal.tile.Tile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StaggeredTest {
    private static final int HEADER_BYTES = 16;

    @ParameterizedTest
    @ValueSource(ints = {512, 1008, 1024, 2000, 4096, 32_000})
    void sevenNeighboursStartAtLeastEightCacheLinesApartWithinAPage(int size) {
        int length = Staggered.array(size).length;
        for (int neighbour = 1; neighbour < 7; neighbour++) {
            assertThat(neighbour * (HEADER_BYTES + Double.BYTES * length) % 4096)
                    .isBetween(512, 4096 - 512);
        }
    }

    @Test
    void everyArrayHasASpareRow() {
        for (int size = 0; size < 2000; size++) {
            assertThat(Staggered.array(size).length).isBetween(size + Tile.LANES, size + Tile.LANES + 511);
        }
    }
}
