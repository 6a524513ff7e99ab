package dev.layerbench.reports.internal.page;

import dev.layerbench.benchmarks.bench.Machine;
import dev.layerbench.reports.Provenance;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** The end of a page: the command, the versions and the machine. */
public final class Colophon {
    private Colophon() {}

    /** Returns a document with a last section on what produced it. */
    public static Document added(Document document, Provenance source) {
        Machine machine = source.machine();
        UnaryOperator<String> known = text -> text.isBlank() ? "not recorded" : text;
        List<Block> longer = new ArrayList<>(document.blocks());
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
        return new Document(document.title(), document.statement(), document.headline(), document.tone(), longer);
    }
}
