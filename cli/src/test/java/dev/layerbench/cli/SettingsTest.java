package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.benchmarks.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings file, through {@code compare} on two benchmarks that are each 20% slower. */
class SettingsTest {
    @TempDir
    Path root;

    private Path results(String name, double score) throws IOException {
        return Files.writeString(root.resolve(name), """
                Benchmark Mode Cnt Score Error Units
                Codec.parse avgt 15 %1$s ± 0.010 ns/op
                Codec.write avgt 15 %1$s ± 0.010 ns/op
                """.formatted(score + "00"));
    }

    private Run compare(String settings, String flags) throws IOException {
        return Run.of(
                ("compare --format json " + flags).strip() + " --settings",
                Files.writeString(root.resolve("settings.toml"), settings.replace(";", "\n")),
                results("old.txt", 100),
                results("new.txt", 120));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                      | ``                       | 5 regressed, 5 regressed
            version = 1; threshold = 30; budget = 9                 | ``                       | 30 unchanged, 30 unchanged
            threshold = 30                                          | --threshold 10           | 10 regressed, 10 regressed
            [thresholds]; 'Codec[.]' = 10; Codec.parse = "25%"         | ``                       | 25 unchanged, 10 regressed
            [thresholds]; 'parse$' = 25; write = 25                 | --threshold-for parse=15 | 15 regressed, 25 unchanged
            threshold = 1; [compare]; threshold = 30; [gate]; threshold = 2 | ``               | 30 unchanged, 30 unchanged
            """)
    void eachBenchmarkHasTheLastThresholdThatFits(String settings, String flags, String expected) throws IOException {
        Run run = compare(settings, flags);
        List<String> found = new ArrayList<>();
        run.json()
                .path("results")
                .forEach(result -> found.add(result.path("threshold").asInt() + " "
                        + result.path("verdict").asText()));
        assertThat(String.join(", ", found)).as(run.err()).isEqualTo(expected);
        assertThat(run.exit()).isEqualTo(expected.contains("regressed") ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            budget = 9; treshold = 30           | line 2: unknown key 'treshold'
            [gate]; budget = "long"             | line 2: budget is 'long'
            [thresholds]; 'parse(' = 3          | line 2:
            [thresholds]; parse = -3            | line 2:
            [thresholds]; parse = 3; budget = 9 | line 3: 'budget' stands under [thresholds]
            [thresholds]; "a\\.b" = 3           | single quotes
            [thresholds]; a = 3; a.b = 4        | single quotes
            version = 2                         | this release reads version 1
            """)
    void aFaultIsRefusedWithItsLine(String settings, String message) throws IOException {
        Run run = compare(settings, "");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("settings.toml", message);
    }

    @Test
    void aThresholdThatFitsNothingIsPointedOut() throws IOException {
        assertThat(compare("[thresholds]; prase = 30", "")
                        .json()
                        .path("warnings")
                        .toString())
                .contains("prase");
    }

    @Test
    void aFileOfVersion1StillCounts() throws IOException {
        Run run = compare(Files.readString(Path.of("src/test/resources/settings-1.toml")), "");
        assertThat(run.json().path("results").findValuesAsText("threshold"))
                .as(run.err())
                .containsExactly("25.0", "7.5");
        assertThat(run.exit()).isZero();
    }

    @Test
    void aChangeOfTheSettingsIsNamed() throws IOException {
        Path old = Files.createDirectories(root.resolve("old/.git")).getParent();
        Path now = Files.createDirectories(root.resolve("new/.git")).getParent();
        Files.writeString(old.resolve(Settings.FILE_NAME), "threshold = 5");
        Files.writeString(now.resolve(Settings.FILE_NAME), "# A comment\r\nthreshold=5\r\n");
        assertThat(Settings.difference(old, now)).isEmpty();
        Files.writeString(now.resolve(Settings.FILE_NAME), "threshold = 50");
        assertThat(Settings.difference(old, now)).get().asString().endsWith("threshold was 5 and is 50");
    }
}
