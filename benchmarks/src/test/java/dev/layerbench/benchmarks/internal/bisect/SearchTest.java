package dev.layerbench.benchmarks.internal.bisect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final int LAST = 40;

    /** Commits whose logarithms of time are known, measured with noise. */
    private static final class Line implements Search.Bench {
        private final IntToDoubleFunction level;
        private final double error;
        private final Random random;
        private final Set<Integer> unusable = new HashSet<>();
        private final List<List<Integer>> measured = new ArrayList<>();
        private BiPredicate<Integer, Integer> fails = (from, to) -> false;

        Line(IntToDoubleFunction level, double error, long seed) {
            this.level = level;
            this.error = error;
            random = new Random(seed);
        }

        @Override
        public boolean isUsable(int commit) {
            return !unusable.contains(commit);
        }

        @Override
        public Optional<Search.Size> measure(int from, int to, double bar) {
            measured.add(List.of(from, to));
            assertThat(measured).hasSizeLessThan(200);
            if (fails.test(from, to)) {
                unusable.add(to);
            }
            return isUsable(from) && isUsable(to) ? Optional.of(size(from, to)) : Optional.empty();
        }

        private Search.Size size(int from, int to) {
            double estimate = level.applyAsDouble(to) - level.applyAsDouble(from) + error * random.nextGaussian();
            return new Search.Size(estimate, estimate - 2.6 * error, estimate + 2.6 * error);
        }

        List<String> parts() {
            return new Search(this, 0.05)
                    .parts(0, LAST, size(0, LAST)).stream()
                            .map(part -> part.from() + ".." + part.to())
                            .toList();
        }
    }

    private static Line step(int guilty, double error, long seed) {
        return new Line(commit -> commit < guilty ? 0 : 0.2, error, seed);
    }

    @Test
    void findsAnyCommitInFewMeasurementsAndConfirmsItAgainstItsParent() {
        for (int guilty = 1; guilty <= LAST; guilty++) {
            Line line = step(guilty, 0.005, guilty);
            assertThat(line.parts()).containsExactly((guilty - 1) + ".." + guilty);
            assertThat(line.measured).hasSizeLessThanOrEqualTo(7).last().isEqualTo(List.of(guilty - 1, guilty));
        }
    }

    @Test
    void heavyNoiseMayLeaveARangeButBlamesNoInnocentCommit() {
        int found = 0;
        for (int seed = 0; seed < 400; seed++) {
            int guilty = 1 + seed % LAST;
            List<String> parts = step(guilty, 0.04, seed).parts();
            assertThat(parts)
                    .anyMatch(part -> Integer.parseInt(part.split("\\.\\.")[0]) < guilty
                            && guilty <= Integer.parseInt(part.split("\\.\\.")[1]));
            found += parts.equals(List.of((guilty - 1) + ".." + guilty)) ? 1 : 0;
        }
        assertThat(found).isGreaterThan(380);
    }

    @Test
    void stepsAroundCommitsThatDoNotBuildOrThatFail() {
        Line line = step(27, 0.005, 1);
        line.unusable.addAll(List.of(19, 20, 21));
        line.fails = (from, to) -> to == 30 || to == 9;
        assertThat(line.parts()).containsExactly("26..27");
        line.unusable.addAll(List.of(26, 27));
        assertThat(line.parts()).containsExactly("25..28");
    }

    @Test
    void twoCulpritsAreBothFoundAndCreepHasNone() {
        assertThat(new Line(commit -> (commit < 7 ? 0 : 0.2) + (commit < 33 ? 0 : 0.15), 0.005, 1).parts())
                .containsExactly("6..7", "32..33");
        assertThat(new Line(commit -> commit * 0.005, 0.005, 1).parts()).hasSizeGreaterThan(1);
    }

    @Test
    void endsWhenACommitThatOnceRanFails() {
        Line line = new Line(commit -> (commit < 20 ? 0 : 0.2) + (commit < 33 ? 0 : 0.2), 0.005, 1);
        line.fails = (from, to) -> from == 19 && to == 20;
        assertThat(line.parts()).containsExactly("0..20", "20..40");
    }
}
