package dev.layerbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The GitHub Action's scripts, on shallow clones as a runner makes them, against a mock of the API. */
@Tag("slow")
class ActionIT {
    /** {@code act REF EVENT JSON} clones a branch and runs the action there. The branch {@code topic} allocates more. */
    private static final String REPOSITORY = """
            git init -q --bare -b main remote; git init -q -b main work; cd work
            cat >.layerbench.toml <<'END'
            build = 'env >>"$ROOT/environment"; cp "$JARS/$(cat version).jar" b.jar'
            jar = "b.jar"
            warmup = 0.02
            measure = 0.04
            threshold = 1000
            END
            echo lean >version; commit first; commit '$(touch "$ROOT/run") <img src=x> ::error::no'
            git checkout -qb topic; echo wasteful >version; commit waste; git checkout -q main; commit later
            git push -q ../remote main topic; cd ..
            act() (
              clone=$(mktemp -d "$ROOT/clone.XXXXXX"); git clone -q --depth 1 -b "$1" "file://$PWD/remote" "$clone"; cd "$clone"
              echo "$3" >"$clone.json"
              GITHUB_REF=refs/heads/$1 GITHUB_EVENT_NAME=$2 GITHUB_EVENT_PATH=$clone.json "$ACTION/github.sh" && echo "exit 0" || echo "exit $?"
            )
            pull() { act topic pull_request '{"pull_request": {"number": 7, "base": {"ref": "main"}, "head": {"repo": {"full_name": "'$1'"}}}}'; }
            """;

    @TempDir
    static Path jars;

    @TempDir
    Path root;

    private MockGitHub github;

    @BeforeAll
    static void build() throws IOException {
        Scripts.assumeInstalled("jq");
        Scripts.assumeInstalled("curl");
        ToyJar.of(jars.resolve("lean.jar"), "@Benchmark public Object run() { return new int[2]; }");
        ToyJar.of(jars.resolve("wasteful.jar"), "@Benchmark public Object run() { return new int[64]; }");
    }

    @BeforeEach
    void start() throws IOException {
        github = new MockGitHub();
    }

    @AfterEach
    void stop() {
        github.close();
    }

    private String shell(String script) throws Exception {
        return new Scripts(
                        root,
                        Map.of(
                                "JARS", jars.toString(),
                                "ACTION", Path.of("../action").toAbsolutePath().toString(),
                                "INPUT_TOKEN", MockGitHub.TOKEN,
                                "INPUT_ARGS", "--explain=false --budget '60'",
                                "GITHUB_API_URL", github.address(),
                                "GITHUB_SERVER_URL", github.address(),
                                "GITHUB_REPOSITORY", "owner/repo",
                                "GITHUB_STEP_SUMMARY", root.resolve("summary").toString(),
                                "GITHUB_OUTPUT", root.resolve("outputs").toString(),
                                "RUNNER_TEMP", root.toString()))
                .run("export no_proxy=127.0.0.1\n" + script);
    }

    @Test
    void gatesAPullRequestAgainstItsMergeBaseAndKeepsOneComment() throws Exception {
        String output =
                shell(REPOSITORY + "pull owner/repo; INPUT_ARGS=\"$INPUT_ARGS --accept 'Toy[.]run'\" pull owner/repo");
        assertThat(output).containsSubsequence("exit 1", "exit 0").doesNotContain("no ancestor", MockGitHub.TOKEN);
        assertThat(root.resolve("summary"))
                .content(UTF_8)
                .startsWith("## Benchmarks")
                .contains("24 to 272");
        assertThat(root.resolve("outputs")).content(UTF_8).containsSubsequence("verdict=regressed", "verdict=passed");
        assertThat(github.comments)
                .singleElement()
                .extracting(comment -> comment.path("body").asText())
                .asString()
                .contains("accepted");
        assertThat(github.requests)
                .filteredOn(request -> !request.startsWith("GET"))
                .containsExactly("POST 7/comments", "PATCH comments/0");
        assertThat(root.resolve("environment")).content(UTF_8).contains("JARS=").doesNotContain(MockGitHub.TOKEN);
    }

    @Test
    void stillGatesWhereItCannotComment() throws Exception {
        github.readOnly = true;
        String output = shell(REPOSITORY + "pull someone/fork; pull owner/repo; act topic pull_request_target {}");
        assertThat(output)
                .containsSubsequence(
                        "from a fork",
                        "exit 1",
                        "::warning::The comment could not",
                        "exit 1",
                        "Use the event pull_request",
                        "exit 2");
        assertThat(github.requests).hasSize(2);
        assertThat(root.resolve("summary")).content(UTF_8).containsSubsequence("24 to 272", "24 to 272");
    }

    @Test
    void findsItsCommentOnALaterPageAndLeavesOtherPeoplesAlone() throws Exception {
        String marker = "<!-- layerbench: JDK 17 -->";
        github.comment("User", marker + " typed by someone");
        github.comment("Bot", "<!-- layerbench: JDK 25 -->");
        IntStream.range(0, 120).forEach(number -> github.comment("User", "talk"));
        ObjectNode own = github.comment("Bot", marker + " old");
        Files.writeString(root.resolve("text"), "\"$(id)\" \\ ε\n" + "x".repeat(70_000));
        shell("\"$ACTION/comment.sh\" 7 'JDK 17' \"$ROOT/text\"");
        assertThat(own.path("body").asText())
                .startsWith(marker + "\n\"$(id)\" \\ ε\nxx")
                .hasSizeLessThan(65_536);
        assertThat(github.requests)
                .filteredOn(request -> !request.startsWith("GET"))
                .containsExactly("PATCH comments/122");
    }

    /** The remote's hook lets another job push first, once. */
    @Test
    void addsEachPushToTheHistoryThoughAnotherJobPushesFirst() throws Exception {
        String output = shell(REPOSITORY + """
                push() { act main push '{"repository": {"default_branch": "main"}, "before": "'$1'"}'; }
                push "$(git -C work rev-parse main~2)"
                before=$(git -C work rev-parse main)
                (cd work; git merge -q topic -m '$(touch "$ROOT/run") <img src=x>'; git push -q ../remote main)
                cat >remote/hooks/pre-receive <<'END'
                #!/bin/sh
                rm "$0"; unset GIT_QUARANTINE_PATH GIT_OBJECT_DIRECTORY GIT_ALTERNATE_OBJECT_DIRECTORIES
                git update-ref refs/heads/layerbench-history "$(git commit-tree -p layerbench-history -m 'Another job' 'layerbench-history^{tree}')"
                END
                chmod +x remote/hooks/pre-receive
                push "$before"
                git -C remote log --reverse --format=%s layerbench-history; git -C remote ls-tree --name-only layerbench-history | grep -c json
                """);
        assertThat(output)
                .containsSubsequence("exit 0", "exit 1", "Add a run", "Another job", "Add a run")
                .endsWith("\n2\n");
        assertThat(root.resolve("summary"))
                .content(UTF_8)
                .containsSubsequence("### History", "In 1 run", "### History", "In 2 runs")
                .doesNotContainPattern("[^\\\\]<img");
        assertThat(root.resolve("run")).doesNotExist();
        assertThat(github.requests).isEmpty();
    }
}
