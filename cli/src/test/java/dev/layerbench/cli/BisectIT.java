package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Bisects allocation, which does not depend on the machine's load. {@code SearchTest} has the cases of noise. */
@Tag("slow")
class BisectIT {
    /** {@code versions} makes a commit for each jar that is named, and tags it with its number. */
    private static final String REPOSITORY = """
            git init -q -b main work; cd work; n=0
            cat >.layerbench.toml <<'END'
            build = 'git rev-parse HEAD >>"$ROOT/builds"; cp "$JARS/$(cat version).jar" b.jar'
            jar = "b.jar"
            warmup = 0.02
            measure = 0.04
            threshold = 1000
            END
            versions() { for v; do n=$((n + 1)); echo $v >version; commit "c$n"; git tag c$n; done; }
            state() { find . | sort; find . -type f -exec cksum {} + | sort; }
            bisect() {
              state >"$ROOT/before"
              "$JAVA" -jar "$LAYERBENCH" bisect --out "$ROOT/out" "$@" && echo "exit 0" || echo "exit $?"
              state >"$ROOT/after"
            }
            """;

    @TempDir
    static Path jars;

    @TempDir
    Path root;

    @BeforeAll
    static void build() throws IOException {
        String body =
                "@Benchmark public Object run() { org.openjdk.jmh.infra.Blackhole.consumeCPU(300); return make(); } Object make() { %s }";
        ToyJar.of(jars.resolve("lean.jar"), body.formatted("return this;"));
        ToyJar.of(jars.resolve("wasteful.jar"), body.formatted("return new int[64];"));
        ToyJar.of(jars.resolve("throwing.jar"), body.formatted("throw new Error(\"broken\");"));
    }

    private String shell(String script) throws Exception {
        String output = new Scripts(root, Map.of("JARS", jars.toString())).run(REPOSITORY + script);
        assertThat(root.resolve("after")).hasSameBinaryContentAs(root.resolve("before"));
        return output;
    }

    private JsonNode result() throws IOException {
        assertThat(Files.readAllLines(root.resolve("builds"))).doesNotHaveDuplicates();
        return new ObjectMapper().readTree(root.resolve("out/bisect.json").toFile());
    }

    @Test
    void findsTheCommitOnAMergedBranchAroundThoseThatFail() throws Exception {
        String output = shell("""
                versions lean; git checkout -qb topic; versions lean wasteful throwing unbuildable wasteful wasteful
                git checkout -q main; git merge -q --no-ff topic -m merged; echo mine >untracked
                bisect --good c1; git rev-parse c3
                """);
        assertThat(output)
                .contains("(c3) made Toy.run allocate 272 more bytes", "broken", "exit 0")
                .endsWith(result().path("commit").asText() + "\n");
        assertThat(result().at("/profiles/0/allocations/0/method").asText()).isEqualTo("toy.Toy.make");
    }

    @Test
    void namesNoCommitWhoseParentCannotBeMeasured() throws Exception {
        String output =
                shell("versions wasteful unbuildable lean; bisect --good c3 --bad c1; bisect --good c1 --faster");
        assertThat(output)
                .containsSubsequence(
                        "add --faster", "exit 2", "Inconclusive: the gain", "only the last can be measured", "exit 3");
        assertThat(result().path("commit").isNull()).isTrue();
        assertThat(result().at("/range/commits")).hasSize(2);
    }
}
