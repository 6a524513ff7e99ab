package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.layerbench.benchmarks.bench.Jvms;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Profiles planted regressions. Each multiplies the time, so that load cannot change the order of the methods. */
@Tag("alone")
class ExplainIT {
    private static final String BODY = """
            long seed = 3; Object kept;
            @Benchmark public long run() { return steady(seed) + planted(seed + 1); }
            long steady(long x) { kept = new long[4]; return helper(x, 300); }
            long helper(long x, int n) { for (int i = 0; i < n; i++) { x ^= x << 13; x ^= x >>> 7; x ^= x << 17; } return x; }
            long planted(long x) { %s return x; }""";

    @TempDir
    Path root;

    private JsonNode profile(String planted) throws Exception {
        return profile(BODY, planted, Jvms.current());
    }

    private JsonNode profile(String body, String planted, Path jvm) throws Exception {
        Run run = new Packaged(root)
                .run(
                        "gate --explain --warmup 0.2 --measure 0.1 --threshold 50 --format json --jvm",
                        jvm,
                        "--baseline",
                        ToyJar.forJava8(root.resolve("old.jar"), body.formatted("")),
                        "--candidate",
                        ToyJar.forJava8(root.resolve("new.jar"), body.formatted(planted)));
        assertThat(run.exit()).as(run.err()).isEqualTo(1);
        return run.json().at("/profiles/0");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "for (int i = 0; i < 3000; i++) { x = x * x + (x >>> 9); }",
                "java.util.concurrent.locks.LockSupport.parkNanos(200_000);"
            })
    void thePlantedMethodComesFirstWhetherItWorksOrWaits(String planted) throws Exception {
        JsonNode profile = profile(planted);
        assertThat(profile.at("/methods/0/name").asText()).isEqualTo("toy.Toy.planted");
        assertThat(profile.at("/methods/0/changed").asBoolean()).isTrue();
        assertThat(profile.path("allocations")).isEmpty();
        assertThat(profile.path("frames").findValuesAsText("name")).contains("toy.Toy.run", "toy.Toy.planted");
    }

    /** From JDK 25 on, the recorder finds a sample's method in another way. */
    @Tag("slow")
    @Test
    void aLoopThatIsCompiledWholeKeepsItsSamplesOnTheNewestJvm() throws Exception {
        List<Path> jvms = Jvms.installed();
        JsonNode profile = profile(
                BODY.replace("kept = new long[4];", ""),
                "for (int i = 0; i < 3000; i++) { x = x * x + (x >>> 9); }",
                jvms.get(jvms.size() - 1));
        assertThat(profile.at("/methods/0/name").asText()).isEqualTo("toy.Toy.planted");
    }

    @Tag("slow")
    @Test
    void java8IsProfiledToo() throws Exception {
        JsonNode profile = profile(
                BODY,
                "for (int i = 0; i < 3000; i++) { x = x * x + (x >>> 9); } kept = new int[100];",
                Scripts.assumeInstalled("java8").toRealPath().getParent().getParent());
        assertThat(profile.at("/methods/0/name").asText())
                .as(profile.path("doubts").toString())
                .isEqualTo("toy.Toy.planted");
        assertThat(profile.path("allocations").findValuesAsText("method")).containsExactly("toy.Toy.planted");
    }

    @Tag("slow")
    @Test
    void whatTheJdkDoesIsPutDownToItsCallerAndOldSitesAreNotListed() throws Exception {
        JsonNode profile =
                profile("for (int i = 0; i < 20; i++) { x += String.format(\"%d and %s\", x, i).length(); }");
        assertThat(profile.at("/methods/0/name").asText()).isEqualTo("toy.Toy.planted");
        assertThat(profile.path("allocations").findValuesAsText("method"))
                .isNotEmpty()
                .containsOnly("toy.Toy.planted");
    }
}
