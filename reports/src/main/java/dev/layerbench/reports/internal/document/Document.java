package dev.layerbench.reports.internal.document;

import dev.layerbench.benchmarks.bench.Machine;
import dev.layerbench.reports.Provenance;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A report: one sentence with its verdict or main figure, then the rest. */
public record Document(String title, String headline, Tone tone, List<Block> blocks) {
    /** How the headline is coloured. */
    public enum Tone {
        GOOD,
        BAD,
        OPEN,
        NEUTRAL
    }

    /** Returns this document with a last section on what produced it. */
    public Document withProvenance(Provenance source) {
        Machine machine = source.machine();
        UnaryOperator<String> known = text -> text.isBlank() ? "not recorded" : text;
        List<Block> longer = new ArrayList<>(blocks);
        longer.add(new Block.Heading("How this was made"));
        longer.add(new Block.Bullets(List.of(
                "Command: " + known.apply(source.command()),
                "Version of layerbench: " + known.apply(source.version()),
                "Java: " + known.apply(machine.java()),
                "Machine: "
                        + known.apply(
                                machine.cpu().isEmpty()
                                        ? ""
                                        : machine.cpu() + ", " + machine.cores() + " cores, " + machine.os()))));
        return new Document(title, headline, tone, longer);
    }
}
