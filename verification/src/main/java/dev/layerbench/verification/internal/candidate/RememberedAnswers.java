package dev.layerbench.verification.internal.candidate;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.study.Answer;
import dev.layerbench.verification.study.OutsideSolver;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

/** An outside solver that is not asked twice, as far as the heap allows: a search holds each answer to many measures. */
public final class RememberedAnswers implements OutsideSolver {
    private final OutsideSolver solver;
    private final Map<Point, AtomicReference<SoftReference<Answer>>> answers = new ConcurrentHashMap<>();

    public RememberedAnswers(OutsideSolver solver) {
        this.solver = solver;
    }

    static OutsideSolver origin(OutsideSolver solver) {
        return solver instanceof RememberedAnswers remembered ? remembered.solver : solver;
    }

    @Override
    public Answer solve(double eps, double mu, int n, int m) {
        AtomicReference<SoftReference<Answer>> kept = answers.computeIfAbsent(
                new Point(new Parameters(eps, mu), n, m), absent -> new AtomicReference<>(new SoftReference<>(null)));
        synchronized (kept) {
            Answer answer = Objects.requireNonNull(kept.get()).get();
            if (answer == null) {
                answer = solver.solve(eps, mu, n, m);
                kept.set(new SoftReference<>(answer));
            }
            return answer;
        }
    }

    @Override
    public boolean usesMu() {
        return solver.usesMu();
    }

    @Override
    public String description() {
        return solver.description();
    }
}
