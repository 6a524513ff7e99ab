package dev.layerbench.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every command of the README and the docs through the launcher. A command must exit 0 unless its comment says otherwise,
 * and a block of text right after it must be part of its output. Those that measure speed get shorter runs.
 */
@Tag("slow")
class ManualIT {
    private static final Pattern BLOCK =
            Pattern.compile("(?s)```sh\n(.*?)```(?:\n\n```text\n(.*?)```)?|`(\\./layerbench [^`]*)`");
    private static final Pattern SAVED = Pattern.compile("(?s)Save (?:this|it) as `(\\w+\\.toml)`.*?```toml\n(.*?)```");
    private static final Pattern EXIT = Pattern.compile("# exits (\\d)");

    /** These are what runs this test. */
    private static final Set<String> BUILDS = Set.of("mvn verify");

    private static final Map<String, String> SHORTER = Map.of(
            "bench", " --quick --forks 1",
            "gate", " --budget 10",
            "bisect", " --budget 10",
            "calibrate", " --runs 1 --budget 5");

    /** One value of a parameter stands for all, and a git baseline is built already. */
    private static final Map<String, String> NARROWER = Map.of(
            "\\S+ bench", " --param solver=SCALAR --param mesh=BAKHVALOV",
            ".*constant' --n 1024\\b.*", " --param solver=SCALAR",
            ".* Caputo", " --param m=1024",
            ".* History", " --param runs=100",
            ".*'problemfile.*", " --param kind=GENERAL --param source=FILE --param mesh=BAKHVALOV",
            ".*'Method.*", " --param source=TYPED --param solver=SCALAR --param form=FORMULA --param eps=1e-4",
            "\\S+ bisect .*", " --build true --jar old.jar",
            "\\S+ (gate|calibrate|bench) .*HEAD(~1)?( --.*)?", " --candidate new.jar --build true --jar old.jar");

    @TempDir
    static Path folder;

    private final Set<String> done = new HashSet<>();

    /** Lays out what the reader is taken to have: the examples, a JMH project with a history, and two of its results. */
    @BeforeAll
    static void prepare() throws Exception {
        ToyJar.of(
                Files.createDirectory(folder.resolve("target")).resolve("benchmarks.jar"),
                "@Param(\"10\") public int size; @Benchmark public double parser() { return Math.log(size); }");
        for (Path page : ManualLinksTest.pages()) {
            for (Matcher file = SAVED.matcher(Files.readString(page)); file.find(); ) {
                Files.writeString(folder.resolve(file.group(1)), file.group(2));
            }
        }
        Run run = LauncherIT.shell(folder, """
                set -e
                cp -R "$(dirname "$(readlink layerbench)")/examples" .
                git init -q -b main
                for version in old new; do
                  cp target/benchmarks.jar $version.jar
                  "$JAVA_HOME/bin/java" -cp $version.jar org.openjdk.jmh.Main -f 2 -wi 1 -i 2 -w 20ms -r 20ms -rf json -rff $version.json
                  git add $version.jar
                  git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm $version
                done
                """);
        assertThat(run.exit()).as(run.err()).isZero();
    }

    @TestFactory
    List<DynamicTest> everyCommandRuns() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        // Other pages use the files that the tutorial makes.
        for (Path page : Stream.concat(
                        Stream.of(Path.of("../docs/papers/tutorial.md")), ManualLinksTest.pages().stream())
                .distinct()
                .toList()) {
            for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
                tests.addAll(testsOf(block.group(1) != null ? block.group(1) : block.group(3), block.group(2)));
            }
        }
        assertThat(tests).hasSizeGreaterThan(30);
        return tests;
    }

    private List<DynamicTest> testsOf(String block, String shown) {
        List<DynamicTest> tests = new ArrayList<>();
        List<String> lines = block.lines().toList();
        String move = lines.get(0).startsWith("cd ") ? lines.get(0) + " && " : "";
        for (int index = move.isEmpty() ? 0 : 1; index < lines.size(); index++) {
            String command = lines.get(index).replaceFirst(" +#.*", "");
            Matcher exit = EXIT.matcher(lines.get(index));
            int expected = exit.find() ? Integer.parseInt(exit.group(1)) : 0;
            String output = index == lines.size() - 1 ? shown : null;
            if (!BUILDS.contains(command) && done.add(command)) {
                tests.add(DynamicTest.dynamicTest(command, () -> check(move + command, expected, output)));
            }
        }
        return tests;
    }

    private static void check(String command, int expected, String shown) throws Exception {
        Run run = LauncherIT.shell(folder, "PATH=$PWD:$PATH; " + shortened(command));
        if (command.matches("\\S+ calibrate\\b.*")) {
            // Load may leave a run undecided, but not make it wrong.
            assertThat(run.out()).as(run.err()).contains("failed 0 of 1").containsPattern("slowed +0 ");
            assertThat(run.exit()).isEqualTo(run.out().contains("slowdown in 1 of 1") ? 0 : 1);
        } else if (command.matches("\\S+ (gate|compare|bisect)\\b.*")) {
            // Their verdicts depend on the machine's load.
            assertThat(run.exit()).as(run.err()).isIn(0, 1, 3);
            assertThat(run.out()).isNotBlank();
        } else {
            assertThat(run.exit()).as(run.err()).isEqualTo(expected);
        }
        assertThat(run.err()).doesNotContain("WARNING", "not found");
        if (shown != null) {
            assertThat(run.out()).containsIgnoringWhitespaces(shown.split("(?m)^\\.\\.\\.$"));
        }
    }

    private static String shortened(String command) {
        String name = command.replaceFirst("^\\S+ (\\S+).*", "$1");
        if (!SHORTER.containsKey(name)) {
            // VerifyCommandTest runs the whole grid.
            return command + (command.matches("\\S+ verify( --mesh \\S+)?") ? " --eps 1,1e-8,1e-16 --mu 1,1e-8" : "");
        }
        // The reader has other JVMs than this machine may.
        String plain = command.replaceAll("jvm \\d+", "jvm " + Runtime.version().feature())
                .replaceAll(" --quick| --(budget|forks) \\d+", "")
                .replaceAll("(--n \\d+|--param \\w+=\\w+)[.,]\\S+", "$1");
        return plain
                + SHORTER.get(name)
                + NARROWER.entrySet().stream()
                        .filter(rule -> plain.matches(rule.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse("");
    }
}
