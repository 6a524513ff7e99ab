package dev.layerbench.core.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The elements of a pass, each with the state of every order that is being solved. Elements are halved where the
 * solution needs it, and two halves are joined again once a front has passed. The first mesh's cuts always stay, since
 * they are what keeps hidden features in sight. Not thread-safe.
 */
final class AdaptiveMesh {
    /** Two halves are joined only if that costs this share of the tolerance, so that the whole is not halved at once. */
    private static final double JOINING_SHARE = 0.1;

    private final List<Order> orders;
    private List<Element> elements = new ArrayList<>();
    private Span[] spans = {};

    /** A node of the tree of halvings. */
    private static final class Node {
        final Span span;
        final @Nullable Node parent;

        /** Each halving doubles the slabs that pass before the halves may be joined. */
        int patience = 2;

        int joinableFrom;

        Node(Span span, @Nullable Node parent) {
            this.span = span;
            this.parent = parent;
        }
    }

    private record Element(Node node, List<LocalProblem> locals) {}

    AdaptiveMesh(List<Span> first, List<Order> orders) {
        this.orders = orders;
        List<Element> all = new ArrayList<>();
        first.forEach(span -> all.add(element(
                new Node(span, null), order -> new double[orders.get(order).width()])));
        replace(all);
    }

    private Element element(Node node, IntFunction<double[]> start) {
        List<LocalProblem> locals = new ArrayList<>();
        for (int order = 0; order < orders.size(); order++) {
            locals.add(new LocalProblem(orders.get(order), node.span, start.apply(order)));
        }
        return new Element(node, locals);
    }

    private void replace(List<Element> changed) {
        elements = changed;
        spans = changed.stream().map(element -> element.node.span).toArray(Span[]::new);
    }

    /** Returns what restores the elements, with the first order's starts. */
    Runnable checkpoint() {
        List<Element> kept = elements;
        List<double[]> starts = kept.stream()
                .map(element -> element.locals.get(0).start.clone())
                .toList();
        return () -> {
            replace(kept);
            for (int index = 0; index < kept.size(); index++) {
                kept.get(index).locals.get(0).start = starts.get(index).clone();
            }
        };
    }

    /** The array is never changed, so slabs may share it. */
    Span[] spans() {
        return spans;
    }

    LocalProblem[] locals(int order) {
        return elements.stream().map(element -> element.locals.get(order)).toArray(LocalProblem[]::new);
    }

    /** Halves each element whose error is above a limit, and returns false if none could be. */
    boolean halve(double[] errors, double limit, int slab) {
        List<Element> changed = new ArrayList<>();
        for (int index = 0; index < elements.size(); index++) {
            Element whole = elements.get(index);
            Node node = whole.node;
            if (errors[index] <= limit || !node.span.canBeHalved()) {
                changed.add(whole);
                continue;
            }
            node.joinableFrom = slab + node.patience;
            node.patience = Math.min(2 * node.patience, 1 << 20);
            for (int side : new int[] {0, 1}) {
                changed.add(element(
                        new Node(node.span.half(side), node),
                        order -> orders.get(order).space().half(whole.locals.get(order).start, side)));
            }
        }
        return replaceIfResized(changed);
    }

    /** Joins the halves that one element can stand for, and returns true if there were any. */
    boolean join(double[] errors, double tolerance, int slab) {
        List<Element> changed = new ArrayList<>();
        double limit = JOINING_SHARE * tolerance;
        int index = 0;
        while (index < elements.size()) {
            Element left = elements.get(index);
            Element right = elements.get(Math.min(index + 1, elements.size() - 1));
            Node parent = left.node.parent;
            boolean joins = parent != null
                    && index + 1 < elements.size()
                    && parent == right.node.parent
                    && slab >= parent.joinableFrom
                    && Math.max(errors[index], errors[index + 1]) < JOINING_SHARE * limit
                    && lossOfJoining(left.locals.get(0).start, right.locals.get(0).start) < limit;
            changed.add(
                    joins && parent != null
                            ? element(
                                    parent,
                                    order -> orders.get(order)
                                            .space()
                                            .joined(left.locals.get(order).start, right.locals.get(order).start))
                            : left);
            index += joins ? 2 : 1;
        }
        return replaceIfResized(changed);
    }

    private double lossOfJoining(double[] left, double[] right) {
        GaussElement space = orders.get(0).space();
        double[] whole = space.joined(left, right);
        double[] newLeft = space.half(whole, 0);
        double[] newRight = space.half(whole, 1);
        double loss = space.largestTail(whole);
        for (int i = 0; i < whole.length; i++) {
            loss = Math.max(loss, Math.max(Math.abs(newLeft[i] - left[i]), Math.abs(newRight[i] - right[i])));
        }
        return loss;
    }

    private boolean replaceIfResized(List<Element> changed) {
        boolean resized = changed.size() != elements.size();
        if (resized) {
            replace(changed);
        }
        return resized;
    }
}
