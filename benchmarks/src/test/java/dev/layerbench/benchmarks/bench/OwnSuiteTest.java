package dev.layerbench.benchmarks.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.benchmarks.internal.jar.Catalogue;
import dev.layerbench.benchmarks.internal.jar.RunOptions;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnSuiteTest {
    @ParameterizedTest
    @CsvSource({
        "MeshBenchmark, 4096, 3",
        "SetupBenchmark, 4096, 3",
        "CaputoBenchmark, 256, 1",
        "ReferenceBenchmark, , 1"
    })
    void aQuickRunReplacesSeveralSizesAndKeepsASingleOne(String benchmark, String n, int sizes) {
        var jobs = new Catalogue(OwnSuite.subject().classPath(), Path.of(""), RunOptions.NONE)
                .jobs(name -> name.contains(benchmark), Map.of());
        assertThat(jobs.stream().map(OwnSuite::atOneSize).distinct())
                .isNotEmpty()
                .hasSize(jobs.size() / sizes)
                .extracting(job -> job.identity().params().get("n"))
                .containsOnly(n);
    }
}
