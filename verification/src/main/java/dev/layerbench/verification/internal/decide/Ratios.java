package dev.layerbench.verification.internal.decide;

import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.internal.sample.Point;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.internal.sample.SampleSource;
import dev.layerbench.verification.study.ErrorPart;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Measures error / bound wherever a claim speaks of it. Not thread-safe. */
public final class Ratios {
    final SampleSource source;
    final Bound bound;
    final Region region;
    private final Map<List<Object>, Optional<Point>> located = new HashMap<>();

    public Ratios(SampleSource source, Bound bound, Region region) {
        this.source = source;
        this.bound = bound;
        this.region = region;
    }

    /** Returns the nearest point that the claim speaks of. So a path that meets an edge of the assumption follows it. */
    public Optional<Point> locate(Refinement refinement, Parameters wanted, int size) {
        Point point = refinement.point(wanted, size);
        return located.computeIfAbsent(
                List.of(point, refinement.inSteps()), absent -> nearest(point, refinement.inSteps()));
    }

    private Optional<Point> nearest(Point wanted, boolean inSteps) {
        Balance balance = new Balance(bound);
        Point point = wanted.with(region.nearest(wanted.parameters()));
        if (bound.restrictsSteps() && point.steps() > 0) {
            point = inSteps ? balance.fitCells(point, source::fitCells) : balance.fitSteps(point);
        }
        for (Parameters.Name name : point.parameters().names()) {
            point = balance.fit(point, name);
        }
        return Optional.of(point).filter(found -> bound.admits(found) && region.contains(found.parameters()));
    }

    /** Returns the observation at each of some parameters that the claim speaks of, at one size. */
    public Map<Parameters, Observation> observe(Refinement refinement, List<Parameters> all, int size) {
        Map<Parameters, Point> points = new LinkedHashMap<>();
        all.forEach(each -> locate(refinement, each, size).ifPresent(point -> points.put(each, point)));
        Iterator<Sample> samples =
                source.measure(List.copyOf(points.values()), refinement.part()).iterator();
        Map<Parameters, Observation> found = new LinkedHashMap<>();
        points.forEach((each, point) ->
                found.put(each, new Observation(point, size, samples.next(), bound.at(point, refinement.part()))));
        return found;
    }

    public Optional<Observation> observe(Refinement refinement, Parameters parameters, int size) {
        return observe(refinement, List.of(parameters), size).values().stream().findFirst();
    }

    /** Adds one sample to each path that can have one. They share the threads. */
    void advance(List<Path> paths) {
        Map<Path, Point> due = new LinkedHashMap<>();
        paths.forEach(path -> path.next().ifPresent(point -> due.put(path, point)));
        for (ErrorPart part : ErrorPart.values()) {
            List<Path> same = due.keySet().stream()
                    .filter(path -> path.refinement().part() == part)
                    .toList();
            if (!same.isEmpty()) {
                Iterator<Sample> samples = source.measure(
                                same.stream().map(due::get).toList(), part)
                        .iterator();
                same.forEach(path -> path.add(Objects.requireNonNull(due.get(path)), samples.next()));
            }
        }
    }

    /** Takes each path to its usual height. */
    void start(List<Path> paths) {
        for (List<Path> low = paths; !low.isEmpty(); advance(low)) {
            low = low.stream().filter(Path::isLow).toList();
        }
    }
}
