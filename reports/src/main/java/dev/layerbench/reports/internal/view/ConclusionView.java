package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Chart;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Norm;
import dev.layerbench.verification.verdict.Conclusion;
import dev.layerbench.verification.verdict.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Why one problem got its verdict. */
final class ConclusionView {
    /** A figure with more curves cannot be read. */
    private static final int MOST_CURVES = 8;

    private ConclusionView() {}

    static String claim(Conclusion conclusion) {
        return "error <= C (" + conclusion.bound() + ")"
                + (conclusion.norm() == Norm.EVERYWHERE ? " everywhere" : "")
                + conclusion.measure().particulars().stream()
                        .skip(conclusion.norm() == Norm.EVERYWHERE ? 1 : 0)
                        .map(words -> " " + words)
                        .collect(Collectors.joining(","))
                + (conclusion.assume() == null ? "" : " where " + conclusion.assume());
    }

    /** Returns it for a terminal. */
    static List<Block> account(Conclusion conclusion) {
        List<Block> blocks =
                new ArrayList<>(List.of(new Block.Paragraph(reason(conclusion) + " " + basis(conclusion))));
        Conclusion.Witness witness = conclusion.witness();
        if (witness != null) {
            blocks.add(samples(witness));
            Optional.ofNullable(witness.command()).map(Block.Command::new).ifPresent(blocks::add);
            Optional.ofNullable(witness.advice()).map(Block.Paragraph::new).ifPresent(blocks::add);
        }
        return blocks;
    }

    /** Returns it for a reader who has not run it. The main figures of a {@code single} problem stand by its verdict. */
    static List<Block> explained(Conclusion conclusion, boolean single) {
        List<Block> blocks = new ArrayList<>(
                List.of(new Block.Paragraph(single ? "The reason: " + conclusion.reason() + "." : reason(conclusion))));
        Conclusion.Witness witness = conclusion.witness();
        if (witness != null) {
            blocks.add(new Block.Heading("The witness"));
            blocks.add(new Block.Paragraph(
                    "These samples show it. If the claim held, error / bound would stay below a constant along them."));
            blocks.add(samples(witness));
            if (witness.command() != null) {
                blocks.add(new Block.Paragraph("This computes their errors again:"));
                blocks.add(new Block.Command(witness.command()));
            }
            if (witness.advice() != null) {
                blocks.add(new Block.Heading("The cause"));
                blocks.add(new Block.Paragraph(witness.advice()));
            }
        }
        if (single) {
            blocks.add(new Block.Heading("The evidence"));
        }
        blocks.add(new Block.Paragraph(basis(conclusion)
                + (single && conclusion.verdict() == Verdict.CONFIRMED
                        ? " This is evidence from samples, and no proof."
                        : "")));
        blocks.addAll(single ? mainFigures(conclusion) : List.of());
        return single
                ? blocks
                : blocks.stream()
                        .filter(block -> !(block instanceof Block.Heading))
                        .toList();
    }

    private static String reason(Conclusion conclusion) {
        return conclusion.problem() + (conclusion.regime() == null ? "" : " in case (" + conclusion.regime() + ")")
                + ": " + conclusion.verdict() + "; " + conclusion.reason() + ".";
    }

    private static String basis(Conclusion conclusion) {
        return coverage(conclusion) + " " + truth(conclusion.estimator())
                + (conclusion.fit() != null ? " The simplest bound that fits is " + conclusion.fit() + "." : "");
    }

    private static String coverage(Conclusion conclusion) {
        Conclusion.Coverage coverage = conclusion.coverage();
        String ranges = Stream.of(
                        range("eps", coverage.maxEps(), coverage.minEps()),
                        range("mu", coverage.maxMu(), coverage.minMu()),
                        "N up to " + coverage.maxN(),
                        coverage.maxM() == null ? "" : "M up to " + coverage.maxM())
                .filter(range -> !range.isEmpty())
                .collect(Collectors.joining(", "));
        return Words.count(coverage.samples(), "sample") + " cover " + ranges
                + (conclusion.verdict() == Verdict.CONFIRMED
                        ? ", with C = " + Words.digits(coverage.constant(), 3)
                        : "")
                + ".";
    }

    private static String range(String name, double from, double to) {
        if (!Double.isFinite(from)) {
            return "";
        }
        return from == to
                ? name + " = " + Words.parameter(from).plain()
                : name + " from " + Words.parameter(from).plain() + " to "
                        + Words.parameter(to).plain();
    }

    private static String truth(Estimator estimator) {
        return switch (estimator) {
            case REPORTED -> "Errors are those that the solver reports.";
            case EXACT -> "Errors are against the exact solution.";
            case REFERENCE -> "Errors are against the reference solver.";
            case DOUBLE_MESH, INTERPOLATED ->
                "This verdict rests on a double mesh, which cannot see what both meshes get wrong alike.";
            case CUSTOM -> "This verdict rests on a finer mesh, which cannot see what both meshes get wrong alike.";
        };
    }

