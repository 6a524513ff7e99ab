package dev.layerbench.cli;

import dev.layerbench.verification.audit.Audit;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code layerbench audit}. */
@Command(
        name = "audit",
        description =
                "Recomputes each claim of Roy and Jha (arXiv:2208.04109). Exits 0 when it has run, whatever it finds.",
        footer = {"  layerbench audit --out audit"})
final class AuditCommand implements Action {
    @Mixin
    private ComputeOptions compute;

    @Mixin
    private OutputOptions output;

    @Override
    public int run(Console console) {
        output.prepare("audit");
        output.deliver(console, Audit.run(compute.kernel, compute.threads, console.progress()), List.of());
        return Exit.DONE;
    }
}
