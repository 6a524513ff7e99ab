package dev.layerbench.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.layerbench.verification.study.Grid;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.study.Times;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
    @TempDir
    Path folder;

    @Test
    void replacesItsOwnFilesAndLeavesOthersAlone() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        Files.writeString(folder.resolve("jmh-17.json"), "mine");
        for (int run = 0; run < 2; run++) {
            OutputFolder.open(folder, "table").save(Report.of(Samples.table(), Samples.SOURCE));
        }
        OutputFolder.open(folder).saveJmh("17", "[]");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("notes.txt", "jmh-17.json", "jmh-17-run2.json", "table.json", "index.html");
        assertThat(folder.resolve("jmh-17.json")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"index.html", "table.json"})
    void refusesToReplaceSomeoneElsesFile(String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "mine");
        assertThatThrownBy(() -> OutputFolder.open(folder, "table")).hasMessageContaining("not written by layerbench");
        assertThatThrownBy(() -> OutputFolder.open(file.resolve("below"))).hasMessageContaining("is not a folder");
        assertThat(file).hasContent("mine");
    }

    @Test
    void aFailedWriteLeavesTheOldFile() throws IOException {
        Solution good = Samples.study("example-1").withGrid(Grid.of(1, 1)).solve(new Rung(8, 1), Times.FINAL, false);
        OutputFolder output = OutputFolder.open(folder, "solve");
        output.save(Report.of(good, Samples.SOURCE));
        String before = Files.readString(folder.resolve("solve.json"));
        Solution failing = new Solution(
                "p",
                good.method(),
                good.kernel(),
                1,
                1,
                8,
                1,
                0,
                good.nodes(),
                () -> {
                    throw new IllegalStateException("midway");
                },
                null,
                List.of());
        assertThatThrownBy(() -> output.save(Report.of(failing, Samples.SOURCE)))
                .hasMessageContaining("midway");
        assertThat(folder.resolve("solve.json")).usingCharset(UTF_8).hasContent(before);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("solve.json", "index.html");
    }
}
