package dev.layerbench.reports.internal.statement;

import dev.layerbench.core.march.Method;
import dev.layerbench.reports.internal.document.Block;
import dev.layerbench.reports.internal.document.Text;
import dev.layerbench.reports.internal.math.Typesetter;
import dev.layerbench.verification.internal.family.Insight;
import dev.layerbench.verification.internal.file.Outline;
import dev.layerbench.verification.internal.sample.Parameters;
import dev.layerbench.verification.problem.ProblemFamily;
import dev.layerbench.verification.problem.ProblemFile;
import dev.layerbench.verification.study.ErrorTable;
import dev.layerbench.verification.study.Measure;
import dev.layerbench.verification.study.Solution;
import dev.layerbench.verification.verdict.Conclusion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one problem's result is about, row by row. */
public final class ProblemStatement {
    private final String problem;
    private final Optional<ProblemFile> source;
    private final Optional<ProblemFamily> family;
    private final Optional<ProblemLines> file;
    private final boolean steady;
    private Measure measure = Measure.UNSTATED;
    private List<String> parameters = List.of();
    private final List<Block.Definitions.Row> rows = new ArrayList<>();

    private ProblemStatement(String problem, @Nullable ProblemFile saved, boolean steady, @Nullable Integer degree) {
        this.problem = problem;
        this.steady = steady;
        source = Optional.ofNullable(saved);
        family = source.flatMap(ProblemStatement::read);
        file = family.flatMap(Outline::of).map(outline -> new ProblemLines(outline, degree));
        file.ifPresentOrElse(
                lines -> {
                    add(lines.outline.unknowns().size() == 1 ? "Equation" : "Equations", lines.equations());
                    add("Conditions", lines.conditions());
                    add("Exact solution", lines.exact());
                },
                () -> add(
                        "Equation",
                        List.of(Line.of(
                                source.isPresent()
                                        ? "not shown: the saved problem file cannot be read"
                                        : "not recorded: this result has no problem file"))));
    }

    private static Optional<ProblemFamily> read(ProblemFile saved) {
        try {
            return Optional.of(saved.family());
        } catch (IllegalArgumentException edited) {
            return Optional.empty();
        }
    }

    public static ProblemStatement of(Solution solution) {
        ProblemStatement statement = new ProblemStatement(
                solution.problem(), solution.problemFile(), solution.m() == null, solution.degree());
        statement.addMethod(solution.method());
        return statement;
    }

    public static ProblemStatement of(ErrorTable table) {
        return of(table, table.measure());
    }

    private static ProblemStatement of(ErrorTable table, Measure measure) {
        ProblemStatement statement = new ProblemStatement(
                table.problem(), table.problemFile(), table.m().stream().allMatch(Objects::isNull), table.degree());
        statement.addMethod(table.method());
        Optional.ofNullable(table.solver()).ifPresent(solver -> statement.add("Method", List.of(Line.of(solver))));
        statement.measure = measure;
        statement.parameters = table.rows().stream()
                .limit(1)
                .flatMap(row -> new Parameters(row.eps(), row.mu()).names().stream())
                .map(Object::toString)
                .toList();
        statement.add("Error", new ErrorLines(statement.file, statement.steady).measure(measure));
        return statement;
    }

    /** The table is that of any of the conclusion's checks. */
    public static ProblemStatement of(ErrorTable table, Conclusion conclusion) {
        return of(table, conclusion.measure()).withClaim(conclusion);
    }

    /** Adds a claim, and its own measure if that is another. */
    public ProblemStatement withClaim(Conclusion conclusion) {
        ErrorLines lines = new ErrorLines(file, steady);
        List<Line> claim = new ArrayList<>(lines.claim(conclusion, parameters));
        claim.addAll(conclusion.measure().equals(measure) ? List.of() : lines.measure(conclusion.measure()));
        add("Claim", claim);
        return this;
    }

    private void addMethod(@Nullable Method method) {
        if (method != null) {
            MethodLines lines = new MethodLines(
                    method,
                    steady,
                    file,
                    family.map(read -> Insight.into(read).method().applyTo(Method.GENERAL))
                            .orElse(Method.GENERAL));
            add("Mesh", lines.mesh());
            add("Scheme", lines.scheme());
        }
    }

    /** Adds a row, and under it the named formulas that it is the first to use. */
    private void add(String label, List<Line> lines) {
        Stream.of(
                        Map.entry(label, lines),
                        Map.entry("where", file.map(ProblemLines::definitions).orElse(List.of())))
                .filter(row -> !row.getValue().isEmpty())
                .forEach(row -> rows.add(new Block.Definitions.Row(
                        row.getKey(), row.getValue().stream().map(Line::spans).toList())));
    }

    public List<Block> blocks() {
        return Stream.<Block>concat(
                        Stream.of(new Block.Definitions(List.copyOf(rows))),
                        source.stream().map(saved -> new Block.File(problem + ".toml", saved.text())))
                .toList();
    }

    /** Returns one statement as it is, and each of several folded under its name and its equation. */
    public static List<Block> ofAll(List<ProblemStatement> statements) {
        return statements.size() == 1
                ? statements.get(0).blocks()
                : statements.stream()
                        .<Block>map(each -> new Block.Fold(
                                each.problem,
                                each.file
                                        .map(lines -> Typesetter.of(lines.outline
                                                        .equations()
                                                        .get(0))
                                                .text())
                                        .orElse(Text.of("")),
                                each.blocks()))
                        .toList();
    }
}
