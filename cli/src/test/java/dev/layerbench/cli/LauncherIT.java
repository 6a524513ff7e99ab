package dev.layerbench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.benchmarks.bench.Jvms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
    @TempDir
    Path folder;

    /** Runs a shell's line in a folder, in which {@code ./layerbench} is the launcher, on this JVM. */
    static Run shell(Path folder, String line) throws IOException, InterruptedException {
        Path launcher = folder.resolve("layerbench");
        if (!Files.exists(launcher)) {
            Files.createSymbolicLink(launcher, Path.of("../layerbench").toRealPath());
        }
        Path err = folder.resolve("stderr.txt");
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", line)
                .directory(folder.toFile())
                .redirectError(err.toFile());
        builder.environment().put("JAVA_HOME", Jvms.current().toString());
        builder.environment().keySet().removeIf(name -> name.matches("GIT_.*|_?(JDK_)?JAVA_(TOOL_)?OPT(ION)?S"));
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(err));
    }

    @Test
    void runsTheVectorKernelWithoutAWarning() throws Exception {
        Run run = shell(folder, "./layerbench table moving-layers --eps 1e-4 --mu 1 --n 256 --kernel vector");
        assertThat(run.out()).contains("vector kernel");
        assertThat(run.err().replace("Building layerbench...\n", "")).isEmpty();
    }

    @Test
    void stillShowsWhyAJvmCannotStart() throws Exception {
        Run run = shell(folder, "JAVA_OPTS=-XX:+NoSuchFlag ./layerbench examples");
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains("cannot start", "NoSuchFlag");
    }
}
