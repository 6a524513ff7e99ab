package dev.layerbench.core.reference;

import dev.layerbench.core.problem.Field;
import dev.layerbench.core.problem.Problem;
import dev.layerbench.core.problem.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/**
 * Finds where the flow diverges and too little reaction holds the solution, and prepares the mesh for it.
 *
 * <p>There the solution is set by what leaks against the flow, which is {@code exp(-depth)} with the depth the integral
 * of {@code |p|/k}. A wide element gets that factor wrong by orders of magnitude, and nothing in its solution shows it.
 * So elements are kept to a small depth each, as far out as the leak can matter. Eliminating with row sums then keeps
 * each factor's digits, until they underflow.
 */
final class Traps {
    /** The lower order gets the factor over this depth right to about 1e-12. */
    private static final double ELEMENT_DEPTH = 4;

    /** Up to this depth, or with this many e-folds between the reaction and the flow, errors are amplified but seen. */
    private static final double SHALLOW = 6;

    /** A leak this much deeper than another is below rounding beside it. */
    private static final double MARGIN = 36;

    /** Doubles underflow at 708, and both the margin and the size of the terms take from that. */
    private static final double DEEPEST = 560;

    private final Problem problem;
    private final int equation;
    private final FirstMesh mesh;
    private List<Span> spans;
    private double place = Double.NaN;
    private boolean hopeless;

    /** {@code problem} is one equation by itself, and {@code equation} its place. */
    Traps(Problem problem, int equation, FirstMesh mesh, List<Span> first) {
        this.equation = equation;
        this.problem = problem;
        this.mesh = mesh;
        spans = first;
        double[] rises = first.stream().mapToDouble(this::rise).toArray();
        int lastRising = -1;
        for (int index = 0; index < rises.length; index++) {
            if (rises[index] < 0 && lastRising >= 0) {
                examine(
                        Math.max(hold(first.get(lastRising), -1), hold(first.get(index), 1)),
                        first.get(index),
                        Math.min(depth(rises, lastRising, -1), depth(rises, index, 1)));
            }
            lastRising = rises[index] > 0 ? index : rises[index] < 0 ? -1 : lastRising;
        }
        // An end that gives only the slope holds the solution no more than a summit does.
        int last = rises.length - 1;
        if (rises[0] < 0 && givesOnlySlope(0)) {
            examine(hold(first.get(0), 1), first.get(0), depth(rises, 0, 1));
        }
        if (rises[last] > 0 && givesOnlySlope(problem.pieces())) {
            examine(
                    hold(first.get(last), -1),
                    new Span(problem.pieces() - 1, first.get(last).anchor(), 0, 0),
                    depth(rises, last, -1));
        }
    }

    private boolean givesOnlySlope(int end) {
        return problem.condition(end).value().equals(Field.ZERO);
    }

    List<Span> spans() {
        return spans;
    }

    double place() {
        return place;
    }

    boolean isHopeless() {
        return hopeless;
    }

    /** Returns the integral of p/k. The flow runs toward lower values of it. */
    private double rise(Span span) {
        GaussElement space = Order.ROUGH.space();
        Field k = problem.field(Term.DIFFUSION, span.piece());
        Field p = problem.field(Term.CONVECTION, span.piece());
        double sum = 0;
        for (int i = 0; i < space.n; i++) {
            double offset = span.offset(space.points[i]);
            sum += space.weights[i]
                    * p.at(span.anchor(), offset, mesh.time())
                    / k.at(span.anchor(), offset, mesh.time());
        }
        return sum * span.radius();
    }

    /** Returns the deepest drop on one side, before the boundary or a higher summit. */
    private static double depth(double[] rises, int from, int side) {
        double drop = 0;
        double deepest = 0;
        for (int index = from; index >= 0 && index < rises.length && drop >= -SHALLOW; index += side) {
            drop -= side * rises[index];
            deepest = Math.max(deepest, drop);
        }
        return deepest;
    }

    private void examine(double hold, Span after, double depth) {
        // A negative reaction can cancel what the others hold, which only the solve itself shows.
        double held = hold < 0 ? MARGIN : -Math.log(hold);
        double reach = Math.min(depth, held);
        if (reach > SHALLOW) {
            place = after.anchor() + after.from();
            hopeless |= reach > DEEPEST;
            if (!hopeless) {
                resolve(after, reach + MARGIN);
            }
        }
    }

    /** Returns the damping over the rate at which the flow carries off, on one side of a summit. */
    private double hold(Span span, int side) {
        Terrain terrain = mesh.terrain(equation, span.piece());
        double start = side > 0 ? span.from() : span.to();
        double room =
                side > 0 ? problem.end(span.piece()) - span.anchor() : span.anchor() - problem.start(span.piece());
        double width = start != 0
                ? span.radius()
                : terrain.layerWidth(
                        span.anchor(), side, terrain.approach(span.anchor(), side, room), mesh.time(), true);
        double offset = start + side * (Double.isNaN(width) ? span.radius() : width);
        double distance = Math.abs(offset - start);
        return terrain.damping(span.anchor(), offset, mesh.time())
                * distance
                * (distance / terrain.diffusion(span.anchor(), offset, mesh.time()));
    }

    private void resolve(Span after, double reach) {
        Deque<Span> left = new ArrayDeque<>();
        Deque<Span> right = new ArrayDeque<>();
        for (Span span : spans) {
            if (after.distanceTo(span.anchor(), span.offset(0)) < 0) {
                left.push(span);
            } else {
                right.add(span);
            }
        }
        List<Span> resolved = outward(left, -1, reach);
        Collections.reverse(resolved);
        resolved.addAll(outward(right, 1, reach));
        spans = resolved;
    }

    /** Takes spans from the summit outward, and halves them until the drop is beyond reach. */
    private List<Span> outward(Deque<Span> open, int side, double reach) {
        List<Span> done = new ArrayList<>();
        double drop = 0;
        while (!open.isEmpty() && Math.abs(drop) < reach) {
            Span span = open.pop();
            double rise = rise(span);
            if (Math.abs(rise) > ELEMENT_DEPTH && span.canBeHalved() && done.size() < Pass.mostElements(problem)) {
                open.push(span.half(side > 0 ? 1 : 0));
                open.push(span.half(side > 0 ? 0 : 1));
            } else {
                done.add(span);
                drop -= side * rise;
            }
        }
        done.addAll(open);
        return done;
    }
}
