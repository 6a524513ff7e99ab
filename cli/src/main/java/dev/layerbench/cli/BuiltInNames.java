package dev.layerbench.cli;

import dev.layerbench.verification.problem.Problems;
import java.util.Iterator;

/** What a shell offers for a PROBLEM. Where none fits, it offers files. */
final class BuiltInNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
        return Problems.BUILT_IN.iterator();
    }
}
