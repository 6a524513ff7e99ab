package dev.layerbench.reports.internal.view;

import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Document;
import dev.layerbench.reports.internal.statement.ProblemStatement;
import dev.layerbench.verification.study.Estimator;
import dev.layerbench.verification.study.Solution;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One solution. Only CSV and JSON hold every node; the other formats show a sample. */
public final class SolutionView implements View<Solution> {
    private static final int SHOWN_CELLS = 32;
    private static final int SHOWN_LEVELS = 5;

    @Override
    public Document document(Solution solution, boolean brief) {
        return values(solution, brief).stating(ProblemStatement.of(solution).blocks());
    }

    private static Document values(Solution solution, boolean brief) {
        Deque<Solution.Level> shown = new ArrayDeque<>();
        int levels = 0;
        for (Solution.Level level : solution.levels()) {
            levels++;
            shown.addLast(level);
            if (shown.size()
                    > Math.max(1, SHOWN_LEVELS / SolutionFigures.unknowns(level).size())) {
                shown.removeFirst();
            }
        }
        boolean steady = solution.m() == null;
        List<Block> blocks = new ArrayList<>(Words.warnings(solution.warnings(), brief));
        Solution.Accuracy reference = solution.reference();
        blocks.add(new Block.Paragraph(
                reference == null
                        ? "Method: " + Words.method(solution.method(), steady, solution.kernel()) + "."
                        : method(solution, reference)));
        if (isPlane(solution)) {
            blocks.addAll(PortraitFigures.of(brief ? null : solution.portrait(), "", Estimator.EXACT));
            blocks.add(PlaneTable.of(solution, shown.getLast()));
            return new Document(solution.problem(), headline(solution), Document.Tone.NEUTRAL, blocks);
        }
        if (!brief) {
            blocks.addAll(SolutionFigures.surfaces(solution));
            blocks.addAll(SolutionFigures.profiles(solution, shown.getLast()));
        }
        int last = solution.nodes().x().length - 1;
        String point = last > solution.n() ? "point" : "node";
        List<String> header = new ArrayList<>(List.of(point, "anchor", "offset"));
        shown.forEach(level -> SolutionFigures.unknowns(level)
                .keySet()
                .forEach(name -> header.add(steady ? name : name + "(t=" + Words.digits(level.t(), 6) + ")")));
        List<List<String>> rows = SolutionFigures.spread(0, last, SHOWN_CELLS).stream()
                .map(node -> Stream.concat(
                                Stream.of(
                                        node.toString(),
                                        Words.digits(solution.nodes().anchor()[node], 6),
                                        Words.format("%+.4e", solution.nodes().offset()[node])),
                                shown.stream()
                                        .flatMap(level -> SolutionFigures.unknowns(level).values().stream())
                                        .map(u -> Words.format(reference == null ? "%.8e" : "%.12e", u[node])))
                        .toList())
                .toList();
        blocks.add(Block.Table.of(
                rows.size() + " of " + (last + 1) + (last > solution.n() ? " Gauss-Lobatto points" : " nodes")
                        + ", at x = anchor + offset"
                        + (levels > shown.size() ? ", and the last " + shown.size() + " of " + levels + " levels" : "")
                        + (rows.size() <= last || levels > shown.size() ? "; CSV and JSON hold all" : ""),
                "r".repeat(header.size()),
                header,
                rows));
        if (reference != null) {
            return new Document(
                    solution.problem(),
                    headline(solution, reference),
                    reference.shortfall() == null ? Document.Tone.NEUTRAL : Document.Tone.OPEN,
                    blocks);
        }
        return new Document(solution.problem(), headline(solution), Document.Tone.NEUTRAL, blocks);
    }

    private static boolean isPlane(Solution solution) {
        return solution.nodes().y().length > 0;
    }

    private static String headline(Solution solution) {
        return solution.problem() + " is solved" + Words.at(solution.eps(), solution.mu()) + " with N = " + solution.n()
                + (solution.m() == null ? "" : " and M = " + solution.m())
                + (Double.isNaN(solution.error())
                        ? "."
                        : "; its largest error "
                                + (solution.nodes().x().length - 1 > solution.n() ? "at the nodes " : "") + "is "
                                + Words.error(solution.error()) + ".");
    }

    private static String headline(Solution solution, Solution.Accuracy reference) {
        String at = Words.at(solution.eps(), solution.mu());
        return reference.shortfall() != null
                ? solution.problem() + " is not solved to the tolerance" + at + ": " + reference.shortfall() + "."
                : solution.problem() + " is solved" + at + " to a tolerance of "
                        + Words.digits(reference.tolerance(), 3) + "; the estimated error is "
                        + Words.digits(reference.estimate(), 2) + " of the largest |u|.";
    }

    private static String method(Solution solution, Solution.Accuracy reference) {
        if (reference.elements() == 0) {
            return "Method: the reference solver.";
        }
        return "Method: the reference solver, with " + Words.count(reference.elements(), "element")
                + (solution.m() == null ? "" : " and " + Words.count(reference.slabs(), "slab"))
                + ". The largest |u| is " + Words.digits(reference.size(), 6) + "."
                + (Double.isNaN(solution.error())
                        ? ""
                        : " The largest distance from the exact solution is " + Words.error(solution.error()) + ".");
    }

    @Override
    public void rows(Solution solution, Consumer<List<?>> out) {
        if (isPlane(solution)) {
            PlaneTable.rows(solution, out);
            return;
        }

        out.accept(Stream.of(
                        List.of("t", "x"),
                        solution.unknowns().isEmpty() ? List.of("u") : solution.unknowns(),
                        List.of("anchor", "offset"))
                .flatMap(List::stream)
                .toList());
        Solution.Nodes nodes = solution.nodes();
        for (Solution.Level level : solution.levels()) {
            Collection<double[]> unknowns = SolutionFigures.unknowns(level).values();
            for (int node = 0; node < nodes.x().length; node++) {
                List<Double> row = new ArrayList<>(List.of(level.t(), nodes.x()[node]));
                for (double[] u : unknowns) {
                    row.add(u[node]);
                }
                row.add(nodes.anchor()[node]);
                row.add(nodes.offset()[node]);
                out.accept(row);
            }
        }
    }
}
