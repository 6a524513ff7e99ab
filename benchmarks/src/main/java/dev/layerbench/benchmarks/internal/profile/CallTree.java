package dev.layerbench.benchmarks.internal.profile;

import dev.layerbench.benchmarks.profile.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The stacks of both sides, merged. */
final class CallTree {
    /** A frame with less of the time than this could not be seen in a flame graph. */
    private static final double LEAST_SHARE = 0.004;

    private final Map<String, CallTree> callees = new TreeMap<>();
    private double old;
    private double now;

    private CallTree() {}

    /** Returns the frames under a root for the whole operation, each before those that it calls. */
    static List<Profile.Frame> frames(
            Map<Stack, Double> before, double oldCost, Map<Stack, Double> after, double newCost) {
        CallTree root = new CallTree();
        before.forEach((stack, nanos) -> root.add(stack, nanos, 0));
        after.forEach((stack, nanos) -> root.add(stack, 0, nanos));
        root.old = oldCost;
        root.now = newCost;
        List<Profile.Frame> frames = new ArrayList<>();
        root.list("one operation", 0, LEAST_SHARE * Math.max(oldCost, newCost), frames);
        return frames;
    }

    private void add(Stack stack, double oldNanos, double newNanos) {
        CallTree node = this;
        for (String method : stack.methods()) {
            node = node.callees.computeIfAbsent(method, any -> new CallTree());
            node.old += oldNanos;
            node.now += newNanos;
        }
    }

    private void list(String name, int depth, double least, List<Profile.Frame> frames) {
        if (Math.max(old, now) >= least) {
            frames.add(new Profile.Frame(depth, name, old, now));
            callees.forEach((callee, node) -> node.list(callee, depth + 1, least, frames));
        }
    }
}