    private static Block samples(Conclusion.Witness witness) {
        Map<String, Function<Conclusion.Sample, Text>> columns = new LinkedHashMap<>();
        if (witness.samples().stream().noneMatch(sample -> Double.isNaN(sample.eps()))) {
            columns.put("eps", sample -> Words.parameter(sample.eps()));
        }
        if (witness.samples().stream().noneMatch(sample -> Double.isNaN(sample.mu()))) {
            columns.put("mu", sample -> Words.parameter(sample.mu()));
        }
        columns.put("N", sample -> Text.of(String.valueOf(sample.n())));
        if (witness.samples().stream().noneMatch(sample -> sample.m() == null)) {
            columns.put("M", sample -> Text.of(String.valueOf(sample.m())));
        }
        columns.put(
                (witness.part() == ErrorPart.WHOLE ? "error" : "error in " + witness.part())
                        + (witness.cells().isEmpty() ? "" : " at least"),
                sample -> Text.of(Words.error(sample.error())));
        columns.put("error / bound", sample -> Text.of(Words.digits(sample.ratio(), 4)));
        return new Block.Table(
                "Witness: " + witness.path(),
                "r".repeat(columns.size()),
                Text.all(List.copyOf(columns.keySet())),
                witness.samples().stream()
                        .map(sample -> List.of(columns.values().stream()
                                .map(column -> column.apply(sample))
                                .toList()))
                        .toList(),
                List.of());
    }

    /** Returns the figure with the deciding path, and those of the solution. */
    private static List<Block> mainFigures(Conclusion conclusion) {
        String where = conclusion.witness() != null
                ? "at the witness"
                : conclusion.paths().stream().anyMatch(Conclusion.Path::decisive)
                        ? "on the undecided path"
                        : "at the worst parameters";
        return Stream.concat(
                        pathFigures(conclusion).limit(2),
                        PortraitFigures.of(conclusion.portrait(), where, conclusion.estimator()).stream())
                .toList();
    }

    /** Returns the figures that {@link #explained} leaves out. */
    static List<Block> furtherFigures(Conclusion conclusion, boolean single) {
        return Stream.concat(
                        single ? Stream.empty() : mainFigures(conclusion).stream(),
                        pathFigures(conclusion).skip(2))
                .toList();
    }

    /** Returns a figure for each direction and kind of size, with the deciding one first. */
    private static Stream<Block> pathFigures(Conclusion conclusion) {
        return conclusion.paths().stream()
                .filter(path -> !path.samples().isEmpty())
                .collect(Collectors.groupingBy(
                        path -> List.of(path.direction(), path.size().startsWith("ln") ? "" : path.size()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparing(paths -> paths.stream().noneMatch(Conclusion.Path::decisive)))
                .map(paths -> figure(paths, conclusion.witness()));
    }

    /** The deciding path comes first, and then the highest. */
    private static Block figure(List<Conclusion.Path> paths, Conclusion.@Nullable Witness witness) {
        Conclusion.Path first = paths.get(0);
        boolean inParameter = first.size().startsWith("ln");
        List<Chart.Line> lines = new ArrayList<>();
        paths.stream()
                .sorted(Comparator.comparing((Conclusion.Path path) -> !path.decisive())
                        .thenComparingDouble(path ->
                                -path.samples().get(path.samples().size() - 1).ratio()))
                .limit(MOST_CURVES)
                .forEach(path -> lines.add(line(
                        unused(
                                (path.decisive() ? witness != null ? "refutes: " : "undecided: " : "")
                                        + path.name().replaceFirst("; [NM] upward(, [NM] = \\d+$)?", ""),
                                lines),
                        path,
                        path.samples(),
                        path.decisive() ? Chart.Style.BOLD : Chart.Style.PLAIN)));
        Optional<Conclusion.Path> decisive =
                paths.stream().filter(Conclusion.Path::decisive).findFirst();
        if (witness != null && decisive.isPresent()) {
            lines.add(line(
                    witness.part() == decisive.get().part() ? "witness" : "witness (whole error)",
                    decisive.get(),
                    witness.samples(),
                    Chart.Style.RINGS));
        }
        String across = inParameter ? "1 / parameter" : first.size();
        return new Block.Figure(
                "Error / bound in the " + first.direction() + " check, as "
                        + (inParameter ? "a parameter falls" : across + " grows"),
                "The claim needs every curve to stay bounded."
                        + (paths.size() > MOST_CURVES ? " These are the highest of " + paths.size() + " paths." : ""),
                new Chart.Lines(
                        new Chart.Axis(across, inParameter ? "log" : "doubling"),
                        new Chart.Axis("error / bound", "log"),
                        lines,
                        List.of()));
    }

    /** Paths toward 0 from different corners have one name. */
    private static String unused(String name, List<Chart.Line> lines) {
        long before = lines.stream()
                .filter(line -> line.name().equals(name) || line.name().startsWith(name + " ("))
                .count();
        return before == 0 ? name : name + " (" + (before + 1) + ")";
    }

    private static Chart.Line line(
            String name, Conclusion.Path path, List<Conclusion.Sample> samples, Chart.Style style) {
        return new Chart.Line(
                name,
                samples.stream().map(sample -> size(path, sample)).toList(),
                samples.stream().map(Conclusion.Sample::ratio).toList(),
                style);
    }

    private static double size(Conclusion.Path path, Conclusion.Sample sample) {
        return switch (path.size()) {
            case "N" -> sample.n();
            case "M" -> Objects.requireNonNullElse(sample.m(), 1);
            default -> 1 / (path.size().contains("eps") ? sample.eps() : sample.mu());
        };
    }
}
