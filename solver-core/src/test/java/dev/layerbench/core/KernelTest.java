package dev.layerbench.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.layerbench.core.internal.kernel.Loops;
import dev.layerbench.core.march.MaxError;
import dev.layerbench.core.march.Method;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.tridiagonal.Kernel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
    @Test
    void theVectorKernelReallyRuns() {
        assertThat(Kernel.isVectorAvailable()).isTrue();
        assertThat(Loops.forSweeping(true).getClass().getSimpleName()).isEqualTo("VectorLoops");
        Solver solver = new Solver(Fixtures.example2(1e-8, 1e-6).build());
        assertThat(solver.march(32_768, 32_768).kernel()).isEqualTo(Kernel.VECTOR);
        assertThat(solver.march(256, 256).kernel()).isEqualTo(Kernel.SCALAR);
    }

    /** Run in a JVM of its own, it prints the kernel and a fingerprint of results that use every loop. */
    static final class Fingerprint {
        private Fingerprint() {}

        public static void main(String[] arguments) {
            Kernel kernel = Kernel.AUTO.resolve(1e12);
            System.out.println(kernel + " " + of(kernel));
        }

        static String of(Kernel kernel) {
            return Stream.of(Fixtures.example2(1e-8, 1e-6), Fixtures.example2(1, 1), Fixtures.everything())
                    .map(problem -> new Solver(problem.build(), Method.GENERAL, kernel).march(2400, 40))
                    .map(march -> Double.toHexString(MaxError.doubleMesh(march)) + "/"
                            + Arrays.hashCode(Fixtures.values(march)))
                    .collect(Collectors.joining(" "));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "vector, -XX:MaxVectorSize=16",
        "vector, -XX:MaxVectorSize=32",
        "vector, -XX:MaxVectorSize=64",
        "vector, -XX:-UseFMA",
        "scalar, -Xshare:auto"
    })
    void everyKernelAndVectorWidthGivesTheSameBits(String kernel, String flag)
            throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        flag,
                        kernel.equals("vector") ? "--add-modules=jdk.incubator.vector" : flag,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Fingerprint.class.getName())
                .redirectErrorStream(true)
                .start();
        String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(child.waitFor()).as(output).isZero();
        assertThat(output).contains(kernel + " " + Fingerprint.of(Kernel.SCALAR));
    }
}
