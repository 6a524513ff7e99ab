package dev.layerbench.verification.internal.sample;

import dev.layerbench.verification.study.ErrorPart;
import java.util.List;

/** The rule's only access to a method and its truth. */
public interface SampleSource {
    /** Measures several points at once, and remembers them. */
    List<Sample> measure(List<Point> points, ErrorPart part);

    /** Returns a sample's cost as a share of the most that one may take. */
    double cost(Point point, ErrorPart part);

    /** Returns the value of N nearest to {@code wanted} that the mesh allows. */
    int fitCells(double wanted);

    /** Returns the value of M nearest to {@code wanted} that the problem allows. */
    int fitSteps(double wanted);

    /** Returns true if a large error fills the domain and finer meshes disagree, as when data oscillate too fast for them. */
    boolean isUnresolvedEverywhere(Point point);

    default Sample measure(Point point, ErrorPart part) {
        return measure(List.of(point), part).get(0);
    }
}
