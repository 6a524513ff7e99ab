package dev.layerbench.benchmarks.internal.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layerbench.benchmarks.internal.results.Identity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
    private static final String ENTRY = """
            {"commit": {"id": "%s", "message": "a \\"};alert(1)"}, "date": 1700000000000, "tool": "jmh", "benches": [
              {"name": "a.B.run ( {\\"n\\":\\"8\\"} )", "value": %s, "unit": "ops/ms", "extra": "forks: 1\\nthreads: 2"},
              {"name": "size", "value": 3, "unit": "MB"}]}""";

    @TempDir
    Path root;

    private final List<String> warnings = new ArrayList<>();

    @BeforeEach
    void writeResults() throws IOException {
        for (int score : new int[] {2, 10}) {
            Files.writeString(
                    root.resolve(score + "-abcdef" + score + ".txt"),
                    "Benchmark Mode Cnt Score Error Units\nB.run avgt 5 " + score + ".000 ± 0.100 ns/op\n");
        }
    }

    private List<Run> read(String name, String text) throws IOException {
        return new Sources(warnings::add).read(List.of(Files.writeString(root.resolve(name), text)));
    }

    private static List<String> words(List<Run> runs) {
        return runs.stream()
                .map(run -> run.commit().id() + " " + run.readings().get(0).cost())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "index\tcommit\tfile\n10\tbbbbbbb\t10-abcdef10.txt\n9\taaaaaaa\t2-abcdef2.txt\n",
                "\uFEFFFile;Commit;Date\r\n10-abcdef10.txt;BBBBBBB;2025-02-01\r\n\"2-abcdef2.txt\";aaaaaaa;2025-01-31T09:00:00Z\r\n;;\r\n",
                "Nightly runs\n\ncommit\tmessage\tfile\naaaaaaa\t\"two\n\nlines\"\t2-abcdef2.txt\nbbbbbbb\t\t10-abcdef10.txt",
                "commit\tfile\tmessage\naaaaaaa\t2-abcdef2.txt\t\"one quote\nbbbbbbb\t10-abcdef10.txt\tanother\"",
                "# runs\ncommit\tmessage\tfile\naaaaaaa\t\"an open quote\t2-abcdef2.txt\nbbbbbbb\t\t10-abcdef10.txt"
            })
    void aListGoesByItsIndexItsDatesOrItsRows(String text) throws IOException {
        assertThat(words(read("runs.tsv", text))).containsExactly("aaaaaaa 2.0", "bbbbbbb 10.0");
        assertThat(warnings).isEmpty();
    }

    @Test
    void aListNamesWhatItCannotUse() throws IOException {
        assertThat(read("runs.tsv", "file\tcomit\nnone.json\tx\n2-abcdef2.txt\ty\n"))
                .hasSize(1);
        assertThat(String.join("\n", warnings)).contains("'comit' is not used", "none.json");
        assertThatThrownBy(() -> read("runs.tsv", "index\tfile\nfirst\t2-abcdef2.txt\n2\t10-abcdef10.txt\n"))
                .hasMessageContaining("line 2");
    }

    @Test
    void aFoldersFilesGoByTheirNumbersAndHaveTheirCommitsInTheirNames() {
        assertThat(words(new Sources(warnings::add).read(List.of(root))))
                .containsExactly("abcdef2 2.0", "abcdef10 10.0");
    }

    @Test
    void dataJsIsReadAsDataAndAsFarAsItGoes() throws IOException {
        String text = "window.BENCHMARK_DATA = {\"lastUpdate\": 1, \"entries\": {\"JMH\": ["
                + ENTRY.formatted("aaaaaaa", 4) + "," + ENTRY.formatted("bbbbbbb", 2) + "]}}";
        List<Run> runs = read("data.js", text);
        assertThat(words(runs)).containsExactly("aaaaaaa 250000.0", "bbbbbbb 500000.0");
        assertThat(runs.get(0).readings())
                .singleElement()
                .extracting(Run.Reading::identity)
                .isEqualTo(new Identity("a.B.run", Map.of("n", "8"), "thrpt", 2));
        assertThat(runs.get(0).commit().message()).isEqualTo("a \"};alert(1)");
        assertThat(warnings).singleElement().asString().contains("'MB'");
        assertThat(read("data.js", text.substring(0, text.length() - 30))).hasSize(1);
        assertThat(warnings).anyMatch(warning -> warning.contains("truncated"));
        assertThatThrownBy(() -> read("data.js", "alert(1)")).hasMessageContaining("not github-action-benchmark's");
    }
}
