package dev.layerbench.reports;

import dev.layerbench.benchmarks.bench.Machine;
import dev.layerbench.reports.internal.Resources;
import dev.layerbench.verification.internal.Shell;
import java.util.List;

/** What produced a result. */
public record Provenance(String command, String version, Machine machine) {
    /** Describes a command run by this release on this machine. */
    public static Provenance of(String command) {
        return new Provenance(command, productVersion(), Machine.current());
    }

    /** Returns this release's version. */
    public static String productVersion() {
        return Resources.text(Provenance.class, "version.txt").strip();
    }

    /** The same for a command's words, each of which is quoted as a shell needs. */
    public static Provenance of(List<String> words) {
        return of(Shell.join(words));
    }
}
