package dev.layerbench.reports.internal.view;

import dev.layerbench.benchmarks.profile.Profile;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Why a benchmark has regressed, as a section of the gate's result or of a bisection. */
final class ProfileView {
    private ProfileView() {}

    /** With {@code reversed}, the profile's baseline is the newer commit. */
    static List<Block> blocks(Profile profile, boolean reversed) {
        String name = Words.benchmark(profile.benchmark(), profile.params());
        List<Block> blocks = new ArrayList<>(List.of(
                new Block.Heading(reversed ? "What undoing it would cost " + name : "Why " + name + " has regressed")));
        if (!profile.methods().isEmpty()) {
            blocks.add(Block.Table.of(
                    "Methods whose time grew, from " + profile.oldSamples() + " and " + profile.newSamples()
                            + " samples",
                    "lrrrll",
                    List.of("method", "old ns/op", "new ns/op", "growth", "its code", "mostly in"),
                    profile.methods().stream()
                            .map(method -> List.of(
                                    method.name(),
                                    Words.digits(method.oldNsPerOp(), 3),
                                    Words.digits(method.newNsPerOp(), 3),
                                    "+" + Words.digits(method.newNsPerOp() - method.oldNsPerOp(), 3),
                                    method.changed() ? "changed" : "the same",
                                    Objects.toString(method.mostlyIn(), "itself")))
                            .toList()));
        }
        if (!profile.allocations().isEmpty()) {
            blocks.add(Block.Table.of(
                    "Allocation sites that are new or grew",
                    "lrlrr",
                    List.of("method", "line", "type", "old B/op", "new B/op"),
                    profile.allocations().stream()
                            .map(site -> List.of(
                                    site.method(),
                                    Objects.toString(site.line(), "-"),
                                    site.type(),
                                    Words.digits(site.oldBytesPerOp(), 3),
                                    Words.digits(site.newBytesPerOp(), 3)))
                            .toList()));
        }
        profile.doubts().forEach(doubt -> blocks.add(new Block.Paragraph("Unsure: " + doubt + ".")));
        if (profile.frames().size() > 1) {
            blocks.add(new Block.Figure(
                    "Flame graph of " + name,
                    "Each method stands on its caller, as wide as its time on the slower side. Red has grown, and blue has shrunk.",
                    new Chart.Flame(profile.frames())));
        }
        return blocks;
    }
}
